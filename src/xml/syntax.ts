// What reading and writing share: the reserved names, and the forms of names, IRIs, language tags and labels.

export const RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const OWL_NS = "http://www.w3.org/2002/07/owl#";
export const ITS_NS = "http://www.w3.org/2005/11/its";
export const XML_NS = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NS = "http://www.w3.org/2000/xmlns/";

/** The local names in the RDF namespace that belong to the syntax, and so name no property or class. */
export const SYNTAX_NAMES: ReadonlySet<string> = new Set(
  "RDF Description ID about parseType resource nodeID datatype li aboutEach aboutEachPrefix bagID".split(" "),
);

/** The datatypes that only a literal with a language tag has. */
export const TAGGED_TYPES: readonly string[] = [`${RDF_NS}langString`, `${RDF_NS}dirLangString`];

const LETTERS =
  "A-Za-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

/** NCName ::= NameStartChar NameChar*, with no colon */
export const NAME = new RegExp(`^[${LETTERS}_][${LETTERS}_.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040-]*$`, "u");

export const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
export const NOT_IN_IRI = /[\0- <>]/;
export const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z0-9]+)*$/i;

/**
 * The `rdf:nodeID` that is read as this label, or `undefined` for what is no label. Only a label may begin with a digit,
 * and only an ID may end in a dot.
 */
export function nodeIdOf(label: string): string | undefined {
  const id = /^_*\d/.test(label) ? `_${label}` : label;
  if (!NAME.test(id) || id.endsWith(".")) return undefined;
  return /\._+$/.test(id) ? id.slice(0, -1) : id;
}

/** The label that an `rdf:nodeID` is read as: the inverse of `nodeIdOf`. */
export function labelOfNodeId(id: string): string {
  const label = /^_+\d/.test(id) ? id.slice(1) : id;
  return /\._*$/.test(label) ? `${label}_` : label;
}

const REFERENCES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The entity or character reference for a character. */
export function referenceTo(character: string): string {
  return REFERENCES[character] ?? `&#x${(character.codePointAt(0) as number).toString(16).toUpperCase()};`;
}

/** Escapes character data, as canonical XML does. */
export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, referenceTo);
}

/** Escapes a value for double quotes, as canonical XML does. */
export function escapeValue(value: string): string {
  return value.replace(/[&<"\t\n\r]/g, referenceTo);
}
