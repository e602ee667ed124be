// Packs a triple term into one span that holds no pointers, so that it is copied like any other term.
//
// Triple terms nest only in the object, so the span is a flat run of parts: a subject and a predicate for each level,
// then the innermost object and its suffix. A part is a term followed by its bytes. The first word is the depth.

import { Kind, TermField, TripleField } from "../layout";
import { moveBytes } from "./bytes";
import { Term } from "./term";

export const TRIPLE_HEADER: usize = TripleField.Parts;

export function tripleDepth(triple: Term): i32 {
  return load<i32>(triple.start);
}

/** At least the room that `packPart` or `packObject` takes for a term. */
export function packedSize(term: Term): u64 {
  return <u64>(term.length + term.spelling + TermField.Size);
}

/** Returns the end of the part. */
export function packPart(at: usize, term: Term): usize {
  changetype<Term>(at).set(term.type, 0, term.length, term.spelling);
  return moveBytes(at + TermField.Size, term.start, term.length + term.spelling);
}

/** Ends the triple at `start`, whose `levels` subjects and predicates reach to `at`. Returns its end. */
export function packObject(start: usize, at: usize, levels: i32, object: Term, suffix: Term): usize {
  if (object.kind === Kind.Triple) {
    store<i32>(start, levels + tripleDepth(object));
    return moveBytes(at, object.start + TRIPLE_HEADER, object.length - TRIPLE_HEADER);
  }
  store<i32>(start, levels);
  return packPart(packPart(at, object), suffix);
}

/** Points `term` at the part at `at`, and returns the next part. */
export function unpackPart(at: usize, term: Term): usize {
  term.assign(changetype<Term>(at));
  term.start = at + TermField.Size;
  return term.end + term.spelling;
}

const LEFT = changetype<Term>(memory.data(TermField.Size, 16));
const RIGHT = changetype<Term>(memory.data(TermField.Size, 16));

/** Whether two triple terms are equal. Their bytes may differ, as marks and spellings are packed too. */
export function sameTriples(left: Term, right: Term): bool {
  if (tripleDepth(left) !== tripleDepth(right)) return false;
  let leftPart = left.start + TRIPLE_HEADER;
  let rightPart = right.start + TRIPLE_HEADER;
  while (leftPart < left.end) {
    leftPart = unpackPart(leftPart, LEFT);
    rightPart = unpackPart(rightPart, RIGHT);
    if (!LEFT.equals(RIGHT)) return false;
  }
  return true;
}

/** Packs the triple of four terms at `start`, which must have `tripleSize` bytes, and points `triple` at it. */
export function packTriple(
  triple: Term,
  start: usize,
  subject: Term,
  predicate: Term,
  object: Term,
  suffix: Term,
): void {
  const end = packObject(start, packPart(packPart(start + TRIPLE_HEADER, subject), predicate), 1, object, suffix);
  triple.set(Kind.Triple, start, end - start);
}

export function tripleSize(subject: Term, predicate: Term, object: Term, suffix: Term): u64 {
  return <u64>TRIPLE_HEADER + packedSize(subject) + packedSize(predicate) + packedSize(object) + packedSize(suffix);
}
