// The checks that each statement starts: of its property, its literal, and the type that it states.

import { Kind } from "../../core/internal/records.js";
import type { Check, Choice } from "./checks.js";
import { cover, type Failure, type Words } from "./failure.js";
import { Instances } from "./instances.js";
import { Literals } from "./literals.js";
import { Schema } from "./schema.js";
import { memoize, type Triples } from "./triples.js";
import { NAMESPACES, type Name } from "./vocabulary.js";

/** What the schema says of a property, and of those above it. */
interface Property {
  readonly isDeclared: boolean;
  readonly isDeprecated: boolean;
  readonly wantsLiterals: boolean;
  readonly wantsResources: boolean;
  readonly domains: number[];
  readonly ranges: number[];
  /** For each functional property, the first row of each subject; for each inverse one, of each object. */
  readonly functional: Map<number, number>[];
  readonly inverse: Map<number, number>[];
}

export class Statements {
  readonly #triples: Triples;
  readonly #schema: Schema;
  readonly #literals: Literals;
  readonly #instances: Instances;
  readonly #property: (predicate: number) => Property = memoize((predicate) => this.#describe(predicate));
  /** Of a property and those above it: the ones of a kind, and the objects that they have for a predicate. */
  readonly #having = memoize((kind: Name) =>
    this.#schema.properties.inherit((property) => (this.#isOfKind(property, kind) ? [property] : [])),
  );
  readonly #inherited = memoize((name: Name) =>
    this.#schema.properties.inherit((property) => this.#triples.objects(property, name)),
  );
  /** Only whether there is one of a kind, which is less to inherit. */
  readonly #isUnderKind = memoize((kind: Name) =>
    this.#schema.properties.inherit((property) => (this.#isOfKind(property, kind) ? [true] : [])),
  );
  readonly #firstBySubject = memoize((_property: number) => new Map<number, number>());
  readonly #firstByObject = memoize((_property: number) => new Map<number, number>());
  readonly #isDatatype = memoize((type: number): boolean => this.#schema.isA(type, "rdfs:Datatype"));
  /** The classes and properties whose labels have been looked for. */
  readonly #seen = { classLabel: new Set<number>(), propertyLabel: new Set<number>() };
  #failures: Failure[] = [];

  constructor(triples: Triples, choice: Choice) {
    this.#triples = triples;
    this.#schema = new Schema(triples);
    this.#literals = new Literals(triples, choice);
    this.#instances = new Instances(triples, this.#schema, this.#literals, choice.enabled.has("explicitInstanceType"));
  }

  /** Takes note of a statement that is not to be checked, but which one that is may contradict. */
  note(row: number): void {
    this.#checkUniqueness(row);
    this.#failures.length = 0;
  }

  /** The failures of a statement. The array is used again by the next call. */
  check(row: number): readonly Failure[] {
    const triples = this.#triples;
    const [subject, predicate, object] = [triples.subject(row), triples.predicate(row), triples.object(row)];
    const property = this.#property(predicate);
    const isLiteral = triples.terms.kind(object) === Kind.Literal;
    if (this.#failures.length > 0) this.#failures = [];

    if (!property.isDeclared) {
      const fault = this.#schema.types(predicate).length > 0 ? "is not a property" : "is not defined";
      this.#fail("predicateType", (show) => `the predicate ${show(predicate)} ${fault}`);
    }
    if (property.isDeprecated)
      this.#fail("deprecatedProperty", (show) => `the property ${show(predicate)} is deprecated`);
    if (property.wantsLiterals && !isLiteral) {
      this.#fail(
        "datatypeProperty",
        (show) => `the datatype property ${show(predicate)} has the resource ${show(object)}`,
      );
    }
    if (property.wantsResources && isLiteral) {
      this.#fail("objectProperty", (show) => `the object property ${show(predicate)} has the literal ${show(object)}`);
    }
    this.#checkUniqueness(row);
    if (isLiteral) this.#checkLiteral(object);
    else if (predicate === triples.id("rdf:type")) this.#checkType(subject, object);
    for (const domain of property.domains) this.#require("propertyDomain", subject, domain, predicate);
    for (const range of property.ranges) this.#require("propertyRange", object, range, predicate);
    return this.#failures;
  }

  #fail(check: Check, words: Words): void {
    this.#failures.push({ check, words });
  }

  #require(
    check: "propertyDomain" | "propertyRange" | "instanceType",
    node: number,
    type: number,
    predicate = 0,
  ): void {
    const causes = this.#instances.check(node, type);
    if (causes.length === 0) return;
    const role = check === "propertyDomain" ? "domain" : "range";
    const words: Words = (show) =>
      check === "instanceType"
        ? `${show(node)} is not a valid instance of ${show(type)}`
        : `${show(node)} conflicts with ${show(type)}, the ${role} of ${show(predicate)}`;
    this.#failures.push(cover(check, causes, words));
  }

  #checkLiteral(literal: number): void {
    const type = this.#literals.datatypeOf(literal);
    if (!this.#isDatatype(type))
      this.#fail("datatypeType", (show) => `${show(type)} is not declared to be an rdfs:Datatype`);
    for (const failure of this.#literals.checkOwn(literal)) this.#failures.push(failure);
  }

  #checkType(node: number, type: number): void {
    const schema = this.#schema;
    if (schema.isDeprecated(type))
      this.#fail("deprecatedClass", (show) => `${show(node)} is of the deprecated class ${show(type)}`);
    if (schema.isSubclass(type, "rdfs:Class")) this.#checkLabel("classLabel", "class", node);
    if (schema.isSubclass(type, "rdf:Property")) this.#checkLabel("propertyLabel", "property", node);
    this.#require("instanceType", node, type);
  }

  #checkLabel(check: "classLabel" | "propertyLabel", noun: string, node: number): void {
    const triples = this.#triples;
    if (triples.terms.kind(node) !== Kind.Iri || this.#seen[check].has(node)) return;
    this.#seen[check].add(node);
    if (this.#schema.valueRows(node, triples.id("rdfs:label")).length > 0) return;
    const iri = triples.terms.text(node);
    if (Object.values(NAMESPACES).some((namespace) => iri.startsWith(namespace))) return;
    this.#fail(check, (show) => `the ${noun} ${show(node)} has no rdfs:label`);
  }

  /** Compares a statement with the first that had its subject, or its object. Blank nodes may be one and the same. */
  #checkUniqueness(row: number): void {
    const triples = this.#triples;
    const [subject, predicate, object] = [triples.subject(row), triples.predicate(row), triples.object(row)];
    const { functional, inverse } = this.#property(predicate);
    for (const firsts of functional) {
      if (triples.terms.kind(object) === Kind.Blank) break;
      const first = firsts.get(subject);
      if (first === undefined) firsts.set(subject, row);
      else if (!this.#isSameValue(triples.object(first), object)) {
        this.#fail(
          "functionalProperty",
          (show) =>
            `${show(subject)} has both ${show(triples.object(first))} and ${show(object)} for the functional property ${show(predicate)}`,
        );
      }
    }
    for (const firsts of inverse) {
      const first = firsts.get(object);
      if (first === undefined) firsts.set(object, row);
      else if (triples.subject(first) !== subject) {
        this.#fail(
          "inverseFunctionalProperty",
          (show) =>
            `${show(triples.subject(first))} and ${show(subject)} share ${show(object)} for the inverse functional property ${show(predicate)}`,
        );
      }
    }
  }

  /** Whether two terms are one, or are spellings of one value of an XSD datatype. */
  #isSameValue(one: number, other: number): boolean {
    const { terms } = this.#triples;
    if (one === other) return true;
    if (terms.kind(one) !== Kind.Literal || terms.kind(other) !== Kind.Literal) return false;
    const value = this.#literals.valueKey(one);
    return value !== undefined && value === this.#literals.valueKey(other);
  }

  #isOfKind(property: number, kind: Name): boolean {
    const schema = this.#schema;
    if (kind !== "owl:ObjectProperty") return schema.isA(property, kind);
    // OWL makes every inverse functional property an object property, but keys such as foaf:mbox_sha1sum are literals.
    const isKey = (type: number): boolean => schema.isSubclass(type, "owl:InverseFunctionalProperty");
    return schema.types(property).some((type) => schema.isSubclass(type, kind) && !isKey(type));
  }

  #describe(predicate: number): Property {
    const triples = this.#triples;
    const schema = this.#schema;
    const having = (type: Name): readonly number[] => this.#having(type)(predicate);
    const inherited = (name: Name): number[] =>
      this.#inherited(name)(predicate).filter((type) => type !== triples.id("rdfs:Resource"));
    const iri = triples.terms.kind(predicate) === Kind.Iri ? triples.terms.text(predicate) : "";
    const isMembership = iri.startsWith(NAMESPACES.rdf) && /^_[1-9]\d*$/.test(iri.slice(NAMESPACES.rdf.length));
    return {
      isDeclared: isMembership || schema.isA(predicate, "rdf:Property"),
      isDeprecated: schema.isDeprecated(predicate),
      wantsLiterals: this.#isUnderKind("owl:DatatypeProperty")(predicate).length > 0,
      wantsResources: this.#isUnderKind("owl:ObjectProperty")(predicate).length > 0,
      domains: inherited("rdfs:domain"),
      ranges: inherited("rdfs:range"),
      functional: having("owl:FunctionalProperty").map(this.#firstBySubject),
      inverse: having("owl:InverseFunctionalProperty").map(this.#firstByObject),
    };
  }
}
