// A term, as a binary without static data can use it.

import { Kind } from "../layout";
import { sameBytes } from "../memory/comparison";

/** The fields are those of `TermField`. */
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

export function countOf(byte: i32, start: usize, length: usize): i32 {
  let count = 0;
  for (let at = start; at < start + length; at++) count += i32(<i32>load<u8>(at) === byte);
  return count;
}
