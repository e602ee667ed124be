// Writes a whole graph for people to read: the ontology first, typed elements, and nested nodes and collections.
//
// It reads the model's outline in place, so all that it holds is a piece of text and a few numbers for each subject.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Kind } from "../../core/internal/records.js";
import type { LaidOutDocument, PrintExtras, RowOutline, Span } from "../../model/internal.js";
import { OWL_NS } from "../syntax.js";
import { type Element, END, INDENT, Markup } from "./markup.js";
import type { Name } from "./namespaces.js";
import { markupOptions, type RdfXmlWriteOptions } from "./options.js";

/** A node that is deeper gets a label and an element of its own, as libxml2 reads only 256 levels. */
const DEEPEST_INDENT = 100 * INDENT.length;
const PIECE_SIZE = 32 * 1024;
const ONTOLOGY = `${OWL_NS}Ontology`;
const LAST_RANK = 2;

type Pieces = Generator<string, void>;
type RowSet = LaidOutDocument["rowSet"];

/** The statement that names its subject's element. */
interface Typing {
  readonly place: number;
  readonly name: Name;
}

/** How well a class would name an element: 0 for an ontology, then OWL's other classes, then any. */
function rankOf(iri: string): number {
  return iri === ONTOLOGY ? 0 : iri.startsWith(OWL_NS) ? 1 : LAST_RANK;
}

/** The start and the end of each description that is within no other, with the ontologies first. */
function topsOf({ rowSet, outline }: Required<LaidOutDocument>, markup: Markup): Int32Array[] {
  const ontology = rowSet.terms.iri(ONTOLOGY);
  const ontologies: number[] = [];
  // The pages that stay untouched cost nothing.
  const others = new Int32Array(2 * rowSet.rows.length);
  let length = 0;
  for (const { start, end } of outline.tops()) {
    markup.checkGraph(rowSet.terms.term(outline.graph(start)));
    let place = start;
    while (place < end && outline.isType(place) && outline.object(place) !== ontology) place++;
    if (place < end && outline.isType(place)) {
      ontologies.push(start, end);
    } else {
      others[length++] = start;
      others[length++] = end;
    }
  }
  return [Int32Array.from(ontologies), others.subarray(0, length)];
}

/** One pass over the document. Its methods recurse no deeper than the indent may go. */
class Body {
  readonly #terms: RowSet["terms"];
  readonly #outline: RowOutline;
  readonly #markup: Markup;
  /** 1 for each cell that has an item, or leads to one, which a collection cannot hold. */
  readonly #unfit: Uint8Array;
  /** Pairs of a node that was too deep to nest, and is yet to be written, and the number in its label. */
  readonly #postponed: number[] = [];
  #labelled = 0;
  #text = "";

  constructor({ rowSet, outline }: Required<LaidOutDocument>, markup: Markup) {
    this.#terms = rowSet.terms;
    this.#outline = outline;
    this.#markup = markup;
    this.#unfit = new Uint8Array(rowSet.terms.size);
  }

  *print(tops: readonly Int32Array[]): Pieces {
    for (const group of tops) {
      for (let at = 0; at < group.length; at += 2) {
        const span = { start: group[at] as number, end: group[at + 1] as number };
        const subject = this.#outline.subject(span.start);
        yield* this.#top(span, this.#outline.isAnonymous(subject) ? undefined : this.#terms.term(subject));
        while (this.#postponed.length > 0) yield* this.#catchUp(this.#postponed.splice(0));
      }
    }
    yield `${this.#take()}\n${END}`;
  }

  *#catchUp(postponed: readonly number[]): Pieces {
    for (let at = 0; at < postponed.length; at += 2) {
      const label = factory.blankNode(`deep${postponed[at + 1]}`);
      yield* this.#top(this.#outline.spanOf(postponed[at] as number), label);
    }
  }

  #top(span: Span, node: RDF.Term | undefined): Pieces {
    this.#text += "\n";
    return this.#node(span, node, INDENT);
  }

  #node(span: Span, node: RDF.Term | undefined, indent: string, typing = this.#typing(span)): Pieces {
    return this.#describe(this.#markup.nodeElement(node, typing?.name), span, indent, typing);
  }

  /** An element that holds the statements of a description, but for the one that has named it. */
  *#describe(element: Element, { start, end }: Span, indent: string, typing?: Typing): Pieces {
    if (this.#text.length >= PIECE_SIZE) yield this.#take();
    if (end - start === (typing ? 1 : 0)) {
      this.#text += `${indent}<${element.tag}/>\n`;
      return;
    }
    const outline = this.#outline;
    const inner = indent + INDENT;
    this.#open(element, indent);
    for (let place = start; place < end; place++) {
      if (place === typing?.place) continue;
      const predicate = this.#terms.term(outline.predicate(place));
      const object = outline.object(place);
      if (!outline.isAnonymous(object)) this.#text += this.#markup.property(predicate, this.#terms.term(object), inner);
      else if (inner.length < DEEPEST_INDENT) yield* this.#nest(predicate, object, inner);
      else this.#text += this.#markup.property(predicate, this.#postpone(object), inner);
      if (this.#text.length >= PIECE_SIZE) yield this.#take();
    }
    this.#close(element, indent);
  }

  /** A property with the description of its anonymous object. */
  #nest(predicate: RDF.Term, object: number, indent: string): Pieces {
    const markup = this.#markup;
    if (this.#isCollection(object)) {
      return this.#collection(markup.propertyElement(predicate, ' rdf:parseType="Collection"'), object, indent);
    }
    const span = this.#outline.spanOf(object);
    const typing = this.#typing(span);
    if (typing) return this.#typedObject(markup.propertyElement(predicate), span, indent, typing);
    return this.#describe(markup.propertyElement(predicate, ' rdf:parseType="Resource"'), span, indent);
  }

  *#typedObject(property: Element, span: Span, indent: string, typing: Typing): Pieces {
    this.#open(property, indent);
    yield* this.#node(span, undefined, indent + INDENT, typing);
    this.#close(property, indent);
  }

  *#collection(property: Element, head: number, indent: string): Pieces {
    const outline = this.#outline;
    const inner = indent + INDENT;
    this.#open(property, indent);
    for (let cell = head; outline.isCell(cell); cell = this.#rest(cell)) {
      const item = this.#first(cell);
      if (outline.isAnonymous(item)) yield* this.#node(outline.spanOf(item), undefined, inner);
      else this.#text += `${inner}<${this.#markup.nodeElement(this.#terms.term(item)).tag}/>\n`;
      if (this.#text.length >= PIECE_SIZE) yield this.#take();
    }
    this.#close(property, indent);
  }

  /** Whether a list begins at a node, and a collection can hold all its items. No cell is searched twice in vain. */
  #isCollection(head: number): boolean {
    if (!this.#outline.isCell(head) || this.#unfit[head]) return false;
    for (let cell = head; this.#outline.isCell(cell); cell = this.#rest(cell)) {
      const kind = this.#terms.kind(this.#first(cell));
      if (kind === Kind.Iri || kind === Kind.Blank) continue;
      for (let before = head; before !== cell; before = this.#rest(before)) this.#unfit[before] = 1;
      return false;
    }
    return true;
  }

  #first(cell: number): number {
    return this.#outline.object(this.#outline.spanOf(cell).start);
  }

  #rest(cell: number): number {
    return this.#outline.object(this.#outline.spanOf(cell).start + 1);
  }

  /** The first class of the best rank that has a name. Asking for a name binds its prefix, so no other is asked. */
  #typing({ start, end }: Span): Typing | undefined {
    const outline = this.#outline;
    for (let rank = 0; rank <= LAST_RANK; rank++) {
      for (let place = start; place < end && outline.isType(place); place++) {
        const { termType, value } = this.#terms.term(outline.object(place));
        const name = termType === "NamedNode" && rankOf(value) === rank && this.#markup.nameOf(value);
        if (name) return { place, name };
      }
    }
    return undefined;
  }

  #postpone(node: number): RDF.Term {
    do this.#labelled++;
    while (this.#outline.hasLabel(`deep${this.#labelled}`));
    this.#postponed.push(node, this.#labelled);
    return factory.blankNode(`deep${this.#labelled}`);
  }

  #open({ tag }: Element, indent: string): void {
    this.#text += `${indent}<${tag}>\n`;
  }

  #close({ name }: Element, indent: string): void {
    this.#text += `${indent}</${name}>\n`;
  }

  #take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

/** The pieces of the document. Data that cannot be written is refused before the first that is not empty. */
export function* printPretty(
  document: Required<LaidOutDocument>,
  options: RdfXmlWriteOptions,
  extras: PrintExtras,
): Pieces {
  const markup = new Markup(markupOptions(options, extras));
  markup.version ??= extras.version;
  markup.base = extras.base;
  for (const [name, iri] of document.prefixes) markup.prefix(name, iri);
  // Turtle has no use for the rest, so each is declared only if a name uses it.
  for (const [name, iri] of document.knownPrefixes) markup.namespaces.bind(name, iri);
  const tops = topsOf(document, markup);
  // The text of the first pass is dropped: it shows the markup which namespaces the root must declare.
  for (const _ of new Body(document, markup).print(tops)) yield "";
  yield markup.root();
  yield* new Body(document, markup).print(tops);
}
