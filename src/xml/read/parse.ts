// Reads a source of RDF/XML as an asynchronous stream of quads.

import type * as RDF from "@rdfjs/types";
import { ParseError, type Quad, type QuadStream, type Sink, type Source } from "ridley";
import { type Chunks, CompressionError, chunksOf, gunzipIfNeeded, Pacer, quadStream } from "../../core/internal.js";
import type { RdfXmlReadOptions, ReaderOptions } from "./options.js";
import { RdfXmlReader } from "./reader.js";

/** Gives batches of some hundreds of quads. */
const PIECE_SIZE = 64 * 1024;

/**
 * Reads chunks into a sink, and yields after each piece, even one that has a fault. The source is cancelled if reading
 * ends before it does.
 */
export async function* readChunks(
  chunks: Chunks,
  sink: Sink<RDF.BaseQuad>,
  options: ReaderOptions,
): AsyncGenerator<void, void> {
  const { signal, onProgress } = options;
  const pacer = new Pacer();
  let stopWaiting = (_: undefined): void => {};
  const abort = (): void => {
    chunks.cancel(signal?.reason);
    stopWaiting(undefined);
  };
  const next = (): ReturnType<Chunks["next"]> =>
    new Promise((resolve, reject) => {
      stopWaiting = resolve;
      chunks.next().then(resolve, reject);
    });
  let reader: RdfXmlReader | undefined;
  let bytes = 0;
  let isEnded = false;
  signal?.addEventListener("abort", abort);
  try {
    reader = new RdfXmlReader(sink, { ...options, baseIRI: options.baseIRI ?? chunks.url });
    const report = ({ statements }: RdfXmlReader): void =>
      onProgress?.({ bytes: chunks.bytes ?? bytes, totalBytes: chunks.totalBytes, statements });
    signal?.throwIfAborted();
    for (let chunk = await next(); chunk !== undefined; chunk = await next()) {
      for (let start = 0; start < chunk.length; start += PIECE_SIZE) {
        const end = start + PIECE_SIZE;
        const piece = typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
        reader.write(piece);
        if (onProgress) bytes += typeof piece === "string" ? new TextEncoder().encode(piece).length : piece.length;
        report(reader);
        yield;
        if (pacer.isDue) await pacer.pause();
        signal?.throwIfAborted();
      }
    }
    signal?.throwIfAborted();
    isEnded = true;
    reader.finish();
    report(reader);
    yield;
  } catch (error) {
    signal?.throwIfAborted();
    yield;
    if (!(error instanceof CompressionError && reader)) throw error;
    throw new ParseError({ code: "compression", reason: error.message, ...reader.locateEnd() }, { cause: error.cause });
  } finally {
    signal?.removeEventListener("abort", abort);
    if (!isEnded) chunks.cancel();
  }
}

/**
 * Reads RDF/XML as it arrives, as `parseStream` reads Turtle. A fault is thrown as a `ParseError` after the quads
 * before it. No external entity is ever fetched.
 *
 * @example
 * for await (const quad of parseRdfXml(await fetch(url))) console.log(quad.subject.value);
 */
export function parseRdfXml<Q extends RDF.BaseQuad = Quad>(
  source: Source,
  options: RdfXmlReadOptions<Q> = {},
): QuadStream<Q> {
  return quadStream(async function* () {
    const quads: Q[] = [];
    const sink: Sink<RDF.BaseQuad> = {
      statement: (quad, _, caret) => void quads.push((caret ? Object.assign(quad, { caret }) : quad) as Q),
    };
    for await (const _ of readChunks(gunzipIfNeeded(chunksOf(source)), sink, options)) {
      if (quads.length > 0) yield quads.splice(0);
    }
  }, options.signal);
}
