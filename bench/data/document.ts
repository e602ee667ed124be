// A real document, from which inputs of any size are made.

import { createReadStream } from "node:fs";
import { loadRidley } from "../harness/product.js";
import type { Workspace } from "../harness/workspace.js";
import { MB } from "../report/figures.js";
import { type Digest, Digester } from "./digest.js";
import { BASE_IRI, SYNTAXES, type Syntax } from "./syntax.js";

const PIECE_SIZE = MB / 4;

/** A file to be read by the sides of a case. It lasts until the case ends. */
export interface Input {
  path: string;
  format: Syntax;
  bytes: number;
  statements: number;
}

/** Whole statements, which are valid anywhere after the first piece of their document. */
export interface Piece {
  content: Uint8Array;
  statements: number;
}

function total(pieces: Piece[]): { bytes: number; statements: number } {
  return {
    bytes: pieces.reduce((sum, { content }) => sum + content.length, 0),
    statements: pieces.reduce((sum, { statements }) => sum + statements, 0),
  };
}

/** Cuts a line syntax into pieces at line ends. */
export function* splitLines(content: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < content.length; ) {
    const end = content.indexOf("\n".charCodeAt(0), start + PIECE_SIZE) + 1 || content.length;
    yield content.subarray(start, end);
    start = end;
  }
}

/** The statements of a file as Ridley reads them, with which every side must agree; or those with one predicate. */
export async function digestFile(path: string, format: Syntax, predicate?: string): Promise<Digest> {
  const { parseStream } = await loadRidley();
  const digester = new Digester();
  for await (const quads of parseStream(createReadStream(path), { format, baseIRI: BASE_IRI }).batches()) {
    for (const quad of quads) if (predicate === undefined || quad.predicate.value === predicate) digester.add(quad);
  }
  return digester.finish();
}

/** The statements of several Turtle documents, taken together. */
export async function digestTexts(texts: readonly string[]): Promise<Digest> {
  const { parse } = await loadRidley();
  const digester = new Digester();
  for (const text of texts) for (const quad of parse(text, { format: "turtle", baseIRI: BASE_IRI })) digester.add(quad);
  return digester.finish();
}

export class Document {
  readonly name: string;
  readonly format: Syntax;
  readonly bytes: number;
  readonly statements: number;
  readonly #pieces: Piece[];
  readonly #workspace: Workspace;

  constructor(name: string, format: Syntax, pieces: Piece[], workspace: Workspace) {
    this.name = name;
    this.format = format;
    ({ bytes: this.bytes, statements: this.statements } = total(pieces));
    this.#pieces = pieces;
    this.#workspace = workspace;
  }

  /** A file of about `size` bytes: the document over and over or, if it is too long, pieces from all through it. */
  resize(size: number): Input {
    const pieces = size < this.bytes ? this.#sample(size) : this.#repeat(size);
    const path = this.#workspace.write(
      SYNTAXES[this.format].extension,
      pieces.map(({ content }) => content),
    );
    return { path, format: this.format, ...total(pieces) };
  }

  /** A file that holds all that `resize(size)` does, but only once. */
  once(size: number = this.bytes): Input {
    return this.resize(Math.min(size, this.bytes));
  }

  #sample(size: number): Piece[] {
    const { length } = this.#pieces;
    const count = Math.ceil((size / this.bytes) * length);
    return Array.from({ length: count }, (_, index) => this.#pieces[Math.floor((index * length) / count)] as Piece);
  }

  #repeat(size: number): Piece[] {
    const pieces: Piece[] = [];
    for (let bytes = 0; bytes < size; ) {
      const piece = this.#pieces[pieces.length % this.#pieces.length] as Piece;
      pieces.push(piece);
      bytes += piece.content.length;
    }
    return pieces;
  }
}
