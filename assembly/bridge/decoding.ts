// Prepares a block of records for TypeScript, so that it makes as few strings and terms as it can.
//
// TypeScript keeps a ring of the terms it made last. A direct-mapped cache here knows which bytes each stands for.
// A statement becomes four places in that ring. A term that the cache lacks also gets a recipe, and its text is put
// with the others of the block in one of two areas, ASCII or UTF-16, each of which TypeScript decodes in one call.

import { BlockWord, Capacity, Event, Kind, Mark, QuadWord, TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, copyBytes, hashBytes, sameBytes } from "../memory/bytes";
import { PADDING } from "../memory/heap";
import { Record, Records } from "../memory/records";
import { Term } from "../memory/term";
import { TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { Char } from "../text/characters";
import { FIRST_ASTRAL, FIRST_LOW_SURROGATE, FIRST_SURROGATE } from "../text/utf8";
import { isAscii } from "../text/vectors";

const SLOT_BITS = 13;
const SLOT_SIZE = 144;
const KEY_OFFSET: usize = 16;
/** Two rounds of `copyBytes`. Longer terms rarely repeat. */
const LONGEST_KEY: usize = 128;
const CACHE_SIZE = SLOT_SIZE << SLOT_BITS;
const CACHE = memory.data(CACHE_SIZE + <i32>PADDING, 64);

const QUADS = memory.data(Capacity.Records * QuadWord.Count * 4, 16);
const SUMMARY = memory.data(BlockWord.Count * 4, 16);
const AREA_SIZE = 128 * 1024;
const AREAS = memory.data(3 * AREA_SIZE, 64);
const PART = changetype<Term>(memory.data(TermField.Size, 16));

/** A cached term is used only while the block in hand cannot overwrite it in the ring. */
const LIFETIME: u32 = Capacity.Terms - 5 * Capacity.Records;
const LAST_SERIAL: u32 = 1 << 30;
/** The serial number of no term. Its place, just past the ring, holds the default graph. */
const NO_TERM: u32 = 0;

/** Numbers each term made. The ring belongs to the instance and not to a session, so these are not globals. */
@unmanaged
class Serials {
  next: u32 = 0;
  /** The first that belongs to the current session. */
  floor: u32 = 0;
  /** The first that may be used in the current block. */
  oldest: u32 = 0;
}
const SERIALS = changetype<Serials>(memory.data(<i32>offsetof<Serials>(), 4));

@unmanaged
class Slot {
  /** The length, kind and direction. */
  shape: u32 = 0;
  suffix: u32 = 0;
  serial: u32 = 0;
}

let recipes = changetype<Buffer>(0);
let asciiText = changetype<Buffer>(0);
let wideText = changetype<Buffer>(0);

/** Empties the cache, as the ring now holds the terms of another session. */
export function forgetTerms(): void {
  SERIALS.floor = ++SERIALS.next;
}

export function openDecoding(): void {
  recipes = Buffer.create();
  asciiText = Buffer.create();
  wideText = Buffer.create();
  recipes.adopt(AREAS, AREA_SIZE);
  asciiText.adopt(AREAS + AREA_SIZE, AREA_SIZE);
  wideText.adopt(AREAS + 2 * AREA_SIZE, AREA_SIZE);
}

/** @inline */
function placeOf(serial: u32): i32 {
  return serial === NO_TERM ? Capacity.Terms : serial & (Capacity.Terms - 1);
}

/** Appends valid UTF-8 to the UTF-16 area, and returns its length there. */
function widen(start: usize, end: usize): usize {
  const first = wideText.reserve(2 * <u64>(end - start));
  let target = first;
  let cursor = start;
  while (cursor < end) {
    const lead = byteAt(cursor);
    if (lead < Char.NonAscii) {
      const bytes = v128.load(cursor);
      const run = min<usize>(ctz(i8x16.bitmask(bytes) | 0x10000), end - cursor);
      v128.store(target, i16x8.extend_low_i8x16_u(bytes));
      v128.store(target, i16x8.extend_high_i8x16_u(bytes), 16);
      target += 2 * run;
      cursor += run;
      continue;
    }
    let code = ((lead & 0x1f) << 6) | (byteAt(cursor + 1) & 0x3f);
    cursor += 2;
    if (lead >= 0xe0) code = ((code & 0x3ff) << 6) | (byteAt(cursor++) & 0x3f);
    if (lead >= 0xf0) {
      code = ((code << 6) | (byteAt(cursor++) & 0x3f)) - FIRST_ASTRAL;
      store<u16>(target, FIRST_SURROGATE + (code >> 10));
      target += 2;
      code = FIRST_LOW_SURROGATE + (code & 0x3ff);
    }
    store<u16>(target, code);
    target += 2;
  }
  wideText.commit(target);
  return (target - first) / 2;
}

/** @inline */
function addRecipe(type: i32, length: usize, suffix: i32): void {
  const recipe = recipes.reserve(12);
  store<i32>(recipe, type);
  store<usize>(recipe, length, 4);
  store<i32>(recipe, suffix, 8);
  recipes.commit(recipe + 12);
}

/** A recipe is a type, the length of a text, and the place of a literal's datatype or the complement of its tag's. */
function describe(term: Term, type: i32, suffix: i32): void {
  const start = term.start;
  const length = term.length;
  if (isAscii(start, length)) {
    asciiText.commit(copyBytes(asciiText.reserve(<u64>length), start, length));
    addRecipe(type, length, suffix);
  } else {
    addRecipe(type | Mark.Wide, widen(start, start + length), suffix);
  }
}

/**
 * A collision only costs a miss, so a long term is sampled: IRIs mostly differ near their ends.
 * @inline
 */
function slotOf(start: usize, length: usize, suffix: u32): Slot {
  let hash: u64;
  if (length < 16) {
    hash = <u64>hashBytes(start, length);
  } else {
    const tail =
      load<u64>(start + length - 8) * 0x9e3779b97f4a7c15 + load<u64>(start + length - 16) * 0xc2b2ae3d27d4eb4f;
    hash = tail + load<u64>(start + length / 2 - 4) + <u64>length;
    hash ^= hash >> 32;
  }
  const index = <u32>(((hash + <u64>suffix) * 0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
  return changetype<Slot>(CACHE + index * SLOT_SIZE);
}

/**
 * Returns the serial number of a term, which has been given a recipe if it is new.
 * @inline
 */
function intern(term: Term, type: i32, suffix: u32, suffixPlace: i32): u32 {
  const start = term.start;
  const length = term.length;
  if (length <= LONGEST_KEY) {
    const slot = slotOf(start, length, suffix);
    const key = changetype<usize>(slot) + KEY_OFFSET;
    const shape = <u32>type | ((<u32>length) << 16);
    if (
      slot.shape === shape &&
      slot.suffix === suffix &&
      slot.serial >= SERIALS.oldest &&
      sameBytes(key, start, length)
    ) {
      return slot.serial;
    }
    slot.shape = shape;
    slot.suffix = suffix;
    slot.serial = SERIALS.next;
    copyBytes(key, start, length);
  }
  describe(term, type, suffixPlace);
  return SERIALS.next++;
}

function internNode(term: Term): u32 {
  return term.kind === Kind.None ? NO_TERM : intern(term, term.kind, NO_TERM, 0);
}

/** @inline */
function suffixPlaceOf(suffix: Term, serial: u32): i32 {
  return suffix.kind === Kind.Language ? ~placeOf(serial) : placeOf(serial);
}

/** @inline */
function objectType(object: Term, suffix: Term): i32 {
  return object.kind | (suffix.type & (Mark.LeftToRight | Mark.RightToLeft));
}

/** The recipe of a triple term has its depth for a length, and those of its parts follow it, outside the ring. */
function internTriple(triple: Term): u32 {
  for (let cursor = triple.start + TRIPLE_HEADER; cursor < triple.end; ) cursor = unpackPart(cursor, PART);
  const suffixPlace = suffixPlaceOf(PART, internNode(PART));
  const direction = PART.type & (Mark.LeftToRight | Mark.RightToLeft);
  const depth = tripleDepth(triple);
  addRecipe(Kind.Triple, <usize>depth, 0);
  for (let part = 0, cursor = triple.start + TRIPLE_HEADER; part <= 2 * depth; part++) {
    cursor = unpackPart(cursor, PART);
    describe(PART, PART.kind === Kind.Literal ? Kind.Literal | direction : PART.kind, suffixPlace);
  }
  return SERIALS.next++;
}

function internObject(record: Record): u32 {
  if (record.object.kind === Kind.Triple) return internTriple(record.object);
  const suffix = internNode(record.suffix);
  return intern(record.object, objectType(record.object, record.suffix), suffix, suffixPlaceOf(record.suffix, suffix));
}

/** @inline */
function isSameSpan(term: Term, other: Term): bool {
  return v128.all_true<i32>(i32x4.eq(v128.load(changetype<usize>(term)), v128.load(changetype<usize>(other))));
}

/** @inline */
function storeWord(address: usize, index: i32, value: usize): void {
  store<usize>(address + 4 * index, value);
}

/** Describes the block, and returns the address of its summary, whose words are those of `BlockWord`. */
export function decodeBlock(): usize {
  if (SERIALS.next > LAST_SERIAL) {
    memory.fill(CACHE, 0, CACHE_SIZE);
    SERIALS.next = 0;
    forgetTerms();
  }
  SERIALS.oldest = max(SERIALS.floor, max(SERIALS.next, LIFETIME) - LIFETIME);
  recipes.length = asciiText.length = wideText.length = 0;
  storeWord(SUMMARY, BlockWord.FirstTerm, placeOf(SERIALS.next));

  // In Turtle, statements share the very bytes of a subject, predicate or graph, which then needs no lookup.
  let previous = changetype<Record>(0);
  let subject: u32 = NO_TERM;
  let predicate: u32 = NO_TERM;
  let graph: u32 = NO_TERM;
  for (let record = Records.first, words = QUADS; Records.holds(record); record = record.next) {
    if (record.event === Event.Statement) {
      const isFirst = changetype<usize>(previous) === 0;
      if (isFirst || !isSameSpan(record.subject, previous.subject)) subject = internNode(record.subject);
      if (isFirst || !isSameSpan(record.predicate, previous.predicate)) predicate = internNode(record.predicate);
      if (isFirst || !isSameSpan(record.graph, previous.graph)) graph = internNode(record.graph);
      storeWord(words, QuadWord.Flags, record.flags);
      storeWord(words, QuadWord.Subject, placeOf(subject));
      storeWord(words, QuadWord.Predicate, placeOf(predicate));
      storeWord(words, QuadWord.Object, placeOf(internObject(record)));
      storeWord(words, QuadWord.Graph, placeOf(graph));
      previous = record;
    } else {
      storeWord(words, QuadWord.Flags, ~changetype<usize>(record));
      if (record.event === Event.End) storeWord(words, QuadWord.Subject, placeOf(internNode(record.subject)));
    }
    words += 4 * QuadWord.Count;
  }

  storeWord(SUMMARY, BlockWord.Quads, QUADS);
  storeWord(SUMMARY, BlockWord.Recipes, recipes.start);
  storeWord(SUMMARY, BlockWord.RecipesEnd, recipes.end);
  storeWord(SUMMARY, BlockWord.Ascii, asciiText.start);
  storeWord(SUMMARY, BlockWord.AsciiEnd, asciiText.end);
  storeWord(SUMMARY, BlockWord.Wide, wideText.start);
  storeWord(SUMMARY, BlockWord.WideEnd, wideText.end);
  return SUMMARY;
}
