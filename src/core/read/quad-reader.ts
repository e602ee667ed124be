// Reads one document into batches of quads: the common ground of `parse`, `parseStream` and `Reader`.

import type * as RDF from "@rdfjs/types";
import { BlockWord, Event, QuadWord, RecordField } from "../../../assembly/layout.js";
import type { Caret } from "../caret.js";
import type { Instance } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import type { Sink } from "../sink.js";
import { nextScope } from "../terms/scopes.js";
import type { Notice } from "./notices.js";
import type { QuadFactory, ReadExtras, ReadOptions } from "./options.js";
import { makeForeignQuads, makeQuads } from "./quad-maker.js";
import { Scanner } from "./scanner.js";
import { type Ring, TermMaker } from "./term-maker.js";

/** The events of one block, which no longer depend on the core. */
interface Batch<Q> {
  readonly quads: Q[];
  /** The flags of each quad, if a sink wants them. */
  readonly flags: number[];
  /** Each other event, and how many of the quads precede it. */
  readonly notices: [number, Notice][];
}

export class QuadReader<Q extends RDF.BaseQuad> {
  readonly scanner: Scanner;
  readonly #session = new Session();
  readonly #options: ReadOptions<Q>;
  readonly #factory: QuadFactory<Q> | undefined;
  readonly #sink: Sink<Q> | undefined;
  readonly #maker: TermMaker;
  /** The position of the next statement. */
  #caret: Caret | undefined;

  /** With a `sink`, events go to it. Without one, `next` hands over the quads. */
  constructor(options: ReadOptions<Q>, sink?: Sink<Q>, extras?: ReadExtras) {
    this.#options = options;
    this.#factory = options.factory;
    this.#sink = sink;
    this.#maker = new TermMaker(options.factory);
    try {
      this.scanner = new Scanner(this.#session, options, `d${nextScope()}_`, extras);
      this.#session.enter().core.openDecoding();
    } catch (error) {
      this.close();
      throw error;
    }
    this.#session.leave();
  }

  get isDone(): boolean {
    return this.scanner.isDone;
  }

  /**
   * Reads one block, and gives its quads to the sink or adds them to `into` as an array. Returns false if there is none until more
   * input comes. Any error ends the reader, after the quads before it have been handed over.
   */
  next(into?: Q[][]): boolean {
    const { scanner } = this;
    if (scanner.isDone) return false;
    try {
      const instance = this.#session.enter();
      const batch = scanner.next(instance) ? this.#decode(instance) : undefined;
      if (scanner.isDone) this.close();
      else this.#session.leave();
      if (!batch) return false;
      if (batch.quads.length > 0) into?.push(batch.quads);
      if (this.#sink) this.#deliver(batch, this.#sink);
      else this.#announce(batch);
      scanner.announceProgress();
      return true;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Frees the core at once, rather than when this reader is collected. */
  close(): void {
    this.#session.close();
  }

  #decode(instance: Instance): Batch<Q> {
    const { core } = instance;
    const count = (core.recordsEnd() - core.recordsStart()) / RecordField.Size;
    const batch: Batch<Q> = { quads: new Array(core.statementCount()), flags: [], notices: [] };
    if (count === 0) return batch;
    const summary = core.decodeBlock() >>> 2;
    const ring = this.#maker.fill(instance, summary);
    const { integers } = instance;
    const start = (integers[summary + BlockWord.Quads] as number) >>> 2;
    const end = start + count * QuadWord.Count;
    const factory = this.#factory;
    for (let at = start, made = 0; at < end; at += QuadWord.Count) {
      const stop = factory
        ? makeForeignQuads(factory, batch.quads, made, ring, integers, at, end)
        : makeQuads(batch.quads, made, ring, integers, at, end);
      made += (stop - at) / QuadWord.Count;
      if (this.#sink) for (; at < stop; at += QuadWord.Count) batch.flags.push(integers[at + QuadWord.Flags] as number);
      at = stop;
      const notice = at < end && this.#notice(instance, ~(integers[at + QuadWord.Flags] as number), ring, at);
      if (notice) batch.notices.push([made, notice]);
    }
    this.#maker.release();
    return batch;
  }

  /** Copies out a record that is not a statement, unless nothing listens for it. */
  #notice(instance: Instance, address: number, ring: Ring, at: number): Notice | undefined {
    const event: Event = instance.wordAt(address + RecordField.Event);
    const sink = this.#sink;
    if (event === Event.End) {
      return sink?.end && { event, node: ring[instance.words[at + QuadWord.Subject] as number] as RDF.BlankNode };
    }
    const isUnheard = event < Event.Caret && !sink && !this.#options.onPrefix;
    return isUnheard ? undefined : this.scanner.notice(instance, address);
  }

  #announce({ quads, notices }: Batch<Q>): void {
    for (const [index, notice] of notices) {
      if (notice.event === Event.Caret) Reflect.set(quads[index] as Q, "caret", notice.caret);
      else this.scanner.announce(notice);
    }
  }

  #deliver({ quads, flags, notices }: Batch<Q>, sink: Sink<Q>): void {
    const { signal } = this.#options;
    let index = 0;
    const deliverUpTo = (end: number): void => {
      for (; index < end; index++) {
        signal?.throwIfAborted();
        if (this.#caret) sink.statement(quads[index] as Q, flags[index] as number, this.#caret);
        else sink.statement(quads[index] as Q, flags[index] as number);
      }
    };
    for (const [end, notice] of notices) {
      deliverUpTo(end);
      if (notice.event === Event.Caret) this.#caret = notice.caret;
      else if (notice.event === Event.End) (sink as Sink<RDF.BaseQuad>).end?.(notice.node);
      else if (notice.event === Event.Base) sink.base?.(notice.text);
      else if (notice.event === Event.Version) sink.version?.(notice.text);
      else if (notice.event === Event.Prefix) sink.prefix?.(notice.name, notice.text);
      this.scanner.announce(notice);
    }
    deliverUpTo(quads.length);
  }
}
