// Makes an input of RDF/XML one of Turtle, so that every command reads it as it reads any other.

import type * as RDF from "@rdfjs/types";
import { type Caret, factory, type ReadOptions, type Sink, Writer } from "ridley";
import { type Chunks, PIECE_SIZE } from "../../core/internal.js";
import type { Input } from "../../io/input.js";
import { readChunks } from "../../xml/read/parse.js";
import { formatDiagnostic } from "../diagnostics.js";
import { say } from "../terminal.js";

/** An element that is further right is not worth the spaces. */
const WIDEST_INDENT = 1000;

interface Note {
  readonly caret: Caret;
  /** The object's tag as it was read, which the writer puts in lower case. */
  readonly language: string;
}

/** Writes each object at the line and column of its element, so that a place in the Turtle is that in the XML. */
class Transcript implements Sink<RDF.BaseQuad> {
  #lines: Uint8Array[] = [];
  readonly #writer = new Writer((bytes) => this.#lines.push(bytes), { format: "ntriples" });
  /** A directive, or what goes with a statement that the writer has. */
  #events: (string | Note)[] = [];
  #line = 1;
  #version: string | undefined;

  statement(quad: RDF.BaseQuad, _: number, caret?: Caret): void {
    this.#writer.statement(quad);
    this.#events.push({
      caret: caret as Caret,
      language: quad.object.termType === "Literal" ? quad.object.language : "",
    });
  }

  prefix(name: string, iri: string): void {
    this.#events.push(`@prefix ${name}: ${reference(iri)} . `);
  }

  base(iri: string): void {
    this.#events.push(`@base ${reference(iri)} . `);
  }

  version(version: string): void {
    if (version !== this.#version) this.#events.push(`@version "${version}" . `);
    this.#version = version;
  }

  /** Works on a character for each byte, which saves decoding and encoding again. */
  take(): Uint8Array {
    this.#writer.flush();
    const lines = Buffer.concat(this.#lines.splice(0)).toString("latin1").split("\n").values();
    const spell = (event: string | Note): string =>
      typeof event === "string"
        ? Buffer.from(event).toString("latin1")
        : this.#place(lines.next().value as string, event);
    return Buffer.from(this.#events.splice(0).map(spell).join(""), "latin1");
  }

  #place(written: string, { caret: { line, column }, language }: Note): string {
    const at = language ? written.lastIndexOf("@") + 1 : 0;
    const statement = written.slice(0, at) + language + written.slice(at + language.length);
    if (line === this.#line) return `${statement} `;
    const gap = "\n".repeat(line - this.#line) + " ".repeat(Math.min(column - 1, WIDEST_INDENT));
    const cut = statement.indexOf(" ", statement.indexOf(" ") + 1);
    this.#line = line;
    return `${statement.slice(0, cut)}${gap}${statement.slice(cut + 1)} `;
  }
}

function reference(iri: string): string {
  return `<${iri.replace(/["{}|^`\\]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`)}>`;
}

/** Keeps the case of language tags, as a conversion does. */
const terms: RDF.DataFactory = {
  ...factory,
  literal(value, suffix): RDF.Literal {
    const literal = factory.literal(value, suffix);
    const language = typeof suffix === "object" && "language" in suffix ? suffix.language : suffix;
    return typeof language === "string" ? Object.assign(literal, { language }) : literal;
  },
};

/** A plain file offers only `pull`. */
function pushed(chunks: Chunks): Chunks {
  const { pull } = chunks;
  if (!pull) return chunks;
  const buffer = new Uint8Array(PIECE_SIZE);
  const next = async (): ReturnType<Chunks["next"]> => {
    const length = pull(buffer);
    return length > 0 ? buffer.subarray(0, length) : undefined;
  };
  return { ...chunks, next };
}

export function asTurtle(input: Input, { baseIRI, encoding, limits, onComment, onWarning }: ReadOptions): Input {
  const transcript = new Transcript();
  const warned = new Set<string>();
  let bytes = 0;
  const pieces = readChunks(pushed(input.chunks), transcript, {
    baseIRI,
    encoding,
    limits,
    onComment,
    onInstruction: onComment,
    onWarning: (warning) => {
      if (!warned.has(warning.reason)) say(formatDiagnostic(input.name, "warning", warning));
      warned.add(warning.reason);
      onWarning?.(warning);
    },
    factory: terms,
    blankPrefix: "",
    positions: true,
    onProgress: (progress) => {
      bytes = progress.bytes;
    },
  });
  const chunks: Chunks = {
    url: input.chunks.url,
    totalBytes: input.chunks.totalBytes,
    get bytes(): number {
      return bytes;
    },
    next: async () => ((await pieces.next()).done ? undefined : transcript.take()),
    cancel: (reason) => input.chunks.cancel(reason),
  };
  return { name: input.name, format: "turtle", chunks, close: () => input.close() };
}
