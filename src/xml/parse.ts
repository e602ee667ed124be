// Reads a source that is known to be RDF/XML.

import type * as RDF from "@rdfjs/types";
import { parseStream, type Quad, type QuadStream, type ReadOptions, type Source } from "ridley";
import { rdfXml } from "./plugin.js";

/**
 * The options of `parseStream`, but for `format`. `encoding` wins over the one that the document
 * declares, and a caret is at the start of the element that gives the statement its object. `onWarning` hears
 * of each triple term and base direction that is ignored for want of `rdf:version`.
 */
export type RdfXmlReadOptions<Q extends RDF.BaseQuad = Quad> = Omit<ReadOptions<Q>, "format" | "syntaxes">;

/**
 * `parseStream`, with the format `"rdfxml"`. No external entity is ever fetched.
 *
 * @example
 * for await (const quad of parseRdfXml(await fetch(url))) console.log(quad.subject.value);
 */
export function parseRdfXml<Q extends RDF.BaseQuad = Quad>(
  source: Source,
  options: RdfXmlReadOptions<Q> = {},
): QuadStream<Q> {
  return parseStream(source, { ...options, format: rdfXml.name, syntaxes: [rdfXml] });
}
