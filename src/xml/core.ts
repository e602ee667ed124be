// All that this entry takes from the core beyond the public entries, so that a source means the same to every reader,
// and a message quotes the same way. None of it knows any syntax.

export { prefixEntries } from "../core/iri/prefixes.js";
export { quote, visible } from "../core/quoting.js";
export { CompressionError, compressedError, detectCompression } from "../core/read/compression.js";
export { gunzipIfNeeded } from "../core/read/gzip.js";
export { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE } from "../core/read/options.js";
export { Pacer } from "../core/read/pacing.js";
export { quadStream } from "../core/read/parse-stream.js";
export { type Chunks, chunksOf } from "../core/read/source.js";
export { concat, detectEncoding, encodingName, type Transcoder, transcoderFor } from "../core/read/transcoder.js";
