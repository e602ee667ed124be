// The statistics of rows and cases, and how figures are written.

import type { Case, Row } from "./results.js";

export const MB = 1e6;
export const GB = 1e9;

export function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** The range, as a share of the median. */
export function spread(values: number[]): number {
  return (Math.max(...values) - Math.min(...values)) / median(values);
}

/** Bytes a second. */
export function rate({ bytes, seconds }: Row): number {
  return bytes / median(seconds);
}

export function rowOf({ rows }: Case, name: string): Row | undefined {
  return rows.find((row) => row.name === name);
}

/** The peers of a case, fastest first. */
export function rivalsOf({ rows }: Case): Row[] {
  return rows.filter(({ role }) => role === "peer").sort((left, right) => rate(right) - rate(left));
}

/** The row that stands for Ridley, in a case that uses it in several ways. */
export function ridleyOf({ rows }: Case): Row | undefined {
  return rows.find(({ role }) => role === "ridley");
}

/** Ridley's rate over that of a peer: by default, the fastest. */
export function leadOf(result: Case, peer: Row | undefined = rivalsOf(result)[0]): number | undefined {
  const ridley = ridleyOf(result);
  return ridley && peer && rate(ridley) / rate(peer);
}

/** Three significant digits, or all those before the point. */
export function formatNumber(value: number): string {
  return value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

export function formatBytes(bytes: number): string {
  if (bytes >= GB) return `${formatNumber(bytes / GB)} GB`;
  if (bytes >= MB) return `${formatNumber(bytes / MB)} MB`;
  return bytes >= 1e3 ? `${formatNumber(bytes / 1e3)} kB` : `${formatNumber(bytes)} B`;
}

export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${formatNumber(seconds)} s`;
  return seconds >= 1e-3 ? `${formatNumber(seconds * 1e3)} ms` : `${formatNumber(seconds * 1e6)} µs`;
}

export function formatRatio(ratio: number): string {
  return `${formatNumber(ratio)}×`;
}
