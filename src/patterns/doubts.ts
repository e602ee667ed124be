// Finds what is surely a mistake in a pattern that is well formed.

import type { Pattern } from "ridley";
import { Place } from "../core/internal/records.js";
import { testsOf } from "../core/internal/stages.js";

/** What a message calls each type of field, where only an object could match it. */
const OBJECTS_ONLY: Readonly<Record<string, string>> = {
  Literal: "a literal",
  language: "a literal, so it has no language",
  datatype: "a literal, so it has no datatype",
  Quad: "a triple term",
};

function roleOf(place: number): string {
  if (place === Place.Graph) return "graph";
  return (place < Place.Nested ? place : place - Place.Nested) % 2 === 0 ? "subject" : "predicate";
}

/** What is wrong with a pattern, in words that follow its name, such as "cannot match, as a subject is never a literal". */
export function doubtAbout(pattern: Pattern): string | undefined {
  for (const [place, { termType, value }] of testsOf(pattern).constants) {
    if (termType === "NamedNode" && /[/#]\*$/.test(value)) {
      return "asks for one IRI that ends in '*': for the IRIs that start so, put the '*' after the brackets, as in <http://example.org/>*";
    }
    if (place === Place.Object) continue;
    const role = roleOf(place);
    const what = role === "predicate" && termType === "BlankNode" ? "a blank node" : OBJECTS_ONLY[termType];
    if (what) return `cannot match, as a ${role} is never ${what}`;
  }
  return undefined;
}
