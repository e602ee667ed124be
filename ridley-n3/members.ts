// Ridley's members, and N3.js's for what Ridley does not do. Each is named, as Node finds the exports of CommonJS by
// reading its text.

export { BaseIRI, getRulesFromDataset, Lexer } from "n3-original";
export {
  BlankNode,
  DataFactory,
  DefaultGraph,
  EntityIndex,
  Literal,
  NamedNode,
  Quad,
  Store,
  StoreFactory,
  StreamWriter,
  Term,
  Triple,
  termFromId,
  termToId,
  Util,
  Variable,
  Writer,
} from "ridley/n3";
export { Parser, StreamParser } from "./parsers.js";
export { Reasoner } from "./reasoner.js";
