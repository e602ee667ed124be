// The `ridley` entry: terms, IRIs, the reader, the stages and the writer. It imports nothing at run time.

export type { Caret } from "./errors/caret.js";
export { ParseError, type ParseErrorCode, type ParseErrorDetails } from "./errors/parse-error.js";
export { WriteError, type WriteErrorCode } from "./errors/write-error.js";
export type { Source } from "./input/source.js";
export { Env, type EnvOptions } from "./iri/env.js";
export { fileIriToPath, pathToFileIri } from "./iri/files.js";
export type { Prefixes } from "./iri/prefixes.js";
export { type IriParts, parseIri, relativizeIri, resolveIri } from "./iri/references.js";
export type { SyntaxPlugin } from "./plugin.js";
export type { ContextDocument, Limits, Progress, QuadFactory, ReadOptions } from "./read/options.js";
export { parse } from "./read/parse.js";
export { parseStream, type QuadStream } from "./read/parse-stream.js";
export { Reader } from "./read/reader.js";
export { useModule } from "./runtime/module.js";
export { Canon, type CanonOptions } from "./stages/canon.js";
export { Filter, type FilterOptions } from "./stages/filter.js";
export type { Pattern } from "./stages/pattern.js";
export type { Sink } from "./stages/sink.js";
export type { Format, FormatName } from "./syntaxes.js";
export { type Factory, factory } from "./terms/factory.js";
export {
  base64Literal,
  booleanLiteral,
  decimalLiteral,
  doubleLiteral,
  hexLiteral,
  integerLiteral,
  literalBytes,
} from "./terms/literals.js";
export { StatementFlag, type StatementFlags } from "./terms/statement-flags.js";
export { BlankNode, DefaultGraph, Literal, NamedNode, Quad, type Term, Variable } from "./terms/terms.js";
export { ConvertTransform, ParseTransform } from "./transforms.js";
export { type ConvertOptions, convert } from "./write/convert.js";
export type { WriteOptions } from "./write/options.js";
export { serialize } from "./write/serialize.js";
export { Writer } from "./write/writer.js";
