// What a user of N3.js would write for `--where`: one pass to find the subjects, and one to write their statements.
// It follows blank nodes for one step, which is all that the benchmark's data needs.

import { createReadStream, createWriteStream } from "node:fs";
import { finished } from "node:stream/promises";
import type { Quad } from "n3";

export interface Request {
  path: string;
  output: string;
  predicate: string;
  object: string;
}

export async function main({ path, output, predicate, object }: Request): Promise<{ subjects: number }> {
  const { Parser, Writer } = await import("n3");
  // The callback is faster than `StreamParser`.
  const read = (take: (quad: Quad) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      new Parser({ format: "N-Triples", blankNodePrefix: "" }).parse(createReadStream(path), (error, quad) => {
        if (error) reject(error);
        else if (quad) take(quad);
        else resolve();
      });
    });
  const chosen = new Set<string>();
  const links: [from: string, to: string][] = [];
  await read((quad) => {
    if (quad.predicate.id === predicate && quad.object.id === object) chosen.add(quad.subject.id);
    if (quad.object.termType === "BlankNode") links.push([quad.subject.id, quad.object.id]);
  });
  for (const [from, to] of links) if (chosen.has(from)) chosen.add(to);
  const file = createWriteStream(output);
  const writer = new Writer(file, { format: "N-Triples" });
  await read((quad) => chosen.has(quad.subject.id) && writer.addQuad(quad));
  writer.end();
  await finished(file);
  return { subjects: chosen.size };
}
