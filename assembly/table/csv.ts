// Writes cells as RFC 4180 has them, with any delimiter, and keeps a spreadsheet from taking one for a formula.

import { Bytes, copy } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { sameBytes } from "../memory/comparison";

const VECTOR: usize = 16;
/** The text is handed over once it is this long, while it is still in the cache. */
const FULL_SIZE: usize = 224 * 1024;

enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Quote = 0x22,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Equals = 0x3d,
  At = 0x40,
  LowerE = 0x65,
  CaseBit = 0x20,
}

/** Bit N - 1 is set if a formula can start with the character N. */
const FORMULA_STARTS: u64 =
  ((<u64>1) << (Char.Tab - 1)) |
  ((<u64>1) << (Char.Return - 1)) |
  ((<u64>1) << (Char.Plus - 1)) |
  ((<u64>1) << (Char.Minus - 1)) |
  ((<u64>1) << (Char.Equals - 1)) |
  ((<u64>1) << (Char.At - 1));

/** @inline */
function startsFormula(start: usize): bool {
  const place = <u64>load<u8>(start) - 1;
  return ((FORMULA_STARTS >> place) & <u64>(place < 64)) !== 0;
}

function skipSign(at: usize, end: usize): usize {
  return at + <usize>(at < end && (load<u8>(at) === Char.Plus || load<u8>(at) === Char.Minus));
}

function skipDigits(start: usize, end: usize): usize {
  let at = start;
  while (at < end && <u32>(<i32>load<u8>(at) - Char.Zero) < 10) at++;
  return at;
}

/** number ::= [+-]? ([0-9]+ '.'? [0-9]* | '.' [0-9]+) ([eE] [+-]? [0-9]+)? */
function isNumber(start: usize, end: usize): bool {
  const first = skipSign(start, end);
  let at = skipDigits(first, end);
  const hasDot = at < end && load<u8>(at) === Char.Dot;
  if (hasDot) at = skipDigits(at + 1, end);
  if (at - first === <usize>hasDot) return false;
  if (at === end) return true;
  if ((<i32>load<u8>(at) | Char.CaseBit) !== Char.LowerE) return false;
  const exponent = skipSign(at + 1, end);
  return exponent < end && skipDigits(exponent, end) === end;
}

/**
 * Copies a vector, and returns a bit for each of its bytes that makes a cell need quotes.
 * @inline
 */
function copyChecked(target: usize, source: usize, specials: v128, nibble: v128): u64 {
  const bytes = v128.load(source);
  v128.store(target, bytes);
  return <u64>i8x16.bitmask(i8x16.eq(i8x16.swizzle(specials, v128.and(bytes, nibble)), bytes));
}

/** Each cell is followed by the delimiter, and `endRow` turns the last one into a line end. */
@unmanaged
export class Csv {
  /** For each low nibble, the character with it that needs quotes; or else a byte with another nibble. */
  specials: v128 = i8x16.splat(0);
  text: Bytes = changetype<Bytes>(0);
  /** Only points into `text`. */
  taken: Bytes = changetype<Bytes>(0);
  /** The items of the open list, joined by the separator. */
  list: Bytes = changetype<Bytes>(0);
  separator: Bytes = changetype<Bytes>(0);
  delimiter: u8 = 0;
  guards: bool = false;
  hasItems: bool = false;
  guarded: f64 = 0;
  clashes: f64 = 0;

  @inline get isFull(): bool {
    return this.text.length >= FULL_SIZE;
  }

  @inline putCell(_column: i32, start: usize, length: usize): void {
    const target = this.text.reserve(length + 1);
    const specials = this.specials;
    const nibble = i8x16.splat(0x0f);
    let clean: usize = 0;
    let found: u64;
    do {
      const to = target + clean;
      const from = start + clean;
      found =
        copyChecked(to, from, specials, nibble) |
        (copyChecked(to + VECTOR, from + VECTOR, specials, nibble) << 16) |
        (copyChecked(to + 2 * VECTOR, from + 2 * VECTOR, specials, nibble) << 32) |
        (copyChecked(to + 3 * VECTOR, from + 3 * VECTOR, specials, nibble) << 48);
      clean += <usize>ctz(found);
    } while (clean < length && found === 0);
    // An empty string is quoted, to tell it from what is absent.
    const needsQuotes = length - 1 >= clean;
    if (needsQuotes || startsFormula(start)) this.putAwkward(start, length, needsQuotes);
    else this.endCell(target + length);
  }

  /** `putCell` for a text that is known to need neither quotes nor a guard. */
  @inline putWord(_column: i32, _word: i32, start: usize, length: usize): void {
    const target = this.text.reserve(length + 1);
    copy(target, start, length);
    this.endCell(target + length);
  }

  @inline putNull(_column: i32): void {
    this.text.push<u8>(this.delimiter);
  }

  addItem(start: usize, length: usize): void {
    const separator = this.separator;
    if (this.hasItems) this.list.append(separator.start, separator.length);
    this.list.append(start, length);
    this.hasItems = true;
    const first = load<u8>(separator.start);
    for (let at = start; at + separator.length <= start + length; at++) {
      if (load<u8>(at) !== first || !sameBytes(at, separator.start, separator.length)) continue;
      this.clashes++;
      break;
    }
  }

  endList(column: i32): void {
    if (this.hasItems) this.putCell(column, this.list.start, this.list.length);
    else this.putNull(column);
    this.list.length = 0;
    this.hasItems = false;
  }

  @inline endRow(): void {
    const text = this.text;
    store<u8>(text.end - 1, Char.Return);
    text.push<u8>(<u8>Char.LineFeed);
  }

  @inline private endCell(end: usize): void {
    store<u8>(end, this.delimiter);
    this.text.commit(end + 1);
  }

  private putAwkward(start: usize, length: usize, needsQuotes: bool): void {
    const text = this.text;
    const end = start + length;
    if (needsQuotes) text.push<u8>(<u8>Char.Quote);
    if (this.guards && length > 0 && startsFormula(start) && !isNumber(start, end)) {
      text.push<u8>(<u8>Char.Apostrophe);
      this.guarded++;
    }
    text.reserve(length);
    for (let at = start; at < end; ) {
      const bytes = v128.load(at);
      const quotes = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>Char.Quote)));
      const step = min<usize>(<usize>ctz(quotes | (1 << (<i32>VECTOR - 1))) + 1, end - at);
      v128.store(text.reserve(step), bytes);
      text.length += step;
      at += step;
      if (load<u8>(at - 1) === Char.Quote) text.push<u8>(<u8>Char.Quote);
    }
    if (needsQuotes) text.push<u8>(<u8>Char.Quote);
    text.push<u8>(this.delimiter);
  }
}

function markSpecial(csv: Csv, character: i32): void {
  store<u8>(changetype<usize>(csv) + offsetof<Csv>("specials") + <usize>(character & 0x0f), character);
}

/** The delimiter is a comma or a tab. The separator, which joins the items of a list, is a text that is not empty. */
export function openCsv(delimiter: i32, guards: bool, separator: usize, separatorLength: usize): Csv {
  const csv = changetype<Csv>(allocateCleared(offsetof<Csv>()));
  csv.specials = i8x16.replace_lane(i8x16.splat(0), 0, 1);
  markSpecial(csv, delimiter);
  markSpecial(csv, Char.Quote);
  markSpecial(csv, Char.Return);
  markSpecial(csv, Char.LineFeed);
  csv.text = Bytes.create();
  csv.taken = Bytes.create();
  csv.list = Bytes.create();
  csv.separator = Bytes.create();
  csv.separator.append(separator, separatorLength);
  csv.delimiter = <u8>delimiter;
  csv.guards = guards;
  return csv;
}

/** Empties the text, and returns what it held, which lasts until the next cell. */
export function takeText(csv: Csv): Bytes {
  csv.taken.start = csv.text.start;
  csv.taken.length = csv.text.length;
  csv.text.length = 0;
  return csv.taken;
}

/** How many cells have been given an apostrophe. */
export function guardedCount(csv: Csv): f64 {
  return csv.guarded;
}

/** How many items of lists have held the separator. */
export function clashCount(csv: Csv): f64 {
  return csv.clashes;
}
