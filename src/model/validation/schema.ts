// The hierarchies of classes and properties, and what they say of a node's types.

import { Kind } from "../../core/internal/records.js";
import { NONE } from "../storage/term-table.js";
import type { Edge } from "./digraph.js";
import { Hierarchy } from "./hierarchy.js";
import { memoize, type Triples } from "./triples.js";
import type { Name } from "./vocabulary.js";

/** What a node with so many types states is worth remembering. */
const MANY_TYPES = 16;

function reversed(edges: Edge[]): Edge[] {
  return edges.map(([from, to]) => [to, from]);
}

function shared(one: ReadonlySet<number>, other: ReadonlySet<number>): number[] {
  const [fewer, more] = one.size < other.size ? [one, other] : [other, one];
  return [...fewer].filter((item) => more.has(item));
}

export class Schema {
  readonly properties: Hierarchy;
  /** Of a class and its superclasses, those that are restrictions or unions, or are disjoint with another. */
  readonly rulers: (type: number) => readonly number[];
  readonly #triples: Triples;
  readonly #classes: Hierarchy;
  /** The same, with the members of each union under it. */
  readonly #included: Hierarchy;
  readonly #disjoint = new Map<number, Set<number>>();
  /** For each class, the lists that it is in whose members are all disjoint. Their pairs would be too many. */
  readonly #disjointLists = new Map<number, Set<number>[]>();
  /** Of the classes that a node states, those that are disjoint with any. */
  readonly #exclusiveTypes: (node: number) => ReadonlySet<number>;
  readonly #crowds = memoize((node: number) => {
    const types = this.types(node);
    const own = new Set(types);
    return memoize((type: number) => own.has(type) || types.some((stated) => this.#included.isUnder(stated, type)));
  });

  constructor(triples: Triples) {
    this.#triples = triples;
    const members = (name: Name): Edge[] =>
      triples.edges(name).flatMap(([owner]) => triples.items(owner, name).map((item): Edge => [owner, item]));
    const both = (pairs: Edge[]): Edge[] => [...pairs, ...reversed(pairs)];

    const up = [
      ...triples.edges("rdfs:subClassOf"),
      ...both(triples.edges("owl:equivalentClass")),
      ...members("owl:intersectionOf"),
    ];
    const unions = members("owl:unionOf");
    this.#classes = new Hierarchy(up);
    this.#included = unions.length > 0 ? new Hierarchy([...up, ...reversed(unions)]) : this.#classes;
    this.properties = new Hierarchy(triples.edges("rdfs:subPropertyOf"));

    const disjoint = both(triples.edges("owl:disjointWith"));
    for (const [one, other] of disjoint) this.#disjoint.set(one, (this.#disjoint.get(one) ?? new Set()).add(other));
    const isAxiom = ([owner]: Edge): boolean => this.types(owner).includes(triples.id("owl:AllDisjointClasses"));
    for (const [owner] of triples.edges("owl:members").filter(isAxiom))
      this.#addDisjoint(triples.items(owner, "owl:members"));
    for (const [owner] of triples.edges("owl:disjointUnionOf"))
      this.#addDisjoint(triples.items(owner, "owl:disjointUnionOf"));
    const owners = new Set([...triples.edges("owl:onProperty"), ...unions].map(([owner]) => owner));
    const isExclusive = (type: number): boolean => this.#disjoint.has(type) || this.#disjointLists.has(type);
    this.rulers = this.#classes.inherit((type) => (owners.has(type) || isExclusive(type) ? [type] : []));

    const exclusive = this.#included.inherit((type) => (isExclusive(type) ? [type] : []));
    const ofType = memoize((type: number) => new Set(exclusive(type)));
    const ofNode = memoize((node: number) => new Set(this.types(node).flatMap(exclusive)));
    this.#exclusiveTypes = (node) => {
      const [type, another] = triples.objects(node, "rdf:type", 2);
      return another === undefined ? ofType(type ?? NONE) : ofNode(node);
    };
  }

  /** Of the classes that a node states, those that are disjoint with a class. */
  clashes(node: number, type: number): number[] {
    const disjoint = this.#disjoint.get(type);
    const lists = this.#disjointLists.get(type);
    if (!disjoint && !lists) return [];
    const stated = this.#exclusiveTypes(node);
    const listed = lists?.flatMap((list) => shared(stated, list)).filter((other) => other !== type) ?? [];
    return [...new Set([...(disjoint ? shared(stated, disjoint) : []), ...listed])];
  }

  #addDisjoint(types: readonly number[]): void {
    const list = new Set(types);
    for (const type of list) {
      if (!this.#disjointLists.has(type)) this.#disjointLists.set(type, []);
      this.#disjointLists.get(type)?.push(list);
    }
  }

  /** The rows that give a node a value of a property, or of one under it. */
  valueRows(node: number, property: number): number[] {
    const { properties } = this;
    if (!properties.has(property)) return this.#triples.rowsOf(node, property);
    const predicates = this.#triples.predicates(node).filter((each) => properties.isUnder(each, property));
    return predicates.flatMap((each) => this.#triples.rowsOf(node, each));
  }

  isSubclass(type: number, parent: Name): boolean {
    return this.#classes.isUnder(type, this.#triples.id(parent));
  }

  types(node: number): number[] {
    return this.#triples.objects(node, "rdf:type");
  }

  /** Whether a node states that it is of a class, of a subclass, or of a member of the union that it is. */
  states(node: number, type: number): boolean {
    const types = this.#triples.objects(node, "rdf:type", MANY_TYPES);
    if (types.length === MANY_TYPES) return this.#crowds(node)(type);
    return types.some((stated) => this.#included.isUnder(stated, type));
  }

  isA(node: number, type: Name): boolean {
    return this.states(node, this.#triples.id(type));
  }

  /** Whether a node can be asked to state a class: it is named, or a union of such, and does not hold every resource. */
  readonly isStatable: (type: number) => boolean = memoize((type) => {
    const triples = this.#triples;
    if (this.#included.isUnder(triples.id("owl:Thing"), type)) return false;
    const members = new Set([type]);
    for (const member of members) {
      if (triples.terms.kind(member) === Kind.Iri) continue;
      const items = triples.items(member, "owl:unionOf");
      if (items.length === 0) return false;
      for (const item of items) members.add(item);
    }
    return true;
  });

  /** Whether the members of a class are literals. */
  readonly holdsLiterals: (type: number) => boolean = memoize(
    (type) =>
      this.isSubclass(type, "rdfs:Literal") ||
      this.isA(type, "rdfs:Datatype") ||
      this.#triples.objects(type, "owl:onDatatype").length > 0,
  );

  /** Whether a class or a property is marked as deprecated, in the way of OWL 2 or of OWL 1. */
  readonly isDeprecated: (term: number) => boolean = memoize((term) => {
    const { terms } = this.#triples;
    const isTrue = (mark: number): boolean => terms.kind(mark) === Kind.Literal && /^(true|1)$/.test(terms.text(mark));
    return (
      this.#triples.objects(term, "owl:deprecated").some(isTrue) ||
      this.isA(term, "owl:DeprecatedClass") ||
      this.isA(term, "owl:DeprecatedProperty")
    );
  });
}
