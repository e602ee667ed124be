// Times one library on JSON-LD: a file to N-Quads, or small documents that name one context to quads.

import { createReadStream, readFileSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import type * as RDF from "@rdfjs/types";
import { type Digest, Digester } from "../data/digest.js";

/** No library is let fetch anything. */
function refuse(url: string): never {
  throw new Error(`${url} is not given`);
}

const CONVERTERS = {
  async "jsonld.js"(): Promise<(path: string, output: string) => Promise<void>> {
    const { default: jsonld } = await import("jsonld");
    return async (path, output) => {
      const options = { format: "application/n-quads", documentLoader: refuse } as const;
      writeFileSync(output, (await jsonld.toRDF(JSON.parse(readFileSync(path, "utf8")), options)) as unknown as string);
    };
  },

  async "jsonld-streaming-parser"(): Promise<(path: string, output: string) => Promise<void>> {
    const [{ JsonLdParser }, { Writer }] = await Promise.all([import("jsonld-streaming-parser"), import("n3")]);
    // Its streaming profile would refuse the order of schema.org's keys.
    return async (path, output) => {
      const writer = new Writer({ format: "N-Quads" });
      const parser = new JsonLdParser({ documentLoader: { load: refuse } });
      let text = "";
      parser.on("data", ({ subject, predicate, object, graph }: RDF.Quad) => {
        text += writer.quadToString(subject, predicate, object, graph);
      });
      await pipeline(createReadStream(path), parser);
      writeFileSync(output, text);
    };
  },

  async Oxigraph(): Promise<(path: string, output: string) => Promise<void>> {
    const { Store } = await import("oxigraph");
    // Through a store, no quad crosses into JavaScript.
    return async (path, output) => {
      const store = new Store();
      store.load(readFileSync(path, "utf8"), { format: "application/ld+json", no_transaction: true, lenient: true });
      writeFileSync(output, store.dump({ format: "application/n-quads" }));
    };
  },
};

/** `lines` has a document on each. */
type Parse = (lines: string) => Promise<RDF.Quad[]> | RDF.Quad[];

const PARSERS = {
  async Ridley(url: string, context: object): Promise<Parse> {
    const [{ parse }, { jsonLd }] = await Promise.all([import("ridley"), import("ridley/jsonld")]);
    const options = { format: "jsonld", syntaxes: [jsonLd], contexts: { [url]: context } };
    return (text) => parse(text, options);
  },

  async "jsonld.js"(url: string, context: object): Promise<Parse> {
    const { default: jsonld } = await import("jsonld");
    // With this tag, jsonld.js keeps the processed context from one call to the next.
    const remote = { documentUrl: url, document: context, tag: "static" };
    const documentLoader = async (asked: string): Promise<object> => (asked === url ? remote : refuse(asked));
    const parse = (text: string): Promise<RDF.Quad[]> =>
      jsonld.toRDF(JSON.parse(text), { documentLoader } as object) as Promise<RDF.Quad[]>;
    const parseEach = async (lines: string): Promise<RDF.Quad[]> => {
      const quads: RDF.Quad[] = [];
      for (const line of lines.split("\n")) quads.push(...(await parse(line)));
      return quads;
    };
    return (lines) => (lines.includes("\n") ? parseEach(lines) : parse(lines));
  },
};

export type Request =
  | { task: "convert"; library: keyof typeof CONVERTERS; path: string; output: string }
  | { task: "parse"; library: keyof typeof PARSERS; path: string; sampleSeconds: number };

export async function main(request: Request): Promise<{ seconds: number; digest: Digest }> {
  const digester = new Digester();
  if (request.task === "convert") {
    const convert = await CONVERTERS[request.library]();
    const start = performance.now();
    await convert(request.path, request.output);
    return { seconds: (performance.now() - start) / 1000, digest: digester.finish() };
  }

  const { url, context, documents } = JSON.parse(readFileSync(request.path, "utf8"));
  const parse = await PARSERS[request.library](url, context);
  for (const text of documents) for (const quad of await parse(text)) digester.add(quad);
  const meanSeconds = async (): Promise<number> => {
    const start = performance.now();
    let count = 0;
    do {
      for (const text of documents) await parse(text);
      count += documents.length;
    } while (performance.now() - start < 1000 * request.sampleSeconds);
    return (performance.now() - start) / 1000 / count;
  };
  // The first calls compile the library.
  await meanSeconds();
  return { seconds: await meanSeconds(), digest: digester.finish() };
}
