// Joins a source of records to a printer. Between the core's own syntaxes, no object is made for any statement.

import type * as RDF from "@rdfjs/types";
import { ReadOption, WriteOption } from "../../../assembly/layout.js";
import { BlockReader, type BlockStage, Taken } from "../read/block-reader.js";
import type { ReadExtras, ReadOptions } from "../read/options.js";
import type { Instance } from "../runtime/instance.js";
import { outputSyntaxOf } from "../syntaxes.js";
import type { WriteExtras, WriteOptions } from "./options.js";
import { type Drain, openPrinter, type Printer } from "./printer.js";

/**
 * Reads documents, one after another, into one output; or into none, to check or count them. After an error, `finish`
 * makes the output valid.
 */
export class Conversion<Item = never> extends BlockReader<Item> {
  protected readonly printer: Printer | undefined;
  readonly #writesPrefixes: boolean = false;
  readonly #keepsSpellings: boolean = false;
  /** Why the printer refused a record of the last block. */
  #refusal: Error | undefined;

  constructor(drain: Drain, options: WriteOptions | undefined, extras: WriteExtras = {}, stages?: BlockStage[]) {
    super(stages);
    if (!options) return;
    this.printer = this.use((instance) => openPrinter(instance, options, extras, drain));
    const isSerdi = ((extras.bits ?? 0) & WriteOption.Serdi) !== 0;
    this.#writesPrefixes = !outputSyntaxOf(options).isLines;
    this.#keepsSpellings = options.verbatim || isSerdi;
  }

  override open(options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras = {}): this {
    if (!this.#writesPrefixes) return super.open(options, extras);
    const bits = (extras.bits ?? 0) | (this.#keepsSpellings ? ReadOption.Spellings : 0);
    return super.open(options, { ...extras, bits, defersPrefixes: !options.onPrefix });
  }

  /** Closes what is open in the output. With `isLast` it is then a whole document; without, another input may follow. */
  finish(isLast = true): void {
    this.use((instance) => this.printer?.finish(instance, isLast));
  }

  protected override take(instance: Instance): Taken {
    this.#refusal = this.printer?.write(instance);
    if (instance.core.blockIsPending()) return Taken.Part;
    return this.#refusal || this.printer?.isFull(instance) ? Taken.Enough : Taken.More;
  }

  protected override flush(instance: Instance): void {
    this.printer?.flush(instance);
    if (this.#refusal) throw this.#refusal;
  }
}
