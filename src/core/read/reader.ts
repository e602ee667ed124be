// The push reader: chunks go in, and events come out to a sink.

import type * as RDF from "@rdfjs/types";
import type { Sink } from "../stages/sink.js";
import type { Quad } from "../terms/terms.js";
import type { ReadExtras, ReadOptions } from "./options.js";
import { QuadReader } from "./quad-reader.js";

const EXTRAS = /* @__PURE__ */ Symbol();

type WithExtras = { readonly [EXTRAS]?: ReadExtras };

/** A `Reader` with the options that are not public. */
export function openPushReader<Q extends RDF.BaseQuad>(
  sink: Sink<Q>,
  options: ReadOptions<Q>,
  extras: ReadExtras,
): Reader<Q> {
  const all: ReadOptions<Q> & WithExtras = { ...options, [EXTRAS]: extras };
  return new Reader(sink, all);
}

/**
 * Reads one document that arrives in chunks, and calls a sink for each event as soon as it is known. A chunk may end
 * anywhere. After an error, whether the document's or the sink's, every call throws it again.
 */
export class Reader<Q extends RDF.BaseQuad = Quad> {
  readonly #reader: QuadReader<Q>;
  #state: "open" | "busy" | "finished" | { error: unknown } = "open";

  constructor(sink: Sink<NoInfer<Q>>, options: ReadOptions<Q> = {}) {
    if (typeof sink?.statement !== "function") throw new TypeError("A sink must have a statement method");
    this.#reader = new QuadReader(options, sink, (options as WithExtras)[EXTRAS]);
  }

  /** Reads the next chunk, which is not kept. Throws a `ParseError` at a fault, after the events before it. */
  write(chunk: string | Uint8Array): void {
    this.#checkOpen();
    this.#reader.push(chunk);
    this.#run("open");
  }

  /** Ends the document. Throws a `ParseError` if it is cut short. */
  finish(): void {
    if (this.#state === "finished") return;
    this.#checkOpen();
    this.#reader.end();
    this.#run("finished");
  }

  #checkOpen(): void {
    const state = this.#state;
    if (typeof state === "object") throw state.error;
    if (state === "busy") throw new Error("A sink cannot write to the reader that calls it");
    if (state === "finished") throw new Error("The reader has finished");
  }

  #run(after: "open" | "finished"): void {
    this.#state = "busy";
    try {
      this.#reader.run();
      this.#state = after;
    } catch (error) {
      this.#state = { error };
      this.#reader.close();
      throw error;
    }
  }
}
