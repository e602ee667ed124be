// Writes a whole graph for people to read: the ontology first, typed elements, and nested nodes and collections.

import type * as RDF from "@rdfjs/types";
import { factory, type Quad, type Sink, StatementFlag } from "ridley";
import { Model, writeModel } from "ridley/model";
import { OWL_NS, RDF_NS } from "../syntax.js";
import { block, END, INDENT, Markup } from "./markup.js";
import type { RdfXmlWriteOptions } from "./options.js";

/** A node that is deeper gets a label and an element of its own, as libxml2 reads only 256 levels. */
const DEEPEST_INDENT = 100 * INDENT.length;
const ANONYMOUS_OBJECT = StatementFlag.AnonObject | StatementFlag.EmptyObject | StatementFlag.ListObject;

/** A node, and the statements about it. */
interface Description {
  node: RDF.Term;
  readonly statements: Quad[];
  isAnonymous: boolean;
  /** Whether it is a cell of a list, until that proves to have an item that a collection cannot hold. */
  isCell: boolean;
}

/** Gathers the descriptions from the events of `writeModel`, which has settled their order and what may nest. */
class Outline implements Sink {
  readonly tops: Description[] = [];
  /** By label, the nodes that are written where they are mentioned. */
  readonly nested = new Map<string, Description>();
  /** The labels that are written. */
  readonly labels = new Set<string>();
  readonly prefixes: [string, string][] = [];

  prefix(name: string, iri: string): void {
    this.prefixes.push([name, iri]);
  }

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

class Printer {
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

/** The pieces of the document. With a `base`, the root declares it, and references are relative to it. */
export function prettyPieces(model: Model, options: RdfXmlWriteOptions, base?: string): string[] {
  const markup = new Markup(base ? { ...options, baseIRI: base } : options);
  if (!options.dropGraphs && model.count(null, null, null, factory.defaultGraph()) < model.size) {
    for (const quad of model) markup.checkGraph(quad);
  }
  const outline = new Outline();
  writeModel(model, outline, { dropGraphs: true });
  for (const [name, iri] of outline.prefixes) markup.prefix(name, iri);
  // Turtle had no use for the rest, but a name may.
  for (const [name, iri] of model.prefixes) markup.namespaces.bind(name, iri);
  const body = [...new Printer(outline, markup).print()];
  return [markup.root(base), ...body, `\n${END}`];
}

/**
 * Writes a model, or the quads of any RDF/JS factory, as pretty RDF/XML. The same statements always give the same text.
 * Throws a `WriteError` for data that RDF/XML cannot express.
 *
 * @example
 * const xml = serializeRdfXml(model, { prefixes: { ex: "http://example.org/" } });
 */
export function serializeRdfXml(statements: Model | Iterable<RDF.Quad>, options: RdfXmlWriteOptions = {}): string {
  return prettyPieces(statements instanceof Model ? statements : new Model(statements), options).join("");
}
