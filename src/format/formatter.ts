// Formats one document as its input arrives: reader, tidier of prefixes, queue, layout and lines.

import type { Consumer, Scanner } from "../core/internal/reading.js";
import { EXTRA_LOOKAHEAD } from "./fitting.js";
import { Layout } from "./layout.js";
import { LineWriter } from "./line-writer.js";
import type { Style } from "./options.js";
import { PrefixTidier } from "./prefix-tidier.js";
import { TokenQueue } from "./token-queue.js";
import { type TokenOptions, TokenReader } from "./token-reader.js";

const OUTPUT_PIECE_SIZE = 64 * 1024;

export interface FormatterExtras {
  /** To tidy the prefixes: what `PrefixUses` has found in the same document. */
  readonly unusedPrefixes?: ReadonlySet<number> | undefined;
  /** Give out the text so far whenever the input runs dry, as it does on a pipe. */
  readonly followsInput?: boolean | undefined;
}

/** Its results are pieces of UTF-8, with no byte order mark. */
export class Formatter implements Consumer<Uint8Array> {
  readonly scanner: Scanner;
  readonly #style: Style;
  readonly #followsInput: boolean;
  readonly #queue = new TokenQueue();
  readonly #reader: TokenReader;
  readonly #writer: LineWriter;
  readonly #layout: Layout;

  constructor(style: Style, options: TokenOptions, { unusedPrefixes, followsInput = false }: FormatterExtras) {
    this.#style = style;
    this.#followsInput = followsInput;
    this.#reader = new TokenReader(
      unusedPrefixes ? new PrefixTidier(this.#queue, unusedPrefixes) : this.#queue,
      options,
    );
    this.scanner = this.#reader.scanner;
    this.#writer = new LineWriter(style);
    this.#layout = new Layout(this.#writer);
  }

  get isDone(): boolean {
    return this.#reader.isDone;
  }

  next(into: Uint8Array[]): boolean {
    const writer = this.#writer;
    do {
      if (!this.#reader.next()) return false;
      this.#layOut();
    } while (!this.scanner.isStarved && writer.size < OUTPUT_PIECE_SIZE);
    const isDue = this.isDone || this.#followsInput;
    if (writer.size >= (isDue ? 1 : OUTPUT_PIECE_SIZE)) into.push(writer.take());
    return true;
  }

  close(): void {
    this.#reader.close();
  }

  /** Writes the tokens that have enough after them to be decided. */
  #layOut(): void {
    const queue = this.#queue;
    const lineEnd = this.#style.lineEnd ?? this.#reader.lineEnd;
    if (lineEnd === undefined) return;
    this.#writer.lineEnd = lineEnd;
    const ready = Math.max(queue.whole, queue.settled - this.#style.width - EXTRA_LOOKAHEAD);
    queue.drop(this.#layout.write(queue.tokens, ready));
  }
}
