// A term: a typed span of UTF-8 bytes that lie elsewhere.

import { Kind, Mark, TermField } from "../layout";
import { sameBytes } from "./bytes";
import { allocate, allocateZeroed, roomFor } from "./heap";

/** The fields are those of `TermField`. */
@unmanaged
export class Term {
  type: i32 = 0;
  start: usize = 0;
  length: usize = 0;
  spelling: usize = 0;

  @inline get kind(): i32 {
    return this.type & Kind.Mask;
  }

  @inline get end(): usize {
    return this.start + this.length;
  }

  @inline has(mark: i32): bool {
    return (this.type & mark) !== 0;
  }

  // One vector store: a term is soon copied by a vector load, which would stall behind four narrow stores.
  @inline set(type: i32, start: usize, length: usize, spelling: usize = 0): void {
    v128.store(changetype<usize>(this), i32x4(type, <i32>start, <i32>length, <i32>spelling));
  }

  @inline assign(other: Term): void {
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other)));
  }

  @inline clear(): void {
    v128.store(changetype<usize>(this), i32x4.splat(0));
  }

  @inline equals(other: Term): bool {
    if (this.length !== other.length || ((this.type ^ other.type) & Mark.Identity) !== 0) return false;
    return this.start === other.start || sameBytes(this.start, other.start, this.length);
  }
}

export const HELD_TERM_SIZE: usize = TermField.HeldSize;

/** A term that can outlive its block. It points at the block's bytes until `pin` copies them to a home of its own. */
@unmanaged
export class HeldTerm extends Term {
  private home: usize = 0;
  private capacity: usize = 0;

  static create(): HeldTerm {
    return changetype<HeldTerm>(allocateZeroed(HELD_TERM_SIZE));
  }

  /** Empties `old`, which keeps its home; or makes a term, if `old` is 0. */
  static renew(old: HeldTerm): HeldTerm {
    if (changetype<usize>(old) === 0) return HeldTerm.create();
    old.clear();
    return old;
  }

  pin(): void {
    const size = this.length + this.spelling;
    if (this.start === this.home || size === 0) return;
    if (size > this.capacity) {
      const capacity = roomFor(<u64>size);
      this.home = allocate(capacity);
      this.capacity = <usize>capacity;
    }
    memory.copy(this.home, this.start, size);
    this.start = this.home;
  }

  keep(other: Term): void {
    this.assign(other);
    this.pin();
  }
}
