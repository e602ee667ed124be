// What the other folders take from the core beyond its public entry. None of it is promised to users.

export { Outcome, Problem, Refusal, Token } from "../../assembly/faults.js";
export {
  BlockWord,
  Boundary,
  Capacity,
  Carried,
  Event,
  Flag,
  Kind,
  Mark,
  PlacedField,
  ReadOption,
  RecordField,
  Sequel,
  Status,
  TermEntry,
  TermField,
  TripleField,
  WriteOption,
} from "../../assembly/layout.js";
export { type Fault, readCaret, type Wording } from "./errors/fault.js";
export { describeFault, errorFor, faultsOfErrors, wordedFault } from "./errors/messages.js";
export { choices, quote, visible } from "./errors/quoting.js";
export { type Bzip2Block, Bzip2Decoder, blockBuffer } from "./input/bzip2/blocks.js";
export { BLOCK_MARK, bitsAt, combineChecksums, END_MARK, findMark, HEAD_BITS, MARK_BITS } from "./input/bzip2/marks.js";
export type { Lookahead } from "./input/bzip2/streams.js";
export { Channel } from "./input/channel.js";
export { COMPRESSIONS, type Compression, CompressionError, detectCompression } from "./input/compression.js";
export { bunzip2, contentChunks, decompressIfNeeded } from "./input/decompression.js";
export { chooseSyntax, identify, type Label, startOf } from "./input/detection.js";
export { type Chunk, Feed, type InputWindow, PIECE_SIZE, type Pull } from "./input/feed.js";
export { chunkOfWrite, lead } from "./input/node-streams.js";
export { type Chunks, chunksOf, ignore, iteratorChunks, peek, urlToIri } from "./input/source.js";
export {
  detectEncoding,
  encodingName,
  startsWith,
  type Transcoder,
  textOfUnits,
  transcoderFor,
  UNDECODABLE,
} from "./input/transcoder.js";
export { COMMON_PREFIXES } from "./iri/common-prefixes.js";
export { prefixEntries } from "./iri/prefixes.js";
export { resolveReference, shortenReference } from "./iri/references.js";
export { pluginFor } from "./plugin.js";
export { EncodedSource, type EventParser } from "./read/encoded-source.js";
export type { Notice } from "./read/notices.js";
export { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE, type ReadExtras } from "./read/options.js";
export { quadStream } from "./read/parse-stream.js";
export { findDeclarations, type PrefixDeclaration } from "./read/prefix-places.js";
export { QuadReader } from "./read/quad-reader.js";
export { openPushReader } from "./read/reader.js";
export type { RecordSource, SourcePlugin } from "./read/record-source.js";
export { Scanner } from "./read/scanner.js";
export { limitsOf, optionBits } from "./read/settings.js";
export { type Consumer, stream } from "./read/streaming.js";
export { type TermOptions, TermReader } from "./read/term-reader.js";
export type { BlockMemory } from "./read/texts.js";
export { type BufferClass, nativeBuffer, type Slicer } from "./runtime/buffer.js";
export type { SessionExports, Word } from "./runtime/exports.js";
export { hostGlobal, newDecoder, nodeModule } from "./runtime/host.js";
export { Instance, UNIT_SIZE, utf8Decoder, utf8Encoder } from "./runtime/instance.js";
export { coreModule, moduleOf } from "./runtime/module.js";
export { nextTask, Pacer } from "./runtime/pacing.js";
export { loadState, Pool, Session, type Span, saveState, withInstance } from "./runtime/session.js";
export { canonicalForm } from "./stages/datatypes.js";
export { passes, testsOf } from "./stages/pattern.js";
export { type FilterSettings, filterSettings, matchSettings } from "./stages/record-filter.js";
export { RecordStages } from "./stages/record-stages.js";
export { durationParts } from "./stages/times.js";
export {
  ANY_SYNTAX,
  findSyntax,
  outputSyntaxOf,
  type PluginName,
  SYNTAXES,
  type SyntaxInfo,
  syntaxOf,
} from "./syntaxes.js";
export { copyTerm } from "./terms/copying.js";
export { nextScope } from "./terms/scopes.js";
export { TermPrinter } from "./terms/term-printer.js";
export { DEFAULT_GRAPH, DIR_LANG_STRING, LANG_STRING, XSD, XSD_STRING } from "./terms/terms.js";
export { BareConversion, Conversion } from "./write/conversion.js";
export { Encoder, type SpelledLiteral } from "./write/encoder.js";
export { EventWriter } from "./write/event-writer.js";
export type { WriteExtras } from "./write/options.js";
export { type Drain, openPrinter, type Printer, type PrinterPlugin, printEncoded } from "./write/printer.js";
export { SinkPrinter, type SinkWriter } from "./write/sink-printer.js";
