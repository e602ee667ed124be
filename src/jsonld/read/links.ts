// Where the values that are being read belong, and the statements that put them there.

import { invalid } from "../flaw.js";
import { RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE } from "../syntax.js";
import { Blank, type Findings, type Graph, type Node, type Value } from "./findings.js";

export enum Role {
  /** Each value is an object of the subject and the predicate. */
  Property = 0,
  /** Each is a subject instead. */
  Reverse = 1,
  /** The property's container is `@list`, so what is not a list becomes one. */
  ListWanted = 2,
  /** Each is the next item of a list, whose next cell is the object of the subject and the predicate. */
  Item = 3,
  /** Nothing refers to them, as at the top of a document or a graph. */
  Free = 4,
  /** The same, but they must be nodes. */
  Included = 5,
}

/** What the container of a property, and the key in its map, add to each value. */
export interface Additions {
  /** Which values are put into a graph of their own. */
  readonly wraps: "all" | "nodes" | undefined;
  id?: Node | null;
  type?: Node | null;
  index?: { readonly predicate: string | null; readonly value: Value | null };
}

export class Link {
  readonly role: Role;
  subject: Node | null;
  predicate: string | null;
  readonly graph: Graph;
  readonly additions: Additions | undefined;

  constructor(role: Role, subject: Node | null, predicate: string | null, graph: Graph, additions?: Additions) {
    this.role = role;
    this.subject = subject;
    this.predicate = predicate;
    this.graph = graph;
    this.additions = additions;
  }
}

export function freeLink(graph: Graph, role = Role.Free): Link {
  return new Link(role, null, null, graph);
}

export class Linker {
  readonly #findings: Findings;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** The id that a node without one gets. */
  anonymous({ additions }: Link): Node | null {
    return additions?.id === undefined ? new Blank() : additions.id;
  }

  node(link: Link, node: Node | null, at: number): void {
    const { additions, graph } = link;
    if (link.role === Role.Reverse) this.#findings.statement(node, link.predicate, link.subject, graph, at);
    else this.#put(link, node, at);
    if (additions === undefined) return;
    const { type = null, index } = additions;
    this.#findings.statement(node, RDF_TYPE, type, graph, at);
    if (index) this.#findings.statement(node, index.predicate, index.value, graph, at);
  }

  literal(link: Link, value: Value | null, at: number): void {
    if (link.role === Role.Property && link.additions === undefined) {
      this.#findings.statement(link.subject, link.predicate, value, link.graph, at);
    } else if (this.#takes(link, "a value", at)) {
      this.#put(link, value, at);
    }
  }

  /** Returns the link for the items of a list, unless it is left out. `closeList` must follow them. */
  openList(link: Link, at: number): Link | undefined {
    if (!this.#takes(link, "a list", at)) return undefined;
    if (link.role === Role.Item) return new Link(Role.Item, this.#addCell(link, at), RDF_FIRST, link.graph);
    return new Link(Role.Item, link.subject, link.predicate, link.graph);
  }

  closeList(list: Link, at: number): void {
    this.#findings.statement(list.subject, list.predicate, RDF_NIL, list.graph, at);
  }

  /** Makes a new graph the value, and returns the link for what is in it. */
  wrap(link: Link, at: number): Link {
    const name = this.anonymous(link);
    this.node(link, name, at);
    return freeLink(name);
  }

  /** Whether what is not a node can stand here. Throws if it is an error. */
  #takes({ role, additions }: Link, what: string, at: number): boolean {
    if (role === Role.Reverse) throw invalid("invalid reverse property value", `${what} cannot be a subject`, at);
    if (role === Role.Included) throw invalid("invalid @included value", `expected a node, found ${what}`, at);
    if (additions?.index) throw invalid("invalid value object", `${what} cannot have the property of an index`, at);
    if (role !== Role.Free) return true;
    const reason = `${what} is not that of any property`;
    this.#findings.warn("free", what, at, () => ({ code: "unexpected-token", reason }));
    return false;
  }

  #put(link: Link, value: Value | null, at: number): void {
    if (link.role === Role.Item) {
      this.#findings.statement(this.#addCell(link, at), RDF_FIRST, value, link.graph, at);
    } else if (link.role === Role.ListWanted) {
      const list = new Link(Role.Item, link.subject, link.predicate, link.graph);
      this.#put(list, value, at);
      this.closeList(list, at);
    } else {
      this.#findings.statement(link.subject, link.predicate, value, link.graph, at);
    }
  }

  #addCell(list: Link, at: number): Node | null {
    const cell = list.subject === null || list.predicate === null ? null : new Blank();
    this.#findings.statement(list.subject, list.predicate, cell, list.graph, at);
    list.subject = cell;
    list.predicate = RDF_REST;
    return cell;
  }
}
