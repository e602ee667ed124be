// Fills a Markdown page with results. The page says where each belongs: what follows `<!-- results: convert dumps -->`,
// up to `<!-- end -->`, becomes the tables of those sections. The name `setting` stands for the machine and the data.

import { describeRun, describeSetting } from "./cells.js";
import { spread } from "./figures.js";
import { list } from "./markdown.js";
import type { Results, SectionResult } from "./results.js";
import { tablesOf } from "./tables.js";

const PLACE = /(<!-- results: ([\w ]+) -->)[\s\S]*?(<!-- end -->)/g;

function describeSpreads({ sections }: Results): string[] {
  const rows = sections.flatMap(({ cases }) => cases.flatMap((result) => result.rows));
  const repeated = rows.filter(({ role, seconds }) => role !== "floor" && seconds.length > 1);
  const spreads = repeated.map(({ seconds }) => spread(seconds)).sort((left, right) => left - right);
  if (spreads.length === 0) return [];
  const percentile = (share: number): number => Math.round(100 * (spreads[Math.floor(share * spreads.length)] ?? 0));
  return [
    `Noise: the fastest and slowest run behind a figure differ by up to ${percentile(0.5)}% for half of the figures, ` +
      `and by up to ${percentile(0.9)}% for nine in ten.`,
  ];
}

/** The sections of one place, or none if none of them was run. They share tables, so only some of them will not do. */
function sectionsNamed(names: string[], { sections }: Results): SectionResult[] {
  const found = names.flatMap((wanted) => sections.filter(({ name }) => name === wanted));
  if (found.length > 0 && found.length < names.length)
    throw new Error(`the sections ${names.join()} share a place in the page, and these results lack some of them`);
  return found;
}

/**
 * Rewrites the places whose sections are in the results. If any other is left, the setting still describes that one, so
 * it stays too, and each new table says when and where it was measured.
 */
export function insertTables(page: string, results: Results): string {
  const places = Array.from(page.matchAll(PLACE), ([, , names = ""]) => names).filter((names) => names !== "setting");
  const measured = places.filter((names) => sectionsNamed(names.split(" "), results).length > 0);
  if (measured.length === 0)
    throw new Error("the page has no <!-- results: SECTION --> and <!-- end --> for any section of these results");
  const isWhole = measured.length === places.length;
  return page.replace(PLACE, (old, start: string, names: string, end: string) => {
    const filled = (blocks: string[]): string => [start, ...blocks, end].join("\n\n");
    if (names === "setting")
      return isWhole ? filled(list([...describeSetting(results), ...describeSpreads(results)])) : old;
    if (!measured.includes(names)) return old;
    const tables = tablesOf(sectionsNamed(names.split(" "), results));
    return filled(isWhole ? tables : [...tables, describeRun(results)]);
  });
}
