// The words and table cells that the terminal and Markdown share.

import { SYNTAXES } from "../data/syntax.js";
import { formatBytes, formatNumber, formatRatio, formatSeconds, MB, median, rate, spread } from "./figures.js";
import type { Case, Results } from "./results.js";

export const HEADINGS = ["Side", "Input", "Runs", "Median", "Spread", "MB/s", "Statements/s", "Peak", "Ridley's lead"];

/** A line of cells under `HEADINGS` for each row. The lead is that of Ridley's first row over a peer, by rate. */
export function cellsOf({ rows }: Case): string[][] {
  const ridley = rows.find(({ role }) => role === "ridley");
  return rows.map((row) => [
    row.name,
    row.bytes > 0 ? formatBytes(row.bytes) : "",
    String(row.seconds.length),
    formatSeconds(median(row.seconds)),
    row.seconds.length > 1 ? `${Math.round(spread(row.seconds) * 100)}%` : "",
    row.bytes > 0 ? formatNumber(rate(row) / MB) : "",
    row.role !== "floor" && row.statements > 0 ? formatNumber(row.statements / median(row.seconds)) : "",
    row.peakBytes === undefined ? "" : formatBytes(row.peakBytes),
    ridley && row.role === "peer" ? formatRatio(rate(ridley) / rate(row)) : "",
  ]);
}

/** Sentences that say where, with what and on what the results were measured. */
export function describeSetting({ date, scale, hardware, versions, data }: Results): string[] {
  const { processor, cores, memoryBytes, system } = hardware;
  const present = Object.entries(versions).flatMap(([name, version]) => (version ? [`${name} ${version}`] : []));
  const missing = Object.keys(versions).filter((name) => !versions[name]);
  const documents = data.map(
    ({ name, format, bytes, statements }) =>
      `${name} (${SYNTAXES[format].title}, ${formatBytes(bytes)}, ${formatNumber(statements)} statements)`,
  );
  return [
    `Measured on ${date.slice(0, 10)}: ${processor}, ${cores} cores, ${formatBytes(memoryBytes)}, ${system}.`,
    `Versions: ${present.join(", ")}.`,
    ...(missing.length > 0 ? [`Missing: ${missing.join(", ")}.`] : []),
    `Data: ${documents.join("; ")}.`,
    ...(scale === 1 ? [] : [`Sizes are scaled by ${scale}, but the targets are set for the full sizes.`]),
  ];
}
