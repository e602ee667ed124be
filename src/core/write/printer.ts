// What it is to write a syntax: to empty the core's block of records. Every way of writing goes through a printer.

import { Refusal } from "../../../assembly/faults.js";
import { Event, Kind, type Syntax, WriteOption } from "../../../assembly/layout.js";
import { quote } from "../errors/quoting.js";
import { refusalError } from "../errors/write-error.js";
import { prefixEntries } from "../iri/prefixes.js";
import { pluginFor, type SyntaxPlugin } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import { outputSyntaxOf } from "../syntaxes.js";
import { Encoder } from "./encoder.js";
import type { WriteExtras, WriteOptions } from "./options.js";

/** Is shown output that may then be overwritten: it must use or copy the bytes before it returns. */
export type Drain = (view: Uint8Array) => void;

/** One document's writer. An error that is returned is about the data, and `finish` can still follow it. */
export interface Printer {
  /** Writes the block up to any record that it refuses. If the core's `blockIsPending` then holds, call it again. */
  write(instance: Instance): Error | undefined;
  /** Whether to `flush` before the next block. */
  isFull(instance: Instance): boolean;
  /** Hands the output so far to the drain. */
  flush(instance: Instance): void;
  /** Closes the open statement and flushes. With `isLast`, the output is then a whole document. */
  finish(instance: Instance, isLast: boolean): Error | undefined;
  /** Once the document is whole, begins another with the same memory and drain. Of the options, only the base may differ. */
  reopen?(instance: Instance, options: WriteOptions): Printer;
}

/** A plugin, as the writer sees it. */
export interface PrinterPlugin extends SyntaxPlugin {
  /** Whether the statements about a subject give no output until the next subject begins, even on `flush`. */
  readonly holdsRuns?: boolean;
  openPrinter(instance: Instance, options: WriteOptions, extras: WriteExtras, drain: Drain): Printer;
}

function optionBits(options: WriteOptions): number {
  return (
    (options.ascii ? WriteOption.Ascii : 0) |
    (options.terse ? WriteOption.Terse : 0) |
    (options.expanded ? WriteOption.Expanded : 0) |
    (options.verbatim ? WriteOption.Verbatim : 0) |
    (options.contextual ? WriteOption.Contextual : 0) |
    (options.dropGraphs ? WriteOption.DropGraphs : 0) |
    (options.baseIRI ? WriteOption.FixedBase : 0)
  );
}

function errorOf(instance: Instance, refusal: Refusal): Error | undefined {
  return refusal === Refusal.None ? undefined : refusalError(instance, refusal);
}

/** The core's own writer, of Turtle, TriG, N-Triples and N-Quads. */
class CorePrinter implements Printer {
  readonly #drain: Drain;

  constructor(instance: Instance, options: WriteOptions, extras: WriteExtras, drain: Drain) {
    const { core } = instance;
    this.#drain = drain;
    const anchors = [
      ["base", options.baseIRI || extras.initialBase, core.setWriterBase],
      ["root", options.root, core.setWriterRoot],
    ] as const;
    for (const [name, iri, set] of anchors) {
      if (iri && set(...instance.send(iri)) !== Refusal.None) {
        throw new TypeError(`The ${name} must be an absolute IRI with no spaces, not ${quote(iri)}`);
      }
    }
    if (extras.choppedPrefix) core.setChoppedPrefix(...instance.send(extras.choppedPrefix));
    if (!options.prefixes) return;
    const encoder = new Encoder(options.lax ?? false);
    for (const [name, iri] of prefixEntries(options.prefixes)) {
      encoder.event(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
      if (encoder.isFull) printEncoded(instance, encoder, this);
    }
    printEncoded(instance, encoder, this);
  }

  write(instance: Instance): Error | undefined {
    return errorOf(instance, instance.core.writeBlock());
  }

  isFull(instance: Instance): boolean {
    return instance.core.outputIsFull() !== 0;
  }

  flush(instance: Instance): void {
    const output = instance.takeOutput();
    if (output.length > 0) this.#drain(output);
  }

  finish(instance: Instance): Error | undefined {
    const error = errorOf(instance, instance.core.finishWriter());
    this.flush(instance);
    return error;
  }
}

/** Writes the encoder's block. If an event is refused, it ends the output after those before it, and throws. */
export function printEncoded(instance: Instance, encoder: Encoder, printer: Printer): void {
  let error = errorOf(instance, encoder.encode(instance));
  do {
    error = printer.write(instance) ?? error;
    printer.flush(instance);
  } while (instance.core.blockIsPending());
  if (!error) return;
  printer.finish(instance, true);
  throw error;
}

/** Begins a document in the session that `instance` holds, with the directives that the options call for. */
export function openPrinter(instance: Instance, options: WriteOptions, extras: WriteExtras, drain: Drain): Printer {
  const syntax = outputSyntaxOf(options);
  // For a plugin too, as the options say which terms the encoder lets in.
  instance.core.openWriter((syntax.code ?? 0) as Syntax, optionBits(options) | (extras.bits ?? 0));
  if (!syntax.plugin) return new CorePrinter(instance, options, extras, drain);
  return pluginFor<PrinterPlugin>(syntax, options.syntaxes).openPrinter(instance, options, extras, drain);
}
