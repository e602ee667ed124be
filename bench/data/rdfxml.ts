// RDF/XML of any size: published files, or else what rapper makes of Turtle, with the content of the root repeated.

import { existsSync, readFileSync, statSync } from "node:fs";
import { corpusPath } from "../../test/support/suites.js";
import { run } from "../harness/process.js";
import { ridleyCommand } from "../harness/product.js";
import type { Context } from "../harness/section.js";
import { BASE_IRI } from "./syntax.js";

const PUBLISHED = ["relations.owl", "schemaorg.rdf"];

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

/** The files that are beside the suites. With none there, rapper is given some of the vocabularies. */
export async function loadXmlDocuments({ corpus, versions }: Context): Promise<XmlDocument[]> {
  const published = readPresent(PUBLISHED);
  if (published.length > 0 || versions.rapper === null) return published;
  const { path } = corpus.vocabularies.turtle.once(4e6);
  const { stdout } = await run(["rapper", "-q", "-i", "turtle", "-o", "rdfxml-abbrev", path, BASE_IRI]);
  return [{ title: "rapper's RDF/XML of the vocabularies", text: stdout }];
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
