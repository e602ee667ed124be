// Turns sort keys into the words and the text that `bridge/encoding.ts` makes records of.

import { Event, Kind, Mark } from "../layout";
import { COLUMN_BITS, KeySize, Rank } from "./key-layout";

const VECTOR: usize = 16;
const PAIR_SIZE: usize = 8;

let words: usize = 0;
let text: usize = 0;

/** @inline */
function zerosOf(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
}

/**
 * What follows the rank at `term` and its text.
 * @inline
 */
function skipText(term: usize): usize {
  let at = term + 1;
  let zeros = zerosOf(v128.load(at));
  while (zeros === 0) {
    at += VECTOR;
    zeros = zerosOf(v128.load(at));
  }
  return at + <usize>ctz(zeros) + 1;
}

function skipTerm(term: usize): usize {
  let at = term;
  while (load<u8>(at) === Rank.Triple) at = skipText(skipText(at + 1));
  if (load<u8>(at) === Rank.Literal) at = skipText(at);
  const rank = <i32>load<u8>(at);
  return rank === Rank.None ? at + 1 : skipText(at) + <usize>(rank === Rank.Language);
}

/** @inline */
function putPair(first: i32, second: usize): void {
  store<i32>(words, first);
  store<usize>(words, second, 4);
  words += PAIR_SIZE;
}

/** Puts a term that has a text, and returns what follows it. */
function putText(term: usize, kind: i32): usize {
  let length: usize = 0;
  let zeros = 0;
  do {
    const bytes = v128.load(term + length, 1);
    v128.store(text + length, i8x16.sub(bytes, i8x16.splat(1)));
    zeros = zerosOf(bytes);
    length += VECTOR;
  } while (zeros === 0);
  length += <usize>ctz(zeros) - VECTOR;
  const end = term + length + 2;
  // See `KeyOption.TagCase`.
  if (kind === Kind.Language && load<u8>(text + length / 2) === 0) {
    length /= 2;
    for (let at = text; at < text + length; at++) store<u8>(at, load<u8>(at + length, 1));
  }
  putPair(kind === Kind.Language ? kind | ((<i32>load<u8>(end) - Rank.Direction) * Mark.LeftToRight) : kind, length);
  text += length;
  return end;
}

/** @inline */
function kindAt(term: usize): i32 {
  const rank = <i32>load<u8>(term);
  if (rank === Rank.Iri) return Kind.Iri;
  return rank === Rank.Blank ? Kind.Blank : rank === Rank.Language ? Kind.Language : Kind.Variable;
}

function putTerm(term: usize): void {
  let at = term;
  if (load<u8>(at) === Rank.Triple) {
    const header = words;
    let depth = 0;
    putPair(Kind.Triple, 0);
    for (; load<u8>(at) === Rank.Triple; depth++) {
      at = putText(at + 1, kindAt(at + 1));
      at = putText(at, kindAt(at));
    }
    store<i32>(header, depth, 4);
  }
  if (load<u8>(at) === Rank.Literal) at = putText(at, Kind.Literal);
  if (load<u8>(at) === Rank.None) putPair(Kind.None, 0);
  else putText(at, kindAt(at));
}

/** At least the size of the words for some keys: a pair for each byte that could be a rank or the end of a text. */
export function wordsRoom(start: usize, end: usize): f64 {
  let count: u64 = 0;
  for (let at = start; at < end; at += VECTOR) {
    count += <u64>popcnt(i8x16.bitmask(i8x16.le_u(v128.load(at), i8x16.splat(<i8>Rank.Last))));
  }
  return <f64>(count * <u64>PAIR_SIZE);
}

/** Returns the end of the words. */
export function spellKeys(start: usize, end: usize, order: i32, wordsStart: usize, textStart: usize): usize {
  words = wordsStart;
  text = textStart;
  for (let key = start; key < end; key += load<usize>(key) + KeySize.Word) {
    let at = key + KeySize.Word;
    let subject = at;
    let predicate = at;
    let object = at;
    let graph = at;
    for (let place = 0; place < 4; place++) {
      const column = (order >> (place * COLUMN_BITS)) & 3;
      if (place > 0) at = skipTerm(at);
      if (column === 0) subject = at;
      else if (column === 1) predicate = at;
      else if (column === 2) object = at;
      else graph = at;
    }
    putPair(Event.Statement, 0);
    putTerm(subject);
    putTerm(predicate);
    putTerm(object);
    putTerm(graph);
  }
  return words;
}

export function textEnd(): usize {
  return text;
}
