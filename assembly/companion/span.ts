// The terms of records, as a companion sees them. The core's `Term` would bring static data with it.

import { Kind, TermField, TripleField } from "../layout";

/** A term of a record, or the `Bytes` that stand for one. The fields are those of `TermField`. */
@unmanaged
export class Span {
  type: i32 = 0;
  start: usize = 0;
  length: usize = 0;
  spelling: usize = 0;

  @inline get kind(): i32 {
    return this.type & Kind.Mask;
  }
}

/** @inline */
export function termOf(record: usize, field: i32): Span {
  return changetype<Span>(record + field);
}

/** The first part of a packed triple term. A part has no start: its bytes follow it. */
export function firstPart(triple: Span): Span {
  return changetype<Span>(triple.start + TripleField.Parts);
}

/** The part of a packed triple term that follows this one. */
export function nextPart(part: Span): Span {
  return changetype<Span>(changetype<usize>(part) + TermField.Size + part.length + part.spelling);
}

/** Points `term` at the bytes of a part, and returns it. */
export function partText(part: Span, term: Span): Span {
  term.type = part.type;
  term.start = changetype<usize>(part) + TermField.Size;
  term.length = part.length;
  return term;
}
