// Fills a Markdown page with results. The page says where each belongs: what follows `<!-- results: convert dumps -->`,
// up to `<!-- end -->`, becomes the tables of those sections. The name `setting` stands for the machine and the data.

import { describeSetting } from "./cells.js";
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

function sectionNamed(wanted: string, { sections }: Results): SectionResult {
  const section = sections.find(({ name }) => name === wanted);
  if (!section) throw new Error(`the page has a place for the section "${wanted}", which these results lack`);
  return section;
}

/** All the figures of a page come from one run, so the results must have every section that it names. */
export function insertTables(page: string, results: Results): string {
  if (!page.match(PLACE))
    throw new Error("the page needs <!-- results: SECTION --> and <!-- end --> around each table");
  return page.replace(PLACE, (_, start: string, names: string, end: string) => {
    const blocks =
      names === "setting"
        ? list([...describeSetting(results), ...describeSpreads(results)])
        : tablesOf(names.split(" ").map((name) => sectionNamed(name, results)));
    return [start, ...blocks, end].join("\n\n");
  });
}
