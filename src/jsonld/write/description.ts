// Gathers the statements of one node object, with the nodes and lists that their flags nest in it.

import { type Quad, StatementFlag, type Term } from "ridley";
import { RDF_FIRST } from "../syntax.js";

export class NodeObject {
  /** Missing if the node is anonymous. */
  readonly id: Term | undefined;
  readonly properties: Map<string, Item[]> = new Map();

  constructor(id: Term | undefined) {
    this.id = id;
  }

  add(predicate: string, item: Item): void {
    const items = this.properties.get(predicate);
    if (items) items.push(item);
    else this.properties.set(predicate, [item]);
  }
}

/** An array is a list. */
export type Item = Term | NodeObject | Item[];

/** A named node that passes either is continued in another object, so that neither writing nor reading holds much. */
const MOST_STATEMENTS = 100_000;
const MOST_TEXT = 16 << 20;

export class Description {
  readonly node: NodeObject;
  readonly #subject: Term;
  readonly #graph: Term;
  /** By label. Each cell of a list stands for the whole. */
  #nested: Map<string, NodeObject | Item[]> | undefined;
  #statements = 0;
  #text = 0;

  constructor({ subject, graph }: Quad, flags: number) {
    this.#subject = subject;
    this.#graph = graph;
    this.node = new NodeObject(flags & StatementFlag.EmptySubject ? undefined : subject);
  }

  /** Returns false, and adds nothing, if the statement belongs to another description. */
  add({ subject, predicate, object, graph }: Quad, flags: number): boolean {
    const nested = subject.termType === "BlankNode" ? this.#nested?.get(subject.value) : undefined;
    const isFull = this.node.id && (this.#statements >= MOST_STATEMENTS || this.#text >= MOST_TEXT);
    if (!nested && (isFull || !subject.equals(this.#subject) || !graph.equals(this.#graph))) return false;
    this.#statements++;
    this.#text += object.value.length;
    if (!Array.isArray(nested)) (nested ?? this.node).add(predicate.value, this.#item(object, flags));
    else if (predicate.value === RDF_FIRST) nested.push(this.#item(object, flags));
    else if (object.termType === "BlankNode") this.#nested?.set(object.value, nested);
    return true;
  }

  #item(object: Term, flags: number): Item {
    if (!(flags & (StatementFlag.AnonObject | StatementFlag.EmptyObject | StatementFlag.ListObject))) return object;
    const item = flags & StatementFlag.ListObject ? [] : new NodeObject(undefined);
    this.#nested ??= new Map();
    this.#nested.set(object.value, item);
    return item;
  }
}
