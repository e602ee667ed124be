// Checks a node against a class: that it is the right kind of term, and keeps the class's restrictions.

import { Kind } from "../../core/internal/records.js";
import type { Check } from "./checks.js";
import { cover, type Failure, group, isConflict, NO_FAILURES, type Words } from "./failure.js";
import type { Literals } from "./literals.js";
import type { Schema } from "./schema.js";
import { memoize, type Triples } from "./triples.js";
import type { Name } from "./vocabulary.js";

type Failures = readonly Failure[];
/** A check in progress. It yields each check whose result it needs, so that a chain of any length takes no stack. */
type Task = Generator<Task, Failures, Failures>;

type Cardinality = [name: Name, check: Check, relation: string, allows: (count: number, limit: number) => boolean];

/** Any IRI can be the address of a page, even one that names something else, and nobody states that it is. */
const DOCUMENT = "http://xmlns.com/foaf/0.1/Document";

const CARDINALITIES: Cardinality[] = [
  ["owl:cardinality", "cardinalityEqual", "exactly", (count, limit) => count === limit],
  ["owl:minCardinality", "cardinalityMin", "at least", (count, limit) => count >= limit],
  ["owl:maxCardinality", "cardinalityMax", "at most", (count, limit) => count <= limit],
];

/** What one class itself demands. */
interface Rules {
  readonly properties: number[];
  readonly limits: [limit: number, cardinality: Cardinality][];
  readonly all: number[];
  readonly some: number[];
  readonly union: number[];
  /** The result for each node. One that is being checked has no failures yet, which ends any loop. */
  readonly results: Map<number, Failures>;
}

function run(task: Task): Failures {
  const stack = [task];
  let result = NO_FAILURES;
  while (stack.length > 0) {
    const step = (stack.at(-1) as Task).next(result);
    if (step.done) {
      result = step.value;
      stack.pop();
    } else {
      stack.push(step.value);
    }
  }
  return result;
}

export class Instances {
  readonly #triples: Triples;
  readonly #schema: Schema;
  readonly #literals: Literals;
  readonly #wantsStatedTypes: boolean;
  readonly #document: number;
  readonly #rules: (type: number) => Rules = memoize((type) => this.#readRules(type));

  constructor(triples: Triples, schema: Schema, literals: Literals, wantsStatedTypes: boolean) {
    this.#triples = triples;
    this.#schema = schema;
    this.#literals = literals;
    this.#wantsStatedTypes = wantsStatedTypes;
    this.#document = triples.terms.iri(DOCUMENT);
  }

  /** What keeps a node from being of a class that is required of it. */
  check(node: number, type: number): Failures {
    if (type === this.#document && this.#triples.terms.kind(node) === Kind.Iri) return NO_FAILURES;
    const failures = this.#checkKind(node, type) ?? run(this.#checkRulers(node, type));
    return this.#withStatedType(node, type, failures);
  }

  #withStatedType(node: number, type: number, failures: Failures): Failures {
    const schema = this.#schema;
    if (!this.#wantsStatedTypes || failures.some(isConflict) || !this.#lacksType(node, type)) return failures;
    if (this.#triples.terms.kind(node) !== Kind.Iri || schema.holdsLiterals(type)) return failures;
    const words: Words = (show) => `${show(node)} is not stated to be of the type ${show(type)}`;
    return [...failures, { check: "explicitInstanceType", words, isOmission: true }];
  }

  #lacksType(node: number, type: number): boolean {
    return this.#schema.isStatable(type) && !this.#schema.states(node, type);
  }

  /** The result, if the kind of the node and of the class settle it. Otherwise the class's rules must be checked. */
  #checkKind(node: number, type: number): Failures | undefined {
    const { terms, id } = this.#triples;
    const schema = this.#schema;
    const literals = this.#literals;
    const kind = terms.kind(node);
    const isLiteral = kind === Kind.Literal;
    if (type === id("rdfs:Resource") || (isLiteral && type === id("rdfs:Literal"))) return NO_FAILURES;
    if (isLiteral && literals.derivesFrom(literals.datatypeOf(node), type)) return NO_FAILURES;
    const rulers = schema.rulers(type);
    const isUnion = rulers.some((ruler) => this.#rules(ruler).union.length > 0);
    if (!schema.holdsLiterals(type)) {
      if (!isLiteral) return rulers.length > 0 ? undefined : NO_FAILURES;
      if (isUnion) return undefined;
      return [
        {
          check: "literalInstance",
          words: (show) => `${show(node)} is a literal, but must be an instance of ${show(type)}`,
        },
      ];
    }
    if (isUnion) return undefined;
    if (literals.derivesFrom(type, id("xsd:anyURI"))) {
      if (kind === Kind.Iri) return NO_FAILURES;
      if (!isLiteral || !literals.derivesFrom(literals.datatypeOf(node), id("xsd:anyURI"))) {
        return [{ check: "anyUri", words: (show) => `${show(node)} is not a URI` }];
      }
    }
    if (isLiteral) return literals.checkAs(node, type);
    // A class can be a datatype too, as those of LV2's MIDI events are, and then has instances of both kinds.
    if (schema.states(node, type)) return undefined;
    return [
      {
        check: "instanceLiteral",
        words: (show) => `${show(node)} is a resource, but must be a literal of ${show(type)}`,
      },
    ];
  }

  *#checkRulers(node: number, type: number): Task {
    const isLiteral = this.#triples.terms.kind(node) === Kind.Literal;
    let failures = NO_FAILURES;
    for (const ruler of this.#schema.rulers(type)) {
      const { results, union } = this.#rules(ruler);
      if (isLiteral && union.length === 0) continue;
      let result = results.get(node);
      if (!result) {
        results.set(node, NO_FAILURES);
        result = yield this.#checkRules(node, ruler);
        if (result.length > 0) results.set(node, result);
      }
      if (result.length > 0) failures = failures.concat(result);
    }
    return failures;
  }

  *#checkRules(node: number, ruler: number): Task {
    const { properties, union } = this.#rules(ruler);
    let failures = NO_FAILURES;
    for (const other of this.#schema.clashes(node, ruler)) {
      const words: Words = (show) => `it is of the type ${show(other)}, which is disjoint with ${show(ruler)}`;
      failures = [...failures, { words }];
    }
    for (const property of properties) failures = failures.concat(yield this.#checkValues(node, property, ruler));
    for (const member of union) {
      if (!(this.#checkKind(node, member) ?? (yield this.#checkRulers(node, member))).some(isConflict)) return failures;
    }
    return union.length > 0 ? [...failures, { words: () => "it fits no member of the union" }] : failures;
  }

  /** Checks a value against the class of a restriction. A resource that has types must have that one among them. */
  *#checkValue(value: number, type: number): Task {
    const failures = this.#checkKind(value, type) ?? (yield this.#checkRulers(value, type));
    const schema = this.#schema;
    const isOutside = !schema.holdsLiterals(type) && this.#lacksType(value, type) && schema.types(value).length > 0;
    if (!isOutside) return this.#withStatedType(value, type, failures);
    return [...failures, { words: () => "it has other types only" }];
  }

  *#checkValues(node: number, property: number, ruler: number): Task {
    const triples = this.#triples;
    const { limits, all, some } = this.#rules(ruler);
    const values = new Map<number, number>();
    for (const row of this.#schema.valueRows(node, property)) values.set(triples.object(row), row);
    const failures: Failure[] = [];
    const count = values.size;
    for (const [limit, [, check, relation, allows]] of limits) {
      if (allows(count, limit)) continue;
      const has = `${count} value${count === 1 ? "" : "s"}`;
      failures.push({
        check,
        words: (show) => `${show(node)} has ${has} of ${show(property)}, but must have ${relation} ${limit}`,
      });
    }
    for (const type of all) {
      for (const [value, row] of values) {
        const words: Words = (show) => `${show(value)}, a value of ${show(property)}, is outside ${show(type)}`;
        const causes = yield this.#checkValue(value, type);
        if (causes.length > 0) failures.push(cover("allValuesFrom", causes, words, row));
      }
    }
    for (const type of some) {
      let isMet = false;
      for (const value of values.keys()) isMet ||= !(yield this.#checkValue(value, type)).some(isConflict);
      if (isMet) continue;
      const words: Words = (show) => `${show(node)} has no value of ${show(property)} of the type ${show(type)}`;
      failures.push({ check: "someValuesFrom", words });
    }
    return failures.length > 0 ? [group(failures)] : NO_FAILURES;
  }

  #readRules(type: number): Rules {
    const triples = this.#triples;
    const numbers = (name: Name): number[] =>
      triples
        .objects(type, name)
        .map((limit) => (triples.terms.kind(limit) === Kind.Literal ? Number(triples.terms.text(limit)) : Number.NaN))
        .filter((limit) => limit >= 0);
    return {
      properties: triples.objects(type, "owl:onProperty"),
      limits: CARDINALITIES.flatMap((each) => numbers(each[0]).map((limit): [number, Cardinality] => [limit, each])),
      all: triples.objects(type, "owl:allValuesFrom"),
      some: triples.objects(type, "owl:someValuesFrom"),
      union: triples.items(type, "owl:unionOf"),
      results: new Map(),
    };
  }
}
