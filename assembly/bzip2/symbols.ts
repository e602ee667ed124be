// Decodes the symbols of a block into the last bytes of its sorted rows.
//
// Symbols 0 and 1 are the digits 1 and 2 of a number in base two, lowest first: how often the last byte is repeated.
// Any other is one more than a place in the list of recent bytes, and that byte moves to the front. The two kinds
// alternate unpredictably, so one path without branches serves both: a digit moves the front byte to the front.

import { bitPosition, isPastEnd, judge, peekBits } from "./bits";
import { codeAt, END_OF_BLOCK, findEntry, LENGTH_MASK, SYMBOL_SHIFT } from "./codes";
import { originRow, selectorCount } from "./header";
import { Limit, Place, Verdict } from "./layout";

const SYMBOLS_PER_SELECTOR = 50;
/** So many rows are written for every symbol, and the next overwrites those that were too many. */
const ROWS_AT_ONCE: u32 = 16;

export let blockSize: u32 = 0;

/** Moves the bytes before `place` in the list up by one, but for the first vector, which is `front`. @inline */
function shiftRecent(front: v128, place: u32, indices: v128): void {
  let before = front;
  for (let start: u32 = 16; start <= place; start += 16) {
    const bytes = v128.load(start, Place.Recent);
    const moved = i8x16.shuffle(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
    const isMoved = i8x16.le_u(indices, i8x16.splat(i8(place - start)));
    v128.store(start, v128.bitselect(moved, bytes, isMoved), Place.Recent);
    before = bytes;
  }
}

/** Writes `ROWS_AT_ONCE` rows that count up from `tally`. @inline */
function writeRows(row: u32, tally: u32): void {
  const address = row << 2;
  const first = i32x4.splat(tally);
  v128.store(address, i32x4.add(first, v128.load(0, Place.Steps)), Place.Rows);
  v128.store(address, i32x4.add(first, v128.load(16, Place.Steps)), Place.Rows + 16);
  v128.store(address, i32x4.add(first, v128.load(32, Place.Steps)), Place.Rows + 32);
  v128.store(address, i32x4.add(first, v128.load(48, Place.Steps)), Place.Rows + 48);
}

/** These are tables, as the engine would build a constant vector anew at each use. */
function prepareVectors(): void {
  for (let place: u32 = 0; place < 16; place++) {
    store<u32>(4 * place, place << 8, Place.Steps);
    for (let lane: u32 = 0; lane < 16; lane++) {
      store<u8>(16 * place + lane, lane === 0 ? place : lane - u32(lane <= place), Place.Moves);
    }
  }
}

export function readSymbols(): Verdict {
  prepareVectors();
  let front = v128.load(Place.Recent);
  let position = bitPosition;
  let bits = peekBits(position);
  let size: u32 = 0;
  let digits: u32 = 0;
  for (let group: u32 = 0; group < selectorCount && size <= u32(Limit.Block) && !isPastEnd(position); group++) {
    const code = codeAt(load<u8>(group, Place.Selectors));
    for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
      // The load does not wait for the entry: it has bits enough for this code and the next.
      const entry = findEntry(code, bits);
      bits = peekBits(position) << (entry & LENGTH_MASK);
      position += entry & LENGTH_MASK;

      const symbol = entry >> SYMBOL_SHIFT;
      const digitMask = u32(i32(symbol - 2) >> 31);
      const place = (symbol - 1) & ~digitMask;
      const count = ((((symbol + 1) << digits) - 1) & digitMask) + 1;
      digits = (digits + 1) & digitMask;
      if (place < 16) {
        front = i8x16.swizzle(front, v128.load(place << 4, Place.Moves));
      } else if (symbol < END_OF_BLOCK) {
        const byte = load<u8>(place, Place.Recent);
        shiftRecent(front, place, v128.load(Place.Moves));
        front = i8x16.replace_lane(i8x16.swizzle(front, v128.load(15 << 4, Place.Moves)), 0, byte);
      } else {
        blockSize = size;
        const isSound = symbol === END_OF_BLOCK && originRow < size && size <= u32(Limit.Block);
        return judge(isSound ? Verdict.Good : Verdict.Corrupt, position);
      }

      const slot = u32(i8x16.extract_lane_u(front, 0)) << 2;
      const tally = load<u32>(slot, Place.Tallies);
      store<u32>(slot, tally + (count << 8), Place.Tallies);
      writeRows(size, tally);
      if (count > ROWS_AT_ONCE) {
        if (size + count > u32(Limit.Block)) return judge(Verdict.Corrupt, position);
        for (let done = ROWS_AT_ONCE; done < count; done += ROWS_AT_ONCE) writeRows(size + done, tally + (done << 8));
      }
      size += count;
    }
  }
  return judge(Verdict.Corrupt, position);
}
