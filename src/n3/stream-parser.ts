// N3.js's `StreamParser`.

import type { EventEmitter } from "node:events";
import type { TransformCallback } from "node:stream";
import type * as RDF from "@rdfjs/types";
import { chunkOfWrite, lead } from "../core/internal/input.js";
import { checkOptions, type ParserOptions, Reading } from "./reading.js";
import { finished, Transform } from "./streams.js";
import type { Quad } from "./terms.js";

/** The options of `StreamParser`. */
export interface StreamParserOptions extends ParserOptions {
  /** Emit a `comment` event for each comment. */
  comments?: boolean | undefined;
}

/** Takes the text or bytes of one document, and gives its quads. It emits `prefix` with a name and a `NamedNode`. */
export class StreamParser<Q extends RDF.BaseQuad = Quad>
  extends Transform
  implements RDF.Stream<Q>, RDF.Sink<EventEmitter, RDF.Stream<Q>>
{
  readonly #reading: Reading<Q>;

  constructor(options?: StreamParserOptions | null) {
    super({ readableObjectMode: true, decodeStrings: false });
    checkOptions(options ?? {});
    this.#reading = new Reading(options ?? {}, {
      onQuad: (quad) => this.push(quad),
      onPrefix: (name, iri) => this.emit("prefix", name, iri),
      onComment: options?.comments ? (comment) => this.emit("comment", comment) : undefined,
    });
  }

  /** Parses a stream of text or bytes, and returns this stream. */
  import(stream: EventEmitter): this {
    lead(stream, this, finished, (error) => this.destroy(error));
    return this;
  }

  override _transform(chunk: Uint8Array | string, encoding: BufferEncoding, done: TransformCallback): void {
    done(this.#reading.write(chunkOfWrite(chunk, encoding)));
  }

  override _flush(done: TransformCallback): void {
    done(this.#reading.finish());
  }
}
