// The parser as a Node stream, and an RDF/JS Stream and Sink.

import type { EventEmitter } from "node:events";
import type * as RDF from "@rdfjs/types";
import { Channel } from "../core/read/channel.js";
import type { ReadOptions } from "../core/read/options.js";
import { parseStream } from "../core/read/parse-stream.js";
import { ignore } from "../core/read/source.js";
import { factory } from "../core/terms/factory.js";
import type { Quad } from "../core/terms/terms.js";
import { lead } from "./importing.js";
import { LateFailingDuplex } from "./late-failure.js";

/**
 * Takes the chunks of one document, which may be gzipped, and gives its quads. It emits `prefix` with a name and a
 * `NamedNode`, and under `lax` emits `warning` with a `ParseError`. An error comes after the quads before it.
 *
 * @example
 * await pipeline(createReadStream("data.ttl"), new StreamParser(), consumer);
 */
export class StreamParser<Q extends RDF.BaseQuad = Quad>
  extends LateFailingDuplex
  implements RDF.Stream<Q>, RDF.Sink<EventEmitter, RDF.Stream<Q>>
{
  readonly #options: ReadOptions<Q>;
  readonly #channel = new Channel();
  readonly #batches: AsyncIterator<Q[]>;
  #hasImported = false;

  constructor(options: ReadOptions<Q> = {}) {
    super({ readableObjectMode: true, decodeStrings: false, ...(options.signal && { signal: options.signal }) });
    this.#options = options;
    const batches = parseStream(this.#channel, {
      ...options,
      onPrefix: (name, iri) => {
        options.onPrefix?.(name, iri);
        this.emit("prefix", name, (options.factory ?? factory).namedNode(iri));
      },
      onWarning: (warning) => {
        options.onWarning?.(warning);
        this.emit("warning", warning);
      },
    }).batches();
    this.#batches = batches[Symbol.asyncIterator]();
    // Reading starts at once, so that prefixes and errors are emitted even if no quad is ever asked for.
    process.nextTick(() => this.read(0));
  }

  /** Parses a stream of text or bytes, and returns its quads: this stream at first, and a new one for each later call. */
  import(stream: EventEmitter): StreamParser<Q> {
    if (this.#hasImported) return new StreamParser(this.#options).import(stream);
    this.#hasImported = true;
    lead(stream, this, (error) => this.#channel.fail(error));
    return this;
  }

  /** The next quad, or null if there is none at hand. */
  override read(size?: number): Q | null {
    return super.read(size);
  }

  override _write(chunk: Uint8Array | string, encoding: BufferEncoding, done: () => void): void {
    const isEncoded = typeof chunk === "string" && !/^utf-?8$/i.test(encoding);
    this.#channel.write(isEncoded ? Buffer.from(chunk, encoding) : chunk).then(done, ignore);
  }

  override _final(done: () => void): void {
    this.#channel.end();
    done();
  }

  override _read(): void {
    if (this.isFailing) return;
    this.#batches
      .next()
      .then(({ done, value }) => {
        if (done) this.push(null);
        else for (const quad of value) this.push(quad);
      })
      .catch((error: unknown) => this.failLate(error));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#channel.fail(error);
    this.#batches.return?.().catch(ignore);
    done(error);
  }
}
