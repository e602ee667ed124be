// The lines that each blank node is in.

import { Ints } from "./ints";
import { COLUMNS, Lines, Nodes } from "./tokens";

export class Uses {
  /** The lines of node `n` are from `lines[starts[n]]` up to `lines[starts[n + 1]]`, each once. */
  static starts: Ints = changetype<Ints>(0);
  static lines: Ints = changetype<Ints>(0);
  /** The number of lines that have any node. */
  static lineCount: i32 = 0;
  /** For each line with more nodes than a plain statement can have, the square of their number; in all. */
  static excess: f64 = 0;
}

/** For each line, how many of its tokens are nodes. */
let nodeCounts: Ints = changetype<Ints>(0);

/** Counts the lines of each node in `starts`; or, given their ends there, lists them and leaves their starts. */
function visitUses(isListing: bool): void {
  const starts = Uses.starts;
  const lastLines = Ints.zeroed(Nodes.count);
  for (let line = Lines.count - 1; line >= 0; line--) {
    let count = 0;
    for (let at = Lines.starts.at(line); at < Lines.starts.at(line + 1); at++) {
      const node = ~Lines.tokens.at(at);
      if (node < 0) continue;
      count++;
      if (lastLines.at(node) === line + 1) continue;
      lastLines.put(node, line + 1);
      starts.put(node, starts.at(node) + (isListing ? -1 : 1));
      if (isListing) Uses.lines.put(starts.at(node), line);
    }
    nodeCounts.put(line, count);
  }
}

export function findUses(): void {
  const starts = Ints.zeroed(Nodes.count + 1);
  Uses.starts = starts;
  nodeCounts = Ints.zeroed(Lines.count);
  visitUses(false);
  for (let node = 1; node <= Nodes.count; node++) starts.put(node, starts.at(node) + starts.at(node - 1));
  Uses.lines = Ints.zeroed(starts.at(Nodes.count));
  visitUses(true);
  Uses.lineCount = 0;
  Uses.excess = 0;
  for (let line = 0; line < Lines.count; line++) {
    const count = nodeCounts.at(line);
    if (count > 0) Uses.lineCount++;
    if (count > COLUMNS) Uses.excess += <f64>count * <f64>count;
  }
}

/** Keeps only the lines that have more than one node. Returns how many uses are left. */
export function keepLinks(): i32 {
  let kept = 0;
  for (let node = 0, at = 0; node < Nodes.count; node++) {
    for (const end = Uses.starts.at(node + 1); at < end; at++) {
      if (nodeCounts.at(Uses.lines.at(at)) > 1) Uses.lines.put(kept++, Uses.lines.at(at));
    }
    Uses.starts.put(node + 1, kept);
  }
  return kept;
}
