// Makes quads from places in the ring of terms. These loops are kept small, and free of rare cases, so that the engine
// optimises them early and never has to start again.

import type * as RDF from "@rdfjs/types";
import { QuadWord } from "../../../assembly/layout.js";
import { Quad } from "../terms/terms.js";
import type { QuadFactory } from "./options.js";
import type { Ring } from "./term-maker.js";

/**
 * Fills `quads` from `first` with the statements whose words begin at `start`. Returns where it stopped: at `end`, or
 * at a record that is not a statement.
 */
export function makeQuads(
  quads: RDF.BaseQuad[],
  first: number,
  ring: Ring,
  words: Int32Array,
  start: number,
  end: number,
): number {
  let at = start;
  for (let index = first; at < end && (words[at + QuadWord.Flags] as number) >= 0; at += QuadWord.Count) {
    quads[index++] = new Quad(
      ring[words[at + QuadWord.Subject] as number] as RDF.Quad_Subject,
      ring[words[at + QuadWord.Predicate] as number] as RDF.Quad_Predicate,
      ring[words[at + QuadWord.Object] as number] as RDF.Quad_Object,
      ring[words[at + QuadWord.Graph] as number] as RDF.Quad_Graph,
    );
  }
  return at;
}

/** `makeQuads` with a caller's factory. */
export function makeForeignQuads<Q extends RDF.BaseQuad>(
  factory: QuadFactory<Q>,
  quads: Q[],
  first: number,
  ring: Ring,
  words: Int32Array,
  start: number,
  end: number,
): number {
  let at = start;
  const term = (word: QuadWord): RDF.Term => ring[words[at + word] as number] as RDF.Term;
  for (let index = first; at < end && (words[at + QuadWord.Flags] as number) >= 0; at += QuadWord.Count) {
    quads[index++] = factory.quad(
      term(QuadWord.Subject),
      term(QuadWord.Predicate),
      term(QuadWord.Object),
      term(QuadWord.Graph),
    );
  }
  return at;
}
