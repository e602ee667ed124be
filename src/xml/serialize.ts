// Writes statements to a string of pretty RDF/XML.

import type * as RDF from "@rdfjs/types";
import { Model, writeModel } from "ridley/model";
import type { RdfXmlWriteOptions } from "./write/options.js";
import { PrettyWriter } from "./write/pretty.js";

/**
 * Writes a model, or the quads of any RDF/JS factory, as pretty RDF/XML. The same statements always give the same text.
 * Throws a `WriteError` for data that RDF/XML cannot express.
 *
 * @example
 * const xml = serializeRdfXml(model, { prefixes: { ex: "http://example.org/" } });
 */
export function serializeRdfXml(statements: Model | Iterable<RDF.Quad>, options: RdfXmlWriteOptions = {}): string {
  const model = statements instanceof Model ? statements : new Model(statements);
  const pieces: string[] = [];
  const writer = new PrettyWriter((text) => pieces.push(text), options, model.prefixes);
  writeModel(model, writer, { dropGraphs: options.dropGraphs });
  writer.finish();
  return pieces.join("");
}
