// JSON-LD of any size, made of the nodes of schema.org with a new name in each copy.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { corpusPath } from "../../test/support/suites.js";
import { LIBRARY_URL, loadRidley } from "../harness/product.js";
import { PREFIXES } from "./corpus.js";

const PUBLISHED = corpusPath("schemaorg.jsonld");

export interface Vocabulary {
  "@context": Record<string, unknown>;
  "@graph": object[];
}

export function loadJsonLd(): Promise<typeof import("ridley/jsonld")> {
  return import(new URL("jsonld.js", LIBRARY_URL).href);
}

/** The file that schema.org publishes, if it is beside the suites; or else the vocabulary as Ridley writes it. */
export async function loadSchemaOrg(): Promise<[Vocabulary, isPublished: boolean]> {
  if (existsSync(PUBLISHED)) return [JSON.parse(readFileSync(PUBLISHED, "utf8")), true];
  const [{ parse, serialize, factory }, { jsonLd }] = await Promise.all([loadRidley(), loadJsonLd()]);
  const folder = dirname(createRequire(import.meta.url).resolve("@zazuko/rdf-vocabularies"));
  const quads = parse(readFileSync(join(folder, "ontologies/schema.nq")));
  const triples = quads.map(({ subject, predicate, object }) => factory.quad(subject, predicate, object));
  return [JSON.parse(serialize(triples, { format: "jsonld", syntaxes: [jsonLd], prefixes: PREFIXES })), false];
}

/** A document of about `size` bytes, laid out as the published one is. No two of its nodes have the same `@id`. */
export function* distinctNodes({ "@context": context, "@graph": nodes }: Vocabulary, size: number): Generator<string> {
  const indented = (value: object, indent: string): string =>
    JSON.stringify(value, null, 2).replaceAll("\n", `\n${indent}`);
  const texts = nodes.map((node) => `\n    ${indented(node, "    ")}`);
  const share = Math.ceil((texts.length * size) / texts.join().length);
  const parts = texts
    .slice(0, share)
    .join()
    .split(/(?<="@id": "[^"]*)(?=")/);
  yield `{\n  "@context": ${indented(context, "  ")},\n  "@graph": [`;
  for (let copy = 0, length = 0; length < size; copy++) {
    const text = (copy > 0 ? "," : "") + parts.join(`-${copy}`);
    length += text.length;
    yield text;
  }
  yield "\n  ]\n}\n";
}
