// Converts a source to another syntax, as an asynchronous stream of bytes.

import { decompressIfNeeded } from "../input/decompression.js";
import { chunksOf, type Source } from "../input/source.js";
import type { ReadOptions } from "../read/options.js";
import { stream } from "../read/streaming.js";
import { Conversion } from "./conversion.js";
import type { WriteOptions } from "./options.js";

export interface ConvertOptions {
  input?: ReadOptions | undefined;
  output?: WriteOptions | undefined;
}

/** The conversion of one document, whose results are pieces of output. */
class DocumentConversion extends Conversion<Uint8Array> {
  readonly #pieces: Uint8Array[];

  constructor(output: WriteOptions, pieces: Uint8Array[] = []) {
    super((view) => pieces.push(view.slice()), output);
    this.#pieces = pieces;
  }

  override next(into: Uint8Array[]): boolean {
    try {
      const hasWorked = super.next(into);
      if (this.isDone) this.finish();
      return hasWorked;
    } finally {
      into.push(...this.#pieces.splice(0));
    }
  }

  override abandon(into: Uint8Array[]): void {
    this.finish();
    into.push(...this.#pieces.splice(0));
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
    new DocumentConversion(output).open({ ...input, baseIRI: input.baseIRI ?? chunks.url });
  yield* stream(chunks, open, input.signal);
}
