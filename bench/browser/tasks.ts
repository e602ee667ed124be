// What is timed inside the browser: reading the page's chosen file to quads, or converting it.

import type * as RDF from "@rdfjs/types";
import { Parser } from "n3";
import { ConvertTransform, type Progress, parseStream } from "ridley";
import { type Digest, Digester } from "../data/digest.js";
import { BASE_IRI, SYNTAXES } from "../data/syntax.js";

type OnQuad = (quad: RDF.Quad) => void;
type Listener = (text?: string) => void;

const INPUT = { format: "turtle", baseIRI: BASE_IRI };

function readWithN3(input: string | object, onQuad: OnQuad): Promise<void> {
  return new Promise((resolve, reject) => {
    new Parser({ format: SYNTAXES.turtle.mediaType, baseIRI: BASE_IRI }).parse(input as string, (error, quad) => {
      if (error) reject(error);
      else if (quad) onQuad(quad);
      else resolve();
    });
  });
}

const READERS = {
  async "Ridley, batches"(file, onQuad) {
    for await (const quads of parseStream(file, INPUT).batches()) for (const quad of quads) onQuad(quad);
  },

  async "Ridley, one by one"(file, onQuad) {
    for await (const quad of parseStream(file, INPUT)) onQuad(quad);
  },

  // N3.js takes no web stream, so this is the least of a Node stream that it needs, with no `StreamParser` between.
  async "N3.js"(file, onQuad) {
    const listeners: Record<string, Listener> = {};
    const events = { on: (name: string, listener: Listener) => Object.assign(listeners, { [name]: listener }) };
    const sink = new WritableStream({ write: (text) => listeners.data?.(text), close: () => listeners.end?.() });
    await Promise.all([readWithN3(events, onQuad), file.stream().pipeThrough(new TextDecoderStream()).pipeTo(sink)]);
  },
} satisfies Record<string, (file: File, onQuad: OnQuad) => Promise<void>>;

/** These are given the file as one string, made before the clock starts. */
const TEXT_READERS = {
  async "Ridley, a string"(text, onQuad) {
    for await (const quads of parseStream(text, INPUT).batches()) for (const quad of quads) onQuad(quad);
  },

  "N3.js, a string": readWithN3,
} satisfies Record<string, (text: string, onQuad: OnQuad) => Promise<void>>;

export type ReaderName = keyof typeof READERS | keyof typeof TEXT_READERS;

export interface Request {
  task: ReaderName | "convert";
  /** Whether to digest the statements, which is too slow for a timed run. */
  check: boolean;
}

export interface Reply {
  seconds: number;
  statements: number;
  /** Of the values read or the output, so that no work can be optimised away. */
  length: number;
  digest: Digest;
}

export async function main(file: File, { task, check }: Request): Promise<Reply> {
  const digester = new Digester();
  const reply = { statements: 0, length: 0 };
  const readValues: OnQuad = (quad) => {
    const { object } = quad;
    reply.statements++;
    reply.length += quad.subject.value.length + quad.predicate.value.length + quad.graph.value.length;
    reply.length += object.value.length;
    if (object.termType === "Literal") reply.length += object.datatype.value.length + object.language.length;
  };
  const onQuad = check ? (quad: RDF.Quad): void => digester.add(quad) : readValues;
  const text = task in TEXT_READERS ? await file.text() : undefined;
  const start = performance.now();
  if (task === "convert") {
    const onProgress = ({ statements }: Progress): void => {
      reply.statements = statements;
    };
    const output = file.stream().pipeThrough(new ConvertTransform({ input: { ...INPUT, onProgress } }));
    if (check) for await (const quad of parseStream(output, { format: "nquads" })) digester.add(quad);
    else for await (const bytes of output) reply.length += bytes.length;
  } else if (text === undefined) {
    await READERS[task as keyof typeof READERS](file, onQuad);
  } else {
    await TEXT_READERS[task as keyof typeof TEXT_READERS](text, onQuad);
  }
  return { ...reply, seconds: (performance.now() - start) / 1000, digest: digester.finish() };
}
