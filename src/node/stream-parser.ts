// The parser as a Node stream, and an RDF/JS Stream and Sink.

import type { EventEmitter } from "node:events";
import { finished } from "node:stream";
import type * as RDF from "@rdfjs/types";
import { factory, type Quad, type ReadOptions } from "ridley";
import { Channel, chunkOfWrite, ignore, iteratorChunks, lead } from "../core/internal/input.js";
import { QuadReader } from "../core/internal/reading.js";
import { limitOf } from "../core/internal/stages.js";
import { syntaxOf } from "../core/internal/syntaxes.js";
import { originOf } from "../io/open/origin.js";
import { needsLoading } from "../io/open/syntaxes.js";
import { LateFailingDuplex } from "./late-failure.js";
import { batchesAt, type SelectionOptions } from "./reading.js";
import { choosesSubjects } from "./subject-choice.js";

/**
 * Takes the chunks of one document, in any syntax and compression, and gives its quads. It emits `prefix` with a name and a
 * `NamedNode`, and under `lax` emits `warning` with a `ParseError`. An error comes after the quads before it.
 *
 * Input past `maxStatements` is dropped unread. The quads still end only when the input does, as `pipeline` fails if a
 * stream ends before its source; but a stream given to `import` is destroyed, and they end at once.
 *
 * @example
 * await pipeline(createReadStream("data.ttl"), new StreamParser(), consumer);
 */
export class StreamParser<Q extends RDF.BaseQuad = Quad>
  extends LateFailingDuplex
  implements RDF.Stream<Q>, RDF.Sink<EventEmitter, RDF.Stream<Q>>
{
  readonly #options: ReadOptions<Q> & SelectionOptions;
  readonly #channel = new Channel();
  readonly #batches: AsyncIterator<Q[]>;
  #isPulling = false;
  #isImporting = false;
  /** Whether the last quad has been given. At `maxStatements`, that comes before the end of the input. */
  #isRead = false;
  /** The callback of the chunk that is being read. */
  #written: (() => void) | undefined;
  /** The callback of the end of the input, which waits until the document is known to be whole. */
  #finish: (() => void) | undefined;

  /** Throws for a bad option. */
  constructor(options: ReadOptions<Q> & SelectionOptions = {}) {
    // The code of another syntax is loaded only once there is input.
    new QuadReader({ ...options, format: needsLoading(syntaxOf(options.format)) ? undefined : options.format }).close();
    limitOf(options.maxStatements);
    choosesSubjects(options);
    super({ readableObjectMode: true, decodeStrings: false, ...(options.signal && { signal: options.signal }) });
    this.#options = options;
    this.#batches = batchesAt(originOf("<stream>", iteratorChunks(this.#channel)), {
      ...options,
      onPrefix: (name, iri) => {
        options.onPrefix?.(name, iri);
        this.emit("prefix", name, (options.factory ?? factory).namedNode(iri));
      },
      onWarning: (warning) => {
        options.onWarning?.(warning);
        this.emit("warning", warning);
      },
    });
    // Reading starts at once, so that prefixes and errors are emitted even if no quad is ever asked for.
    process.nextTick(() => this.read(0));
  }

  /** Parses a stream of text or bytes, and returns its quads: this stream if it is unused, and otherwise a new one. */
  import(stream: EventEmitter): StreamParser<Q> {
    if (this.isUsed) return new StreamParser(this.#options).import(stream);
    this.#isImporting = true;
    lead(stream, this, finished, (error) => this.#channel.fail(error));
    return this;
  }

  /** The next quad, or null if there is none at hand. */
  override read(size?: number): Q | null {
    return super.read(size);
  }

  override _write(chunk: Uint8Array | string, encoding: BufferEncoding, done: () => void): void {
    this.hasInput = true;
    this.#written = done;
    if (this.#isRead) this.#acknowledge();
    else this.#channel.write(chunkOfWrite(chunk, encoding)).then(this.#acknowledge, ignore);
  }

  override _final(done: () => void): void {
    this.#finish = done;
    if (this.#isRead) this.#conclude();
    else this.#channel.end();
  }

  override _read(): void {
    // A consumer may ask again while it is given a batch.
    if (this.isFailing || this.#isPulling || this.#isRead) return;
    this.#isPulling = true;
    this.#batches
      .next()
      .then(({ done, value }) => (done ? this.#conclude() : this.#deliver(value)))
      .catch((error: unknown) => this.failLate(error));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#channel.fail(error);
    this.#batches.return?.().catch(ignore);
    done(error);
  }

  #deliver(quads: Q[]): void {
    // Each push answers any `_read` before it, so only one that comes with or after the last needs a new batch.
    for (let index = 0; index < quads.length; index++) {
      this.#isPulling = index + 1 < quads.length;
      this.push(quads[index]);
    }
  }

  readonly #acknowledge = (): void => {
    const done = this.#written;
    this.#written = undefined;
    done?.();
  };

  #conclude(): void {
    this.#isRead = true;
    if (this.#finish) {
      this.push(null);
      this.#finish();
    } else if (this.#isImporting) {
      this.once("end", () => this.destroy()).push(null);
    } else {
      this.#acknowledge();
    }
  }
}
