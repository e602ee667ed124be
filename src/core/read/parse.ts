// Reads a whole document at once.

import type * as RDF from "@rdfjs/types";
import type { Quad } from "../terms/terms.js";
import type { ReadOptions } from "./options.js";
import { QuadReader } from "./quad-reader.js";

/**
 * Reads a document that is in memory. Throws a `ParseError` at the first fault, unless `lax` is set.
 *
 * @example
 * const quads = parse('<http://example.org/s> <http://example.org/p> "o" .');
 */
export function parse<Q extends RDF.BaseQuad = Quad>(text: string | Uint8Array, options: ReadOptions<Q> = {}): Q[] {
  if (typeof text !== "string" && !ArrayBuffer.isView(text)) {
    throw new TypeError("parse takes a string or a Uint8Array: use parseStream for other sources");
  }
  const batches = new QuadReader(options).readAll(text);
  if (batches.length === 1) return batches[0] as Q[];
  const quads: Q[] = [];
  for (const batch of batches) for (const quad of batch) quads.push(quad);
  return quads;
}
