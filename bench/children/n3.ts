// Runs the same jobs with N3.js or with `ridley/n3`: filling and searching a store, and writing one quad a call.

import { readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import type * as N3 from "n3";
import { type Digest, Digester } from "../data/digest.js";
import type { Library } from "./model.js";

export interface Request {
  library: Library;
  group: keyof typeof GROUPS;
  /** The paths of N-Quads files: the data, and the statements that give patterns their terms. */
  path: string;
  probes: string;
}

export interface Timing {
  job: string;
  seconds: number;
  /** How much came of the job, on which the libraries must agree. */
  count: number;
  digest?: Digest;
  /** The growth of the heap and of memory outside it, after collecting garbage. */
  heldBytes?: number;
}

interface Setting {
  library: typeof N3;
  /** N3.js itself, which reads back what either has written. */
  peer: typeof N3;
  quads: N3.Quad[];
  probes: N3.Quad[];
}

type Pattern = [N3.OTerm, N3.OTerm, N3.OTerm, N3.OTerm];

const SMALL_STORE = 100;
const MOST_WRITTEN = 100_000;
/** A shape takes no more probes once they have matched this many statements. */
const ENOUGH_MATCHES = 50_000;
const PREFIXES = {
  ex: "http://example.org/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
};

function timed(job: string, work: () => number): Timing {
  const start = performance.now();
  const count = work();
  return { job, seconds: (performance.now() - start) / 1000, count };
}

/** The best of a few runs, so that indices and compiled code are there. */
function warm(job: string, work: () => number): Timing {
  return Array.from({ length: 4 }, () => timed(job, work)).sort((a, b) => a.seconds - b.seconds)[0] as Timing;
}

function sum<Item>(items: Iterable<Item>, count: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += count(item);
  return total;
}

function heldBytes(): number {
  // The second collection waits for the buffers that the first has freed.
  for (let round = 0; round < 2; round++) (gc as () => void)();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function digestOf(quads: Iterable<RDF.Quad>): Digest {
  const digester = new Digester();
  for (const quad of quads) digester.add(quad);
  return digester.finish();
}

/** Every way to search with a pattern. */
function searches(store: N3.Store, shape: string): Record<string, (pattern: Pattern) => number> {
  const all: ReturnType<typeof searches> = {
    getQuads: ([s, p, o, g]) => store.getQuads(s, p, o, g).length,
    match: ([s, p, o, g]) => sum(store.match(s as null, p as null, o as null, g as null), () => 1),
    countQuads: ([s, p, o, g]) => store.countQuads(s, p, o, g),
  };
  if (shape[0] === "?") all.getSubjects = ([, p, o, g]) => store.getSubjects(p, o, g).length;
  if (shape[1] === "?") all.getPredicates = ([s, , o, g]) => store.getPredicates(s, o, g).length;
  if (shape[2] === "?") all.getObjects = ([s, p, , g]) => store.getObjects(s, p, g).length;
  if (shape[3] === "?") all.getGraphs = ([s, p, o]) => store.getGraphs(s, p, o).length;
  return all;
}

function shapes(store: N3.Store, probes: N3.Quad[]): Timing[] {
  return Array.from({ length: 16 }, (_, bits) => {
    const shape = Array.from("spog", (letter, place) => (bits & (8 >> place) ? letter : "?")).join("");
    const patterns: Pattern[] = [];
    let matches = 0;
    for (const { subject, predicate, object, graph } of probes) {
      if (matches >= ENOUGH_MATCHES) break;
      const pattern = [subject, predicate, object, graph].map((term, at) =>
        shape[at] === "?" ? null : term,
      ) as Pattern;
      patterns.push(pattern);
      matches += store.countQuads(...pattern);
    }
    return Object.entries(searches(store, shape)).map(([name, search]) =>
      warm(`${name} ${shape}`, () => sum(patterns, search)),
    );
  }).flat();
}

/** Fills one store after another, and searches after each quad. */
function inTurn({ library, quads }: Setting, job: string, search: (store: N3.Store, quad: N3.Quad) => number): Timing {
  const some = quads.slice(0, 200 * SMALL_STORE);
  return warm(job, () => {
    let store = new library.Store();
    return sum(some, (quad) => {
      if (store.size === SMALL_STORE) store = new library.Store();
      store.addQuad(quad);
      return search(store, quad);
    });
  });
}

function writing({ library, peer, quads }: Setting, format: string): Timing[] {
  const some = quads.slice(0, MOST_WRITTEN);
  const options = { format, prefixes: PREFIXES };
  let parts: string[] = [];
  const jobs = {
    "addQuad to a stream": () => {
      const writer = new library.Writer({ write: (text: string) => parts.push(text), end() {} }, options);
      for (const quad of some) writer.addQuad(quad);
      writer.end();
    },
    "addQuad to a string": () => {
      const writer = new library.Writer(options);
      for (const quad of some) writer.addQuad(quad);
      writer.end((_, text) => parts.push(text));
    },
    quadToString: () => {
      const writer = new library.Writer(options);
      for (const { subject, predicate, object, graph } of some)
        parts.push(writer.quadToString(subject, predicate, object, graph));
    },
  };
  return Object.entries(jobs).map(([name, write]) => {
    let bytes = Buffer.alloc(0);
    const timing = warm(`${name}, ${format}`, () => {
      parts = [];
      write();
      // Text that was only concatenated has yet to be copied.
      bytes = Buffer.from(parts.join(""));
      return some.length;
    });
    const head = Object.entries(PREFIXES).map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>\n`);
    const lines = name === "quadToString" && format === "TriG" ? head.join("") : "";
    return { ...timing, digest: digestOf(new peer.Parser({ blankNodePrefix: "" }).parse(lines + bytes.toString())) };
  });
}

const GROUPS = {
  filling({ library, quads, probes }: Setting): Timing[] {
    const before = heldBytes();
    const store = new library.Store();
    const timing = timed("addQuads, and then getQuads", () => {
      store.addQuads(quads);
      const byNode = sum(
        probes,
        ({ subject, predicate, object }) =>
          store.getQuads(subject, null, null, null).length + store.getQuads(subject, predicate, object, null).length,
      );
      return byNode + store.getQuads(null, probes[0]?.predicate ?? null, null, null).length;
    });
    return [{ ...timing, heldBytes: heldBytes() - before, digest: digestOf(store) }];
  },
  shapes: ({ library, quads, probes }: Setting): Timing[] => shapes(new library.Store(quads), probes),
  small: (setting: Setting): Timing[] => [
    inTurn(setting, "has", (store, quad) => Number(store.has(quad))),
    inTurn(setting, "getQuads s???", (store, { subject }) => store.getQuads(subject, null, null, null).length),
    inTurn(setting, "getQuads ?p??", (store, { predicate }) => store.getQuads(null, predicate, null, null).length),
    inTurn(setting, "countQuads ??o?", (store, { object }) => store.countQuads(null, null, object, null)),
    inTurn(
      setting,
      "getObjects sp??",
      (store, { subject, predicate }) => store.getObjects(subject, predicate, null).length,
    ),
    inTurn(setting, "match sp??", (store, { subject, predicate }) => sum(store.match(subject, predicate), () => 1)),
  ],
  /** Short terms, for which N3.js does least. */
  shortWriting(setting: Setting): Timing[] {
    const { namedNode, literal, quad } = setting.library.DataFactory;
    const node = (name: string): N3.NamedNode => namedNode(`http://example.org/${name}`);
    const quads = setting.quads.map((_, n) =>
      quad(node(`s${n >> 3}`), node(`p${n % 7}`), n % 2 ? literal(`value ${n}`) : node(`o${n}`)),
    );
    return GROUPS.writing({ ...setting, quads });
  },
  writing: (setting: Setting): Timing[] => ["N-Quads", "TriG"].flatMap((format) => writing(setting, format)),
};

export async function main(request: Request): Promise<{ timings: Timing[] }> {
  const peer = await import("n3");
  const library = request.library === "Ridley" ? ((await import("ridley/n3")) as unknown as typeof N3) : peer;
  const [quads = [], probes = []] = [request.path, request.probes].map((path) =>
    new library.Parser({ format: "N-Quads", blankNodePrefix: "" }).parse(readFileSync(path, "utf8")),
  );
  return { timings: GROUPS[request.group]({ library, peer, quads, probes }) };
}
