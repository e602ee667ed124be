// Converts inputs into one output, each on as many threads as suit it.

import type { ReadOptions, WriteOptions } from "ridley";
import {
  Conversion,
  matchSettings,
  outputSyntaxOf,
  prefixEntries,
  type ReadExtras,
  ReadOption,
  type WriteExtras,
} from "../core/internal.js";
import { type Input, optionsFor } from "./documents.js";
import { rangeChunks } from "./file-chunks.js";
import type { Outlet } from "./output.js";
import { convertSerially } from "./serial-conversion.js";
import { withOutputSyntax } from "./syntaxes.js";
import { checkSharing, chooseJobs, type Sharing } from "./threads/sharing.js";

export interface ConverterSettings {
  /** `undefined` to write no statements. */
  readonly write: WriteOptions | undefined;
  readonly writeExtras?: WriteExtras | undefined;
  readonly sharing?: Sharing | undefined;
}

/** A copy that each range can use and a worker can be sent: a caller's may hold an iterator, terms or functions. */
function plainOptions(options: WriteOptions): WriteOptions {
  const plain = Object.entries(options).filter(([, value]) => Object(value) !== value);
  return { ...Object.fromEntries(plain), prefixes: options.prefixes && [...prefixEntries(options.prefixes)] };
}

export class Converter {
  readonly #output: Outlet;
  readonly #settings: ConverterSettings;
  /** The output, or what writes to it in the background. */
  #outlet: Outlet;
  /** Made only when an input is read whole, as it begins the output. */
  #conversion: Conversion | undefined;

  constructor(output: Outlet, settings: ConverterSettings) {
    checkSharing(settings.sharing ?? {});
    this.#output = this.#outlet = output;
    this.#settings = settings;
  }

  /** Returns the number of statements. Whatever happens, `finish` then makes the output a valid document. */
  async read(input: Input, given: ReadOptions, extras: ReadExtras = {}): Promise<number> {
    const { write, writeExtras = {}, sharing = {} } = this.#settings;
    const options = optionsFor(input, { ...given, blankPrefix: given.blankPrefix ?? "" });
    const jobs = await chooseJobs(sharing, input.chunks.totalBytes);
    if (jobs === 1 && !sharing.shard) return this.#readWhole(input, options, extras);

    const { whyUnsplittable, convertInParallel, rangeOf, relocator, requireSplittable } = await import(
      "./threads/parallel-conversion.js"
    );
    const output = outputSyntaxOf(write ?? {});
    const readBits = extras.bits ?? 0;
    if (sharing.shard) {
      options.format ??= "nquads";
      requireSplittable(input, options);
    } else {
      // These carry state from one input to the next.
      const isJoined = (readBits & ReadOption.SharedLabels) !== 0 || !output.isLines;
      if (output.plugin || (!input.isAlone && isJoined) || whyUnsplittable(input, options))
        return this.#overlap(input, options, extras);
    }
    const file = { name: input.name, ...(input.file as NonNullable<Input["file"]>) };
    const whole = rangeOf(file, sharing.shard);
    if (output.plugin) {
      // Only the core's writer can take up a document in the middle.
      const chunks = rangeChunks(file.name, file.descriptor, whole.start, whole.end);
      return this.#readWhole({ ...input, chunks }, options, { ...extras, relocate: relocator(file, whole) });
    }
    const { format, graph, baseIRI, blankPrefix, lax, limits } = options;
    const read = { format, graph, baseIRI, blankPrefix, lax, limits };
    const plan = {
      file,
      whole,
      read,
      readBits,
      write: write && plainOptions(write),
      // A worker cannot be sent terms, so it gets `match` as a filter.
      writeExtras: { ...writeExtras, filter: writeExtras.filter ?? matchSettings(options.match) },
    };
    return convertInParallel(plan, jobs, this.#output, options, extras);
  }

  /** Ends the output, after the last input or a failure. */
  finish(): void {
    try {
      this.#conversion?.finish();
    } finally {
      this.#conversion?.close();
    }
  }

  async #overlap(input: Input, options: ReadOptions, extras: ReadExtras): Promise<number> {
    const { target } = this.#output;
    if (!target || !this.#settings.write) return this.#readWhole(input, options, extras);
    const writer = new (await import("./background-writer.js")).BackgroundWriter(target.name, target.descriptor);
    this.#outlet = writer;
    try {
      return await this.#readWhole(input, options, extras);
    } finally {
      this.#outlet = this.#output;
      await writer.drain();
    }
  }

  async #readWhole(input: Input, options: ReadOptions, extras: ReadExtras): Promise<number> {
    const { write, writeExtras } = this.#settings;
    this.#conversion ??= new Conversion(
      (bytes) => this.#outlet.write(bytes),
      write && (await withOutputSyntax(write)),
      writeExtras,
    );
    // References kept as they were read mean something only under the base of their own input.
    if (!input.isAlone && write?.verbatim && options.baseIRI) this.#conversion.base(options.baseIRI);
    return convertSerially(input.chunks, this.#conversion, this.#outlet, options, extras);
  }
}
