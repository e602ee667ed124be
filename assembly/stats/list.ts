// Counts how often each term occurs, in bounded memory.
//
// When a list is full, its rarer half is dropped. A term that comes after that may have been dropped before, so it is
// ranked as if it had occurred as often as any that was. A frequent term thus stays, however late it first comes, and
// no count is ever too high. Entries keep the order of their arrival, so no result depends on the hashes.

import { fingerprint, SPREAD } from "../companion/fingerprint";
import { allocate, allocateCleared } from "../companion/heap";
import { Kind, TermField } from "../layout";
import { sameBytes } from "../memory/comparison";

const FIRST_ENTRIES: usize = 64;
const MOST_ENTRIES: usize = 65_536;
const FIRST_TEXT: usize = 8 * 1024;
const MOST_TEXT: usize = 8 * 1024 * 1024;
const LONGEST_TERM: usize = 64 * 1024;
/** A large step, as the heap never takes the old areas back. */
const GROWTH: usize = 4;
const SLOTS_FOR_AN_ENTRY: usize = 2;
/** The low bits of a slot, which hold an entry's index plus one. The others are those of its hash. */
const INDEX_MASK: u32 = 2 * <u32>MOST_ENTRIES - 1;
const GUESS_BITS: u64 = 11;
const GUESSES_SIZE: usize = sizeof<u16>() << (<usize>GUESS_BITS);
const VECTOR: usize = 16;
const ENTRY_SIZE: usize = 32;

/** It begins as a term does. */
@unmanaged
export class Entry {
  kind: i32 = 0;
  start: usize = 0;
  length: usize = 0;
  hash: u32 = 0;
  count: u64 = 0;
  /** The most times that the term can have occurred before it got this entry. */
  missed: u64 = 0;

  @inline get rank(): u64 {
    return this.count + this.missed;
  }

  @inline assign(other: Entry): void {
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other)));
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other), 16), 16);
  }

  @inline is(kind: i32, start: usize, length: usize): bool {
    return this.length === length && this.kind === kind && sameBytes(this.start, start, length);
  }
}

@unmanaged
export class List {
  /** Unpredictable, so that no document can choose its slots. */
  private seed: u64 = 0;
  /** The highest rank that has been dropped. */
  private dropped: u64 = 0;
  private entries: usize = 0;
  private capacity: usize = 0;
  /** With linear probing. An empty one is 0. */
  private slots: usize = 0;
  private text: usize = 0;
  private textLength: usize = 0;
  private textCapacity: usize = 0;
  /** By a term's length and last bytes, the index of the entry that it is likely to have. Most then need no hash. */
  private guesses: usize = 0;
  length: usize = 0;
  isCut: bool = false;

  static create(seed: u64): List {
    const list = changetype<List>(allocateCleared(offsetof<List>()));
    list.seed = seed;
    list.guesses = allocateCleared(GUESSES_SIZE);
    list.growText(FIRST_TEXT);
    list.growEntries(FIRST_ENTRIES);
    return list;
  }

  @inline at(index: usize): Entry {
    return changetype<Entry>(this.entries + index * ENTRY_SIZE);
  }

  /** Counts the term at an address, which is no triple term. */
  @inline add(term: usize): void {
    const kind = load<i32>(term) & Kind.Mask;
    const start = load<usize>(term, TermField.Start);
    const length = load<usize>(term, TermField.Length);
    // The bytes after a short term are shifted out.
    const ending = load<u64>(start + max<usize>(length, 8) - 8) << (<u64>(8 * (8 - min<usize>(length, 8))));
    const guess = this.guesses + <usize>(((ending + <u64>length) * SPREAD) >> (64 - GUESS_BITS)) * sizeof<u16>();
    const entry = this.at(<usize>load<u16>(guess));
    if (entry.is(kind, start, length)) entry.count++;
    else if (length > LONGEST_TERM) this.isCut = true;
    else store<u16>(guess, <u16>this.search(kind, start, length));
  }

  /** Counts a term, and returns the index of its entry. */
  private search(kind: i32, start: usize, length: usize): usize {
    const hash = <u32>fingerprint(this.seed, start, length);
    for (let place = <usize>hash; load<u32>(this.slot(place)) !== 0; place++) {
      const held = load<u32>(this.slot(place));
      const index = <usize>(held & INDEX_MASK) - 1;
      if ((held ^ hash) <= INDEX_MASK && this.at(index).is(kind, start, length)) {
        this.at(index).count++;
        return index;
      }
    }
    this.append(kind, start, length, hash);
    return this.length - 1;
  }

  @inline private slot(place: usize): usize {
    return this.slots + (place & (this.capacity * SLOTS_FOR_AN_ENTRY - 1)) * sizeof<u32>();
  }

  private append(kind: i32, start: usize, length: usize, hash: u32): void {
    if (this.length === MOST_ENTRIES || this.textLength + length > MOST_TEXT) this.cut();
    if (this.length === this.capacity) this.growEntries(GROWTH * this.capacity);
    while (this.textLength + length > this.textCapacity) this.growText(GROWTH * this.textCapacity);
    const entry = this.at(this.length++);
    entry.kind = kind;
    entry.start = start;
    entry.length = length;
    entry.hash = hash;
    entry.count = 1;
    entry.missed = this.dropped;
    this.keepText(entry);
    this.enter(this.length - 1);
  }

  /** Moves an entry's text to the end of the list's. Each text takes whole vectors, so that they can move down in place. */
  @inline private keepText(entry: Entry): void {
    const start = this.text + this.textLength;
    for (let at: usize = 0; at < entry.length; at += VECTOR) v128.store(start + at, v128.load(entry.start + at));
    entry.start = start;
    this.textLength += inVectors(entry.length);
  }

  @inline private enter(index: usize): void {
    const hash = this.at(index).hash;
    let place = <usize>hash;
    while (load<u32>(this.slot(place)) !== 0) place++;
    store<u32>(this.slot(place), (hash & ~INDEX_MASK) | <u32>(index + 1));
  }

  private enterAll(): void {
    memory.fill(this.slots, 0, this.capacity * SLOTS_FOR_AN_ENTRY * sizeof<u32>());
    for (let index: usize = 0; index < this.length; index++) this.enter(index);
  }

  private growEntries(capacity: usize): void {
    const entries = allocateCleared(capacity * ENTRY_SIZE);
    memory.copy(entries, this.entries, this.length * ENTRY_SIZE);
    this.entries = entries;
    this.capacity = capacity;
    this.slots = allocate(<u64>(capacity * SLOTS_FOR_AN_ENTRY * sizeof<u32>()));
    this.enterAll();
  }

  private growText(capacity: usize): void {
    this.text = allocate(<u64>capacity);
    this.textCapacity = capacity;
    this.textLength = 0;
    for (let index: usize = 0; index < this.length; index++) this.keepText(this.at(index));
  }

  /** How much of a full list the entries above a rank take, in bytes of text: each takes at least its share. */
  private roomAbove(rank: u64): usize {
    let room: usize = 0;
    for (let index: usize = 0; index < this.length; index++) {
      if (this.at(index).rank > rank) room += roomOf(this.at(index));
    }
    return room;
  }

  /** The lowest rank above which the entries take no more than half the list. */
  private middleRank(): u64 {
    let low = this.dropped;
    let high = low + 1;
    while (this.roomAbove(high) > MOST_TEXT / 2) high += high - low;
    while (low < high) {
      const middle = (low + high) / 2;
      if (this.roomAbove(middle) > MOST_TEXT / 2) low = middle + 1;
      else high = middle;
    }
    return high;
  }

  /** Keeps the better half. Of entries that rank alike, it keeps the earliest. */
  private cut(): void {
    const rank = this.middleRank();
    const length = this.length;
    let spare = MOST_TEXT / 2 - this.roomAbove(rank);
    this.length = this.textLength = 0;
    for (let index: usize = 0; index < length; index++) {
      const entry = this.at(index);
      if (entry.rank < rank || (entry.rank === rank && roomOf(entry) > spare)) continue;
      if (entry.rank === rank) spare -= roomOf(entry);
      this.keepText(entry);
      this.at(this.length++).assign(entry);
    }
    this.dropped = rank;
    this.isCut = true;
    memory.fill(this.guesses, 0, GUESSES_SIZE);
    this.enterAll();
  }
}

/** @inline */
function inVectors(length: usize): usize {
  return (length + VECTOR - 1) & ~(VECTOR - 1);
}

/** @inline */
function roomOf(entry: Entry): usize {
  return max(inVectors(entry.length), MOST_TEXT / MOST_ENTRIES);
}

export function listLength(list: List): usize {
  return list.length;
}

export function isCut(list: List): bool {
  return list.isCut;
}

/** The address of a term. */
export function termAt(list: List, index: usize): Entry {
  return list.at(index);
}

export function countAt(list: List, index: usize): f64 {
  return <f64>list.at(index).count;
}
