// Writes statements to a string of pretty RDF/XML.

import type * as RDF from "@rdfjs/types";
import { Model, serializeModel } from "ridley/model";
import { rdfXml } from "./plugin.js";
import type { RdfXmlWriteOptions } from "./write/options.js";

/**
 * Writes a model, or the quads of any RDF/JS factory, as pretty RDF/XML. The same statements always give the same text.
 * Throws a `WriteError` for data that RDF/XML cannot express.
 *
 * @example
 * const xml = serializeRdfXml(model, { prefixes: { ex: "http://example.org/" } });
 */
export function serializeRdfXml(statements: Model | Iterable<RDF.Quad>, options: RdfXmlWriteOptions = {}): string {
  const model = statements instanceof Model ? statements : new Model(statements);
  return serializeModel(model, { ...options, format: "rdfxml", syntaxes: [rdfXml], order: "pretty" });
}
