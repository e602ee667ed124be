// The words and table cells that the terminal and Markdown share.

import { SYNTAXES } from "../data/syntax.js";
import { formatBytes, formatNumber, formatRatio, leadOf } from "./figures.js";
import type { Case, Results, Row } from "./results.js";

/** Ridley's lead over a peer: by default, the fastest. */
export function leadCell(result: Case, peer?: Row): string {
  const lead = leadOf(result, peer);
  return lead === undefined ? "" : formatRatio(lead);
}

/** A sentence that says when and on what machine the results were measured. */
export function describeRun({ date, hardware: { processor, cores, memoryBytes, system } }: Results): string {
  return `Measured on ${date.slice(0, 10)}: ${processor}, ${cores} cores, ${formatBytes(memoryBytes)}, ${system}.`;
}

/** Sentences that say where, with what and on what the results were measured. */
export function describeSetting(results: Results): string[] {
  const { scale, versions, data } = results;
  const present = Object.entries(versions).flatMap(([name, version]) => (version ? [`${name} ${version}`] : []));
  const missing = Object.keys(versions).filter((name) => !versions[name]);
  const documents = data.map(
    ({ name, format, bytes, statements }) =>
      `${name} (${SYNTAXES[format].title}, ${formatBytes(bytes)}, ${formatNumber(statements)} statements)`,
  );
  return [
    describeRun(results),
    `Versions: ${present.join(", ")}.`,
    ...(missing.length > 0 ? [`Missing: ${missing.join(", ")}.`] : []),
    `Data: ${documents.join("; ")}.`,
    ...(scale === 1 ? [] : [`Sizes are scaled by ${scale}.`]),
  ];
}
