// Loads a file into a store and queries it: once, or many times for each shape of pattern.

import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { finished } from "node:stream/promises";
import type * as RDF from "@rdfjs/types";
import { type Digest, Digester } from "../data/digest.js";

export type Library = "Ridley" | "N3.js";

/** Which of the subject, predicate, object and graph are given: `"s?o?"`, for one. */
export type PatternShape = string;

export interface Request {
  library: Library;
  path: string;
  /** The path of an N-Quads file, whose statements give the patterns their terms in turn. */
  probes: string;
  shapes: PatternShape[];
  /** A shape takes no more probes once it has matched this many statements. */
  enough: number;
  /** How many other probes each shape is run with before it is timed, so that indices and compiled code are there. */
  warmings?: number;
  digests?: boolean;
}

export interface Answer {
  seconds: number;
  queries: number;
  matches: number;
  digest: Digest;
}

export interface Reply {
  /** From the first byte read to the last answer. */
  seconds: number;
  size: number;
  answers: Answer[];
}

const WARMING_ROUNDS = 4;

interface Contender {
  load(path: string): Promise<RDF.DatasetCore>;
  parse(text: string): RDF.Quad[];
}

const CONTENDERS: Record<Library, () => Promise<Contender>> = {
  async Ridley() {
    const [{ Model }, { parse }] = await Promise.all([import("ridley/model"), import("ridley")]);
    return { load: (path) => new Model().load(createReadStream(path), { format: "nquads" }), parse };
  },
  async "N3.js"() {
    const { Parser, Store, StreamParser } = await import("n3");
    return {
      async load(path) {
        const store = new Store();
        const parser = createReadStream(path).pipe(new StreamParser({ format: "N-Quads" }));
        await finished(parser.on("data", (quad) => store.add(quad)));
        return store as RDF.DatasetCore;
      },
      parse: (text) => new Parser({ format: "N-Quads" }).parse(text),
    };
  },
};

/** Reads every term of every match, as a store might make them only when asked. */
function ask(store: RDF.DatasetCore, probes: RDF.Quad[], shape: PatternShape, { enough, digests }: Request): Answer {
  const [s, p, o, g] = Array.from(shape, (letter) => letter !== "?");
  const digester = new Digester();
  const start = performance.now();
  let queries = 0;
  let matches = 0;
  for (const { subject, predicate, object, graph } of probes) {
    if (matches >= enough) break;
    queries++;
    for (const quad of store.match(s ? subject : null, p ? predicate : null, o ? object : null, g ? graph : null)) {
      const length = quad.subject.value.length + quad.predicate.value.length + quad.object.value.length;
      if (length + quad.graph.value.length > 0) matches++;
      if (digests) digester.add(quad);
    }
  }
  return { seconds: (performance.now() - start) / 1000, queries, matches, digest: digester.finish() };
}

export async function main(request: Request): Promise<Reply> {
  const { load, parse } = await CONTENDERS[request.library]();
  const probes = parse(await readFile(request.probes, "utf8"));
  const start = performance.now();
  const store = await load(request.path);
  const { warmings = 0 } = request;
  const answers = request.shapes.map((shape) => {
    for (let round = 0; round < WARMING_ROUNDS && warmings > 0; round++) {
      ask(store, probes.slice(0, warmings), shape, { ...request, enough: request.enough / WARMING_ROUNDS });
    }
    return ask(store, probes.slice(warmings), shape, request);
  });
  return { seconds: (performance.now() - start) / 1000, size: store.size, answers };
}
