// RDF/XML of any size: published files, and what rapper makes of Turtle, with the content of the root repeated.

import { existsSync, readFileSync, statSync } from "node:fs";
import { corpusPath } from "../../test/support/suites.js";
import { run } from "../harness/process.js";
import { ridleyCommand } from "../harness/product.js";
import type { Context } from "../harness/section.js";
import { BASE_IRI } from "./syntax.js";

const PUBLISHED = ["relations.owl", "schemaorg.rdf"];
const TURTLE = ["qudt-units.ttl", "lv2-plugins.ttl", "wikidata.ttl"];

export interface XmlDocument {
  title: string;
  text: string;
}

export interface XmlInput {
  path: string;
  bytes: number;
  statements: number;
}

function readPresent(names: string[]): XmlDocument[] {
  return names.flatMap((title) => {
    const path = corpusPath(title);
    return existsSync(path) ? [{ title, text: readFileSync(path, "utf8") }] : [];
  });
}

/** The files that are beside the suites. With no Turtle there, rapper is given some of the vocabularies. */
export async function loadXmlDocuments({ corpus, workspace, versions }: Context): Promise<XmlDocument[]> {
  if (versions.rapper === null) return readPresent(PUBLISHED);
  // rapper writes a label that begins with a digit as an rdf:nodeID, which is not valid, and which it refuses itself.
  const texts = readPresent(TURTLE).map(({ text }) => text.replace(/(?<=^|\s)_:(?=\d)/gm, "_:n"));
  const path = texts.length > 0 ? workspace.write(".ttl", texts) : corpus.vocabularies.turtle.once(4e6).path;
  const { stdout } = await run(["rapper", "-q", "-i", "turtle", "-o", "rdfxml-abbrev", path, BASE_IRI]);
  const title = `rapper's RDF/XML of ${texts.length > 0 ? "the Turtle corpus" : "the vocabularies"}`;
  return [...readPresent(PUBLISHED), { title, text: stdout }];
}

/** A file of at least `size` bytes, and at least one copy. */
export async function resizeXml({ text }: XmlDocument, size: number, { workspace }: Context): Promise<XmlInput> {
  const start = text.indexOf(">", text.indexOf("<rdf:RDF")) + 1;
  const end = text.lastIndexOf("</rdf:RDF>");
  const content = Buffer.from(text.slice(start, end));
  const copies = Array.from({ length: Math.max(1, Math.ceil(size / content.length)) }, () => content);
  const path = workspace.write(".rdf", [text.slice(0, start), ...copies, text.slice(end)]);
  const { stdout } = await run(ridleyCommand("count", [path]));
  return { path, bytes: statSync(path).size, statements: Number(stdout) };
}
