// Makes RDF terms of JSON values, and warns of those that RDF cannot hold.

import type { ReadOptions } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { DIR_LANG_STRING, LANG_STRING, XSD } from "../../core/internal/terms.js";
import type { SpelledLiteral } from "../../core/internal/writing.js";
import type { Bases } from "../context/bases.js";
import type { Context, Term } from "../context/context.js";
import { canonicalJson } from "../json/canonical.js";
import { Char } from "../json/characters.js";
import { parseAccepted } from "../json/slips.js";
import { type Json, JsonKind } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import { FAULTLESS_IRI, isAbsoluteIri, LANGUAGE_TAG, NOT_IN_IRI, RDF_NS, STRAY_IN_IRI } from "../syntax.js";
import { Blank, type Findings, type Node, type Value, type Warning } from "./findings.js";
import { Numbers, XSD_DOUBLE } from "./numbers.js";
import { mismatch, type Shape } from "./shape.js";

const XSD_BOOLEAN = `${XSD}boolean`;
const XSD_INTEGER = `${XSD}integer`;
const RDF_JSON = `${RDF_NS}JSON`;

/** From here on, a number is a double even if it is whole. */
const LEAST_DOUBLE = 1e21;
const I18N = "https://www.w3.org/ns/i18n#";

function literal(value: string, datatype: string, language = "", direction = ""): SpelledLiteral {
  return { value, datatype, language, direction };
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

export type TermOptions = Pick<ReadOptions, "rdfDirection">;

export class Terms {
  readonly #window: TextWindow;
  readonly #bases: Bases;
  readonly #findings: Findings;
  readonly #numbers: Numbers;
  readonly #usesI18n: boolean;
  /** The last prefix that gave a good IRI, with its colon, and where. */
  #prefix = "";
  #namespace = "";
  #prefixContext: Context | undefined;
  #goodLanguage = "en";
  #goodDatatype = "";

  constructor(window: TextWindow, bases: Bases, findings: Findings, { rdfDirection }: TermOptions) {
    if (rdfDirection && rdfDirection !== "i18n-datatype")
      throw new TypeError(`rdfDirection must be "i18n-datatype", not ${quote(String(rdfDirection))}`);
    this.#usesI18n = Boolean(rdfDirection);
    this.#numbers = new Numbers(findings);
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
    const known = isVocab ? context.key(text) : undefined;
    if (known?.predicate && !known.hasStray) return known.predicate;
    const iri = context.expand(text, isVocab, this.#bases);
    if (iri?.startsWith("_:")) return new Blank(iri.slice(2));
    const isFaultless = iri !== null && FAULTLESS_IRI.test(iri);
    if (iri === null || (!isFaultless && !this.#bases.admits(iri, context))) {
      const encoded = iri?.replaceAll(" ", "%20") ?? "";
      // After a leading space, an absolute IRI would be taken for a relative one.
      if (iri !== null && !text.startsWith(" ") && this.#bases.admits(encoded, context))
        return this.#findings.spaceInIri(iri, start) ? encoded : null;
      this.#findings.warn("iri", text, start, () => badIri(iri, text, context));
      return null;
    }
    if (!isFaultless) this.checkStrays(iri, start);
    else if (!isVocab && iri !== text) this.#notePrefix(text, context);
    return iri;
  }

  /** Warns of an IRI that is kept though other readers refuse it. Returns whether there was nothing to warn of. */
  checkStrays(iri: string, at: number): boolean {
    const stray = STRAY_IN_IRI.exec(iri)?.[0];
    if (stray === undefined) return true;
    this.#findings.warn("stray", iri, at, () => ({
      code: "invalid-iri",
      reason: `the IRI ${quote(iri)} holds ${quote(stray)}, so other RDF tools may refuse the output`,
      hint: "percent-encode the character, or if this is a URI template, make it a string",
      recovery: "kept",
    }));
    return false;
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
      if (this.#usesI18n) return literal(text, `${I18N}_${direction}`);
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
    if (direction !== null && this.#usesI18n) return literal(text, `${I18N}${language.toLowerCase()}_${direction}`);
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
    if (datatype && datatype !== this.#goodDatatype && this.checkStrays(datatype, start)) this.#goodDatatype = datatype;
    if (kind === JsonKind.String) return literal(text, datatype);
    if (kind === JsonKind.Boolean) return literal(text, datatype || XSD_BOOLEAN);
    const number = Number(text);
    if (datatype === XSD_DOUBLE || !Number.isInteger(number) || Math.abs(number) >= LEAST_DOUBLE)
      return literal(this.#numbers.double(json, number, datatype || XSD_DOUBLE), datatype || XSD_DOUBLE);
    return literal(this.#numbers.integer(json, number), datatype || XSD_INTEGER);
  }

  json(json: Json): SpelledLiteral {
    const { kind, text, start, end } = json;
    const value = kind === JsonKind.String ? text : parseAccepted(this.#window.text(start, end));
    const canonical = canonicalJson(value, start);
    this.#numbers.checkWithin(json);
    return literal(canonical, RDF_JSON);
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
