// What `Writer.blank` and `Writer.list` make, and the statements and flags that have the writer nest them.

import type * as RDF from "@rdfjs/types";
import { factory, NamedNode, Quad, StatementFlag, type StatementFlags } from "ridley";
import type { EventWriter } from "../core/internal/writing.js";

export const RDF_NAMESPACE: string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const FIRST: NamedNode = /* @__PURE__ */ new NamedNode(`${RDF_NAMESPACE}first`);
export const REST: NamedNode = /* @__PURE__ */ new NamedNode(`${RDF_NAMESPACE}rest`);
export const NIL: NamedNode = /* @__PURE__ */ new NamedNode(`${RDF_NAMESPACE}nil`);

/** A property of a node in `[ … ]`. */
export interface BlankTriple<Q extends RDF.BaseQuad = RDF.Quad> {
  predicate: Q["predicate"];
  object: Q["object"];
}

/**
 * Stands for `[ … ]` or `( … )`, and so for a new node at each use. It has no RDF/JS type, so the writer refuses it
 * where it cannot be nested, rather than lose what it holds.
 */
export class Nest {
  readonly termType: "[ … ]" | "( … )";
  readonly properties: readonly BlankTriple<RDF.BaseQuad>[];
  readonly items: readonly RDF.Term[];

  constructor(termType: Nest["termType"], properties: Nest["properties"], items: Nest["items"]) {
    this.termType = termType;
    this.properties = properties;
    this.items = items;
  }

  equals(other: unknown): boolean {
    return other === this;
  }
}

/** The items of lists, by the label of each list's first node. */
export type Lists = Readonly<Record<string, readonly RDF.Term[]>>;

type Node = RDF.Term | Nest;

/** Gives statements to a writer, each with the statements of the nests in it. */
export class Nester {
  readonly #writer: EventWriter;
  /** The nest that is the subject of the open description, which further statements may go on with. */
  #open: { nest: Nest; node: RDF.Term; graph: RDF.Term } | undefined;
  readonly #lists: Lists | undefined;
  /** The label of the last list that was a subject, and its nest. */
  #listed: { label: string; nest: Nest } | undefined;

  constructor(writer: EventWriter, lists?: Lists) {
    this.#writer = writer;
    this.#lists = lists;
  }

  add(quad: RDF.BaseQuad): void {
    const { predicate, graph = factory.defaultGraph() } = quad;
    const subject = this.#lists ? this.#subjectFor(quad.subject) : (quad.subject as Node);
    const object = this.#lists ? this.#nodeFor(quad.object) : (quad.object as Node);
    if (this.#lists && this.#itemsOf(graph)) throw new TypeError("A list of the `lists` option cannot name a graph");
    const open = this.#open;
    if (!(subject instanceof Nest)) {
      this.#open = undefined;
      const flags = open ? StatementFlag.Fresh : 0;
      if (object instanceof Nest) this.#write(subject, predicate, object, graph, flags);
      else this.#writer.statement(quad, flags);
    } else if (open?.nest === subject && open.graph.equals(graph)) {
      this.#write(open.node, predicate, object, graph, 0);
    } else {
      const [node, flag] = opening(subject, "Subject");
      const isEmpty = subject.properties.length + subject.items.length === 0;
      if (!isEmpty) this.#fill(subject, node, graph, flag);
      this.#write(node, predicate, object, graph, isEmpty ? flag | StatementFlag.Fresh : 0);
      this.#open = { nest: subject, node, graph };
    }
  }

  /** Ends the open description, after which its subject has no name to be mentioned by. */
  settle(): void {
    this.#open = undefined;
    this.#writer.settle();
  }

  prefix(name: string, iri: string): void {
    if (this.#open) this.settle();
    this.#writer.prefix(name, iri);
  }

  /** The items of the list that a term is the first node of, if `lists` has it. */
  #itemsOf(term: Node): readonly RDF.Term[] | undefined {
    const lists = this.#lists;
    return lists && term?.termType === "BlankNode" && Object.hasOwn(lists, term.value) ? lists[term.value] : undefined;
  }

  /** A nest for a term that `lists` has, and otherwise the term. */
  #nodeFor(term: Node): Node {
    if (term?.termType === "Quad" && this.#holdsList(term)) {
      throw new TypeError("A list of the `lists` option cannot be written in a triple term");
    }
    const items = this.#itemsOf(term);
    return items ? new Nest("( … )", [], items) : term;
  }

  #holdsList({ subject, object }: RDF.BaseQuad): boolean {
    return [subject, object].some((term) => (term.termType === "Quad" ? this.#holdsList(term) : this.#itemsOf(term)));
  }

  /** Statements in a row about one list get the same nest, and so stay about one node. */
  #subjectFor(term: RDF.Term): Node {
    if (term?.termType === "BlankNode" && this.#listed?.label === term.value) return this.#listed.nest;
    const node = this.#nodeFor(term);
    if (node !== term) this.#listed = { label: term.value, nest: node as Nest };
    return node;
  }

  #write(subject: RDF.Term, predicate: RDF.Term, given: Node, graph: RDF.Term, flags: StatementFlags): void {
    const object = this.#lists ? this.#nodeFor(given) : given;
    const [node, flag] = object instanceof Nest ? opening(object, "Object") : [object, 0];
    const terms = [subject, predicate, node, graph] as ConstructorParameters<typeof Quad>;
    this.#writer.statement(new Quad(...terms), flags | flag);
    if (object instanceof Nest) this.#fill(object, node, graph, 0);
  }

  /** Writes what a nest holds. `flags` are for the first statement. */
  #fill({ properties, items }: Nest, node: RDF.Term, graph: RDF.Term, flags: StatementFlags): void {
    for (const [index, { predicate, object }] of properties.entries()) {
      this.#write(node, predicate, object, graph, index === 0 ? flags : 0);
    }
    if (properties.length > 0) this.#writer.end(node as RDF.BlankNode);
    let cell = node;
    for (const [index, item] of items.entries()) {
      const rest = index + 1 < items.length ? factory.blankNode() : NIL;
      this.#write(cell, FIRST, item, graph, index === 0 ? flags : 0);
      this.#write(cell, REST, rest, graph, 0);
      cell = rest;
    }
  }
}

/** The node for one use of a nest, and the flag that opens it. */
function opening({ termType, properties, items }: Nest, place: "Subject" | "Object"): [RDF.Term, StatementFlags] {
  if (termType === "( … )") return items.length > 0 ? [factory.blankNode(), StatementFlag[`List${place}`]] : [NIL, 0];
  return [factory.blankNode(), StatementFlag[`${properties.length > 0 ? "Anon" : "Empty"}${place}`]];
}
