// The writer as a Node stream, and an RDF/JS Sink.

import type { EventEmitter } from "node:events";
import { finished } from "node:stream";
import { clearImmediate, setImmediate } from "node:timers";
import type * as RDF from "@rdfjs/types";
import type { WriteOptions } from "ridley";
import { ignore, lead } from "../core/internal/input.js";
import { outputSyntaxOf } from "../core/internal/syntaxes.js";
import { EventWriter } from "../core/internal/writing.js";
import { needsLoading, withOutputSyntax } from "../io/open/syntaxes.js";
import { LateFailingDuplex } from "./late-failure.js";

/**
 * Takes the quads of any RDF/JS factory, and gives the bytes of one document. It uses the `prefix` events of a stream
 * that it imports or that is piped to it. The bytes before a `WriteError` form a valid document.
 *
 * @example
 * await pipeline(quads, new StreamSerializer({ format: "turtle" }), createWriteStream("data.ttl"));
 */
export class StreamSerializer extends LateFailingDuplex implements RDF.Sink<RDF.Stream<RDF.BaseQuad>, EventEmitter> {
  readonly #options: WriteOptions;
  /** In a syntax whose code must be loaded first, it is missing until then. The stream holds back all writes meanwhile. */
  #writer!: EventWriter;
  readonly #pieces: Buffer[] = [];
  #flush: NodeJS.Immediate | undefined;
  /** The callback of a write that waits for the output to be read. */
  #resume: (() => void) | undefined;
  #isBehind = false;

  /** Throws for a bad option. */
  constructor(options: WriteOptions = {}) {
    const loading = needsLoading(outputSyntaxOf(options)) ? withOutputSyntax(options) : undefined;
    const construct = (done: (error?: Error) => void): void => void opening?.then(() => done(), done);
    super({ writableObjectMode: true, ...(loading && { construct }) });
    this.#options = options;
    const opening = loading?.then((loaded) => this.#open(loaded));
    if (!opening) this.#open(options);
    const declare = (name: string, iri: RDF.NamedNode | string): void => {
      if (!this.#writer) opening?.then(() => declare(name, iri), ignore);
      else if (this.writable) this.#attempt(() => this.#writer.prefix(name, typeof iri === "string" ? iri : iri.value));
    };
    this.on("pipe", (source: EventEmitter) => source.on("prefix", declare));
    this.on("unpipe", (source: EventEmitter) => source.removeListener("prefix", declare));
  }

  /** Writes a stream of quads, and returns the bytes: this stream if it is unused, and otherwise a new one. */
  import(stream: RDF.Stream<RDF.BaseQuad>): StreamSerializer {
    if (this.isUsed) return new StreamSerializer(this.#options).import(stream);
    lead(stream, this, finished, (error) => this.#abandon(error));
    return this;
  }

  override _write(quad: RDF.BaseQuad, _encoding: BufferEncoding, done: () => void): void {
    this.hasInput = true;
    if (!this.#attempt(() => this.#writer.statement(quad, 0))) return;
    // The writer works in blocks. One that is not full is written when the source pauses.
    this.#flush ??= setImmediate(() => {
      this.#flush = undefined;
      this.#attempt(() => this.#writer.flush());
    });
    if (this.#isBehind) this.#resume = done;
    else done();
  }

  override _final(done: () => void): void {
    clearImmediate(this.#flush);
    if (!this.#attempt(() => this.#writer.finish())) return;
    this.push(null);
    done();
  }

  override _read(): void {
    const resume = this.#resume;
    this.#isBehind = false;
    this.#resume = undefined;
    resume?.();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearImmediate(this.#flush);
    this.#writer?.close();
    done(error);
  }

  #open(options: WriteOptions): void {
    // A consumer may write a quad as soon as it is given bytes, so they are pushed only once the writer has returned.
    this.#writer = new EventWriter((view) => this.#pieces.push(Buffer.from(view)), options);
    this.#attempt(() => {});
  }

  /** Calls the writer, and passes on its output. Returns false if the stream has failed. */
  #attempt(work: () => void): boolean {
    if (this.isFailing || this.destroyed) return false;
    try {
      work();
    } catch (error) {
      this.#abandon(error);
      return false;
    }
    this.#pushPieces();
    return true;
  }

  #pushPieces(): void {
    for (let piece = this.#pieces.shift(); piece; piece = this.#pieces.shift()) this.#isBehind = !this.push(piece);
  }

  #abandon(error: unknown): void {
    if (this.isFailing || this.destroyed) return;
    try {
      this.#writer.finish();
    } catch {
      // A writer that has failed has closed its output already.
    }
    this.#pushPieces();
    this.failLate(error);
  }
}
