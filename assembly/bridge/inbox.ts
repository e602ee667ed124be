// The area in which TypeScript hands text to the core, and the checks on IRIs that arrive there.

import { Refusal } from "../faults";
import { hasScheme } from "../iri/parts";
import { Kind, Mark } from "../layout";
import { byteAt } from "../memory/bytes";
import { allocate, PADDING, roomFor } from "../memory/heap";
import { Term } from "../memory/term";
import { hasIriStop, isNeverInIri } from "../text/vectors";
import { refuse } from "../writer/style";

const INBOX_SIZE: usize = 384 * 1024;
const INBOX_AREA = memory.data(<i32>(INBOX_SIZE + PADDING), 64);

export class Inbox {
  static start: usize = INBOX_AREA;
  static capacity: usize = INBOX_SIZE;
}

/** Returns where `size` bytes can be written. What was there before is lost. */
export function reserveInbox(size: f64): usize {
  if (<u64>size > <u64>Inbox.capacity) {
    const capacity = roomFor(<u64>size);
    Inbox.start = allocate(capacity + <u64>PADDING);
    Inbox.capacity = <usize>capacity;
  }
  return Inbox.start;
}

function markUnsafe(iri: Term): i32 {
  iri.type |= Mark.Unsafe;
  for (let cursor = iri.start; cursor < iri.end; cursor++) {
    if (isNeverInIri(byteAt(cursor))) return refuse(Refusal.IriCharacter, iri);
  }
  return Refusal.None;
}

/** Sets `iri` to a caller's text, and refuses one that could not be written and read back. */
export function admitIri(iri: Term, start: usize, length: usize, mayBeRelative: bool): i32 {
  iri.set(Kind.Iri, start, length);
  if (!mayBeRelative && !hasScheme(start, start + length)) return refuse(Refusal.RelativeIri, iri);
  return hasIriStop(start, length) ? markUnsafe(iri) : Refusal.None;
}
