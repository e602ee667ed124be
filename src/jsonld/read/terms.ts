// Makes RDF terms of JSON values, and warns of those that RDF cannot hold.

import { quote } from "../../core/internal/errors.js";
import { DIR_LANG_STRING, LANG_STRING, XSD } from "../../core/internal/terms.js";
import type { SpelledLiteral } from "../../core/internal/writing.js";
import type { Bases } from "../context/bases.js";
import type { Context, Term } from "../context/context.js";
import { canonicalJson } from "../json/canonical.js";
import { Char } from "../json/characters.js";
import { type Json, JsonKind } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import { isAbsoluteIri, LANGUAGE_TAG, NOT_IN_IRI, RDF_NS } from "../syntax.js";
import { Blank, type Findings, type Node, type Value, type Warning } from "./findings.js";
import { mismatch, type Shape } from "./shape.js";

const XSD_BOOLEAN = `${XSD}boolean`;
const XSD_DOUBLE = `${XSD}double`;
const XSD_INTEGER = `${XSD}integer`;
const RDF_JSON = `${RDF_NS}JSON`;

/** From here on, a number is a double even if it is whole. */
const LEAST_DOUBLE = 1e21;
/** A number with no more characters is not rounded. */
const SAFE_LENGTH = 15;

function literal(value: string, datatype: string, language = "", direction = ""): SpelledLiteral {
  return { value, datatype, language, direction };
}

function canonicalDouble(number: number): string {
  if (!Number.isFinite(number)) return number > 0 ? "INF" : "-INF";
  return number.toExponential(15).replace(/(\d)0*e\+?/, "$1E");
}

function badIri(iri: string | null, written: string, context: Context): Warning {
  if (iri === null || iri.startsWith("@"))
    return { code: "invalid-iri", reason: `${quote(written)} stands for no IRI` };
  if (NOT_IN_IRI.test(iri))
    return {
      code: "invalid-iri",
      reason: `the IRI ${quote(iri)} is ill-formed`,
      hint: "percent-encode spaces, '<' and '>'",
    };
  const hint = context.base === null ? "the context sets @base to null" : "give a base with @base, or with `baseIRI`";
  return { code: "relative-iri", reason: `the IRI ${quote(iri)} is relative, and there is no base`, hint };
}

export class Terms {
  readonly #window: TextWindow;
  readonly #bases: Bases;
  readonly #findings: Findings;
  /** The last prefix that gave a good IRI, with its colon, and where. */
  #prefix = "";
  #namespace = "";
  #prefixContext: Context | undefined;
  #goodLanguage = "en";

  constructor(window: TextWindow, bases: Bases, findings: Findings) {
    this.#window = window;
    this.#bases = bases;
    this.#findings = findings;
  }

  /** The node that a string names. With `isVocab`, it may be a term. */
  node({ text, isPlain, start }: Json, context: Context, isVocab: boolean): Node | null {
    const prefix = this.#prefix;
    const isLikeLast = context === this.#prefixContext && !isVocab && isPlain && text.startsWith(prefix);
    // This way the sum is never scanned, which would mean copying it.
    if (isLikeLast && text.length > prefix.length && text.charCodeAt(prefix.length) !== Char.Slash)
      return this.#namespace + text.slice(prefix.length);
    // Classes recur, as keys do.
    const known = isVocab ? context.key(text).predicate : null;
    if (known !== null) return known;
    const iri = context.expand(text, isVocab, this.#bases);
    if (iri?.startsWith("_:")) return new Blank(iri.slice(2));
    if (iri === null || !this.#bases.admits(iri, context)) {
      this.#findings.warn("iri", text, start, () => badIri(iri, text, context));
      return null;
    }
    if (!isVocab && iri !== text) this.#notePrefix(text, context);
    return iri;
  }

  /** Value Expansion, of a scalar that is not null. */
  scalar(json: Json, context: Context, term: Term | undefined): Value | null {
    const type = term?.type;
    const isCoerced = type === "@id" || type === "@vocab";
    if (isCoerced && json.kind === JsonKind.String) return this.node(json, context, type === "@vocab");
    if (type === "@json") return this.json(json);
    if (type !== undefined && type !== "@none" && !isCoerced) return this.typed(json, type);
    if (json.kind !== JsonKind.String) return this.typed(json, "");
    const language = term?.language === undefined ? context.language : term.language;
    return this.string(json, language, term?.direction === undefined ? context.direction : term.direction);
  }

  /** The literal of a value object, or `undefined` if its value is null. */
  valueObject({ value, type, language, direction }: Shape, context: Context): SpelledLiteral | null | undefined {
    const json = value as Json;
    const name = type?.kind === JsonKind.String ? type.text : undefined;
    const known = name === undefined ? null : context.key(name).predicate;
    const datatype = known ?? (name === undefined ? null : context.expand(name, true, this.#bases));
    if (datatype === "@json") return this.json(json);
    if (json.kind > JsonKind.String)
      throw mismatch("invalid value object value", "a string, a number or a boolean", json);
    if (json.kind === JsonKind.Null) return undefined;
    if (language && json.kind !== JsonKind.String) throw mismatch("invalid language-tagged value", "a string", json);
    if (type) {
      if (
        datatype === null ||
        (known === null && (datatype.startsWith("_:") || !this.#bases.admits(datatype, context)))
      )
        throw mismatch("invalid typed value", "one absolute IRI as the datatype", type);
      return this.typed(json, datatype);
    }
    if (json.kind !== JsonKind.String) return this.typed(json, "");
    return this.string(json, language?.text ?? null, direction?.text ?? null);
  }

  string({ text, start }: Json, language: string | null, direction: string | null): SpelledLiteral | null {
    if (language === null) {
      if (direction === null) return literal(text, "");
      const reason = "RDF has no direction without a language, so the string is kept without one";
      this.#findings.warn("direction", "", start, () => ({ code: "invalid-literal", reason, recovery: "repaired" }));
      return literal(text, "");
    }
    if (language !== this.#goodLanguage && !LANGUAGE_TAG.test(language)) {
      const reason = `the language tag ${quote(language)} is ill-formed`;
      this.#findings.warn("language", language, start, () => ({ code: "invalid-language", reason }));
      return null;
    }
    this.#goodLanguage = language;
    return literal(text, "", language, direction ?? "");
  }

  /** `datatype` is empty if none is given. */
  typed(json: Json, datatype: string): SpelledLiteral | null {
    const { kind, text, start } = json;
    if (datatype === LANG_STRING.value || datatype === DIR_LANG_STRING.value) {
      const reason = `a literal of the datatype ${quote(datatype)} has no language`;
      this.#findings.warn("datatype", datatype, start, () => ({ code: "invalid-literal", reason }));
      return null;
    }
    if (kind === JsonKind.String) return literal(text, datatype);
    if (kind === JsonKind.Boolean) return literal(text, datatype || XSD_BOOLEAN);
    const number = Number(text);
    if (datatype === XSD_DOUBLE || !Number.isInteger(number) || Math.abs(number) >= LEAST_DOUBLE)
      return literal(canonicalDouble(number), datatype || XSD_DOUBLE);
    const digits = number.toFixed(0);
    if (text.length > SAFE_LENGTH && digits !== text && /^-?\d+$/.test(text)) {
      const reason = `JSON-LD reads numbers as doubles, so ${text} is ${digits}`;
      const hint = "write it as a string with a datatype";
      this.#findings.warn("number", text, start, () => ({
        code: "invalid-literal",
        reason,
        hint,
        recovery: "repaired",
      }));
    }
    return literal(digits, datatype || XSD_INTEGER);
  }

  json({ kind, text, start, end }: Json): SpelledLiteral {
    const value = kind === JsonKind.String ? text : JSON.parse(this.#window.text(start, end));
    return literal(canonicalJson(value, start), RDF_JSON);
  }

  #notePrefix(text: string, context: Context): void {
    const name = text.slice(0, Math.max(0, text.indexOf(":", 1)));
    const term = context.term(name);
    if (!term?.isPrefix || term.iri === null || name === "_" || !isAbsoluteIri(term.iri)) return;
    this.#prefix = `${name}:`;
    this.#namespace = term.iri;
    this.#prefixContext = context;
  }
}
