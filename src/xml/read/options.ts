// The options of reading RDF/XML.

import type * as RDF from "@rdfjs/types";
import type { Caret, Quad, ReadOptions } from "ridley";

/**
 * The options of `parseStream`, but for `format` and `lax`. `encoding` wins over the one that the document
 * declares, and a caret is at the start of the element that gives the statement its object. `onWarning` hears
 * of each triple term and base direction that is ignored for want of `rdf:version`.
 */
export type RdfXmlReadOptions<Q extends RDF.BaseQuad = Quad> = Omit<ReadOptions<Q>, "format" | "lax">;

/** What the commands can ask beside those. */
export interface ReaderOptions extends RdfXmlReadOptions<RDF.BaseQuad> {
  /** Is told of each processing instruction that is not part of a literal. */
  onInstruction?: ((text: string, caret: Caret) => void) | undefined;
}
