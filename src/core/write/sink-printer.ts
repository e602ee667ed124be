// The way out for a writer that is written in TypeScript: records are decoded, and it hears them as a sink.

import type * as RDF from "@rdfjs/types";
import { Event } from "../../../assembly/layout.js";
import { WriteError } from "../errors/write-error.js";
import { BlockDecoder, type NoticeReader } from "../read/block-decoder.js";
import { readNotice } from "../read/notices.js";
import type { Instance } from "../runtime/instance.js";
import type { Sink } from "../stages/sink.js";
import type { Printer } from "./printer.js";

/** When it throws a `WriteError`, it has done what it can to leave its output a whole document. */
export interface SinkWriter extends Sink<RDF.BaseQuad> {
  flush(): void;
  finish(): void;
}

const readDirective: NoticeReader = (instance, address, event) =>
  event < Event.Caret ? readNotice(instance, address) : undefined;

/** Language tags reach the writer as they were spelled. */
export class SinkPrinter implements Printer {
  readonly #writer: SinkWriter;
  readonly #decoder: BlockDecoder<RDF.BaseQuad>;
  #hasFailed = false;

  constructor(instance: Instance, writer: SinkWriter) {
    this.#writer = writer;
    this.#decoder = new BlockDecoder(instance, readDirective, writer, undefined, true);
  }

  write(instance: Instance): Error | undefined {
    return this.#attempt(() => this.#decoder.deliver(this.#decoder.decode(instance)));
  }

  isFull(): boolean {
    return true;
  }

  flush(): void {
    this.#writer.flush();
  }

  finish(_: Instance, isLast: boolean): Error | undefined {
    if (this.#hasFailed) return undefined;
    return this.#attempt(() => (isLast ? this.#writer.finish() : this.flush()));
  }

  #attempt(work: () => void): Error | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      this.#hasFailed = true;
      if (error instanceof WriteError) return error;
      throw error;
    }
  }
}
