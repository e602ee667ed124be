// Reduces a pattern to tests of the places of a statement, for both the `Filter` sink and the core's filter.

import type * as RDF from "@rdfjs/types";
import { Place } from "../../../assembly/layout.js";

/** What a pattern asks of one term. A triple term is matched by a quad, or by a pattern with the `termType` of one. */
export type PatternField =
  | RDF.Term
  | (Pattern & { readonly termType: "Quad" })
  | { readonly termType?: undefined; readonly startsWith: string | RDF.NamedNode }
  | { readonly termType?: undefined; readonly language: string }
  | { readonly termType?: undefined; readonly datatype: string | RDF.NamedNode }
  | null
  | undefined;

/**
 * The statements to look for. A field that is missing or null matches any term. So does a variable, but one that is
 * used twice must match the same term. A triple term may hold variables too. Any quad is a pattern.
 *
 * In place of a term, `{ startsWith: iri }` matches the IRIs that start so, and `{ datatype: iri }` the literals of that
 * datatype. `{ language: "en" }` matches the literals with that tag in any case, and `"en-*"` takes its subtags too.
 */
export interface Pattern {
  readonly subject?: PatternField;
  readonly predicate?: PatternField;
  readonly object?: PatternField;
  readonly graph?: PatternField;
}

/** A term, or a condition on one, in a shape that plain data can have. */
export interface Wanted {
  readonly termType: RDF.Term["termType"] | "startsWith" | "language" | "datatype";
  /** The text of a term, the IRI of a condition, or a language range. */
  readonly value: string;
  readonly language?: string | undefined;
  readonly direction?: string | null | undefined;
  readonly datatype?: { readonly value: string } | undefined;
  /** The node that a condition was given for its IRI. */
  readonly node?: RDF.NamedNode | undefined;
}

export interface Tests {
  /** How many levels of triple terms the object has. */
  readonly depth: number;
  /** The places that must hold a given term, or one that meets a condition. */
  readonly constants: [place: number, wanted: Wanted][];
  /** The places that must hold the same term as another. */
  readonly repeats: [place: number, other: number][];
}

/** Whether a text is a language tag, perhaps followed by `-*`. */
export function isLanguageRange(text: string): boolean {
  return /^[a-z]+(-[a-z\d]+)*(-\*)?$/i.test(text);
}

/** The fields of a statement by `Place`, with `depth` levels of triple terms opened; or nothing if it has fewer. */
function placesOf({ subject, predicate, object, graph }: Pattern, depth: number): PatternField[] | undefined {
  const places = [subject, predicate, object, undefined, graph];
  for (let level = 0; level < depth; level++) {
    const triple = places[Place.Object];
    if (triple?.termType !== "Quad") return undefined;
    places.push(triple.subject, triple.predicate);
    places[Place.Object] = triple.object;
  }
  return places;
}

function conditionOf(field: object): Wanted {
  const [[termType, given] = [], extra] = Object.entries(field);
  const value = given?.value ?? given;
  const isKnown =
    termType === "language" ? isLanguageRange(value) : termType === "startsWith" || termType === "datatype";
  if (isKnown && !extra && typeof value === "string") return { termType, value, node: given } as Wanted;
  throw new TypeError(
    'The fields of a pattern must be RDF/JS terms, or null, { startsWith: iri }, { datatype: iri } or { language: "en" }',
  );
}

export function testsOf(pattern: Pattern): Tests {
  let depth = 0;
  for (let inner = pattern.object; inner?.termType === "Quad"; inner = inner.object) depth++;
  const tests: Tests = { depth, constants: [], repeats: [] };
  const variables = new Map<string, number>();
  for (const [place, field] of (placesOf(pattern, depth) as RDF.Term[]).entries()) {
    if (field === undefined || field === null) continue;
    const first = variables.get(field.value);
    if (field.termType !== "Variable") {
      const isTerm = field.termType === "Quad" || typeof field.equals === "function";
      tests.constants.push([place, isTerm ? field : conditionOf(field)]);
    } else if (first === undefined) variables.set(field.value, place);
    else tests.repeats.push([place, first]);
  }
  return tests;
}

function* testsOfEach(patterns: readonly Pattern[]): Generator<Tests> {
  for (const pattern of patterns) {
    // A term or a set has none of a pattern's fields, and would match everything.
    if (
      typeof pattern !== "object" ||
      !pattern ||
      Symbol.iterator in pattern ||
      ((pattern as RDF.Term).termType ?? "Quad") !== "Quad"
    ) {
      throw new TypeError("match must be a pattern, such as { predicate }, or an array of patterns");
    }
    yield testsOf(pattern);
  }
}

/** The tests that the option `match` asks for, if it is given. They are made one at a time, as there may be very many. */
export function testsOfMatch(match: Pattern | readonly Pattern[] | undefined): Iterable<Tests> | undefined {
  return match === undefined || match === null ? undefined : testsOfEach([match].flat());
}

function meets(term: RDF.Term | undefined, wanted: Wanted): boolean {
  const { termType, value } = wanted;
  if (termType === "startsWith") return term?.termType === "NamedNode" && term.value.startsWith(value);
  if (termType === "datatype") return term?.termType === "Literal" && term.datatype.value === value;
  if (termType !== "language") return Boolean((wanted as Partial<RDF.Term>).equals?.(term));
  const [tag, range] = [term?.termType === "Literal" ? term.language.toLowerCase() : "", value.toLowerCase()];
  return range.endsWith("*") ? `${tag}-`.startsWith(range.slice(0, -1)) : tag === range;
}

/** Whether a statement passes the tests that `testsOf` has made. */
export function passes(quad: RDF.BaseQuad, { depth, constants, repeats }: Tests): boolean {
  const places = placesOf(quad, depth) as (RDF.Term | undefined)[] | undefined;
  if (!places) return false;
  for (const [place, wanted] of constants) if (!meets(places[place], wanted)) return false;
  for (const [place, other] of repeats) if (!places[place]?.equals(places[other])) return false;
  return true;
}
