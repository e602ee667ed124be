// Makes, reads and writes the documents of the RDF/XML tests.

import { execFileSync } from "node:child_process";
import type * as RDF from "@rdfjs/types";
import { type ParseError, parse, type Quad, type Source } from "ridley";
import { parseRdfXml, type RdfXmlReadOptions, type RdfXmlWriteOptions, RdfXmlWriter } from "ridley/xml";

export const RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const NAMESPACES = `xmlns:rdf="${RDF_NS}" xmlns:ex="http://example.org/"`;
export const PREFIXES = `@prefix ex: <http://example.org/> . @prefix rdf: <${RDF_NS}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .\n`;

/** A document whose third line holds these properties of `ex:s`. */
export function about(properties: string, prolog = ""): string {
  const subject = '<rdf:Description rdf:about="http://example.org/s">';
  return `${prolog}<rdf:RDF ${NAMESPACES}>\n${subject}\n${properties}\n</rdf:Description>\n</rdf:RDF>\n`;
}

export function turtle(text: string): Quad[] {
  return parse(PREFIXES + text, { blankPrefix: "" });
}

export function bytewise(document: string | Uint8Array): Uint8Array[] {
  return Array.from(Buffer.from(document), (byte) => Uint8Array.of(byte));
}

export async function read(source: Source, options?: RdfXmlReadOptions): Promise<Quad[]> {
  const quads: Quad[] = [];
  for await (const quad of parseRdfXml(source, options)) quads.push(quad);
  return quads;
}

export async function failureOf(source: Source, options?: RdfXmlReadOptions): Promise<ParseError> {
  const outcome = await read(source, options).catch((error) => error);
  if (Array.isArray(outcome)) throw new Error("The document was accepted");
  return outcome;
}

export function streamed(quads: Iterable<RDF.Quad>, options?: RdfXmlWriteOptions): string {
  const pieces: Uint8Array[] = [];
  const writer = new RdfXmlWriter((bytes) => pieces.push(bytes), options);
  for (const quad of quads) writer.statement(quad);
  writer.finish();
  return Buffer.concat(pieces).toString();
}

export function readWithRapper(input: string): Quad[] {
  return parse(
    execFileSync("rapper", ["-q", "-i", "rdfxml", "-o", "ntriples", "-", "http://base.example/"], { input }),
  );
}
