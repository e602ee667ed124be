// Checks a literal against a datatype: its lexical space, and its facets and those of its bases.

import { quote } from "../../core/internal/errors.js";
import { Kind } from "../../core/internal/records.js";
import { canonicalForm } from "../../core/internal/stages.js";
import { XSD } from "../../core/internal/terms.js";
import { NONE } from "../storage/term-table.js";
import type { Check, Choice } from "./checks.js";
import { compileExpression } from "./expression.js";
import { type Failure, NO_FAILURES, type Words } from "./failure.js";
import { Hierarchy } from "./hierarchy.js";
import { comparisonOf } from "./ordering.js";
import { memoize, type Triples } from "./triples.js";
import { type Name, STRING_PATTERNS } from "./vocabulary.js";

interface Facet {
  readonly check: Check;
  /** The datatype that has it. */
  readonly owner: number;
  holds(text: string): boolean;
  /** What is wrong with a text for which it does not hold. */
  readonly fault: string;
}

interface Datatype {
  /** The nearest of its bases that XSD defines: its local name, and that of its primitive type. Otherwise "". */
  readonly name: string;
  readonly primitive: string;
  isValid(text: string): boolean;
  readonly facets: readonly Facet[];
}

const BOUNDS: [Name, Check, string, (order: number) => boolean][] = [
  ["xsd:minInclusive", "literalMinInclusive", "at least", (order) => order >= 0],
  ["xsd:minExclusive", "literalMinExclusive", "more than", (order) => order > 0],
  ["xsd:maxInclusive", "literalMaxInclusive", "at most", (order) => order <= 0],
  ["xsd:maxExclusive", "literalMaxExclusive", "less than", (order) => order < 0],
];

function lengthOf(text: string, primitive: string): number {
  if (primitive === "hexBinary") return text.trim().length / 2;
  if (primitive === "base64Binary") return Math.floor((3 * text.replace(/[\s=]/g, "").length) / 4);
  return Array.from(text).length;
}

/** The digits that count, before and after the point. */
function digitsOf(text: string): string[] {
  return (canonicalForm("decimal", text) ?? "").split(".").map((digits) => digits.replace(/^-?0$|^-/, ""));
}

const SIZES: [Name, (text: string, limit: number, primitive: string) => boolean][] = [
  ["xsd:length", (text, limit, primitive) => lengthOf(text, primitive) === limit],
  ["xsd:minLength", (text, limit, primitive) => lengthOf(text, primitive) >= limit],
  ["xsd:maxLength", (text, limit, primitive) => lengthOf(text, primitive) <= limit],
  ["xsd:totalDigits", (text, limit) => digitsOf(text).join("").length <= limit],
  ["xsd:fractionDigits", (text, limit) => (digitsOf(text)[1] ?? "").length <= limit],
];

function patternFacet(owner: number, pattern: string): Facet {
  const check = "literalPattern";
  try {
    return { check, owner, holds: compileExpression(pattern), fault: `does not match the pattern ${quote(pattern)}` };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return {
      check,
      owner,
      holds: () => false,
      fault: `cannot match the invalid pattern ${quote(pattern)} (${error.message})`,
    };
  }
}

/** Primitive types whose values can stand for one another. */
function familyOf(primitive: string): string {
  return primitive === "double" || primitive === "float" ? "decimal" : primitive;
}

export class Literals {
  readonly #triples: Triples;
  readonly #choice: Choice;
  readonly #bases: Hierarchy;
  /** Of a datatype and its bases: the local names of those that XSD defines, and the others' nodes of facets. */
  readonly #xsdNames: (type: number) => readonly string[];
  readonly #restrictions: (type: number) => readonly [node: number, owner: number][];
  readonly #datatype: (type: number) => Datatype = memoize((type) => this.#describe(type));

  constructor(triples: Triples, choice: Choice) {
    this.#triples = triples;
    this.#choice = choice;
    this.#bases = new Hierarchy([...triples.edges("owl:onDatatype"), ...triples.edges("owl:equivalentClass")]);
    this.#xsdNames = this.#bases.inherit((type) => [this.#xsdName(type)].filter(Boolean));
    // What a file says of XSD's own types is at best what is known already.
    this.#restrictions = this.#bases.inherit((type) =>
      this.#xsdName(type) ? [] : triples.items(type, "owl:withRestrictions").map((node) => [node, type]),
    );
  }

  datatypeOf(literal: number): number {
    const { terms, id } = this.#triples;
    const suffix = terms.suffix(literal);
    if (suffix === NONE) return id("xsd:string");
    if (terms.kind(suffix) === Kind.Iri) return suffix;
    return id(terms.type(suffix) === Kind.Language ? "rdf:langString" : "rdf:dirLangString");
  }

  derivesFrom(type: number, base: number): boolean {
    return this.#bases.isUnder(type, base);
  }

  /** A text that just the literals of one value share, if this is a valid one of XSD. `1` and `1.0` are one decimal. */
  valueKey(literal: number): string | undefined {
    const { name, primitive } = this.#datatype(this.datatypeOf(literal));
    const text = this.#triples.terms.text(literal);
    const form = name && canonicalForm(name, text) !== undefined ? canonicalForm(primitive, text) : undefined;
    return form === undefined ? undefined : `${primitive} ${primitive === "decimal" && form === "-0.0" ? "0.0" : form}`;
  }

  /** What is wrong with a literal under its own datatype. */
  checkOwn(literal: number): readonly Failure[] {
    const { terms } = this.#triples;
    const suffix = terms.suffix(literal);
    if (suffix === NONE || terms.kind(suffix) !== Kind.Iri) return NO_FAILURES;
    const { name, isValid, facets } = this.#datatype(suffix);
    const text = terms.text(literal);
    if (isValid(text)) return this.#checkFacets(literal, text, facets);
    return [{ check: "literalValue", words: (show) => `${show(literal)} is not a valid xsd:${name}` }];
  }

  /** What keeps a literal from standing where a value of `type`, from which its own is not derived, belongs. */
  checkAs(literal: number, type: number): readonly Failure[] {
    const { terms, id } = this.#triples;
    const own = this.datatypeOf(literal);
    const isTagged = own === id("rdf:langString") || own === id("rdf:dirLangString");
    const { name, primitive, isValid, facets } = this.#datatype(type);
    const isA = (base: Name): boolean => this.derivesFrom(type, id(base));
    if (isA("rdf:PlainLiteral") && !isTagged && own !== id("xsd:string")) {
      return [{ check: "plainLiteralDatatype", words: (show) => `${show(literal)} has a datatype, but must be plain` }];
    }
    if (!isTagged && (isA("rdf:langString") || isA("rdf:dirLangString"))) {
      return [{ words: () => "it has no language tag" }];
    }

    const text = terms.text(literal);
    if (!isValid(text)) {
      // XSD itself defines these types by a pattern, and the integer types by bounds too.
      const whole = primitive === "decimal" ? canonicalForm("integer", text) : undefined;
      const isHigh = whole !== undefined && (/^(nonPositive|negative)/.test(name) || !/^[-0]/.test(whole));
      const check = whole === undefined ? "literalPattern" : isHigh ? "literalMaxInclusive" : "literalMinInclusive";
      const fault =
        whole === undefined ? "does not match the pattern" : `is too ${isHigh ? "high" : "low"} for a value`;
      return this.#broken(literal, { check, owner: id(`xsd:${name}`), fault });
    }
    const given = isTagged ? "string" : this.#datatype(own).primitive;
    if (primitive && given && familyOf(given) !== familyOf(primitive)) {
      return [{ words: (show) => `its datatype is ${show(own)}` }];
    }
    return this.#checkFacets(literal, text, facets);
  }

  #checkFacets(literal: number, text: string, facets: readonly Facet[]): readonly Failure[] {
    return facets.flatMap((facet) => (facet.holds(text) ? NO_FAILURES : this.#broken(literal, facet)));
  }

  #broken(literal: number, { check, owner, fault }: Omit<Facet, "holds">): Failure[] {
    const failure: Failure = { check, words: (show) => `${show(literal)} ${fault} of ${show(owner)}` };
    if (check === "literalRestriction" || this.#choice.excluded.has(check)) return [failure];
    const words: Words = (show) => `${show(literal)} breaks a restriction of ${show(owner)}`;
    return [{ check: "literalRestriction", words, causes: [failure] }];
  }

  /** The local name of a datatype of XSD that says something of its values, or "". */
  #xsdName(type: number): string {
    const { terms } = this.#triples;
    const iri = terms.kind(type) === Kind.Iri ? terms.text(type) : "";
    return iri.startsWith(XSD) && !/#any\w+Type$/.test(iri) ? iri.slice(XSD.length) : "";
  }

  #describe(type: number): Datatype {
    const names = this.#xsdNames(type);
    const [name, primitive] = [this.#xsdName(type) || (names[0] ?? ""), names.at(-1) ?? ""];
    const patterns = names.flatMap((each) => STRING_PATTERNS[`xsd:${each}`] ?? []).map(compileExpression);
    return {
      name,
      primitive,
      isValid: (text) => canonicalForm(name, text) !== undefined && patterns.every((matches) => matches(text)),
      facets: this.#restrictions(type).flatMap(([node, owner]) => this.#facetsAt(node, owner, primitive)),
    };
  }

  #facetsAt(node: number, owner: number, primitive: string): Facet[] {
    const { terms } = this.#triples;
    const values = (name: Name): number[] =>
      this.#triples.objects(node, name).filter((value) => terms.kind(value) === Kind.Literal);
    const bounds = BOUNDS.flatMap(([name, check, relation, allows]) =>
      values(name).map((value): Facet => {
        const bound = terms.text(value);
        const compare = comparisonOf(primitive || this.#primitiveOf(value));
        return {
          check,
          owner,
          holds: (text) => allows(compare(text, bound)),
          fault: `is not ${relation} ${quote(bound)}, the bound`,
        };
      }),
    );
    const sizes = SIZES.flatMap(([name, allows]) =>
      values(name).map((value): Facet => {
        const limit = Number(terms.text(value));
        const holds = (text: string): boolean => allows(text, limit, primitive);
        return { check: "literalRestriction", owner, holds, fault: `breaks the ${name} ${limit}` };
      }),
    );
    return [...values("xsd:pattern").map((value) => patternFacet(owner, terms.text(value))), ...bounds, ...sizes];
  }

  /** For a datatype with no base in XSD, a bound's own type says how to compare. */
  #primitiveOf(bound: number): string {
    const type = this.datatypeOf(bound);
    return this.#xsdName(type) ? this.#datatype(type).primitive : "";
  }
}
