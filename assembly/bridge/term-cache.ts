// Knows which bytes each term in TypeScript's ring stands for, so that a term which recurs is not made again.
//
// A direct-mapped table of hashes points into a circular log of keys. A new term touches only the small table and the
// end of the log, which keeps both in the processor's cache. All this belongs to the instance, as the ring does, and
// not to a session; so none of it is in globals.

import { Capacity } from "../layout";
import { copyBytes, sameBytes } from "../memory/bytes";
import { PADDING } from "../memory/heap";
import { Term } from "../memory/term";
import { describe } from "./recipes";

const SLOT_BITS = 13;
/** A slot is a position in the log, and above it some bits of a hash. A larger table falls out of the processor's cache. */
const SLOT_SIZE = 4;
const POSITION_BITS = 24;
const SLOTS = memory.data(SLOT_SIZE << SLOT_BITS, 64);

/** Longer terms rarely recur. */
const LONGEST_KEY: usize = 128;
const LOG_SIZE: u32 = 512 * 1024;
const LOG = memory.data(<i32>(LONGEST_KEY + PADDING + LOG_SIZE), 64);
/** The newest entry, and the excess of its copy, may have overwritten this much of the oldest. */
const LOG_REACH: u32 = LOG_SIZE - <u32>(LONGEST_KEY + PADDING);

/** A term is used only while the block in hand cannot overwrite it in the ring. */
const LIFETIME: u32 = Capacity.Terms - 5 * Capacity.Records;
/** The counters start again before a block could take a position past what a slot holds. */
const LAST_COUNT: u32 = (1 << POSITION_BITS) - (1 << 20);

/** The serial number of no term. */
export const NO_TERM: u32 = 0;

/** An entry of the log. The key follows it. */
@unmanaged
class Entry {
  /** The length, kind and direction. */
  shape: u32 = 0;
  suffix: u32 = 0;
  serial: u32 = 0;
}

@unmanaged
class Counters {
  /** The serial number of the next term made. */
  next: u32 = 0;
  /** The first that belongs to the current session, and the first that may be used in the current block. */
  floor: u32 = 0;
  oldest: u32 = 0;
  /** How much has been logged, ever. */
  logged: u32 = 0;
}
const COUNTERS = changetype<Counters>(memory.data(<i32>offsetof<Counters>(), 4));

/** Empties the cache, as the ring now holds the terms of another session. */
export function forgetTerms(): void {
  COUNTERS.floor = ++COUNTERS.next;
}

/** Starts a block, and returns the serial number of its first new term. */
export function beginTerms(): u32 {
  if (max(COUNTERS.next, COUNTERS.logged) > LAST_COUNT) {
    memory.fill(SLOTS, 0, SLOT_SIZE << SLOT_BITS);
    COUNTERS.next = COUNTERS.logged = 0;
    forgetTerms();
  }
  COUNTERS.oldest = max(COUNTERS.floor, max(COUNTERS.next, LIFETIME) - LIFETIME);
  return COUNTERS.next;
}

/** The serial number for a term that is not to be cached. */
export function takeSerial(): u32 {
  return COUNTERS.next++;
}

/**
 * A collision only costs a miss, so a long term is sampled: IRIs mostly differ near their ends. The lowest bit is set,
 * so that no hash matches an empty slot.
 * @inline
 */
function hashOf(start: usize, length: usize, suffix: u32): u32 {
  const tail = load<u64>(start + max<usize>(length, 8) - 8);
  let hash = length < 8 ? tail & (((<u64>1) << ((<u64>length) << 3)) - 1) : tail;
  if (length > 8) {
    const before = load<u64>(start + max<usize>(length, 16) - 16);
    hash ^= rotl<u64>(before * 0xc2b2ae3d27d4eb4f + load<u64>(start + (length - 8) / 2), 29);
  }
  hash = (hash ^ (hash >> 31)) + <u64>(suffix * 256 + <u32>length) * 0x165667b19e3779f9;
  return <u32>((hash * 0x9e3779b97f4a7c15) >> 32) | 1;
}

/** @inline */
function entryAt(position: u32): Entry {
  return changetype<Entry>(LOG + (position & (LOG_SIZE - 1)));
}

/**
 * Returns the serial number of a term, which has been given a recipe if it is new.
 * @inline
 */
export function intern(term: Term, type: i32, suffix: u32, suffixPlace: i32): u32 {
  const start = term.start;
  const length = term.length;
  if (length <= LONGEST_KEY) {
    const hash = hashOf(start, length, suffix);
    const slot = SLOTS + (hash >> (32 - SLOT_BITS)) * SLOT_SIZE;
    const shape = <u32>type | ((<u32>length) << 16);
    const logged = COUNTERS.logged;
    const tag = hash << POSITION_BITS;
    // With another tag, this is far past the end of the log.
    const position = load<u32>(slot) ^ tag;
    const known = entryAt(position);
    if (<u64>logged - <u64>position < <u64>LOG_REACH && known.serial >= COUNTERS.oldest) {
      const key = changetype<usize>(known) + offsetof<Entry>();
      if (known.shape === shape && known.suffix === suffix && sameBytes(key, start, length)) return known.serial;
    }
    const entry = entryAt(logged);
    entry.shape = shape;
    entry.suffix = suffix;
    entry.serial = COUNTERS.next;
    copyBytes(changetype<usize>(entry) + offsetof<Entry>(), start, length);
    store<u32>(slot, tag | logged);
    COUNTERS.logged = logged + <u32>(length + offsetof<Entry>());
  }
  describe(term, type, suffixPlace);
  return COUNTERS.next++;
}
