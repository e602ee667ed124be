// The IRIs that the syntaxes abbreviate or treat specially.

import { Kind, Mark, TermField } from "../layout";
import { copyText } from "../memory/bytes";
import { Term } from "../memory/term";

const ENTRY_SIZE = 80;
const ENTRIES = memory.data(13 * ENTRY_SIZE, 16);

export const RDF_TYPE = changetype<Term>(ENTRIES);
export const RDF_FIRST = changetype<Term>(ENTRIES + ENTRY_SIZE);
export const RDF_REST = changetype<Term>(ENTRIES + 2 * ENTRY_SIZE);
export const RDF_NIL = changetype<Term>(ENTRIES + 3 * ENTRY_SIZE);
export const RDF_REIFIES = changetype<Term>(ENTRIES + 4 * ENTRY_SIZE);
const RDF_LANG_STRING = changetype<Term>(ENTRIES + 5 * ENTRY_SIZE);
const RDF_DIR_LANG_STRING = changetype<Term>(ENTRIES + 6 * ENTRY_SIZE);
export const XSD_STRING = changetype<Term>(ENTRIES + 7 * ENTRY_SIZE);
export const XSD_BOOLEAN = changetype<Term>(ENTRIES + 8 * ENTRY_SIZE);
export const XSD_INTEGER = changetype<Term>(ENTRIES + 9 * ENTRY_SIZE);
export const XSD_DECIMAL = changetype<Term>(ENTRIES + 10 * ENTRY_SIZE);
export const XSD_DOUBLE = changetype<Term>(ENTRIES + 11 * ENTRY_SIZE);
export const RDF_LIST = changetype<Term>(ENTRIES + 12 * ENTRY_SIZE);

export function define(term: Term, namespace: string, name: string): void {
  const start = changetype<usize>(term) + TermField.Size;
  term.set(Kind.Iri | Mark.Implied, start, copyText(copyText(start, namespace), name) - start);
}

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD = "http://www.w3.org/2001/XMLSchema#";

define(RDF_TYPE, RDF, "type");
define(RDF_FIRST, RDF, "first");
define(RDF_REST, RDF, "rest");
define(RDF_LIST, RDF, "List");
define(RDF_NIL, RDF, "nil");
define(RDF_REIFIES, RDF, "reifies");
define(RDF_LANG_STRING, RDF, "langString");
define(RDF_DIR_LANG_STRING, RDF, "dirLangString");
define(XSD_STRING, XSD, "string");
define(XSD_BOOLEAN, XSD, "boolean");
define(XSD_INTEGER, XSD, "integer");
define(XSD_DECIMAL, XSD, "decimal");
define(XSD_DOUBLE, XSD, "double");

/** `Term.equals`, for the paths that are not hot enough to have it inline. */
export function isSame(term: Term, other: Term): bool {
  return term.equals(other);
}

/**
 * Whether a term is one of the IRIs above. The lengths mostly settle it.
 * @inline
 */
export function is(term: Term, iri: Term): bool {
  return term.length === iri.length && isSame(term, iri);
}

/**
 * Whether a datatype is one that only a language tag can give.
 * @inline
 */
export function needsTag(datatype: Term): bool {
  return is(datatype, RDF_LANG_STRING) || is(datatype, RDF_DIR_LANG_STRING);
}
