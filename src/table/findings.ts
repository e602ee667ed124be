// The words for what the summary of a table shows, which the command and `tabulateFile` both warn of.

import { quote } from "../core/internal/errors.js";

export function describeGuarded(count: number): string {
  const [cells, it] = count === 1 ? ["1 cell", "it"] : [`${count} cells`, "them"];
  return `${cells} got a ' in front, so that a spreadsheet does not take ${it} for a formula`;
}

export function describeClashes(count: number, separator: string): string {
  return `${count === 1 ? "1 value holds" : `${count} values hold`} the separator ${quote(separator)}`;
}
