// Chunks, encodings and compressions, for the other folders. Not public.

export { Channel } from "../input/channel.js";
export { COMPRESSIONS, type Compression, CompressionError, detectCompression } from "../input/compression.js";
export { bunzip2, contentChunks, decompressIfNeeded } from "../input/decompression.js";
export { headOf } from "../input/detection.js";
export { type Chunk, Feed, type InputWindow, PIECE_SIZE, type Pull, type Reopen } from "../input/feed.js";
export { chunkOfWrite, lead } from "../input/node-streams.js";
export { type Chunks, chunksOf, ignore, iteratorChunks, peek, urlToIri } from "../input/source.js";
export {
  concat,
  detectEncoding,
  encodingName,
  startsWith,
  type Transcoder,
  textOfUnits,
  transcoderFor,
  UNDECODABLE,
} from "../input/transcoder.js";
