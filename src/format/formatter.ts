// Formats one document as its input arrives: reader, tidier of prefixes, queue, layout and lines.

import { type Notice, Taken } from "../core/internal/reading.js";
import type { Instance } from "../core/internal/runtime.js";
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
export class Formatter extends TokenReader<Uint8Array> {
  readonly #style: Style;
  readonly #followsInput: boolean;
  readonly #queue: TokenQueue;
  readonly #writer: LineWriter;
  readonly #layout: Layout;

  constructor(style: Style, options: TokenOptions, { unusedPrefixes, followsInput = false }: FormatterExtras) {
    const queue = new TokenQueue();
    super(unusedPrefixes ? new PrefixTidier(queue, unusedPrefixes) : queue, options);
    this.#queue = queue;
    this.#style = style;
    this.#followsInput = followsInput;
    this.#writer = new LineWriter(style);
    this.#layout = new Layout(this.#writer);
  }

  protected override take(instance: Instance, into: Uint8Array[], notices: readonly Notice[]): Taken {
    super.take(instance, into, notices);
    this.#layOut();
    return this.#writer.size < OUTPUT_PIECE_SIZE ? Taken.More : Taken.Enough;
  }

  protected override deliver(into: Uint8Array[], notices: readonly Notice[]): void {
    super.deliver(into, notices);
    const isDue = this.isDone || this.#followsInput;
    if (this.#writer.size >= (isDue ? 1 : OUTPUT_PIECE_SIZE)) into.push(this.#writer.take());
  }

  /** Writes the tokens that have enough after them to be decided. */
  #layOut(): void {
    const queue = this.#queue;
    const lineEnd = this.#style.lineEnd ?? this.lineEnd;
    if (lineEnd === undefined) return;
    this.#writer.lineEnd = lineEnd;
    const ready = Math.max(queue.whole, queue.settled - this.#style.width - EXTRA_LOOKAHEAD);
    queue.drop(this.#layout.write(queue.tokens, ready));
  }
}
