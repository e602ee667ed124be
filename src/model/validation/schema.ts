// The hierarchies of classes and properties, and what they say of a node's types.

import { Kind } from "../../../assembly/layout.js";
import { Digraph, type Edge } from "./digraph.js";
import { type Facts, memoize } from "./facts.js";
import type { Name } from "./vocabulary.js";

const NONE: readonly number[] = [];

function reversed(edges: Edge[]): Edge[] {
  return edges.map(([from, to]) => [to, from]);
}

export class Schema {
  readonly #facts: Facts;
  readonly #subclasses: Digraph;
  /** The same, and from each union to its members. */
  readonly #included: Digraph;
  readonly #subproperties: Digraph;
  readonly #superproperties: Digraph;
  readonly #disjoint = new Map<number, Set<number>>();
  readonly #ruling = new Map<number, number[]>();

  constructor(facts: Facts) {
    this.#facts = facts;
    const edges = (name: Name): Edge[] => facts.using(name).map((row) => [facts.subject(row), facts.object(row)]);
    const members = (name: Name): Edge[] =>
      edges(name).flatMap(([owner]) => facts.items(owner, name).map((item): Edge => [owner, item]));
    const both = (pairs: Edge[]): Edge[] => [...pairs, ...reversed(pairs)];

    const down = reversed([
      ...edges("rdfs:subClassOf"),
      ...both(edges("owl:equivalentClass")),
      ...members("owl:intersectionOf"),
    ]);
    const unions = members("owl:unionOf");
    this.#subclasses = new Digraph(down);
    this.#included = new Digraph([...down, ...unions]);
    const up = edges("rdfs:subPropertyOf");
    this.#superproperties = new Digraph(up);
    this.#subproperties = new Digraph(reversed(up));

    const disjoint = both(edges("owl:disjointWith"));
    for (const [one, other] of disjoint) this.#disjoint.set(one, (this.#disjoint.get(one) ?? new Set()).add(other));
    // Few classes have rules, so each hands itself down: a deep hierarchy costs only what it inherits.
    for (const ruler of new Set([...edges("owl:onProperty"), ...unions, ...disjoint].map(([owner]) => owner))) {
      for (const heir of this.#subclasses.reach(ruler)) {
        const rulers = this.#ruling.get(heir);
        if (rulers) rulers.push(ruler);
        else this.#ruling.set(heir, [ruler]);
      }
    }
  }

  /** Of a class and its superclasses, those that are restrictions or unions, or are disjoint with another. */
  rulers(type: number): readonly number[] {
    return this.#ruling.get(type) ?? NONE;
  }

  disjointWith(type: number): Iterable<number> {
    return this.#disjoint.get(type) ?? NONE;
  }

  superproperties(property: number): ReadonlySet<number> {
    return this.#superproperties.reach(property);
  }

  subproperties(property: number): ReadonlySet<number> {
    return this.#subproperties.reach(property);
  }

  isSubclass(type: number, parent: Name): boolean {
    return this.#subclasses.reach(this.#facts.id(parent)).has(type);
  }

  types(node: number): number[] {
    return this.#facts.objects(node, "rdf:type");
  }

  /** Whether a node states that it is of a class, of a subclass, or of a member of the union that it is. */
  states(node: number, type: number): boolean {
    const included = this.#included.reach(type);
    return this.types(node).some((stated) => included.has(stated));
  }

  isA(node: number, type: Name): boolean {
    return this.states(node, this.#facts.id(type));
  }

  /** Whether a node can be asked to state a class: it is named, or a union of such, and does not hold every resource. */
  readonly isStatable: (type: number) => boolean = memoize((type) => {
    const facts = this.#facts;
    const included = this.#included.reach(type);
    if (included.has(facts.id("owl:Thing"))) return false;
    const members = new Set([type]);
    for (const member of members) {
      if (facts.terms.kind(member) === Kind.Iri) continue;
      const items = facts.items(member, "owl:unionOf");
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
      this.#facts.objects(type, "owl:onDatatype").length > 0,
  );

  /** Whether a class or a property is marked as deprecated, in the way of OWL 2 or of OWL 1. */
  readonly isDeprecated: (term: number) => boolean = memoize((term) => {
    const { terms } = this.#facts;
    const isTrue = (mark: number): boolean => terms.kind(mark) === Kind.Literal && /^(true|1)$/.test(terms.text(mark));
    return (
      this.#facts.objects(term, "owl:deprecated").some(isTrue) ||
      this.isA(term, "owl:DeprecatedClass") ||
      this.isA(term, "owl:DeprecatedProperty")
    );
  });
}
