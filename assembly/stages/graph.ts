// Moves the statements of the default graph into a graph that the caller names.

import { Event, Kind } from "../layout";
import { Records } from "../memory/records";
import { HeldTerm, Term } from "../memory/term";

let graph = changetype<HeldTerm>(0);

export function openGraph(): void {
  graph = HeldTerm.renew(graph);
}

export function keepGraph(name: Term): void {
  graph.keep(name);
}

/** Works on the current block, whatever filled it. It does nothing unless the open reader was given a graph. */
export function assignGraph(): void {
  if (graph.kind === Kind.None) return;
  for (let record = Records.first; Records.holds(record); record = record.next) {
    if (record.event !== Event.Statement || record.graph.kind !== Kind.None) continue;
    record.graph.assign(graph);
    // The source line lacks the graph, so it can no longer be copied.
    record.lineLength = 0;
  }
}
