// Drives the core's writer over one document. Every way of writing goes through here.

import { Refusal } from "../../../assembly/faults.js";
import { Event, Kind, Syntax, WriteOption } from "../../../assembly/layout.js";
import { syntaxOf } from "../format.js";
import { prefixEntries } from "../iri/prefixes.js";
import { quote } from "../quoting.js";
import type { Instance } from "../runtime/instance.js";
import { Encoder } from "./encoder.js";
import type { WriteExtras, WriteOptions } from "./options.js";
import { refusalError } from "./write-error.js";

/** Is shown output that the core will overwrite: it must use or copy the bytes before it returns. */
export type Drain = (view: Uint8Array) => void;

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

/** Hands over what the core has written, if anything. */
export function drainOutput(instance: Instance, drain: Drain): void {
  const output = instance.takeOutput();
  if (output.length > 0) drain(output);
}

/** Closes what is open, so that the output so far is a valid document, and hands it over. Returns any error. */
export function finishOutput(instance: Instance, drain: Drain): Error | undefined {
  const refusal = instance.core.finishWriter();
  const error = refusal === Refusal.None ? undefined : refusalError(instance, refusal);
  drainOutput(instance, drain);
  return error;
}

/** Writes the encoder's block. If an event is refused, it ends the output after those before it, and throws. */
export function printEncoded(instance: Instance, encoder: Encoder, drain: Drain): void {
  const { core } = instance;
  const refused = encoder.encode(instance);
  let error = refused === Refusal.None ? undefined : refusalError(instance, refused);
  do {
    const refusal = core.writeBlock();
    if (refusal !== Refusal.None) error = refusalError(instance, refusal);
    drainOutput(instance, drain);
  } while (core.blockIsPending());
  if (!error) return;
  finishOutput(instance, drain);
  throw error;
}

/** Opens the writer of `instance`, and gives `drain` the directives that the options call for. Returns the syntax. */
export function openPrinter(instance: Instance, options: WriteOptions, extras: WriteExtras, drain: Drain): Syntax {
  const { core } = instance;
  const syntax = syntaxOf(options.format, Syntax.NQuads);
  core.openWriter(syntax, optionBits(options) | (extras.bits ?? 0));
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

  if (options.prefixes) {
    const encoder = new Encoder(options.lax ?? false);
    for (const [name, iri] of prefixEntries(options.prefixes)) {
      encoder.event(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
      if (encoder.isFull) printEncoded(instance, encoder, drain);
    }
    printEncoded(instance, encoder, drain);
  }
  return syntax;
}
