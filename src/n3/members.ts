// What `ridley/n3` offers. The default import is this namespace, so `N3.Quad` is a type as well as a class.

export { DataFactory, type DataFactoryInterface } from "./factory.js";
export { type OTerm, termFromId, termToId } from "./ids.js";
export type { BlankTriple } from "./nesting.js";
export {
  type CommentCallback,
  type ParseCallback,
  type ParseCallbacks,
  Parser,
  type PrefixCallback,
} from "./parser.js";
export type { Prefixes, WriterOptions } from "./printing.js";
export type { ParserOptions } from "./reading.js";
export { EntityIndex } from "./store/entity-index.js";
export type { ExtractListOptions, ExtractListOptions as extractListOptions } from "./store/lists.js";
export { type QuadCallback, type QuadPredicate, Store, StoreFactory, type StoreOptions } from "./store/store.js";
export type { MatchOptions, MatchSemantics } from "./store/view.js";
export { StreamParser, type StreamParserOptions } from "./stream-parser.js";
export { StreamWriter } from "./stream-writer.js";
export {
  BlankNode,
  DefaultGraph,
  Literal,
  NamedNode,
  Quad,
  Quad as Triple,
  type Quad_Graph,
  type Quad_Object,
  type Quad_Predicate,
  type Quad_Subject,
  Term,
  Variable,
} from "./terms.js";
export type { PrefixedToIri } from "./util.js";
export * as Util from "./util.js";
export { type ErrorCallback, Writer } from "./writer.js";
