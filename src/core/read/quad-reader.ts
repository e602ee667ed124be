// Reads one document into batches of quads: the common ground of `parse`, `parseStream` and `Reader`.

import type * as RDF from "@rdfjs/types";
import { Event } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import type { Sink } from "../stages/sink.js";
import { nextScope } from "../terms/scopes.js";
import { type Batch, BlockDecoder, type NoticeReader } from "./block-decoder.js";
import { BlockReader, Taken } from "./block-reader.js";
import type { Notice } from "./notices.js";
import type { ReadExtras, ReadOptions } from "./options.js";

const ONLY_QUADS: ReadExtras = { ignoresPrefixes: true };
const NO_NOTICES: readonly Notice[] = [];

/** With a `sink`, events go to it. Without one, the results are arrays of quads. */
export class QuadReader<Q extends RDF.BaseQuad> extends BlockReader<Q[]> {
  protected decoder!: BlockDecoder<Q>;
  readonly #sink: Sink<Q> | undefined;
  #batch: Batch<Q> | undefined;

  constructor(options: ReadOptions<Q>, sink?: Sink<Q>, extras?: ReadExtras) {
    super();
    this.#sink = sink;
    this.open(options, extras ?? (sink || options.onPrefix ? undefined : ONLY_QUADS), `d${nextScope()}_`);
  }

  protected override begin(instance: Instance): void {
    const { onPrefix, factory } = this.options as ReadOptions<Q>;
    const hearsDirectives = this.#sink ?? onPrefix ?? this.extras.onRejects;
    const readNotice: NoticeReader = (source, address, event) =>
      event < Event.Caret && !hearsDirectives ? undefined : this.scanner.notice(source, address);
    this.decoder = new BlockDecoder(instance, readNotice, this.#sink, factory);
  }

  /** The decoder copies the notices out, as each needs its place among the quads. */
  protected override notices(): readonly Notice[] {
    return NO_NOTICES;
  }

  protected override take(instance: Instance): Taken {
    this.#batch = this.decoder.decode(instance);
    if (this.isDone) this.close();
    return Taken.Enough;
  }

  protected override deliver(into: Q[][]): void {
    const batch = this.#batch as Batch<Q>;
    this.#batch = undefined;
    if (this.#sink) {
      this.decoder.deliver(batch, this.options.signal, (notice) => this.announce(notice));
      return;
    }
    if (batch.quads.length > 0) into.push(batch.quads);
    for (const [index, notice] of batch.notices) {
      if (notice.event === Event.Caret) Reflect.set(batch.quads[index] as Q, "caret", notice.caret);
      else this.announce(notice);
    }
  }
}
