// Validates a few lines of Turtle, with the usual prefixes.

import { Model, type ValidateOptions, validate } from "ridley/model";
import { EX, RDF_NS, XSD } from "../../support/notation.js";

/** On one line, which it does not end, so that the lines of a document keep their numbers. */
export const PREFIXES = `PREFIX : <${EX}> PREFIX rdf: <${RDF_NS}> PREFIX xsd: <${XSD}> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> `;

export function load(text: string): Model {
  return new Model({ carets: true }).loadSync(PREFIXES + text, { document: "data.ttl", blankPrefix: "" });
}

/** The checks that fail, one for each finding, sorted. Labels are not asked for, unless the options say so. */
export function failed(text: string, options: ValidateOptions = { exclude: "Label" }): string {
  return validate(load(text), options)
    .map(({ check }) => check)
    .sort()
    .join(" ");
}
