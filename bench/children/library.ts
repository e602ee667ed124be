// Reads quads with the library of any build, so that two builds can be compared.

import { createReadStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Ridley from "ridley";
import { type Digest, Digester } from "../data/digest.js";
import { BASE_IRI } from "../data/syntax.js";

const OPTIONS = { format: "turtle", baseIRI: BASE_IRI } as const;
const PARSE_CALLS = 25_000;

const TASKS = {
  async parseStream({ parseStream }, path, use) {
    for await (const quads of parseStream(createReadStream(path), OPTIONS).batches()) quads.forEach(use);
  },
  async parse({ parse }, path, use, check) {
    const text = readFileSync(path, "utf8");
    for (let call = 0; call < (check ? 2 : PARSE_CALLS); call++) parse(text, OPTIONS).forEach(use);
  },
} satisfies Record<
  string,
  (ridley: typeof Ridley, path: string, use: (quad: Ridley.Quad) => void, check: boolean) => Promise<void>
>;

export type Task = keyof typeof TASKS;

export interface Request {
  dist: string;
  task: Task;
  path: string;
  /** Whether to digest the quads, which is too slow for a timed run. */
  check: boolean;
}

export async function main({ dist, task, path, check }: Request): Promise<{ characters: number; digest: Digest }> {
  const digester = new Digester();
  let characters = 0;
  await TASKS[task](
    await import(pathToFileURL(join(dist, "index.js")).href),
    path,
    (quad) => {
      characters += quad.subject.value.length + quad.predicate.value.length + quad.object.value.length;
      if (check) digester.add(quad);
    },
    check,
  );
  return { characters, digest: digester.finish() };
}
