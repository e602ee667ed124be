// Streams a file to quads with one library, used as its documentation advises, and reads every value.

import { createReadStream } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { type Digest, Digester } from "../data/digest.js";
import { READING_OPTIONS } from "../data/reading-options.js";
import { BASE_IRI, SYNTAXES, type Syntax } from "../data/syntax.js";

/** A predicate to look for. Ridley is given it as `match`, and the quads of any other library are each tested. */
type Wanted = string | undefined;
/** `option` names one of `READING_OPTIONS`, for `parseFile`. */
type Settings = { path: string; wanted?: Wanted; option?: string | undefined };
type Read = (path: string, onQuad: (quad: RDF.Quad) => void) => Promise<void>;

const GRAPHY = {
  nquads: () => import("@graphy/content.nq.read"),
  ntriples: () => import("@graphy/content.nt.read"),
  turtle: () => import("@graphy/content.ttl.read"),
};

/** With `relax`, graphy does not validate. */
async function loadGraphy(format: Syntax, relax: boolean): Promise<Read> {
  const { default: read } = await GRAPHY[format]();
  return (path, onQuad) =>
    new Promise((resolve, reject) => {
      read(createReadStream(path), { baseURI: BASE_IRI, relax, data: onQuad, eof: resolve, error: reject });
    });
}

/** Each loads its library, which is not timed, and gives the work that is. */
const READERS = {
  async "Ridley, parseFile"(format, { wanted, option, path }) {
    const { factory } = await import("ridley");
    const { parseFile } = await import("ridley/node");
    const match = wanted === undefined ? undefined : { predicate: factory.namedNode(wanted) };
    const more = option === undefined ? {} : READING_OPTIONS[option]?.(factory, path);
    return async (path, onQuad) => {
      for await (const quads of parseFile(path, { format, baseIRI: BASE_IRI, match, ...more }).batches()) {
        for (const quad of quads) onQuad(quad);
      }
    };
  },

  async "Ridley, batches"(format) {
    const { parseStream } = await import("ridley");
    return async (path, onQuad) => {
      for await (const quads of parseStream(createReadStream(path), { format, baseIRI: BASE_IRI }).batches()) {
        for (const quad of quads) onQuad(quad);
      }
    };
  },

  async "Ridley, one by one"(format) {
    const { parseStream } = await import("ridley");
    return async (path, onQuad) => {
      for await (const quad of parseStream(createReadStream(path), { format, baseIRI: BASE_IRI })) onQuad(quad);
    };
  },

  async "N3.js"(format) {
    const { Parser } = await import("n3");
    return (path, onQuad) =>
      new Promise((resolve, reject) => {
        const parser = new Parser({ format: SYNTAXES[format].mediaType, baseIRI: BASE_IRI });
        parser.parse(createReadStream(path), (error, quad) => {
          if (error) reject(error);
          else if (quad) onQuad(quad);
          else resolve();
        });
      });
  },

  graphy: (format) => loadGraphy(format, false),

  "graphy, relaxed": (format) => loadGraphy(format, true),

  async Oxigraph(format) {
    const { parse } = await import("oxigraph");
    return async (path, onQuad) => {
      const quads = parse(createReadStream(path), { format: SYNTAXES[format].mediaType, base_iri: BASE_IRI });
      for await (const quad of quads) onQuad(quad as RDF.Quad);
    };
  },

  async "rdfxml-streaming-parser"() {
    const { RdfXmlParser } = await import("rdfxml-streaming-parser");
    return (path, onQuad) =>
      new Promise((resolve, reject) => {
        const parser = createReadStream(path, "utf8").pipe(new RdfXmlParser({ baseIRI: BASE_IRI }));
        parser.on("data", onQuad).on("end", resolve).on("error", reject);
      });
  },

  async createReadStream() {
    return async (path) => {
      for await (const _chunk of createReadStream(path));
    };
  },
} satisfies Record<string, (format: Syntax, request: Settings) => Promise<Read>>;

export type ReaderName = keyof typeof READERS;

export interface Request extends Settings {
  reader: ReaderName;
  /** Only `parseFile` and rdfxml-streaming-parser are given RDF/XML, and only the former JSON-LD. */
  format: Syntax | "rdfxml" | "jsonld";
  /** Whether to digest the quads, which is too slow for a timed run. */
  check: boolean;
}

export interface Reply {
  seconds: number;
  statements: number;
  /** Depends on every value, so that no read can be optimised away. */
  characters: number;
  digest: Digest;
}

export async function main({ reader, path, format, wanted, option, check }: Request): Promise<Reply> {
  const read: Read = await READERS[reader](format as Syntax, { path, wanted, option });
  const digester = new Digester();
  let statements = 0;
  let characters = 0;
  const readValues = ({ subject, predicate, object, graph }: RDF.Quad): void => {
    statements++;
    characters += subject.value.length + predicate.value.length + object.value.length + graph.value.length;
    // In graphy, a literal without a tag has no `language`.
    if (object.termType === "Literal") characters += object.datatype.value.length + (object.language?.length ?? 0);
  };
  const use = check ? (quad: RDF.Quad): void => digester.add(quad) : readValues;
  const useIfWanted = (quad: RDF.Quad): void => {
    if (quad.predicate.value === wanted) use(quad);
  };
  const start = performance.now();
  await read(path, wanted === undefined || reader === "Ridley, parseFile" ? use : useIfWanted);
  return { seconds: (performance.now() - start) / 1000, statements, characters, digest: digester.finish() };
}
