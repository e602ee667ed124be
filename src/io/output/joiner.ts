// Joins any number of documents into one output, converting each on as many threads as suit it.

import type { ReadOptions, WriteOptions } from "ridley";
import type { ReadExtras } from "../../core/internal/reading.js";
import { outputSyntaxOf, syntaxOf } from "../../core/internal/syntaxes.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import { type Input, optionsFor } from "../open/documents.js";
import { withOutputSyntax } from "../open/syntaxes.js";
import { checkSharing, chooseJobs, type Sharing } from "../threads/jobs.js";
import type { Outlet } from "./output.js";
import { Pump } from "./pump.js";

export interface JoinerSettings {
  /** `undefined` to write no statements. */
  readonly write: WriteOptions | undefined;
  readonly writeExtras?: WriteExtras | undefined;
  readonly sharing?: Sharing | undefined;
  /** Reads every document on this thread, in place of a conversion to the output. Its owner finishes it. */
  readonly converter?: Converter | undefined;
}

type Converter = Pick<Pump, "read" | "base">;

export class Joiner {
  readonly #output: Outlet;
  readonly #settings: JoinerSettings;
  /** Made only when an input needs it, as it begins the output. */
  #conversion: Pump | undefined;

  constructor(output: Outlet, settings: JoinerSettings) {
    checkSharing(settings.sharing ?? {});
    this.#output = output;
    this.#settings = settings;
  }

  /** Returns the number of statements. Whatever happens, `finish` then makes the output a valid document. */
  async read(input: Input, given: ReadOptions, extras: ReadExtras = {}): Promise<number> {
    const { write, writeExtras = {}, sharing = {} } = this.#settings;
    const options = optionsFor(input, Object.assign({}, given, { blankPrefix: given.blankPrefix ?? "" }));
    const workload = {
      size: input.chunks.totalBytes,
      isLines: syntaxOf(options.format).isLines,
      output: write && this.#output,
    };
    // Only a conversion on this thread can hand over the text that it skips, choose subjects, or stop at a limit.
    const staysHere = this.#settings.converter ?? extras.onRejects ?? extras.choice ?? extras.limit;
    const jobs = staysHere ? 1 : await chooseJobs(sharing, workload);
    const local = input.shard?.local;
    if (staysHere || (jobs === 1 && !local)) return this.#readWhole(input, options, extras);

    const threads = await import("../threads/parallel-conversion.js");
    const isShared = local ? outputSyntaxOf(write ?? {}).writesParts : threads.canShare(input, options, extras, write);
    if (!isShared) return this.#readWhole(input, options, extras);
    this.#conversion?.drain();
    const plan = threads.planFor(input, options, extras, write, writeExtras);
    const statements = await threads.shareLines(plan, jobs, this.#output, options, extras);
    local?.requireUnchanged();
    return statements;
  }

  /** Ends the output, after the last input or a failure. */
  finish(): void {
    try {
      this.#conversion?.finish();
      this.#conversion?.drain();
    } finally {
      this.#conversion?.close();
    }
  }

  async #readWhole(input: Input, options: ReadOptions, extras: ReadExtras): Promise<number> {
    return (await this.#begin(input, options)).read(input.chunks, options, extras);
  }

  /** The conversion that the inputs share, ready for the next. */
  async #begin(input: Input, options: ReadOptions): Promise<Converter> {
    const { write, writeExtras, converter } = this.#settings;
    if (!converter) this.#conversion ??= new Pump(this.#output, write && (await withOutputSyntax(write)), writeExtras);
    const conversion = converter ?? (this.#conversion as Pump);
    // References kept as they were read mean something only under the base of their own input.
    if (!input.isAlone && write?.verbatim && options.baseIRI) conversion.base(options.baseIRI);
    return conversion;
  }
}
