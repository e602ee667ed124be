// Turns the core's block of records into quads and other events, which no longer depend on the core.

import type * as RDF from "@rdfjs/types";
import { BlockWord, Event, QuadWord, RecordField } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import type { Instance } from "../runtime/instance.js";
import type { Sink } from "../stages/sink.js";
import type { Notice } from "./notices.js";
import type { QuadFactory } from "./options.js";
import { makeForeignQuads, makeQuads } from "./quad-maker.js";
import { TermMaker } from "./term-maker.js";
import type { BlockMemory } from "./texts.js";

/** The events of one block. */
export interface Batch<Q> {
  readonly quads: Q[];
  /** The flags of each quad, if there is a sink. */
  readonly flags: number[];
  /** Each other event, and how many of the quads precede it. */
  readonly notices: [number, Notice][];
}

/** Copies out a record that is neither a statement nor an end, unless nothing listens for it. */
export type NoticeReader = (instance: Instance, address: number, event: Event) => Notice | undefined;

export class BlockDecoder<Q extends RDF.BaseQuad> {
  readonly #factory: QuadFactory<Q> | undefined;
  readonly #sink: Sink<Q> | undefined;
  readonly #readNotice: NoticeReader;
  readonly #maker: TermMaker;

  /** Begins decoding in the session that `instance` holds. */
  constructor(instance: Instance, readNotice: NoticeReader, sink?: Sink<Q>, factory?: QuadFactory<Q>) {
    this.#factory = factory;
    this.#sink = sink;
    this.#readNotice = readNotice;
    this.#maker = new TermMaker(factory);
    instance.core.openDecoding();
  }

  decode(instance: Instance): Batch<Q> {
    const { core } = instance;
    if (core.recordsEnd() === core.recordsStart()) return { quads: [], flags: [], notices: [] };
    return this.make(instance, core.decodeBlock(Boolean(this.#sink?.end)), instance);
  }

  /** Makes the events of the decoded block whose summary is at `address`. Only its own `instance` has the notices. */
  make(memory: BlockMemory, address: number, instance?: Instance): Batch<Q> {
    const summary = address >>> 2;
    const { integers } = memory;
    const batch: Batch<Q> = { quads: new Array(integers[summary + BlockWord.Statements]), flags: [], notices: [] };
    const ring = this.#maker.fill(memory, summary);
    const start = (integers[summary + BlockWord.Quads] as number) >>> 2;
    const end = (integers[summary + BlockWord.QuadsEnd] as number) >>> 2;
    const factory = this.#factory;
    for (let at = start, made = 0; at < end; at += QuadWord.Count) {
      const stop = factory
        ? makeForeignQuads(factory, batch.quads, made, ring, integers, at, end)
        : makeQuads(batch.quads, made, ring, integers, at, end);
      made += (stop - at) / QuadWord.Count;
      if (this.#sink) for (; at < stop; at += QuadWord.Count) batch.flags.push(integers[at + QuadWord.Flags] as number);
      at = stop;
      if (at === end || !instance) continue;
      const record = ~(integers[at + QuadWord.Flags] as number);
      const node = integers[at + QuadWord.Subject] as number;
      const notice: Notice | undefined =
        node < 0
          ? this.#readNotice(instance, record, instance.wordAt(record + RecordField.Event))
          : { event: Event.End, node: ring[node] as RDF.BlankNode };
      if (notice) batch.notices.push([made, notice]);
    }
    this.#maker.release();
    return batch;
  }

  /** Gives the sink the events of a batch in order. `announce` then hears each that is not a statement. */
  deliver({ quads, flags, notices }: Batch<Q>, signal?: AbortSignal, announce?: (notice: Notice) => void): void {
    const sink = this.#sink as Sink<Q>;
    let caret: Caret | undefined;
    let index = 0;
    const deliverUpTo = (end: number): void => {
      for (; index < end; index++) {
        signal?.throwIfAborted();
        if (caret) sink.statement(quads[index] as Q, flags[index] as number, caret);
        else sink.statement(quads[index] as Q, flags[index] as number);
      }
    };
    for (const [end, notice] of notices) {
      deliverUpTo(end);
      if (notice.event === Event.Caret) caret = notice.caret;
      else if (notice.event === Event.End) (sink as Sink<RDF.BaseQuad>).end?.(notice.node);
      else if (notice.event === Event.Base) sink.base?.(notice.text);
      else if (notice.event === Event.Version) sink.version?.(notice.text);
      else if (notice.event === Event.Prefix) sink.prefix?.(notice.name, notice.text);
      announce?.(notice);
    }
    deliverUpTo(quads.length);
  }
}
