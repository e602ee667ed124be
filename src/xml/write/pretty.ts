// Writes a whole graph for people to read: the ontology first, typed elements, and nested nodes and collections.

import type * as RDF from "@rdfjs/types";
import { factory, type Quad, StatementFlag } from "ridley";
import type { SinkWriter } from "../../core/internal.js";
import { OWL_NS, RDF_NS } from "../syntax.js";
import { block, END, INDENT, Markup } from "./markup.js";
import type { RdfXmlWriteOptions } from "./options.js";

/** A node that is deeper gets a label and an element of its own, as libxml2 reads only 256 levels. */
const DEEPEST_INDENT = 100 * INDENT.length;
const PIECES_IN_A_BLOCK = 256;
const ANONYMOUS_OBJECT = StatementFlag.AnonObject | StatementFlag.EmptyObject | StatementFlag.ListObject;

/** A node, and the statements about it. */
interface Description {
  node: RDF.Term;
  readonly statements: Quad[];
  isAnonymous: boolean;
  /** Whether it is a cell of a list, until that proves to have an item that a collection cannot hold. */
  isCell: boolean;
}

/** Gathers the descriptions from the statements of a model, which has settled their order and what may nest. */
class Outline {
  readonly tops: Description[] = [];
  /** By label, the nodes that are written where they are mentioned. */
  readonly nested = new Map<string, Description>();
  /** The labels that are written. */
  readonly labels = new Set<string>();

  statement(quad: Quad, flags: number): void {
    const { subject, predicate, object } = quad;
    let owner = this.nestedAt(subject) ?? this.tops.at(-1);
    if (!owner?.node.equals(subject)) {
      owner = { node: subject, statements: [], isAnonymous: (flags & StatementFlag.EmptySubject) !== 0, isCell: false };
      this.tops.push(owner);
    }
    owner.statements.push(quad);
    const isLink = owner.isCell && predicate.value === `${RDF_NS}rest` && object.termType === "BlankNode";
    if (isLink || flags & ANONYMOUS_OBJECT) {
      const isCell = isLink || (flags & StatementFlag.ListObject) !== 0;
      this.nested.set(object.value, { node: object, statements: [], isAnonymous: true, isCell });
    } else {
      this.#noteLabels(object);
    }
    if (!owner.isAnonymous) this.#noteLabels(subject);
  }

  nestedAt(term: RDF.Term): Description | undefined {
    return term.termType === "BlankNode" ? this.nested.get(term.value) : undefined;
  }

  #noteLabels(term: RDF.Term): void {
    let inner = term;
    for (; inner.termType === "Quad"; inner = inner.object) this.#noteLabels(inner.subject);
    if (inner.termType === "BlankNode") this.labels.add(inner.value);
  }
}

/** How well a statement would name its subject's element: 0 for an ontology, then OWL's other classes, then any. */
function rankOf({ predicate, object }: Quad): number {
  if (predicate.value !== `${RDF_NS}type` || object.termType !== "NamedNode") return Infinity;
  return object.value === `${OWL_NS}Ontology` ? 0 : object.value.startsWith(OWL_NS) ? 1 : 2;
}

class Layout {
  readonly #outline: Outline;
  readonly #markup: Markup;
  /** The nodes that were too deep to nest, and are yet to be written. */
  readonly #postponed: Description[] = [];
  #labelled = 0;

  constructor(outline: Outline, markup: Markup) {
    this.#outline = outline;
    this.#markup = markup;
  }

  *print(): Generator<string> {
    const isOntology = ({ statements }: Description): boolean => statements.some((quad) => rankOf(quad) === 0);
    const { tops } = this.#outline;
    for (const top of [...tops.filter(isOntology), ...tops.filter((other) => !isOntology(other))]) {
      this.#postponed.push(top);
      for (const description of this.#postponed) yield `\n${this.#node(description, INDENT)}`;
      this.#postponed.length = 0;
    }
  }

  #typing({ statements }: Description): Quad | undefined {
    const types = statements.filter((quad) => rankOf(quad) < Infinity);
    return types.sort((left, right) => rankOf(left) - rankOf(right)).find((quad) => this.#markup.classOf(quad));
  }

  #node(description: Description, indent: string): string {
    const { node, statements, isAnonymous } = description;
    const typing = this.#typing(description);
    const element = this.#markup.nodeElement(isAnonymous ? undefined : node, typing && this.#markup.classOf(typing));
    const others = statements.filter((quad) => quad !== typing);
    return block(element, this.#properties(others, indent + INDENT), indent);
  }

  #properties(statements: readonly Quad[], indent: string): string {
    return statements.map((quad) => this.#property(quad, indent)).join("");
  }

  #property({ predicate, object }: Quad, indent: string): string {
    const markup = this.#markup;
    const nested = this.#outline.nestedAt(object);
    if (!nested) return markup.property(predicate, object, indent);
    if (indent.length >= DEEPEST_INDENT) return markup.property(predicate, this.#postpone(nested), indent);
    const inner = indent + INDENT;
    const items = this.#itemsOf(nested);
    if (items) {
      const element = markup.propertyElement(predicate, ' rdf:parseType="Collection"');
      return block(element, items.map((item) => this.#item(item, inner)).join(""), indent);
    }
    if (this.#typing(nested)) return block(markup.propertyElement(predicate), this.#node(nested, inner), indent);
    const element = markup.propertyElement(predicate, ' rdf:parseType="Resource"');
    return block(element, this.#properties(nested.statements, inner), indent);
  }

  #item(item: RDF.Term, indent: string): string {
    const nested = this.#outline.nestedAt(item);
    return nested ? this.#node(nested, indent) : block(this.#markup.nodeElement(item), "", indent);
  }

  /** The items of the list that begins at a node, if a collection can hold them all. */
  #itemsOf(head: Description): RDF.Term[] | undefined {
    const cells: Description[] = [];
    const items: RDF.Term[] = [];
    for (let cell: Description | undefined = head; cell?.isCell; ) {
      const [first, rest] = cell.statements as [Quad, Quad];
      cells.push(cell);
      if (first.object.termType !== "NamedNode" && first.object.termType !== "BlankNode") break;
      items.push(first.object);
      cell = this.#outline.nestedAt(rest.object);
      if (!cell) return items;
    }
    for (const cell of cells) cell.isCell = false;
    return undefined;
  }

  #postpone(description: Description): RDF.Term {
    do description.node = factory.blankNode(`deep${++this.#labelled}`);
    while (this.#outline.labels.has(description.node.value));
    description.isAnonymous = false;
    this.#postponed.push(description);
    return description.node;
  }
}

/** Takes the events of a model in its pretty order, and writes at the end, when it knows what the root must declare. */
export class PrettyWriter implements SinkWriter {
  readonly #output: (text: string) => void;
  readonly #markup: Markup;
  readonly #outline = new Outline();
  readonly #sparePrefixes: ReadonlyMap<string, string> | undefined;

  /** A spare prefix is declared only if a name uses it. */
  constructor(
    output: (text: string) => void,
    options: RdfXmlWriteOptions,
    sparePrefixes?: ReadonlyMap<string, string>,
  ) {
    this.#output = output;
    this.#markup = new Markup(options);
    this.#sparePrefixes = sparePrefixes;
  }

  statement(quad: RDF.BaseQuad, flags: number): void {
    this.#markup.checkGraph(quad);
    this.#outline.statement(quad as Quad, flags);
  }

  prefix(name: string, iri: string): void {
    this.#markup.prefix(name, iri);
  }

  base(iri: string): void {
    this.#markup.base = iri;
  }

  version(version: string): void {
    this.#markup.version ??= version;
  }

  flush(): void {}

  finish(): void {
    const markup = this.#markup;
    for (const [name, iri] of this.#sparePrefixes ?? []) markup.namespaces.bind(name, iri);
    const body = [...new Layout(this.#outline, markup).print(), `\n${END}`];
    this.#output(markup.root());
    for (let at = 0; at < body.length; at += PIECES_IN_A_BLOCK)
      this.#output(body.slice(at, at + PIECES_IN_A_BLOCK).join(""));
  }
}
