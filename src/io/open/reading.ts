// The documents at one location, for the commands that look at the first before they choose how to read them.

import { ParseError, type Quad, type ReadOptions, type WriteOptions } from "ridley";
import type { LoadOptions, Model } from "ridley/model";
import type { Fault } from "../../core/internal/errors.js";
import { chunksOf } from "../../core/internal/input.js";
import { QuadReader, type ReadExtras, stream } from "../../core/internal/reading.js";
import { loadChunks } from "../../model/internal.js";
import { WarningLog } from "../messages/diagnostics.js";
import { stopAtFailure } from "../messages/failure.js";
import { refuseLoss } from "../messages/losses.js";
import { SkipLog } from "../messages/skip-log.js";
import { plainly } from "../messages/terminal.js";
import { Joiner } from "../output/joiner.js";
import type { Outlet } from "../output/output.js";
import { type FailurePolicy, streamDocuments } from "./document-loop.js";
import { type Input, type OpenOptions, openDocuments, optionsFor } from "./documents.js";
import { withoutUserInfo } from "./http/credentials.js";
import { type Origin, readWhole } from "./origin.js";

/** The options of reading that only JSON-LD has. */
export type ContextOptions = Pick<ReadOptions, "contexts" | "loadContext" | "expandContext" | "rdfDirection">;

export interface ReadingOptions extends OpenOptions {
  readonly read?: Pick<ReadOptions, "baseIRI" | "lax" | "signal"> & ContextOptions;
  /** Whether a warning that data was dropped or changed is an error. */
  readonly strict?: boolean | undefined;
  /** Takes the warnings, without colour, in place of standard error. */
  readonly show?: (text: string) => void;
}

const stopAtFault: FailurePolicy = (error, location, input) =>
  stopAtFailure(error, location, error instanceof ParseError ? input : undefined);

/** It can be read once, which closes it. A fault in a document is thrown as an `InputError`. */
export class Reading {
  /** The base IRIs of the documents that have been reached. */
  readonly bases: string[] = [];
  readonly #source: string | Origin;
  readonly #options: ReadingOptions;
  readonly #warnings: WarningLog;
  readonly #skips: SkipLog;
  readonly #inputs: AsyncGenerator<Input, void>;
  #first!: Input;

  private constructor(source: string | Origin, options: ReadingOptions) {
    this.#source = source;
    this.#options = options;
    this.#warnings = new WarningLog(options.show);
    this.#skips = new SkipLog(options.strict);
    const onFault = (name: string, fault: Fault): void => this.#warn(name, fault);
    const files = { ...options.files, onSkip: this.#skips.add };
    this.#inputs = openDocuments(typeof source === "string" ? [source] : source, { ...options, files, onFault });
  }

  static async open(source: string | Origin, options: ReadingOptions): Promise<Reading> {
    const reading = new Reading(source, options);
    // A folder or an archive with no document is an error.
    const first = await reading.#inputs.next().catch((error: unknown) => {
      reading.#skips.summarize(options.show);
      throw error;
    });
    reading.#first = first.value as Input;
    return reading;
  }

  get first(): Input {
    return this.#first;
  }

  /** What messages call the whole. */
  get name(): string {
    const { isAlone, name } = this.#first;
    return isAlone || typeof this.#source !== "string" ? name : withoutUserInfo(this.#source);
  }

  /** The base IRI of the whole, which a folder or an archive has only if it is given one. */
  get baseIRI(): string | undefined {
    return this.#options.read?.baseIRI ?? (this.#first.isAlone ? this.#first.chunks.url : undefined);
  }

  /** The bytes of the first document, which can then still be read. */
  async keepFirst(): Promise<Buffer> {
    const { chunks } = this.#first;
    const bytes = await readWhole(this.#first);
    this.#first = { ...this.#first, file: undefined, chunks: { ...chunksOf(bytes), url: chunks.url } };
    return bytes;
  }

  /** The quads, some hundreds at a time. */
  batches(own: ReadOptions = {}): AsyncGenerator<Quad[], void> {
    return this.#each((input, extras) => {
      const options = optionsFor(input, { ...this.#options.read, ...own });
      return stream(input.chunks, () => new QuadReader(options, undefined, extras), options.signal);
    });
  }

  /** After an error, the model keeps the statements that came before it. */
  async load(model: Model, own: LoadOptions = {}): Promise<Model> {
    await this.#each((input, extras) => {
      const options = { ...optionsFor(input, { ...this.#options.read, ...own }), document: input.name };
      return loadChunks(model, input.chunks, options, extras);
    }).next();
    return model;
  }

  async convert(output: Outlet, write: WriteOptions): Promise<void> {
    const joiner = new Joiner(output, { write });
    try {
      await this.readInto(joiner);
    } finally {
      joiner.finish();
    }
  }

  async readInto(joiner: Joiner): Promise<void> {
    await this.#each((input, extras) => joiner.read(input, this.#options.read ?? {}, extras)).next();
  }

  #warn(name: string, fault: Fault): void {
    if (this.#options.strict) refuseLoss(name, fault);
    if (this.#options.show) plainly(() => this.#warnings.add(name, fault));
    else this.#warnings.add(name, fault);
  }

  /** Runs the loop over the documents. Where `read` returns promises, the first step runs all of it. */
  async *#each<Item>(
    read: (input: Input, extras: ReadExtras) => AsyncIterable<Item> | Promise<unknown>,
  ): AsyncGenerator<Item, void> {
    const [first, rest] = [this.#first, this.#inputs];
    async function* documents(): AsyncGenerator<Input, void> {
      yield first;
      yield* rest;
    }
    try {
      yield* streamDocuments(documents, {}, stopAtFault, (input) => {
        if (input.chunks.url) this.bases.push(input.chunks.url);
        return read(input, { onFault: (fault) => this.#warn(input.name, fault) });
      });
    } finally {
      await rest.return();
      this.#skips.summarize(this.#options.show);
      this.#warnings.summarize(this.#options.show);
    }
  }
}
