// Writes parts one after another, each a whole document with an output of its own.
//
// A part goes through `open`, `begin`, any number of `write`, `end` and `commit`. The first and the last may wait. The
// others work in the session of the reader whose blocks are written.

import type { WriteOptions } from "ridley";
import type { Instance } from "../../core/internal/runtime.js";
import { outputSyntaxOf } from "../../core/internal/syntaxes.js";
import { openPrinter, type Printer, type WriteExtras } from "../../core/internal/writing.js";
import { GatheredOutput } from "../output/gathered-output.js";
import type { Output } from "../output/output.js";
import { cuttingIn } from "./binary.js";
import { type Directive, Directives, placeDirective } from "./directives.js";

/** Where the parts go. They are numbered from 1. */
export interface PartTarget {
  open(number: number): Promise<Output>;
  /** Is told of each part that is in place. `graph` is a bare IRI, `_:label` or `DEFAULT`, if parts are by graph. */
  onCommit?(number: number, graph?: string): void;
  /** The base for a part's references, if each has its own. */
  readonly baseOf?: ((number: number) => string) | undefined;
  /** Is told of the first label that is in two parts; or, with none, that there were too many labels to tell. */
  readonly onSharedLabel?: ((label?: string) => void) | undefined;
}

export class PartWriter {
  /** The bytes of all the parts, up to the last `flush`. */
  written = 0;
  /** Whether nothing has been written since. */
  isFlushed = true;
  readonly #target: PartTarget;
  readonly #options: WriteOptions;
  readonly #extras: WriteExtras;
  readonly #directives: Directives;
  readonly #gathered = new GatheredOutput({ write: (bytes) => this.#output?.write(bytes), backlog: () => undefined });
  #number = 0;
  #output: Output | undefined;
  #printer: Printer | undefined;
  #isBegun = false;
  /** The table of labels, while one is sought that is in two parts. */
  #labels = 0;
  #sharedLabel: string | undefined;

  constructor(instance: Instance, target: PartTarget, options: WriteOptions, extras: WriteExtras) {
    this.#target = target;
    this.#options = { ...options, prefixes: undefined };
    this.#extras = extras;
    this.#directives = new Directives(options.prefixes);
    if (target.onSharedLabel) this.#labels = cuttingIn(instance).openLabels();
  }

  /** Whether a part has been opened and awaits `begin`. */
  get isWaiting(): boolean {
    return this.#output !== undefined && !this.#isBegun;
  }

  async open(): Promise<void> {
    this.#output = await this.#target.open(++this.#number);
  }

  /** Starts the document with the directives that are in force. It overwrites the core's block. */
  begin(instance: Instance): void {
    const baseIRI = this.#target.baseOf?.(this.#number) ?? this.#options.baseIRI;
    const drain = (bytes: Uint8Array): void => {
      this.written += bytes.length;
      this.#gathered.write(bytes);
    };
    // The writer of a line syntax has no state, and each new writer takes some of the session's memory.
    if (!this.#printer || !outputSyntaxOf(this.#options).isLines) {
      const options = { ...this.#options, baseIRI };
      this.#printer = this.#printer?.reopen?.(instance, options) ?? openPrinter(instance, options, this.#extras, drain);
    }
    this.#isBegun = true;
    this.#declareAll(instance);
    this.flush(instance);
  }

  /** Notes a directive for the parts to come. */
  note(directive: Directive): void {
    this.#directives.add(directive);
  }

  /** Call it between documents, so that their prefixes take bounded memory. */
  limitPrefixes(instance: Instance): void {
    if (!this.#directives.limit() || !this.#isBegun) return;
    instance.core.openNamespaces();
    this.#declareAll(instance);
    this.flush(instance);
  }

  /** Writes the core's block, if a part has begun. Returns whether that made much output, which has been flushed. */
  write(instance: Instance): boolean {
    const { core } = instance;
    const printer = this.#printer;
    if (!printer || !this.#isBegun) return false;
    let isFull = false;
    do {
      const refusal = printer.write(instance);
      if (refusal) throw refusal;
      this.isFlushed = false;
      if (printer.isFull(instance)) {
        this.flush(instance);
        isFull = true;
      }
    } while (core.blockIsPending());
    if (this.#labels === 0) return isFull;
    const term = cuttingIn(instance).noteLabels(this.#labels, core.recordsStart(), core.recordsEnd(), this.#number);
    if (term !== 0) [this.#labels, this.#sharedLabel] = [0, instance.termText(term)];
    return isFull;
  }

  /** Must come before the session is left. */
  flush(instance: Instance): void {
    if (this.#isBegun) this.#printer?.flush(instance);
    this.isFlushed = true;
  }

  backlog(): Promise<void> | undefined {
    return this.#output?.backlog();
  }

  /** Completes the document, if one has begun. */
  end(instance: Instance): void {
    const refusal = this.#isBegun ? this.#printer?.finish(instance, true) : undefined;
    this.#isBegun = false;
    if (refusal) throw refusal;
  }

  /** Puts the part in place, if one is open. */
  async commit(graph?: string): Promise<void> {
    if (!this.#output) return;
    this.#gathered.flush();
    await this.#output.commit();
    this.#output = undefined;
    this.#target.onCommit?.(this.#number, graph);
    if (this.#sharedLabel !== undefined) this.#target.onSharedLabel?.(this.#sharedLabel);
    this.#sharedLabel = undefined;
  }

  /** After the last part, whether a label may be in two parts though none was found. */
  mayShareLabels(instance: Instance): boolean {
    return this.#number > 1 && this.#labels !== 0 && cuttingIn(instance).hasForgotten(this.#labels) !== 0;
  }

  /** Gives up the part that is open, if any. */
  discard(): void {
    const output = this.#output;
    this.#output = undefined;
    output?.discard();
  }

  #declareAll(instance: Instance): void {
    for (const directive of this.#directives) {
      placeDirective(instance, directive);
      this.write(instance);
    }
  }
}
