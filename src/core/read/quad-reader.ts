// Reads one document into batches of quads: the common ground of `parse`, `parseStream` and `Reader`.

import type * as RDF from "@rdfjs/types";
import { Event } from "../../../assembly/layout.js";
import { Session } from "../runtime/session.js";
import type { Sink } from "../stages/sink.js";
import { nextScope } from "../terms/scopes.js";
import { type Batch, BlockDecoder, type NoticeReader } from "./block-decoder.js";
import type { ReadExtras, ReadOptions } from "./options.js";
import { Scanner } from "./scanner.js";

const ONLY_QUADS: ReadExtras = { ignoresPrefixes: true };

export class QuadReader<Q extends RDF.BaseQuad> {
  readonly scanner: Scanner;
  readonly session = new Session();
  readonly decoder: BlockDecoder<Q>;
  readonly #handOver: (batch: Batch<Q>) => void;

  /** With a `sink`, events go to it. Without one, `next` hands over the quads. */
  constructor(options: ReadOptions<Q>, sink?: Sink<Q>, extras?: ReadExtras) {
    const readNotice: NoticeReader = (instance, address, event) =>
      event < Event.Caret && !sink && !options.onPrefix && !extras?.onRejects
        ? undefined
        : this.scanner.notice(instance, address);
    this.#handOver = sink
      ? (batch) => this.decoder.deliver(batch, options.signal, (notice) => this.scanner.announce(notice))
      : (batch) => this.#announce(batch);
    try {
      this.scanner = new Scanner(
        this.session,
        options,
        `d${nextScope()}_`,
        extras ?? (sink || options.onPrefix ? undefined : ONLY_QUADS),
      );
      this.decoder = new BlockDecoder(this.session.enter(), readNotice, sink, options.factory);
    } catch (error) {
      this.close();
      throw error;
    }
    this.session.leave();
  }

  get isDone(): boolean {
    return this.scanner.isDone;
  }

  /**
   * Reads one block, and gives its quads to the sink or adds them to `into` as an array. Returns false if there is
   * none until more input comes. Any error ends the reader, after the quads before it have been handed over.
   */
  next(into?: Q[][]): boolean {
    const { scanner } = this;
    if (scanner.isDone) return false;
    try {
      const instance = this.session.enter();
      const batch = scanner.next(instance) ? this.decoder.decode(instance) : undefined;
      if (scanner.isDone) this.close();
      else this.session.leave();
      if (!batch) return false;
      if (batch.quads.length > 0) into?.push(batch.quads);
      this.#handOver(batch);
      scanner.announceProgress();
      return true;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Frees the core at once, rather than when this reader is collected. */
  close(): void {
    this.session.close();
  }

  #announce({ quads, notices }: Batch<Q>): void {
    for (const [index, notice] of notices) {
      if (notice.event === Event.Caret) Reflect.set(quads[index] as Q, "caret", notice.caret);
      else this.scanner.announce(notice);
    }
  }
}
