// Writes results as Markdown tables, between two markers in a page.

import { cellsOf, describeSetting, HEADINGS } from "./cells.js";
import type { Case, Results, SectionResult } from "./results.js";

const START = "<!-- results:start -->";
const END = "<!-- results:end -->";

/** Notes quote other programs' messages, which may hold anything. */
function escapeMarkup(text: string): string {
  return text.replace(/[\\|<*_[]/g, "\\$&");
}

/** A table whose first `textColumns` are aligned left, and the rest right; or nothing, if it has no lines. */
function table(headings: string[], lines: string[][], textColumns: number): string[] {
  if (lines.length === 0) return [];
  const line = (cells: string[]): string => `| ${cells.map(escapeMarkup).join(" | ")} |`;
  const rule = `|${headings.map((_, column) => (column < textColumns ? "---" : "--:")).join("|")}|`;
  return [[line(headings), rule, ...lines.map(line)].join("\n")];
}

function list(items: string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${escapeMarkup(item)}`).join("\n")] : [];
}

function titled({ title }: Case, lines: string[][]): string[][] {
  return lines.map((cells, index) => [index === 0 ? title : "", ...cells]);
}

/** Each remark once, after the titles of its cases unless it holds for all. */
function remarks(cases: Case[]): string[] {
  const titles = new Map<string, string[]>();
  for (const { title, notes, failures } of cases) {
    for (const remark of [...failures.map((failure) => `FAILED: ${failure}`), ...notes]) {
      titles.set(remark, [...(titles.get(remark) ?? []), title]);
    }
  }
  return Array.from(titles, ([remark, of]) => (of.length === cases.length ? remark : `${of.join("; ")}: ${remark}`));
}

function blocksOf({ title, cases }: SectionResult): string[] {
  const verdicts = cases.flatMap((result) =>
    titled(
      result,
      result.verdicts.map(({ subject, figure, target, outcome }) => [subject, figure, target, outcome]),
    ),
  );
  const rows = cases.flatMap((result) => titled(result, cellsOf(result)));
  return [
    `### ${title}`,
    ...table(["Case", "Measure", "Figure", "Target", "Outcome"], verdicts, 5),
    ...table(["Case", ...HEADINGS], rows, 2),
    ...list(remarks(cases)),
  ];
}

/** The page, with the results in place of whatever was between its markers. */
export function insertTables(page: string, results: Results): string {
  const start = page.indexOf(START);
  const end = page.indexOf(END, start);
  if (start < 0 || end < 0) throw new Error(`the page needs ${START} and ${END} where the tables belong`);
  const blocks = [...list(describeSetting(results)), ...results.sections.flatMap(blocksOf)];
  return [page.slice(0, start + START.length), ...blocks, page.slice(end)].join("\n\n");
}
