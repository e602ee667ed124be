// Parsing and converting as web transform streams, for `pipeThrough`.

import type * as RDF from "@rdfjs/types";
import { Channel } from "./input/channel.js";
import type { ReadOptions } from "./read/options.js";
import { parseStream } from "./read/parse-stream.js";
import { holding } from "./runtime/holding.js";
import { hostGlobal } from "./runtime/host.js";
import type { Quad } from "./terms/terms.js";
import { type ConvertOptions, convert } from "./write/convert.js";

/**
 * A pair of streams, as `TextDecoderStream` is. The platform's own `TransformStream` would take in a whole chunk
 * however slow the consumer, and at an error would drop the results that had not been read.
 */
class Transform<Item> implements TransformStream<Uint8Array | string, Item> {
  readonly readable: ReadableStream<Item>;
  readonly writable: WritableStream<Uint8Array | string>;

  constructor(work: (source: Channel) => AsyncIterable<Item>) {
    const channel = new Channel();
    const results = work(channel)[Symbol.asyncIterator]();
    let input: WritableStreamDefaultController;
    const stop = (reason: unknown): void => {
      channel.fail(reason);
      input.error(reason);
    };
    this.writable = new (hostGlobal("WritableStream", "stream/web"))({
      start(controller): void {
        input = controller;
      },
      write: (chunk) => channel.write(chunk),
      close: () => channel.end(),
      abort: (reason) => channel.fail(reason),
    });
    this.readable = new (hostGlobal("ReadableStream", "stream/web"))(
      {
        // Holding the writable side holds the pipe into it, and so the reader of that pipe's source.
        pull: (controller) =>
          holding(this, results.next()).then(
            ({ done, value }) => (done ? controller.close() : controller.enqueue(value)),
            (error: unknown) => {
              stop(error);
              throw error;
            },
          ),
        async cancel(reason): Promise<void> {
          stop(reason);
          await results.return?.();
        },
      },
      { highWaterMark: 0 },
    );
  }
}

/**
 * A transform stream from the chunks of a document, plain, gzip or bzip2, to its quads.
 *
 * @example
 * const quads = response.body.pipeThrough(new ParseTransform({ format: "turtle" }));
 */
export class ParseTransform<Q extends RDF.BaseQuad = Quad> extends Transform<Q> {
  constructor(options: ReadOptions<Q> = {}) {
    super((source) => parseStream(source, options));
  }
}

/**
 * A transform stream from the chunks of a document, plain, gzip or bzip2, to its bytes in another syntax.
 *
 * @example
 * await file.stream().pipeThrough(new ConvertTransform({ output: { format: "nquads" } })).pipeTo(destination);
 */
export class ConvertTransform extends Transform<Uint8Array> {
  constructor(options: ConvertOptions = {}) {
    super((source) => convert(source, options));
  }
}
