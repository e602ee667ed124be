// Times one library's `parse` or `serialize` of documents held in memory, with Benchmark.js.

import { readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import Benchmark from "benchmark";
import { type Digest, Digester } from "../data/digest.js";
import { SYNTAXES, type Syntax } from "../data/syntax.js";

interface Library {
  parse(text: string, format: Syntax): RDF.Quad[];
  serialize(quads: RDF.Quad[], format: Syntax, prefixes: Record<string, string>): string;
}

const LIBRARIES = {
  async Ridley() {
    const { parse, serialize } = await import("ridley");
    return {
      parse: (text, format) => parse(text, { format }),
      serialize: (quads, format, prefixes) => serialize(quads, { format, prefixes }),
    };
  },

  async "N3.js"() {
    const { Parser, Writer } = await import("n3");
    return {
      parse: (text, format) => new Parser({ format: SYNTAXES[format].mediaType }).parse(text),
      serialize(quads, format, prefixes) {
        const writer = new Writer({ format: SYNTAXES[format].mediaType, prefixes });
        let text = "";
        writer.addQuads(quads);
        // Without an output stream, the writer calls back at once.
        writer.end((_error, result) => {
          text = result;
        });
        return text;
      },
    };
  },
} satisfies Record<string, () => Promise<Library>>;

export type LibraryName = keyof typeof LIBRARIES;

export interface Request {
  library: LibraryName;
  operation: "parse" | "serialize and join";
  /** A JSON array of documents. To be serialized, they are first parsed by the same library. */
  path: string;
  format: Syntax;
  prefixes: Record<string, string>;
  /** How long to sample for; or 0, to do the work once and digest what comes of it. */
  sampleSeconds: number;
}

export interface Reply {
  /** The mean time for one document. */
  seconds: number;
  digest: Digest;
}

function meanSeconds(work: () => void, maxTime: number): number {
  const benchmark = new Benchmark(() => work(), { maxTime });
  // The first calls compile the library.
  for (const end = performance.now() + maxTime * 500; performance.now() < end; ) work();
  benchmark.run();
  if (benchmark.error) throw benchmark.error;
  return benchmark.stats.mean;
}

export async function main({ library, operation, path, format, prefixes, sampleSeconds }: Request): Promise<Reply> {
  const { parse, serialize }: Library = await LIBRARIES[library]();
  const documents: string[] = JSON.parse(readFileSync(path, "utf8"));
  const datasets = documents.map((text) => parse(text, format));
  const digester = new Digester();

  if (sampleSeconds === 0) {
    const ridley = await import("ridley");
    for (const quads of datasets) {
      const outcome = operation === "parse" ? quads : ridley.parse(serialize(quads, format, prefixes), { format });
      for (const quad of outcome) digester.add(quad);
    }
    return { seconds: 0, digest: digester.finish() };
  }

  const parseAll = (): void => {
    for (const text of documents) parse(text, format);
  };
  // Both libraries return a text built by concatenation. Measuring it in UTF-8 joins it, as most uses of it would.
  const serializeAll = (): void => {
    for (const quads of datasets) Buffer.byteLength(serialize(quads, format, prefixes));
  };
  const seconds = meanSeconds(operation === "parse" ? parseAll : serializeAll, sampleSeconds);
  return { seconds: seconds / documents.length, digest: digester.finish() };
}
