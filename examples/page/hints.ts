// Rewords the library's hints and errors, so that they name the page's controls, and never an option or a flag.

import { findSyntax } from "../../src/core/internal/syntaxes.js";
import { reword, useSpelling } from "../../src/io/messages/advice.js";
import { ENCODINGS } from "./encodings.js";

/** The control that does what each flag of `ridley convert` does. */
const CONTROLS: Readonly<Record<string, string>> = {
  "--from": "“Syntax”",
  "--base": "“Base IRI”",
  "--encoding": "“Encoding”",
  "--lax": "“Go on past errors”",
  "--context": "“Add a JSON-LD context”",
  "--drop-graphs": "“Merge named graphs”",
  "--to": "“Allow RDF 1.2”",
};

/** Advice that would be wrong with only the option's name replaced. */
const REPHRASINGS: readonly [RegExp, string][] = [
  [/raise `limits\.[\w.` ]* to \d+/, "raise the limit with the ridley command"],
  [/enlarge the heap, in Node with --[\w-]+/, "read it with the ridley command"],
  // The page asks for a context by its URL, which a relative one lacks.
  [/give it with `contexts`/, "give a base with `baseIRI`"],
];

useSpelling((flag, _, value = "") => {
  const control = CONTROLS[flag] ?? "the ridley command";
  const choice = flag === "--from" ? findSyntax(value)?.title : ENCODINGS.get(value);
  return choice ? `${control} set to ${choice}` : control;
});

export function inPageTerms(message: string): string {
  return reword(REPHRASINGS.reduce((text, [advice, words]) => text.replace(advice, words), message));
}
