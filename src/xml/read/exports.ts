// The exports of the reader of RDF/XML, as `assembly/binaries/xml.ts` lists and documents them.

import type { SessionExports, Word } from "../../core/internal/runtime.js";
import type { Declared } from "./codes.js";

export interface XmlExports extends SessionExports {
  openReader(
    options: number,
    maxDepth: number,
    maxToken: Word,
    baseLength: Word,
    prefixLength: Word,
    generatedLength: Word,
  ): void;
  declareEncoding(verdict: Declared): void;
  textSpans(): Word;
  relocateBlock(text: Word): void;
}
