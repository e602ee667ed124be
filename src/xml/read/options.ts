// The options of reading RDF/XML.

import type * as RDF from "@rdfjs/types";
import type { Quad, ReadOptions } from "ridley";

/**
 * The options of `parseStream`, but for `format` and lax reading. `encoding` wins over the one that the document
 * declares, and a caret is at the start of the element that gives the statement its object.
 */
export type RdfXmlReadOptions<Q extends RDF.BaseQuad = Quad> = Omit<ReadOptions<Q>, "format" | "lax" | "onWarning">;
