// The recipes from which TypeScript makes new terms, and their texts.
//
// A recipe is a type, the length of a text, and the place of a literal's datatype or the complement of its tag's. The
// texts of a block are gathered in two areas, ASCII and UTF-16, each of which TypeScript decodes in one call.

import { BlockWord, Mark } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, copyBytes } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { FIRST_ASTRAL, FIRST_LOW_SURROGATE, FIRST_SURROGATE } from "../text/utf8";
import { isAscii } from "../text/vectors";

const AREA_SIZE = 128 * 1024;
const AREAS = memory.data(3 * AREA_SIZE, 64);

let recipes = changetype<Buffer>(0);
let asciiText = changetype<Buffer>(0);
let wideText = changetype<Buffer>(0);

export function openDecoding(): void {
  recipes = Buffer.create();
  asciiText = Buffer.create();
  wideText = Buffer.create();
  recipes.adopt(AREAS, AREA_SIZE);
  asciiText.adopt(AREAS + AREA_SIZE, AREA_SIZE);
  wideText.adopt(AREAS + 2 * AREA_SIZE, AREA_SIZE);
}

export function clearRecipes(): void {
  recipes.length = asciiText.length = wideText.length = 0;
}

/** Puts the addresses of the recipes and their texts in a block's summary. */
export function summarizeRecipes(summary: usize): void {
  store<usize>(summary, recipes.start, 4 * BlockWord.Recipes);
  store<usize>(summary, recipes.end, 4 * BlockWord.RecipesEnd);
  store<usize>(summary, asciiText.start, 4 * BlockWord.Ascii);
  store<usize>(summary, asciiText.end, 4 * BlockWord.AsciiEnd);
  store<usize>(summary, wideText.start, 4 * BlockWord.Wide);
  store<usize>(summary, wideText.end, 4 * BlockWord.WideEnd);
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
export function addRecipe(type: i32, length: usize, suffix: i32): void {
  const recipe = recipes.reserve(12);
  store<i32>(recipe, type);
  store<usize>(recipe, length, 4);
  store<i32>(recipe, suffix, 8);
  recipes.commit(recipe + 12);
}

export function describe(term: Term, type: i32, suffix: i32): void {
  const start = term.start;
  const length = term.length;
  if (isAscii(start, length)) {
    asciiText.commit(copyBytes(asciiText.reserve(<u64>length), start, length));
    addRecipe(type, length, suffix);
  } else {
    addRecipe(type | Mark.Wide, widen(start, start + length), suffix);
  }
}
