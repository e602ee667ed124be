// Counts distinct fingerprints: exactly in a set, and once that is full, by HyperLogLog.

import { allocateCleared } from "../companion/heap";

const MOST_EXACT: u32 = 250_000;
const FIRST_SLOT_BITS: u32 = 10;
/** The set grows once this many eighths of its slots are taken. */
const FULL_EIGHTHS: u32 = 5;
/** A search begins at the first of this many slots, which two vectors hold. */
const GROUP_SLOTS: usize = 4;
const GROUP_SIZE: usize = GROUP_SLOTS * sizeof<u64>();
/** The error is 1.04 / √registers. `MOST_EXACT` is over five for each, from where the estimate has no bias. */
const REGISTER_BITS: u64 = 15;
const REGISTERS: usize = 1 << (<usize>REGISTER_BITS);

@unmanaged
export class Distinct {
  /** Odd and unpredictable, so that no document can choose its slots. No result depends on it. */
  private scatter: u64 = 0;
  /** Fingerprints with their lowest bit set, or 0, with linear probing. */
  private slots: usize = 0;
  private slotBits: u32 = 0;
  /** Never read. It keeps the optimiser from dropping the loads of `prefetch`. */
  fetched: u64 = 0;
  private count: u32 = 0;
  /** A byte for each, or 0 while the count is exact. */
  private registers: usize = 0;

  static create(seed: u64): Distinct {
    const distinct = changetype<Distinct>(allocateCleared(offsetof<Distinct>()));
    distinct.scatter = seed | 1;
    distinct.allocateSlots(FIRST_SLOT_BITS);
    return distinct;
  }

  @inline get isEstimate(): bool {
    return this.registers !== 0;
  }

  /** Adds the fingerprints from `start` to `end`. With no other work between them, their cache misses overlap. */
  addAll(start: usize, end: usize): void {
    if (!this.isEstimate) this.prefetch(start, end);
    let at = start;
    for (; at < end && !this.isEstimate; at += sizeof<u64>()) {
      const hash = load<u64>(at) | 1;
      if (this.groupHolds(hash)) continue;
      this.insert(hash);
    }
    for (; at < end; at += sizeof<u64>()) this.register(load<u64>(at) | 1);
  }

  /** Adds one fingerprint to the set. Returns false if it is known to have come before, as none is once the set is full. */
  addIfNew(hash: u64): bool {
    return this.isEstimate || this.insert(hash | 1);
  }

  size(): f64 {
    if (!this.isEstimate) return <f64>this.count;
    let sum: f64 = 0;
    for (let index: usize = 0; index < REGISTERS; index++) {
      sum += 1 / <f64>((<u64>1) << (<u64>load<u8>(this.registers + index)));
    }
    const registers = <f64>REGISTERS;
    const correction = 0.7213 / (1 + 1.079 / registers);
    return max(<f64>this.count, nearest((correction * registers * registers) / sum));
  }

  /** Returns whether the set lacked the fingerprint. */
  @inline private insert(hash: u64): bool {
    const slot = this.slotFor(hash);
    if (load<u64>(slot) === hash) return false;
    store<u64>(slot, hash);
    if (++this.count > min(MOST_EXACT, FULL_EIGHTHS << (this.slotBits - 3))) this.outgrow();
    return true;
  }

  /** No group straddles two lines of the cache. */
  private allocateSlots(bits: u32): void {
    const start = allocateCleared((sizeof<u64>() << (<usize>bits)) + GROUP_SIZE);
    this.slots = (start + GROUP_SIZE - 1) & ~(GROUP_SIZE - 1);
    this.slotBits = bits;
  }

  @inline private firstIndex(hash: u64): usize {
    return <usize>((hash * this.scatter) >> <u64>(64 - this.slotBits)) & ~(GROUP_SLOTS - 1);
  }

  /** WebAssembly has no instruction for this. A loop of bare loads has the most cache misses under way at once. */
  @inline private prefetch(start: usize, end: usize): void {
    const slots = this.slots;
    const scatter = this.scatter;
    const shift = <u64>(64 - this.slotBits);
    let sum: u64 = 0;
    for (let at = start; at < end; at += sizeof<u64>()) {
      sum += load<u64>(slots + <usize>(((load<u64>(at) | 1) * scatter) >> shift) * sizeof<u64>());
    }
    this.fetched = sum;
  }

  /** Finds nearly every fingerprint that has come before, with no branch that depends on which slot it is in. */
  @inline private groupHolds(hash: u64): bool {
    const group = this.slots + this.firstIndex(hash) * sizeof<u64>();
    const wanted = i64x2.splat(hash);
    return v128.any_true(v128.or(i64x2.eq(v128.load(group), wanted), i64x2.eq(v128.load(group, 16), wanted)));
  }

  @inline private slotFor(hash: u64): usize {
    const mask = ((<usize>1) << (<usize>this.slotBits)) - 1;
    let index = this.firstIndex(hash);
    let held = load<u64>(this.slots + index * sizeof<u64>());
    while (held !== hash && held !== 0) {
      index = (index + 1) & mask;
      held = load<u64>(this.slots + index * sizeof<u64>());
    }
    return this.slots + index * sizeof<u64>();
  }

  /** The first bits choose a register, which keeps the latest place at which the rest have had their first 1. */
  @inline private register(hash: u64): void {
    const register = this.registers + <usize>(hash >> (64 - REGISTER_BITS));
    const place = <u8>(clz(hash << REGISTER_BITS) + 1);
    if (place > load<u8>(register)) store<u8>(register, place);
  }

  /** Moves the fingerprints to a larger set, or to the registers. */
  private outgrow(): void {
    const start = this.slots;
    const end = start + (sizeof<u64>() << (<usize>this.slotBits));
    if (this.count > MOST_EXACT) {
      this.registers = allocateCleared(REGISTERS);
    } else {
      // A sparser set would miss the cache more. The heap never takes the old ones back, which together take as much again.
      this.allocateSlots(this.slotBits + 1);
    }
    for (let at = start; at < end; at += sizeof<u64>()) {
      const hash = load<u64>(at);
      if (hash === 0) continue;
      if (this.isEstimate) this.register(hash);
      else store<u64>(this.slotFor(hash), hash);
    }
  }
}

export function distinctSize(distinct: Distinct): f64 {
  return distinct.size();
}

export function isEstimate(distinct: Distinct): bool {
  return distinct.isEstimate;
}
