// The decoder of bzip2 blocks, and the search for their marks, for the other folders. Not public.

export { type Bzip2Block, Bzip2Decoder, blockBuffer } from "../input/bzip2/blocks.js";
export {
  BLOCK_MARK,
  bitsAt,
  combineChecksums,
  END_MARK,
  findMark,
  HEAD_BITS,
  MARK_BITS,
} from "../input/bzip2/marks.js";
export { Bzip2Damage, Bzip2Share, ENDING_SIZE, requireEnding } from "../input/bzip2/share.js";
export type { Lookahead } from "../input/bzip2/streams.js";
