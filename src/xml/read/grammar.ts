// rdfxml-streaming-parser, driven element by element and held to the standard where it strays. Left to itself, it
// drops text, ignores the attributes of a root node, depends on the order of attributes and reifies too much.

import type * as RDF from "@rdfjs/types";
import { type IActiveTag, RdfXmlParser } from "rdfxml-streaming-parser";
import { quote, resolveReference, visible } from "../../core/internal.js";
import { LANGUAGE_TAG, NAME, NOT_IN_IRI, RDF_NS, SCHEME, SYNTAX_NAMES, TAGGED_TYPES } from "../syntax.js";
import { type Attributes, type Role, rdfAttribute, sortAttributes, unqualified } from "./attributes.js";
import { Flaw } from "./flaw.js";
import type { Attribute, Sax, Tag } from "./sax.js";
import { XmlLiteral } from "./xml-literal.js";

/** Begins the value of an attribute that is an IRI, though it stands among literals. No XML text has it. */
const IRI_MARK = "\0";
const PARSE_TYPES = ["Resource", "Collection", "Triple"];
const NOT_SPACE = /[^ \t\r\n]/;
const ROOT: Tag = { ...rdfAttribute("RDF", ""), attributes: {}, ns: {}, isSelfClosing: false };

/** An open element. */
interface Frame {
  readonly name: string;
  readonly active: IActiveTag;
  /** What it may still hold. A property holds text or one node. */
  content: "elements" | "text or node" | "text" | "node" | "nothing";
  text: string;
  /** What its `rdf:ID` and its annotation name. */
  id?: RDF.NamedNode | undefined;
  reifier?: RDF.NamedNode | RDF.BlankNode | undefined;
}

export interface Listener {
  statement(quad: RDF.Quad): void;
  /** The root element has set the base. */
  base(iri: string): void;
  version(version: string): void;
  /** Something of RDF 1.2 is left out, as the standard demands where no version is in scope. */
  ignore(what: string): void;
}

function contentOf({ syntax, properties }: Attributes): Frame["content"] {
  if (syntax.has("parseType")) return syntax.get("parseType") === "Triple" ? "node" : "elements";
  if (properties.length > 0 || syntax.has("resource") || syntax.has("nodeID")) return "nothing";
  return syntax.has("datatype") ? "text" : "text or node";
}

export class Grammar extends RdfXmlParser {
  /** The XML literal that is being read. */
  literal: XmlLiteral | undefined;
  readonly #factory: RDF.DataFactory;
  readonly #listener: Listener;
  readonly #keepsRelative: boolean;
  readonly #frames: Frame[] = [];

  constructor(factory: RDF.DataFactory, baseIRI: string | undefined, keepsRelative: boolean, listener: Listener) {
    super({ dataFactory: factory, baseIRI: baseIRI ?? "" });
    this.#factory = factory;
    this.#listener = listener;
    this.#keepsRelative = keepsRelative;
  }

  get sax(): Sax {
    return Reflect.get(this, "saxParser");
  }

  get depth(): number {
    return this.#frames.length + (this.literal?.depth ?? 0);
  }

  open(tag: Tag): void {
    if (this.literal) {
      this.literal.open(tag);
      return;
    }
    const parent = this.#frames.at(-1);
    if (!parent && /^html$/i.test(tag.name)) {
      throw new Flaw("unexpected-token", "expected RDF/XML, found 'html'", "the input seems to be an HTML page");
    }
    if (!tag.uri) throw unqualified("element", tag.name, tag);
    if (!parent && !(tag.uri === RDF_NS && tag.local === "RDF")) this.onTag(ROOT);
    if (parent && parent.content !== "elements") {
      if (!parent.content.endsWith("node") || NOT_SPACE.test(parent.text)) {
        const hint = 'a property has one value; for markup in a literal, use rdf:parseType="Literal"';
        throw new Flaw("unexpected-token", `expected the end of ${quote(parent.name)}, found ${quote(tag.name)}`, hint);
      }
      parent.content = "nothing";
    }
    this.onTag(tag);
    // The parser would copy these to every element within, for XML literals, which it does not make here.
    delete this.#frames.at(-1)?.active.namespaces;
  }

  addText(text: string): void {
    const frame = this.#frames.at(-1);
    if (this.literal) this.literal.addText(text);
    else if (frame?.content.startsWith("text")) frame.text += text;
    else if (frame && NOT_SPACE.test(text)) {
      throw new Flaw("unexpected-token", `${quote(frame.name)} cannot hold the text ${quote(text.trim())}`);
    }
  }

  close(tag: Tag): void {
    if (this.literal?.depth) {
      this.literal.close(tag);
      return;
    }
    this.onText(this.literal?.text ?? this.#frames.at(-1)?.text ?? "");
    this.literal = undefined;
    this.onCloseTag();
    this.#frames.pop();
  }

  override push(quad: RDF.Quad): boolean {
    this.#listener.statement(quad);
    return true;
  }

  override newParseError(message: string): Error {
    const reason = message.replace(/^[A-Z]/, (letter) => letter.toLowerCase()).replace(/\.$/, "");
    return new Flaw("unexpected-token", visible(reason.slice(0, 200)));
  }

  override valueToUri(value: string, active: IActiveTag): RDF.NamedNode {
    return this.uriToNamedNode(this.#resolve(value, active));
  }

  override uriToNamedNode(iri: string): RDF.NamedNode {
    if (!SCHEME.test(iri) && !this.#keepsRelative)
      throw new Flaw("relative-iri", `the name ${quote(iri)} is not an absolute IRI`);
    return this.#factory.namedNode(this.#checked(iri));
  }

  override validateNcname(value: string): void {
    if (!NAME.test(value)) throw new Flaw("invalid-name", `the ID ${quote(value)} is not an XML name`);
  }

  override createLiteral(value: string, active: IActiveTag): RDF.Literal {
    const { datatype, language, direction, rdfVersion } = active;
    if (value.startsWith(IRI_MARK)) return this.valueToUri(value.slice(1), active) as RDF.Term as RDF.Literal;
    if (datatype && TAGGED_TYPES.includes(datatype.value)) {
      throw new Flaw("invalid-literal", `the datatype ${quote(datatype.value)} needs a language tag`, "use xml:lang");
    }
    if (datatype || !language) return this.#factory.literal(value, datatype);
    if (!LANGUAGE_TAG.test(language)) throw new Flaw("invalid-language", `${quote(language)} is not a language tag`);
    if (direction && !rdfVersion) this.#listener.ignore("a base direction");
    return this.#factory.literal(value, rdfVersion && direction ? { language, direction } : language);
  }

  protected override onTagResource(tag: Tag, active: IActiveTag, parent: IActiveTag, isRoot: boolean): void {
    const { syntax, properties } = this.#enter(tag, active, isRoot ? "root" : "node");
    this.#frames.push({ name: tag.name, active, content: "elements", text: "" });
    // Or it would be given a blank node, which nothing mentions.
    if (isRoot) active.subject = this.#factory.namedNode(RDF_NS);
    const resolved = properties.map((attribute) =>
      isType(attribute) ? { ...attribute, value: this.#resolve(attribute.value, active) } : attribute,
    );
    super.onTagResource(withAttributes(tag, syntax, resolved), active, parent, isRoot);
  }

  protected override onTagProperty(tag: Tag, active: IActiveTag, parent: IActiveTag): void {
    const attributes = this.#enter(tag, active, "property");
    const { syntax, properties } = attributes;
    const frame: Frame = { name: tag.name, active, content: contentOf(attributes), text: "" };
    this.#frames.push(frame);
    if (syntax.size > 0) this.#takeReification(frame, syntax);
    const parseType = syntax.get("parseType");
    if (parseType !== undefined && !PARSE_TYPES.includes(parseType)) {
      syntax.set("parseType", "Literal");
      this.literal = new XmlLiteral();
    }
    const marked = properties.map((attribute) =>
      isType(attribute) ? { ...attribute, value: IRI_MARK + attribute.value } : attribute,
    );
    super.onTagProperty(withAttributes(tag, syntax, marked), active, parent);
    if (parseType === "Triple" && !active.rdfVersion) this.#listener.ignore("a triple term");
  }

  /** Reifies only the statement that a property element itself makes, which is known by its predicate. */
  protected override emitTriple(
    subject: RDF.Quad_Subject,
    predicate: RDF.Quad_Predicate,
    object: RDF.Quad_Object,
    _id?: RDF.NamedNode,
    tripleTerms?: RDF.Quad[],
  ): void {
    const last = this.#frames.at(-1);
    const near = last?.active.predicate === predicate ? last : this.#frames.at(-2);
    const owner = near?.active.predicate === predicate ? near : undefined;
    super.emitTriple(subject, predicate, object, owner?.id, tripleTerms, owner?.reifier);
  }

  /** Applies what an element's attributes put in scope, before any of the others is looked at. */
  #enter(tag: Tag, active: IActiveTag, role: Role): Attributes {
    const ownName = role === "root" ? "RDF" : role === "node" ? "Description" : "li";
    if (tag.uri === RDF_NS && tag.local !== ownName && SYNTAX_NAMES.has(tag.local)) {
      throw new Flaw("invalid-name", `expected a ${role} element, found ${quote(tag.name)}`);
    }
    const attributes = sortAttributes(tag, role);
    const { base, language, direction, syntax } = attributes;
    if (base !== undefined) active.baseIRI = this.#checked(this.#resolve(base, active));
    if (base !== undefined && role === "root") this.#listener.base(active.baseIRI as string);
    if (language !== undefined) active.language = language;
    if (direction === "ltr" || direction === "rtl") active.direction = direction;
    else if (direction === "") delete active.direction;
    else if (direction) throw new Flaw("invalid-language", `expected ltr or rtl, found ${quote(direction)}`);
    const version = syntax.get("version");
    if (version !== undefined && this.isValidVersion(version)) this.#listener.version(version);
    return attributes;
  }

  #takeReification(frame: Frame, syntax: Map<string, string>): void {
    const [id, iri, label] = ["ID", "annotation", "annotationNodeID"].map((local) => {
      const value = syntax.get(local);
      syntax.delete(local);
      return value;
    });
    if (id !== undefined) {
      this.validateNcname(id);
      frame.id = this.valueToUri(`#${id}`, frame.active);
      this.claimNodeId(frame.id);
    }
    if (iri !== undefined) frame.reifier = this.valueToUri(iri, frame.active);
    if (label !== undefined) {
      this.validateNcname(label);
      frame.reifier = this.#factory.blankNode(label);
    }
  }

  #resolve(reference: string, { baseIRI }: IActiveTag): string {
    if (SCHEME.test(reference)) return reference;
    if (baseIRI || this.#keepsRelative) return resolveReference(reference, baseIRI);
    const hint = "give a base with xml:base, or with `baseIRI` (--base)";
    throw new Flaw("relative-iri", `the relative IRI ${quote(reference)} has no base`, hint);
  }

  #checked(iri: string): string {
    const forbidden = NOT_IN_IRI.exec(iri)?.[0];
    if (!forbidden) return iri;
    throw new Flaw("invalid-iri", `the IRI ${quote(iri)} cannot hold ${quote(forbidden)}`, "percent-encode it");
  }
}

function isType({ uri, local }: Attribute): boolean {
  return local === "type" && uri === RDF_NS;
}

/** The tag with only these attributes, those of the syntax first. */
function withAttributes(tag: Tag, syntax: Map<string, string>, properties: readonly Attribute[]): Tag {
  const attributes: Record<string, Attribute> = {};
  for (const [local, value] of syntax) attributes[local] = rdfAttribute(local, value);
  for (const attribute of properties) attributes[attribute.name] = attribute;
  return { ...tag, attributes };
}
