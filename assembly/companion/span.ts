// The terms of records, as a companion sees them. The core's `Term` would bring static data with it.

import { Kind, TermField, TripleField } from "../layout";
import { sameBytes } from "../memory/comparison";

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

  @inline set(type: i32, start: usize, length: usize): void {
    this.type = type;
    this.start = start;
    this.length = length;
  }

  @inline spells(start: usize, length: usize): bool {
    return this.length === length && sameBytes(this.start, start, length);
  }

  @inline equals(other: Span): bool {
    return this.kind === other.kind && (this.kind === Kind.None || this.spells(other.start, other.length));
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

/** How often a byte occurs in a span. */
export function countOf(byte: i32, span: Span): i32 {
  let count = 0;
  for (let at = span.start; at < span.start + span.length; at++) count += i32(<i32>load<u8>(at) === byte);
  return count;
}
