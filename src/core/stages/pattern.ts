// Reduces a pattern to tests of the places of a statement, for both the `Filter` sink and the core's filter.

import type * as RDF from "@rdfjs/types";
import { Place } from "../../../assembly/layout.js";

/**
 * The statements to look for. A field that is missing or null matches any term. So does a variable, but one that is
 * used twice must match the same term. A triple term may hold variables too. Any quad is a pattern.
 */
export interface Pattern {
  readonly subject?: RDF.Term | null | undefined;
  readonly predicate?: RDF.Term | null | undefined;
  readonly object?: RDF.Term | null | undefined;
  readonly graph?: RDF.Term | null | undefined;
}

type Places = (RDF.Term | null | undefined)[];

export interface Tests {
  /** How many levels of triple terms the object has. */
  readonly depth: number;
  /** The places that must hold a given term. */
  readonly constants: [place: number, term: RDF.Term][];
  /** The places that must hold the same term as another. */
  readonly repeats: [place: number, other: number][];
}

/** The terms of a statement by `Place`, with `depth` levels of triple terms opened; or nothing if it has fewer. */
function placesOf({ subject, predicate, object, graph }: Pattern, depth: number): Places | undefined {
  const places = [subject, predicate, object, undefined, graph];
  for (let level = 0; level < depth; level++) {
    const triple = places[Place.Object];
    if (triple?.termType !== "Quad") return undefined;
    places.push(triple.subject, triple.predicate);
    places[Place.Object] = triple.object;
  }
  return places;
}

export function testsOf(pattern: Pattern): Tests {
  let depth = 0;
  for (let inner = pattern.object; inner?.termType === "Quad"; inner = inner.object) depth++;
  const tests: Tests = { depth, constants: [], repeats: [] };
  const variables = new Map<string, number>();
  for (const [place, term] of (placesOf(pattern, depth) as Places).entries()) {
    if (term === undefined || term === null) continue;
    if (typeof term.equals !== "function") throw new TypeError("The fields of a pattern must be RDF/JS terms, or null");
    const first = variables.get(term.value);
    if (term.termType !== "Variable") tests.constants.push([place, term]);
    else if (first === undefined) variables.set(term.value, place);
    else tests.repeats.push([place, first]);
  }
  return tests;
}

export function passes(quad: RDF.BaseQuad, { depth, constants, repeats }: Tests): boolean {
  const places = placesOf(quad, depth);
  if (!places) return false;
  for (const [place, term] of constants) if (!term.equals(places[place])) return false;
  for (const [place, other] of repeats) if (!places[place]?.equals(places[other])) return false;
  return true;
}
