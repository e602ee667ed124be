// Spells terms as tags and attributes, and refuses what RDF/XML cannot hold. The pretty writer lays them
// out. The streaming writer asks here for names and errors, and spells the rest in `assembly/xml-writer/`.

import type * as RDF from "@rdfjs/types";
import { relativizeIri, WriteError, type WriteErrorCode } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { prefixEntries, referenceFrom, shortenReference } from "../../core/internal/terms.js";
import {
  escapeText,
  escapeValue,
  ITS_NS,
  LANGUAGE_TAG,
  NOT_IN_IRI,
  nodeIdOf,
  RDF_NS,
  referenceTo,
  SCHEME,
  TAGGED_TYPES,
} from "../syntax.js";
import { XmlWriteLimit } from "./codes.js";
import { type Name, Namespaces } from "./namespaces.js";
import type { MarkupOptions } from "./options.js";

export const INDENT = "  ";
export const END = "</rdf:RDF>\n";
export const TRIPLE_ATTRIBUTE = ' rdf:parseType="Triple"';
const XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const DEEPEST_TRIPLE_TERM: number = XmlWriteLimit.TripleDepth;
/** What RDF 1.2 reserves, beside the names that all versions do. */
const RESERVED_IN_RDF12 = new Set(["version", "annotation", "annotationNodeID"].map((name) => RDF_NS + name));
const DESCRIPTION: Name = { text: "rdf:Description", namespace: RDF_NS };

/** An element's name, and its start tag without the brackets. */
export interface Element {
  readonly name: string;
  readonly tag: string;
}

function refuse(code: WriteErrorCode, what: string, why: string): never {
  throw new WriteError(code, `Cannot write ${what} in RDF/XML: ${why}`);
}

/** An element on lines of its own. `content` is whole lines, which are indented already. */
function block({ name, tag }: Element, content: string, indent: string): string {
  return content ? `${indent}<${tag}>\n${content}${indent}</${name}>\n` : `${indent}<${tag}/>\n`;
}

export class Markup {
  readonly namespaces: Namespaces;
  version: string | undefined;
  /** A base for the root to declare. References are then relative to it. */
  base: string | undefined;
  readonly #options: MarkupOptions;
  /** The namespaces for the root to declare. Once it has, any other is declared wherever it is used. */
  readonly #declared = new Set([RDF_NS]);
  #hasRoot = false;

  constructor(options: MarkupOptions) {
    this.#options = options;
    this.version = options.version;
    this.namespaces = new Namespaces(Boolean(options.ascii));
    for (const [name, iri] of prefixEntries(options.prefixes)) this.prefix(name, iri);
  }

  get hasRoot(): boolean {
    return this.#hasRoot;
  }

  get #isRdf12(): boolean {
    return this.version?.startsWith("1.2") ?? false;
  }

  prefix(name: string, iri: string): void {
    this.namespaces.bind(name, iri);
    if (!this.#hasRoot && this.namespaces.prefixes.has(iri)) this.#declared.add(iri);
  }

  /** Whether there is room for more prefixes. After the root, it makes room: those that the root lacks are forgotten. */
  makeRoom(): boolean {
    if (this.#hasRoot && this.namespaces.isCrowded) this.namespaces.forget(this.#declared);
    return !this.namespaces.isCrowded;
  }

  /** The XML declaration and the root's start tag. */
  root(): string {
    if (this.#isRdf12) this.#declared.add(ITS_NS);
    const attributes = [...this.#declared].map((namespace) => this.#declaration(namespace));
    const key = (declaration: string): string => declaration.slice(0, declaration.indexOf("="));
    attributes.sort((left, right) => (key(left) < key(right) ? -1 : 1));
    if (this.base) attributes.push(`xml:base="${this.#value(this.base)}"`);
    if (this.#isRdf12) attributes.push('rdf:version="1.2"', 'its:version="2.0"');
    this.#hasRoot = true;
    return `<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF\n${INDENT}${attributes.join(`\n${INDENT}`)}>\n`;
  }

  checkGraph(graph: RDF.Term): void {
    if (graph.termType === "DefaultGraph" || this.#options.dropGraphs) return;
    const why = "it has no graphs, so write TriG or N-Quads, or use `dropGraphs` (--drop-graphs)";
    refuse("named-graph", `the named graph ${quote(graph.value)}`, why);
  }

  /** The name of the element for a property or a class, if it can have one. */
  nameOf(iri: string): Name | undefined {
    return this.#isRdf12 && RESERVED_IN_RDF12.has(iri) ? undefined : this.namespaces.nameOf(iri);
  }

  /** The name that a statement can give the element of its subject: that of its class. */
  classOf({ predicate, object }: RDF.BaseQuad): Name | undefined {
    const isType = object.termType === "NamedNode" && predicate.termType === "NamedNode";
    return isType && predicate.value === `${RDF_NS}type` ? this.nameOf(object.value) : undefined;
  }

  /** With no `node`, the element of a blank node that needs no label. */
  nodeElement(node: RDF.Term | undefined, type: Name = DESCRIPTION): Element {
    return this.#element(type, node ? this.#identity(node, "about") : "");
  }

  propertyElement(predicate: RDF.Term, attributes = ""): Element {
    const { termType, value } = predicate;
    if (termType !== "NamedNode") refuse("invalid-term", `the ${termType} ${quote(value)}`, "a predicate is an IRI");
    const name = this.nameOf(value);
    if (name) return this.#element(name, attributes);
    this.#reference(value);
    const why = value.startsWith(RDF_NS)
      ? "the syntax reserves that name"
      : `its IRI must end in an XML name${this.#options.ascii ? " that is ASCII" : ""}`;
    return refuse("invalid-name", `the predicate ${quote(value)}`, why);
  }

  /** A property and its object, with no description of that. */
  property(predicate: RDF.Term, object: RDF.Term, indent: string, depth = 0): string {
    if (object.termType === "Quad") return this.#tripleTerm(predicate, object, indent, depth + 1);
    const isLiteral = object.termType === "Literal";
    const attributes = isLiteral ? this.qualities(object) : this.#identity(object, "resource");
    const { name, tag } = this.propertyElement(predicate, attributes);
    if (!isLiteral) return `${indent}<${tag}/>\n`;
    return `${indent}<${tag}>${this.#spell(escapeText, object.value, "literal")}</${name}>\n`;
  }

  #element({ text, namespace }: Name, attributes: string): Element {
    return { name: text, tag: text + this.use(namespace) + attributes };
  }

  /** The declaration that an element needs in order to use a namespace, if any. */
  use(namespace: string): string {
    if (!this.#hasRoot) this.#declared.add(namespace);
    return this.#declared.has(namespace) ? "" : ` ${this.#declaration(namespace)}`;
  }

  #declaration(namespace: string): string {
    const prefix = this.namespaces.prefixes.get(namespace) as string;
    return `xmlns${prefix && ":"}${prefix}="${this.#value(namespace)}"`;
  }

  #identity({ termType, value }: RDF.Term, attribute: "about" | "resource"): string {
    if (termType === "NamedNode") return ` rdf:${attribute}="${this.#reference(value)}"`;
    if (termType !== "BlankNode") {
      const place = attribute === "about" ? "a subject" : "an object";
      refuse("invalid-term", `the ${termType} ${quote(value)}`, `it cannot be ${place}`);
    }
    const id = nodeIdOf(value) ?? refuse("invalid-name", `the blank node ${quote(value)}`, "that is not a valid label");
    return ` rdf:nodeID="${this.#value(id)}"`;
  }

  /** The attributes for the datatype, or the language and the direction. */
  qualities({ value, language, direction, datatype }: RDF.Literal): string {
    if (!language) {
      if (TAGGED_TYPES.includes(datatype.value) || direction) {
        refuse("invalid-literal", `the literal ${quote(value)}`, "it needs a language tag");
      }
      return datatype.value === XSD_STRING ? "" : ` rdf:datatype="${this.#reference(datatype.value)}"`;
    }
    if (!LANGUAGE_TAG.test(language) || (direction && direction !== "ltr" && direction !== "rtl")) {
      const tag = direction ? `${language}--${direction}` : language;
      refuse("invalid-language", `the language tag ${quote(tag)}`, "it is not well formed");
    }
    if (!direction) return ` xml:lang="${language}"`;
    this.#requireRdf12(`the base direction of ${quote(value)}`);
    return ` xml:lang="${language}" its:dir="${direction}"`;
  }

  #tripleTerm(predicate: RDF.Term, triple: RDF.BaseQuad, indent: string, depth: number): string {
    this.#requireRdf12("a triple term");
    if (triple.graph.termType !== "DefaultGraph") refuse("invalid-term", "a triple term", "it cannot have a graph");
    if (depth > DEEPEST_TRIPLE_TERM)
      refuse("invalid-term", "a triple term", `it nests over ${DEEPEST_TRIPLE_TERM} deep`);
    const inner = indent + INDENT;
    const property = this.property(triple.predicate, triple.object, inner + INDENT, depth);
    const node = block(this.nodeElement(triple.subject), property, inner);
    return block(this.propertyElement(predicate, TRIPLE_ATTRIBUTE), node, indent);
  }

  #requireRdf12(what: string): void {
    if (this.#isRdf12) return;
    refuse("invalid-term", what, 'that needs RDF 1.2, which older readers misread: use `version: "1.2"`');
  }

  #reference(iri: string): string {
    const { baseIRI, root } = this.#options;
    if (NOT_IN_IRI.test(iri)) {
      refuse("invalid-iri", `the IRI ${quote(iri)}`, "no IRI can hold a space, a control character, '<' or '>'");
    }
    if (!SCHEME.test(iri) && this.#options.keepsRelative) return this.#value(shortenReference(iri));
    if (!SCHEME.test(iri)) refuse("relative-iri", `the IRI ${quote(iri)}`, "it has no scheme");
    const valid = this.#checked(iri, "IRI");
    if (this.base) return this.#value(relativizeIri(valid, this.base, root));
    return this.#value(baseIRI ? referenceFrom(valid, baseIRI, root) : valid);
  }

  #value(value: string): string {
    return this.#spell(escapeValue, value, "IRI");
  }

  #spell(escaped: (text: string) => string, text: string, kind: "IRI" | "literal"): string {
    const spelled = escaped(this.#checked(text, kind));
    return this.#options.ascii ? spelled.replace(/[^\0-\x7f]/gu, referenceTo) : spelled;
  }

  #checked(given: string, kind: "IRI" | "literal"): string {
    const text = this.#options.lax ? given.replace(/\p{Cs}/gu, "\ufffd") : given;
    const character = NOT_XML.exec(text)?.[0];
    if (character === undefined) return text;
    const code = /\p{Cs}/u.test(character) ? "lone-surrogate" : kind === "IRI" ? "invalid-iri" : "invalid-literal";
    return refuse(code, `the ${kind} ${quote(text)}`, `XML cannot hold the character ${quote(character)}`);
  }
}
