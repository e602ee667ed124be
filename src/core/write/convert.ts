// Converts a source to another syntax, as an asynchronous stream of bytes.

import { decompressIfNeeded } from "../input/decompression.js";
import { chunksOf, type Source } from "../input/source.js";
import type { ReadOptions } from "../read/options.js";
import type { Scanner } from "../read/scanner.js";
import { type Consumer, stream } from "../read/streaming.js";
import { BareConversion } from "./conversion.js";
import type { WriteOptions } from "./options.js";

export interface ConvertOptions {
  input?: ReadOptions | undefined;
  output?: WriteOptions | undefined;
}

/** The conversion of one document, whose results are pieces of output. */
class DocumentConversion implements Consumer<Uint8Array> {
  readonly scanner: Scanner;
  readonly #conversion: BareConversion;
  readonly #pieces: Uint8Array[] = [];

  constructor(input: ReadOptions, output: WriteOptions) {
    this.#conversion = new BareConversion((view) => this.#pieces.push(view.slice()), output);
    this.scanner = this.#conversion.open(input);
  }

  get isDone(): boolean {
    return this.#conversion.isDone(this.scanner);
  }

  next(into: Uint8Array[]): boolean {
    try {
      const worked = this.#conversion.next(this.scanner);
      if (this.isDone) this.#conversion.finish();
      return worked;
    } finally {
      into.push(...this.#pieces.splice(0));
    }
  }

  abandon(into: Uint8Array[]): void {
    this.#conversion.finish();
    into.push(...this.#pieces.splice(0));
  }

  close(): void {
    this.#conversion.close();
  }
}

/**
 * Converts a source to another syntax as it arrives, making no object for any statement. Prefixes, nesting and blank
 * node labels carry over. If an error is thrown, the bytes before it form a valid document.
 *
 * @example
 * for await (const bytes of convert(turtle, { output: { format: "ntriples" } })) process.stdout.write(bytes);
 */
export async function* convert(source: Source, options: ConvertOptions = {}): AsyncIterable<Uint8Array> {
  const { input = {}, output = {} } = options;
  const chunks = decompressIfNeeded(chunksOf(source));
  const open = (): DocumentConversion =>
    new DocumentConversion({ ...input, baseIRI: input.baseIRI ?? chunks.url }, output);
  yield* stream(chunks, open, input.signal);
}
