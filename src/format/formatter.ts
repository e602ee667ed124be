// Formats one document as its input arrives: reader, tidier of prefixes, queue, habits, layout and lines.

import { type Notice, Taken } from "../core/internal/reading.js";
import type { Instance } from "../core/internal/runtime.js";
import { habitsOf } from "./habits.js";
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
  /** It is made once the document's habits and line end are known. */
  #layout: Layout | undefined;

  constructor(style: Style, options: TokenOptions, { unusedPrefixes, followsInput = false }: FormatterExtras) {
    const queue = new TokenQueue();
    super(unusedPrefixes ? new PrefixTidier(queue, unusedPrefixes) : queue, options, style.tabWidth);
    this.#queue = queue;
    this.#style = style;
    this.#followsInput = followsInput;
  }

  protected override take(instance: Instance, into: Uint8Array[], notices: readonly Notice[]): Taken {
    super.take(instance, into, notices);
    this.#layOut();
    return (this.#layout?.writer.size ?? 0) < OUTPUT_PIECE_SIZE ? Taken.More : Taken.Enough;
  }

  protected override deliver(into: Uint8Array[], notices: readonly Notice[]): void {
    super.deliver(into, notices);
    const isDue = this.isDone || this.#followsInput;
    const writer = this.#layout?.writer;
    if (writer && writer.size >= (isDue ? 1 : OUTPUT_PIECE_SIZE)) into.push(writer.take());
  }

  /** Writes the tokens that have enough after them to be decided. */
  #layOut(): void {
    const queue = this.#queue;
    const style = this.#style;
    if (!this.#layout) {
      const lineEnd = style.lineEnd ?? this.lineEnd;
      if (lineEnd === undefined || queue.sampled === 0) return;
      const habits = habitsOf(queue.tokens, queue.sampled, style);
      this.#layout = new Layout(new LineWriter(habits.unit, style.tabWidth, lineEnd), habits);
    }
    const ready = Math.max(queue.whole, queue.settled - this.#layout.lookahead);
    this.#layout.write(queue.tokens, ready);
    queue.drop(ready);
  }
}
