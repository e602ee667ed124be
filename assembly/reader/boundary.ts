// What the reader carries from one statement of Turtle or TriG to the next. With this, one reader can go on from where
// another has stopped, which is how threads share a document. Any other state that outlives a statement must be carried
// too, or make `boundaryKind` say `None`.

import { Inbox } from "../bridge/inbox";
import { Boundary, Carried, TermField } from "../layout";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { equalTo } from "../text/vectors";
import { Context, State } from "./context";
import { PROVISIONAL } from "./labels";
import { Environment } from "./nodes";
import { bindPrefix } from "./prefixes";
import { isNearDirectiveTag } from "./recovery";
import { Suspicion } from "./suspicion";
import { Window } from "./window";

const NAME = changetype<Term>(memory.data(TermField.Size, 16));
const VALUE = changetype<Term>(memory.data(TermField.Size, 16));

/** Whether the reader has used up its input between two statements. That input must end with a line end. */
export function boundaryKind(): Boundary {
  if (Context.state !== State.Statement || Window.cursor !== Window.end) return Boundary.None;
  // What faults leave behind is not carried.
  if (Suspicion.active || Environment.isBaseLost || isNearDirectiveTag(Window.cursor)) return Boundary.None;
  return Context.inBlock ? Boundary.InBlock : Boundary.InDocument;
}

/** The base or the graph. `prefixAt` gives the prefixes, and `saveLabels` the labels. */
export function carried(part: Carried): Term {
  return part === Carried.Base ? Environment.base.iri : Context.graph;
}

/** Sets one part from the inbox, which holds the name of a prefix and then the value. */
export function carry(part: Carried, type: i32, nameLength: usize, length: usize, boundary: Boundary): void {
  NAME.set(0, Inbox.start, nameLength);
  VALUE.set(type, NAME.end, length);
  Context.inBlock = boundary === Boundary.InBlock;
  if (part === Carried.Base) Environment.base.keep(VALUE);
  else if (part === Carried.Graph) Context.graph.keep(VALUE);
  else bindPrefix(NAME, VALUE);
}

/**
 * Gives each provisional label in some lines of output its `b`. Returns a term whose bytes are a 32-bit word for each:
 * the offset of its number in those lines, plus `offset`.
 */
export function findProvisional(start: usize, length: usize, offset: usize): Term {
  // A label and what surrounds it are longer than a word.
  const first = Side.reserve(<u64>length + 16);
  let found = first;
  for (let at: usize = 0; at < length; at += 32) {
    const low = i8x16.bitmask(equalTo(v128.load(start + at), PROVISIONAL));
    const high = i8x16.bitmask(equalTo(v128.load(start + at, 16), PROVISIONAL));
    for (let marks = low | (high << 16); marks !== 0; marks &= marks - 1) {
      const mark = at + <usize>ctz(marks);
      if (mark >= length) break;
      store<u8>(start + mark, Char.LowerB);
      store<u32>(found, offset + mark + 1);
      found += sizeof<u32>();
    }
  }
  VALUE.set(0, first, found - first);
  return VALUE;
}
