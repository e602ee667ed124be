// The bzip2 decoder, which `loadBzip2` imports when it is needed.
//
// This folder takes only types from the rest of the core. A bundler that inlines an `import()` wraps all that it
// reaches in functions, and could then no longer leave out the parts of the core that a program does not use.

export { default as binary } from "assemblyscript:bzip2";
export { Bzip2Decoder, blockBuffer } from "./blocks.js";
export { BLOCK_MARK, bitsAt, combineChecksums, END_MARK, findMark, HEAD_BITS, MARK_BITS } from "./marks.js";
export { decodeStreams } from "./streams.js";
