// One column of a Parquet row group: its dictionary, its bounds, and the values of its open page.

import { Bytes, copy } from "../companion/bytes";
import { fingerprint } from "../companion/fingerprint";
import { allocateCleared } from "../companion/heap";
import { sameBytes } from "../memory/comparison";

/** A value is stored as Parquet's plain encoding has it: a word with its length, and then its bytes. */
export const WORD: usize = 4;
/** A slot of the hash table is an entry's hash, and then its number plus one. */
const SLOT: usize = 8;
const FIRST_SLOTS: usize = 256;
const VECTOR: usize = 16;
/** How much of the least and the greatest value is kept. It is more than the statistics show, so they can tell a cut. */
const BOUND_SIZE: usize = 72;
/** How many fixed words a column remembers the entries of. */
const WORDS: usize = 16;

/** Compares two spans as unsigned bytes. */
function isBefore(left: usize, leftLength: usize, right: usize, rightLength: usize): bool {
  const length = min(leftLength, rightLength);
  for (let done: usize = 0; done < length; done += VECTOR) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(left + done), v128.load(right + done)));
    if (differences === 0) continue;
    const place = done + <usize>ctz(differences);
    if (place >= length) break;
    return load<u8>(left + place) < load<u8>(right + place);
  }
  return leftLength < rightLength;
}

/** @inline */
function appendValue(values: Bytes, start: usize, length: usize): void {
  const target = values.reserve(WORD + length);
  store<usize>(target, length);
  copy(target + WORD, start, length);
  values.length += WORD + length;
}

@unmanaged
export class Column {
  isList: bool = false;
  /** Whether the open list has an item. */
  hasItems: bool = false;
  /** Whether the dictionary has been given up for the rest of the row group. */
  isPlain: bool = false;
  hasBounds: bool = false;
  least: Bytes = changetype<Bytes>(0);
  greatest: Bytes = changetype<Bytes>(0);
  nulls: f64 = 0;

  dictionary: Bytes = changetype<Bytes>(0);
  /** Where each entry is in the dictionary. */
  offsets: Bytes = changetype<Bytes>(0);
  slots: Bytes = changetype<Bytes>(0);
  /** The entry of each fixed word, plus one. */
  words: usize = 0;
  /** The entry of the last value, plus one. */
  last: u32 = 0;
  seed: u64 = 0;

  // The open page: a byte for each of Parquet's levels, and for each value its entry or else its text.
  definitions: Bytes = changetype<Bytes>(0);
  repetitions: Bytes = changetype<Bytes>(0);
  indices: Bytes = changetype<Bytes>(0);
  plain: Bytes = changetype<Bytes>(0);
  /** How many entries the dictionary had when the page began. */
  oldEntries: u32 = 0;

  static create(isList: bool, seed: u64): Column {
    const column = changetype<Column>(allocateCleared(offsetof<Column>()));
    column.isList = isList;
    column.seed = seed;
    column.words = allocateCleared(WORDS * WORD);
    column.least = Bytes.create();
    column.greatest = Bytes.create();
    column.dictionary = Bytes.create();
    column.offsets = Bytes.create();
    column.slots = Bytes.create();
    column.definitions = Bytes.create();
    column.repetitions = Bytes.create();
    column.indices = Bytes.create();
    column.plain = Bytes.create();
    column.clearSlots(FIRST_SLOTS * SLOT);
    return column;
  }

  @inline get entries(): u32 {
    return <u32>(this.offsets.length / WORD);
  }

  @inline entryAt(entry: u32): usize {
    return this.dictionary.start + load<usize>(this.offsets.start + <usize>entry * WORD);
  }

  add(start: usize, length: usize): void {
    if (this.isPlain) {
      appendValue(this.plain, start, length);
      this.widenBounds(start, length);
      return;
    }
    if (this.last === 0 || !this.holds(this.last - 1, start, length)) this.last = this.find(start, length);
    this.indices.push<u32>(this.last - 1);
  }

  /** `add` for a text that is always the same for this `word`, which spares looking it up. */
  @inline addWord(word: i32, start: usize, length: usize): void {
    const place = this.words + <usize>word * WORD;
    const known = load<u32>(place);
    if (known !== 0) {
      this.indices.push<u32>(known - 1);
    } else {
      this.add(start, length);
      if (!this.isPlain) store<u32>(place, this.last);
    }
  }

  /** Turns the open page into plain values, and takes its new entries, of which it has some, out of the dictionary. */
  giveUpDictionary(): void {
    for (let at = this.indices.start; at < this.indices.end; at += WORD) {
      const value = this.entryAt(load<u32>(at));
      this.plain.append(value, WORD + load<usize>(value));
    }
    this.dictionary.commit(this.entryAt(this.oldEntries));
    this.offsets.length = <usize>this.oldEntries * WORD;
    this.indices.length = 0;
    this.isPlain = true;
    this.forgetWords();
  }

  forgetWords(): void {
    memory.fill(this.words, 0, WORDS * WORD);
  }

  clearSlots(size: usize): void {
    this.slots.length = 0;
    memory.fill(this.slots.reserve(size), 0, size);
    this.slots.length = size;
  }

  @inline private holds(entry: u32, start: usize, length: usize): bool {
    const value = this.entryAt(entry);
    return load<usize>(value) === length && sameBytes(value + WORD, start, length);
  }

  /** Returns the number of a value's entry, plus one. A new value is given one. */
  @inline private find(start: usize, length: usize): u32 {
    const hash = <u32>fingerprint(this.seed, start, length);
    const slots = this.slots.start;
    const mask = this.slots.length - SLOT;
    let place = <usize>hash & mask;
    let number = load<u32>(slots + place, WORD);
    while (number !== 0 && (load<u32>(slots + place) !== hash || !this.holds(number - 1, start, length))) {
      place = (place + SLOT) & mask;
      number = load<u32>(slots + place, WORD);
    }
    return number !== 0 ? number : this.enter(slots + place, hash, start, length);
  }

  private enter(slot: usize, hash: u32, start: usize, length: usize): u32 {
    this.offsets.push<usize>(this.dictionary.length);
    appendValue(this.dictionary, start, length);
    this.widenBounds(start, length);
    const number = this.entries;
    store<u32>(slot, hash);
    store<u32>(slot, number, WORD);
    if (<usize>number * 2 * SLOT > this.slots.length) this.doubleSlots();
    return number;
  }

  private doubleSlots(): void {
    // The page has no plain values while there is a dictionary, so their area can hold the old slots.
    const size = this.slots.length;
    const old = this.plain.reserve(size);
    memory.copy(old, this.slots.start, size);
    this.clearSlots(2 * size);
    const slots = this.slots.start;
    const mask = this.slots.length - SLOT;
    for (let at = old; at < old + size; at += SLOT) {
      if (load<u32>(at, WORD) === 0) continue;
      let place = load<usize>(at) & mask;
      while (load<u32>(slots + place, WORD) !== 0) place = (place + SLOT) & mask;
      store<u64>(slots + place, load<u64>(at));
    }
  }

  /** Cutting keeps the order of values, so the least of the cut values is the cut of the least. */
  private widenBounds(start: usize, whole: usize): void {
    const length = min(whole, BOUND_SIZE);
    const least = this.least;
    const greatest = this.greatest;
    if (!this.hasBounds || isBefore(start, length, least.start, least.length)) {
      least.length = 0;
      least.append(start, length);
    }
    if (!this.hasBounds || isBefore(greatest.start, greatest.length, start, length)) {
      greatest.length = 0;
      greatest.append(start, length);
    }
    this.hasBounds = true;
  }
}

/** Begins the next row group. The open page must be empty. */
export function resetColumn(column: Column): void {
  column.isPlain = column.hasBounds = false;
  column.nulls = 0;
  column.dictionary.length = column.offsets.length = 0;
  column.last = column.oldEntries = 0;
  column.forgetWords();
  column.clearSlots(column.slots.length);
}

/** The body of the dictionary page. */
export function dictionaryOf(column: Column): Bytes {
  return column.dictionary;
}

export function entryCount(column: Column): u32 {
  return column.entries;
}

export function isPlain(column: Column): bool {
  return column.isPlain;
}

/** The values of the open page, as Parquet counts them: with the nulls and the empty lists. */
export function valueCount(column: Column): usize {
  return column.definitions.length;
}

export function nullCount(column: Column): f64 {
  return column.nulls;
}

/** The start of the least or the greatest value of the row group, or null if it has no value. */
export function boundAt(column: Column, isGreatest: bool): Bytes | null {
  return column.hasBounds ? (isGreatest ? column.greatest : column.least) : null;
}
