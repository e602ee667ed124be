// Writes a caller's events, a block at a time: the common ground of `Writer` and `serialize`.

import type * as RDF from "@rdfjs/types";
import { Event, Kind } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import type { Sink } from "../stages/sink.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import { Encoder } from "./encoder.js";
import type { WriteExtras, WriteOptions } from "./options.js";
import { type Drain, openPrinter, type Printer, printEncoded } from "./printer.js";

export class EventWriter implements Sink<RDF.BaseQuad> {
  readonly #session = new Session();
  readonly #encoder: Encoder;
  readonly #printer: Printer;
  #state: "open" | "busy" | "finished" | { error: unknown } = "open";

  constructor(drain: Drain, options: WriteOptions, extras: WriteExtras = {}) {
    this.#encoder = new Encoder(options.lax ?? false);
    this.#printer = this.#use((instance) => openPrinter(instance, options, extras, drain));
  }

  statement(quad: RDF.BaseQuad, flags: StatementFlags): void {
    if (this.#state !== "open") this.#refuse();
    try {
      this.#encoder.statement(quad, flags);
    } catch (error) {
      this.#fail(error);
    }
    if (this.#encoder.isFull) this.flush();
  }

  base(iri: string): void {
    this.#event(Event.Base, Kind.None, "", Kind.Iri, iri);
  }

  prefix(name: string, iri: string): void {
    this.#event(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
  }

  version(version: string): void {
    this.#event(Event.Version, Kind.None, "", Kind.Literal, version);
  }

  end(node: RDF.BlankNode): void {
    this.#event(Event.End, Kind.Blank, node.value, Kind.None, "");
  }

  flush(): void {
    if (this.#state !== "open") this.#refuse();
    if (!this.#encoder.isEmpty) this.#use((instance) => printEncoded(instance, this.#encoder, this.#printer));
  }

  /** Ends the open statement and graph block, so that the output so far is a whole document. More may follow. */
  settle(isLast = false): void {
    this.flush();
    this.#use((instance) => {
      const error = this.#printer.finish(instance, isLast);
      if (error) throw error;
    });
  }

  finish(): void {
    if (this.#state === "finished") return;
    this.settle(true);
    this.close();
  }

  /** Frees the core at once, and writes no more. */
  close(): void {
    this.#session.close();
    if (this.#state === "open") this.#state = "finished";
  }

  #event(...event: Parameters<Encoder["event"]>): void {
    if (this.#state !== "open") this.#refuse();
    try {
      this.#encoder.event(...event);
    } catch (error) {
      this.#fail(error);
    }
    if (this.#encoder.isFull) this.flush();
  }

  /** Ends the document before an event that the encoder has refused, as `printEncoded` does for the core's refusals. */
  #fail(error: unknown): void {
    this.flush();
    this.#use((instance) => {
      this.#printer.finish(instance, true);
      throw error;
    });
  }

  #refuse(): never {
    const state = this.#state;
    if (typeof state === "object") throw state.error;
    throw new Error(state === "busy" ? "An output cannot call the writer that calls it" : "The writer has finished");
  }

  #use<Result>(work: (instance: Instance) => Result): Result {
    this.#state = "busy";
    try {
      const result = work(this.#session.enter());
      this.#state = "open";
      this.#session.leave();
      return result;
    } catch (error) {
      this.#state = { error };
      this.#session.close();
      throw error;
    }
  }
}
