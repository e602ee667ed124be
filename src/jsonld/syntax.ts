// What reading and writing share: the vocabulary, and the forms of IRIs, language tags and labels.

import { syntaxOf } from "../core/internal/syntaxes.js";

export const RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDF_TYPE = `${RDF_NS}type`;
export const RDF_FIRST = `${RDF_NS}first`;
export const RDF_REST = `${RDF_NS}rest`;
export const RDF_NIL = `${RDF_NS}nil`;

export const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
export const NOT_IN_IRI = /[\0- <>]/;
/** No IRI may hold these either, but they are common, as in URI templates, and Turtle can escape them. */
export const STRAY_IN_IRI = /["{}|^`\\]/;
/** An absolute IRI with none of those characters, which most are. */
export const FAULTLESS_IRI = /^[a-z][a-z0-9+.-]*:[^\0- <>"{}|^`\\]*$/i;
export const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z0-9]+)*$/i;
/** A term that is defined by a string is a prefix only if its IRI ends so. */
export const GEN_DELIM = /[:/?#[\]@]$/;

const LETTERS =
  "A-Za-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const NAME_REST = `[${LETTERS}_.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040-]*`;

/** PN_PREFIX ::= PN_CHARS_BASE ((PN_CHARS | '.')* PN_CHARS)? */
export const PREFIX_NAME = new RegExp(`^[${LETTERS}]${NAME_REST}(?<!\\.)$`, "u");
/** BLANK_NODE_LABEL ::= '_:' (PN_CHARS_U | [0-9]) ((PN_CHARS | '.')* PN_CHARS)?, without the `_:` */
const LABEL = new RegExp(`^[${LETTERS}_0-9]${NAME_REST}(?<!\\.)$`, "u");
const ESCAPED = syntaxOf("jsonld").renamedLabels as RegExp;

/** The W3C suite demands that a key with two fragments be dropped. */
export function isPredicate(iri: string): boolean {
  return isAbsoluteIri(iri) && iri.indexOf("#") === iri.lastIndexOf("#");
}

/** Whether an identifier, without its `_:`, is a label in Turtle too. */
export function isLabel(id: string): boolean {
  return LABEL.test(id);
}

export function isAbsoluteIri(text: string): boolean {
  return SCHEME.test(text) && !NOT_IN_IRI.test(text);
}

/**
 * The label for a blank node identifier, which may be any string, in the `document`th document of a file. No two get
 * the same: `a` stays, `a/b` is `j_a_2f_b`, and the `a` of the second document is `j2_a`.
 */
export function labelOf(id: string, document = 1): string {
  if (document === 1 && LABEL.test(id) && !ESCAPED.test(id)) return id;
  const escaped = id.replace(/[^A-Za-z0-9]/g, (unit) => `_${unit.charCodeAt(0).toString(16)}_`);
  return `j${document === 1 ? "" : document}_${escaped}`;
}
