// `canonicalize`: the one text that W3C RDF Dataset Canonicalization (RDFC-1.0) gives a dataset, and its digest.

import type * as RDF from "@rdfjs/types";
import { Matches } from "../matches.js";
import { Model, rowsOf, storageOf } from "../model.js";
import { JoinedText } from "../writing/joined-text.js";
import { canonicalFormOf } from "./form.js";
import { hasherOf } from "./hashing.js";
import { type CanonicalOptions, LABEL_PREFIX } from "./labelling.js";

/** The canonical form of a dataset. */
export interface Canonical {
  /**
   * Sorted N-Quads, with the blank nodes labelled `c14n0`, `c14n1` and so on. If that is too long for a string, reading
   * this property throws a `RangeError`.
   */
  readonly text: string;
  /** The hash of the text's UTF-8, in lower-case hexadecimal. */
  readonly digest: string;
  /** The canonical label of each blank node, by the label that it had. Neither has `_:`. */
  readonly labels: Map<string, string>;
}

/** Unlike `Model.add`, this keeps each spelling of the tag of a quad that comes twice. */
function addSpelled(model: Model, quad: RDF.Quad): void {
  const { terms, quads, spellings } = storageOf(model);
  const { size } = model;
  if (model.add(quad).size > size) return;
  const graph = quad.graph ? terms.id(quad.graph) : 0;
  const row = quads.find(terms.id(quad.subject), terms.id(quad.predicate), terms.id(quad.object), graph);
  spellings.add(row, terms.spellingOf(quad.object));
}

async function modelOf(quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>): Promise<Model> {
  if (typeof quads === "string") throw new TypeError("Expected quads: to read text, use `new Model().loadSync(text)`");
  const model = new Model();
  if (Symbol.iterator in quads) for (const quad of quads) addSpelled(model, quad);
  else for await (const quad of quads) addSpelled(model, quad);
  return model;
}

/** The result is plain data, unless its text cannot be had. */
function resultOf(text: JoinedText, digest: string, labels: Map<string, string>): Canonical {
  const read = (): string => text.read("take only the digest and the labels, or write it with `ridley sort -c rdfc`");
  if (!text.isTooLong) return { text: read(), digest, labels };
  return {
    get text(): string {
      return read();
    },
    digest,
    labels,
  };
}

/** The canonical form in pieces, for a dataset that may be too large for a string. */
export function canonicalLines(model: Model, options: CanonicalOptions): Iterable<Uint8Array> {
  return canonicalFormOf(...rowsOf(model), options).pieces;
}

/**
 * Canonicalizes a dataset by W3C RDFC-1.0: the text does not depend on the order of the statements or on the labels
 * of blank nodes. A language tag keeps the case that it was loaded or given in. Rejects with a `WorkLimitError` if
 * that takes too long, and with a `WriteError` for statements that N-Quads cannot hold.
 *
 * @example
 * const { digest } = await canonicalize(await new Model().load(await fetch(url)));
 */
export async function canonicalize(
  dataset: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>,
  options: CanonicalOptions = {},
): Promise<Canonical> {
  const hasher = hasherOf(options.hash);
  const isStored = dataset instanceof Model || dataset instanceof Matches;
  const [storage, selection] = rowsOf(isStored ? dataset : await modelOf(dataset));
  const form = canonicalFormOf(storage, selection, options);
  const text = new JoinedText();
  function* pieces(): Generator<Uint8Array, void> {
    for (const piece of form.pieces) {
      text.add(piece);
      yield piece;
    }
  }
  const digest = hasher.hashPieces(pieces());
  const labels = new Map<string, string>();
  for (const id of form.originals) labels.set(storage.terms.text(id), LABEL_PREFIX + labels.size);
  return resultOf(text, digest, labels);
}
