// Checks that a document reads back unchanged from every way of writing it.

import type * as RDF from "@rdfjs/types";
import { parse, Reader, type ReadOptions, type Sink, serialize, type WriteOptions, Writer } from "ridley";
import { convertToText, decodeExactly, expectIsomorphic } from "./datasets.js";
import { FORMATS, type Format } from "./formats.js";

type Route = (document: string | Uint8Array, input: ReadOptions, output: WriteOptions) => string | Promise<string>;

function readInto(sink: Sink, document: string | Uint8Array, options: ReadOptions): void {
  const reader = new Reader(sink, options);
  reader.write(document);
  reader.finish();
}

const ROUTES: Record<string, Route> = {
  convert: (document, input, output) => convertToText(document, { input, output }),

  serialize(document, input, output) {
    const quads: RDF.Quad[] = [];
    const prefixes: Record<string, string> = {};
    const sink: Sink = {
      statement: (quad) => void quads.push(quad),
      prefix(name, iri) {
        prefixes[name] = iri;
      },
    };
    readInto(sink, document, input);
    return serialize(quads, { ...output, prefixes });
  },

  "Reader into Writer"(document, input, output) {
    const chunks: Uint8Array[] = [];
    const writer = new Writer((bytes) => void chunks.push(bytes), output);
    // A stage in between, as in a caller's pipeline, makes every event pass through JavaScript.
    const sink: Sink = {
      statement: (quad, flags) => writer.statement(quad, flags),
      base: (iri) => writer.base(iri),
      prefix: (name, iri) => writer.prefix(name, iri),
      end: (node) => writer.end(node),
    };
    readInto(sink, document, input);
    writer.finish();
    return decodeExactly(Buffer.concat(chunks));
  },
};

function formatsThatHold(quads: RDF.Quad[]): Format[] {
  return quads.some((quad) => quad.graph.termType !== "DefaultGraph") ? ["nquads", "trig"] : Object.values(FORMATS);
}

/**
 * Asserts that `expected` comes back when the document is written by `convert`, by `serialize` and by a `Reader`
 * feeding a `Writer`, in every syntax that can hold it and every style.
 */
export async function expectRoundTrips(
  document: string | Uint8Array,
  input: ReadOptions,
  expected: RDF.Quad[],
): Promise<void> {
  const { baseIRI } = input;
  const styles: WriteOptions[] = [{}, { ascii: true }, { terse: true }, { expanded: true }, { verbatim: true }];
  if (baseIRI) styles.push({ baseIRI });

  for (const [route, write] of Object.entries(ROUTES)) {
    for (const format of formatsThatHold(expected)) {
      for (const style of styles) {
        // Only a conversion knows how a term was spelled.
        if (style.verbatim && route !== "convert") continue;
        const output = { format, ...style };
        // Any other style must mean the same wherever it is put, so it is read back with no base.
        const readBack = style.verbatim || style.baseIRI ? { format, baseIRI } : { format };
        const attempt = `${route} with ${JSON.stringify(output)}`;
        let text: string | undefined;
        let quads: RDF.Quad[];
        try {
          text = await write(document, input, output);
          quads = parse(text, readBack);
        } catch (cause) {
          const outcome = text === undefined ? "failed" : `wrote what cannot be read:\n${text}`;
          throw new Error(`${attempt} ${outcome}`, { cause });
        }
        expectIsomorphic(quads, expected, `${attempt} wrote another dataset:\n${text}`);
      }
    }
  }
}
