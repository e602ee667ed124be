// Prints results as they come.

import { cellsOf, describeSetting, HEADINGS } from "./cells.js";
import type { Case, Results, Verdict } from "./results.js";

function align(lines: string[][]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((cells) => cells[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0);
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd());
}

function describeVerdict({ subject, figure, target, outcome }: Verdict): string {
  return `[${outcome === "missed" ? "MISSED" : outcome}] ${subject}: ${figure}; target: ${target}`;
}

export function printSetting(results: Results): void {
  console.log(describeSetting(results).join("\n"));
}

export function printCase(result: Case): void {
  const lines = [
    ...(result.rows.length > 0 ? align([HEADINGS, ...cellsOf(result)]) : []),
    ...result.notes,
    ...result.verdicts.map(describeVerdict),
    ...result.failures.map((failure) => `FAILED: ${failure}`),
  ];
  console.log(`\n${result.title}\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

/** Counts the targets met, and repeats all that went otherwise. */
export function printSummary({ sections }: Results): void {
  const cases = sections.flatMap(({ name, cases }) => cases.map((result) => ({ ...result, section: name })));
  const verdicts = cases.flatMap((result) => result.verdicts);
  console.log(`\n${verdicts.filter(({ outcome }) => outcome === "met").length} of ${verdicts.length} targets met.`);
  for (const { section, title, verdicts, failures } of cases) {
    for (const verdict of verdicts) {
      if (verdict.outcome !== "met") console.log(`  ${section}, ${title}: ${describeVerdict(verdict)}`);
    }
    for (const failure of failures) console.error(`  ${section}, ${title}: FAILED: ${failure}`);
  }
}
