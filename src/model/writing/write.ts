// Writes a model in order or pretty: to text, to bytes, or to a sink.

import type { BlankNode, Sink } from "ridley";
import { syntaxOf } from "../../core/internal/syntaxes.js";
import type { Matches } from "../matches.js";
import type { Model } from "../model.js";
import { layOut, type ModelWriteOptions } from "./document.js";
import { JoinedText } from "./joined-text.js";
import { printModel } from "./printing.js";

/**
 * Writes a model, or the result of a search, as a document. The same statements always give the same text. Throws a
 * `WriteError` for data that would not read back the same, and a `RangeError` if the text is too long for a string.
 *
 * @example
 * const turtle = serializeModel(model, { format: "turtle" });
 */
export function serializeModel(statements: Model | Matches, options: ModelWriteOptions = {}): string {
  const text = new JoinedText();
  for (const bytes of modelBytes(statements, options)) {
    text.add(bytes);
    if (text.isTooLong) break;
  }
  return text.read("use modelBytes, which gives it in pieces");
}

/** `serializeModel` in pieces of UTF-8, each made when it is asked for. They show the model as it was at the first. */
export function* modelBytes(statements: Model | Matches, options: ModelWriteOptions = {}): Generator<Uint8Array, void> {
  const pieces: Uint8Array[] = [];
  for (const _ of printModel(statements, (view) => pieces.push(view.slice()), options)) yield* pieces.splice(0);
  yield* pieces;
}

/**
 * Gives a sink the prefixes in use and then the statements, with the flags and `end` events that nest them if the
 * order is `"pretty"`. It does not finish a `Writer`.
 */
export function writeModel(
  statements: Model | Matches,
  sink: Sink,
  options: Pick<ModelWriteOptions, "order" | "prefixes" | "dropGraphs"> = {},
): void {
  const { rowSet, prefixes, walk } = layOut(statements, syntaxOf("turtle"), options);
  for (const [name, iri] of prefixes) sink.prefix?.(name, iri);
  walk({
    statement: (place, flags) => sink.statement(rowSet.quad(place), flags),
    end: (node) => sink.end?.(rowSet.terms.term(node) as BlankNode),
    isFull: false,
  }).next();
}
