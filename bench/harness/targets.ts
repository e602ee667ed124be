// Holds figures against their targets.

import { formatNumber, formatRatio, MB, rate, rowOf } from "../report/figures.js";
import type { Case, Verdict } from "../report/results.js";

export interface Target {
  /** The target in words. */
  text: string;
  isMet(figure: number): boolean;
  format(figure: number): string;
}

export function atLeast(ratio: number, aim?: number): Target {
  return {
    text: `at least ${ratio}×${aim === undefined ? "" : ` (aim ${aim}×)`}`,
    isMet: (figure) => figure >= ratio,
    format: formatRatio,
  };
}

export function atLeastRate(bytesPerSecond: number): Target {
  const format = (figure: number): string => `${formatNumber(figure / MB)} MB/s`;
  return { text: `at least ${format(bytesPerSecond)}`, isMet: (figure) => figure >= bytesPerSecond, format };
}

export function atMost(limit: number, format: (figure: number) => string, aim?: number): Target {
  const text = `at most ${format(limit)}${aim === undefined ? "" : ` (aim ${format(aim)})`}`;
  return { text, isMet: (figure) => figure <= limit, format };
}

/** Adds a verdict to a case. A case that has failed meets no target. */
export function judge(
  result: Case,
  subject: string,
  figure: number | undefined,
  target: Target,
  variant?: string,
): void {
  const verdict: Verdict = {
    subject,
    ...(variant && { variant }),
    figure: "none",
    target: target.text,
    outcome: "not measured",
  };
  if (figure !== undefined) {
    verdict.value = figure;
    verdict.figure = target.format(figure);
    if (result.failures.length === 0) verdict.outcome = target.isMet(figure) ? "met" : "missed";
  }
  result.verdicts.push(verdict);
}

/** Judges the rate of one side against that of the fastest of its rivals. */
export function judgeLead(result: Case, name: string, rivals: string[], target: Target): void {
  const row = rowOf(result, name);
  const [rival] = result.rows.filter((other) => rivals.includes(other.name)).sort((a, b) => rate(b) - rate(a));
  judge(
    result,
    `Speed of ${name} over ${rival?.name ?? rivals.join(" or ")}`,
    row && rival && rate(row) / rate(rival),
    target,
  );
}
