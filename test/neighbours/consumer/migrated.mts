// A program written for the types of N3.js, with its import changed.

import { createReadStream } from "node:fs";
import N3, { DataFactory, type NamedNode, Parser, type Prefixes, type Quad, type Term, Writer } from "ridley/n3";

const { namedNode, literal, quad, defaultGraph } = DataFactory;
const name: NamedNode<"a:name"> = namedNode("a:name");
const quads: N3.Quad[] = new N3.Parser({ format: "text/turtle", blankNodePrefix: "" }).parse("", null, () => {});
export const terms: Term[] = quads.flatMap(({ subject, object }) => [subject, object]);
export const ids: string[] = terms.map((term) => term.id);

const writer: N3.Writer = new Writer(process.stdout, { end: false, prefixes: { a: "a:", b: namedNode("b:") } });
new Parser().parse(createReadStream("a.ttl"), (error: Error, each: Quad, prefixes: Prefixes) => {
  if (error) throw error;
  if (each) writer.addQuad(each);
  else writer.addPrefixes(prefixes);
});
new Parser().parse("", { onQuad: (_error, each) => ids.push(each.subject.id), onComment: (text) => ids.push(text) });
writer.addQuad(writer.blank(name, literal(1)), name, writer.list([name]), defaultGraph(), () => {});
writer.addQuads([quad(name, name, writer.blank([{ predicate: name, object: literal("x", "en") }]))]);
writer.end((_error, result) => ids.push(result, writer.quadToString(name, name, name), writer.quadsToString(quads)));
createReadStream("a.ttl")
  .pipe(new N3.StreamParser({ comments: true }))
  .pipe(new N3.StreamWriter({ format: "N-Quads" }));
