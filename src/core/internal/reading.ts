// The readers of records, quads and terms, for the other folders. Not public.

export { BlockReader, type BlockStage, Taken } from "../read/block-reader.js";
export { EncodedSource, type EventParser } from "../read/encoded-source.js";
export type { Notice } from "../read/notices.js";
export {
  type ChoiceStage,
  DEFAULT_DEPTH,
  DEFAULT_TOKEN_SIZE,
  type LimitStage,
  type ReadExtras,
} from "../read/options.js";
export { quadStream } from "../read/parse-stream.js";
export { findDeclarations, type PrefixDeclaration } from "../read/prefix-places.js";
export { QuadReader } from "../read/quad-reader.js";
export { openPushReader } from "../read/reader.js";
export type { RecordSource, SourcePlugin } from "../read/record-source.js";
export { limitsOf, optionBits } from "../read/settings.js";
export { readChunks, stream } from "../read/streaming.js";
export { type TermOptions, TermReader } from "../read/term-reader.js";
export type { BlockMemory } from "../read/texts.js";
