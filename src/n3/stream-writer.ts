// N3.js's `StreamWriter`.

import type { EventEmitter } from "node:events";
import type { TransformCallback } from "node:stream";
import type * as RDF from "@rdfjs/types";
import { lead } from "../core/internal/input.js";
import { nextTask } from "../core/internal/runtime.js";
import { Printing, type WriterOptions } from "./printing.js";
import { finished, Transform } from "./streams.js";

/** Takes quads, and gives the text of one document as strings. */
export class StreamWriter<Q extends RDF.BaseQuad = RDF.Quad>
  extends Transform
  implements RDF.Sink<RDF.Stream<Q>, EventEmitter>
{
  readonly #printing: Printing;
  #isFlushDue = false;

  constructor(options?: WriterOptions | null) {
    super({ writableObjectMode: true, encoding: "utf8" });
    this.#printing = new Printing(options ?? {});
  }

  /** Writes a stream of quads, with the prefixes that it emits, and returns this stream. */
  import(stream: RDF.Stream<Q>): this {
    lead(stream, this, finished, (error) => this.destroy(error));
    stream.on("prefix", (name: string, iri: RDF.NamedNode | string) => {
      if (this.writable) this.#outOfTurn(() => this.#printing.addPrefixes({ [name]: iri }));
    });
    return this;
  }

  override _transform(quad: Q, _encoding: BufferEncoding, done: TransformCallback): void {
    const { statements, writer } = this.#printing;
    // The writer works in blocks. One that is not full is written when the source pauses.
    if (!this.#isFlushDue) void this.#flushLater();
    const error = this.#attempt(() => {
      statements.add(quad);
      // A transform holds its source back only when a write gives output.
      if (this.readableLength >= this.readableHighWaterMark) writer.flush();
    });
    done(error);
  }

  override _flush(done: TransformCallback): void {
    this.#isFlushDue = false;
    done(this.#attempt(() => this.#printing.writer.finish()));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#isFlushDue = false;
    this.#printing.writer.close();
    done(error);
  }

  async #flushLater(): Promise<void> {
    this.#isFlushDue = true;
    await nextTask();
    if (!this.#isFlushDue) return;
    this.#isFlushDue = false;
    this.#outOfTurn(() => this.#printing.writer.flush());
  }

  #outOfTurn(work: () => void): void {
    const error = this.#attempt(work);
    if (error) this.destroy(error);
  }

  /** Calls the writer, passes on its output, and returns any error. */
  #attempt(work: () => void): Error | undefined {
    let failure: Error | undefined;
    try {
      work();
    } catch (error) {
      failure = error as Error;
    }
    const text = this.#printing.take();
    if (text) this.push(text, "utf8");
    return failure;
  }
}
