// Expands the runs in the text of a block: after four equal bytes comes a count of as many more.

import { Limit, Place } from "./layout";

const RUN_START: u32 = 4;
/** More than one step of the loop can write. */
const LONGEST_STEP: u32 = 512;

/** How much of the text has been expanded. It is past the end if the last count is missing. */
export let textUsed: u32 = 0;

/** Expands the text from `start` to `end`, or until the output is full. Returns the length of the output. */
export function expandRuns(start: u32, end: u32): u32 {
  let cursor = start;
  let length: u32 = 0;
  while (cursor < end && length + LONGEST_STEP < u32(Limit.Output)) {
    const bytes = v128.load(cursor, Place.Text);
    v128.store(length, bytes, Place.Output);
    const pairs = i8x16.eq(bytes, v128.load(cursor, Place.Text + 1));
    const triples = v128.and(pairs, i8x16.eq(bytes, v128.load(cursor, Place.Text + 2)));
    const runs = i8x16.bitmask(v128.and(triples, i8x16.eq(bytes, v128.load(cursor, Place.Text + 3))));
    const plain = u32(ctz(runs));
    if (runs === 0 || cursor + plain + RUN_START > end) {
      cursor += 16;
      length += 16;
      if (cursor <= end) continue;
      length -= cursor - end;
      cursor = end;
    } else {
      cursor += plain;
      length += plain;
      const run = v128.load8_splat(cursor, Place.Text);
      const count = RUN_START + load<u8>(cursor, Place.Text + RUN_START);
      for (let done: u32 = 0; done < count; done += 16) v128.store(length + done, run, Place.Output);
      cursor += RUN_START + 1;
      length += count;
    }
  }
  textUsed = cursor;
  return length;
}
