// Prints results as they come: every row, and each figure beside its target.

import { describeSetting, leadCell } from "./cells.js";
import { formatBytes, formatNumber, formatSeconds, MB, median, rate, spread } from "./figures.js";
import type { Case, Results, SectionResult, Verdict } from "./results.js";

const HEADINGS = ["Side", "Input", "Runs", "Median", "Spread", "MB/s", "Statements/s", "Peak", "Ridley's lead"];

/** A line of cells under `HEADINGS` for each row. */
function cellsOf(result: Case): string[][] {
  return result.rows.map((row) => [
    row.name,
    row.bytes > 0 ? formatBytes(row.bytes) : "",
    String(row.seconds.length),
    formatSeconds(median(row.seconds)),
    row.seconds.length > 1 ? `${Math.round(spread(row.seconds) * 100)}%` : "",
    row.bytes > 0 ? formatNumber(rate(row) / MB) : "",
    row.role !== "floor" && row.statements > 0 ? formatNumber(row.statements / median(row.seconds)) : "",
    row.peakBytes === undefined ? "" : formatBytes(row.peakBytes),
    row.role === "peer" ? leadCell(result, row) : "",
  ]);
}

/** Pads cells into columns. The first line has the headings. */
export function align(lines: string[][]): string[] {
  const widths = (lines[0] ?? []).map((_, column) => Math.max(...lines.map((cells) => cells[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0);
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd());
}

function describeVerdict({ subject, variant, figure, target, outcome }: Verdict): string {
  return `[${outcome === "missed" ? "MISSED" : outcome}] ${subject}${variant ? ` (${variant})` : ""}: ${figure}; target: ${target}`;
}

export function printSetting(results: Results): void {
  console.log(describeSetting(results).join("\n"));
}

export function printCase(result: Case): void {
  const lines = [
    ...(result.rows.length > 0 ? align([HEADINGS, ...cellsOf(result)]) : []),
    ...(result.estimate ? align([result.estimate.headings, ...result.estimate.lines]) : []),
    ...result.notes,
    ...result.verdicts.map(describeVerdict),
    ...result.failures.map((failure) => `FAILED: ${failure}`),
  ];
  console.log(`\n${result.title}\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

export function printSectionTime({ name, seconds }: SectionResult): void {
  console.log(`\nThe section ${name} took ${formatSeconds(seconds)}.`);
}

/** Counts the targets met, and repeats all that went otherwise. */
export function printSummary({ sections, scale }: Results): void {
  const cases = sections.flatMap(({ name, cases }) => cases.map((result) => ({ ...result, section: name })));
  const verdicts = cases.flatMap((result) => result.verdicts);
  const minutes = sections.reduce((sum, { seconds }) => sum + seconds, 0) / 60;
  console.log(`\nThe sections took ${formatNumber(minutes)} minutes in all.`);
  console.log(`${verdicts.filter(({ outcome }) => outcome === "met").length} of ${verdicts.length} targets met.`);
  if (scale !== 1) console.log("The targets are set for inputs of full size, and these were scaled.");
  for (const { section, title, verdicts, failures } of cases) {
    for (const verdict of verdicts) {
      if (verdict.outcome !== "met") console.log(`  ${section}, ${title}: ${describeVerdict(verdict)}`);
    }
    for (const failure of failures) console.error(`  ${section}, ${title}: FAILED: ${failure}`);
  }
}
