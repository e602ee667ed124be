// Reads documents into a model, from the core's records, with no object or string for any statement.

import type { ReadOptions } from "ridley";
import { BlockReader, type BlockStage, type Notice, type ReadExtras, Taken } from "../core/internal/reading.js";
import { Event } from "../core/internal/records.js";
import type { Instance } from "../core/internal/runtime.js";
import { nextScope } from "../core/internal/terms.js";

/** The options of reading, and the name of the document. */
export interface LoadOptions extends Omit<ReadOptions, "factory" | "positions"> {
  /** What carets call the document. The default is its base IRI. */
  document?: string | undefined;
}

/** What a loader fills: a model, or anything else that takes blocks of records. */
export interface LoadTarget {
  readonly keepsCarets: boolean;
  readonly prefixes?: Map<string, string>;
  /** Adds the statements of the core's block. */
  addBlock(instance: Instance, document: string | undefined): void;
}

export class Loader extends BlockReader {
  readonly #target: LoadTarget;

  constructor(target: LoadTarget, stages?: BlockStage[]) {
    super(stages);
    this.#target = target;
  }

  override open(options: LoadOptions, extras: ReadExtras = {}): this {
    const { keepsCarets, prefixes } = this.#target;
    const onNotice = (notice: Notice): void => {
      if (notice.event === Event.Prefix) prefixes?.set(notice.name, notice.text);
      extras.onNotice?.(notice);
    };
    const own = { ...options, positions: keepsCarets };
    return super.open(own, { ...extras, onNotice, unchecked: "graph" }, `d${nextScope()}_`);
  }

  protected override take(instance: Instance): Taken {
    const { document, baseIRI } = this.options as LoadOptions;
    this.#target.addBlock(instance, document ?? baseIRI);
    return Taken.Enough;
  }
}
