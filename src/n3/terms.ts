// Terms with what N3.js adds to RDF/JS: an `id`, `toJSON`, and the `hashCode` that has Immutable.js use `equals`.
//
// Each class states its name, which a bundler would change for being its parent's too, and which programs print. A
// getter does it, since redefining the property makes the class several times as slow to construct.

import type * as RDF from "@rdfjs/types";
import * as plain from "ridley";
import {
  DIR_LANG_STRING as PLAIN_DIR_LANG_STRING,
  LANG_STRING as PLAIN_LANG_STRING,
  XSD_STRING as PLAIN_XSD_STRING,
} from "../core/internal/terms.js";

type Direction = plain.Literal["direction"];

/** An IRI. */
export class NamedNode<Iri extends string = string> extends plain.NamedNode<Iri> {
  static override get name(): string {
    return "NamedNode";
  }

  /** The IRI, or `<>` if that is empty. */
  get id(): string {
    return this.value || "<>";
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { ...this };
  }
}

/** A node with no IRI. */
export class BlankNode extends plain.BlankNode {
  static override get name(): string {
    return "BlankNode";
  }

  /** `_:` and the label. */
  get id(): string {
    return `_:${this.value}`;
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { ...this };
  }
}

/** A variable of a pattern. */
export class Variable extends plain.Variable {
  static override get name(): string {
    return "Variable";
  }

  /** `?` and the name. */
  get id(): string {
    return `?${this.value}`;
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { ...this };
  }
}

let onlyDefaultGraph: DefaultGraph | undefined;

/** The graph of a statement that is in no named graph. There is one such object, which `new` gives too. */
export class DefaultGraph extends plain.DefaultGraph {
  static override get name(): string {
    return "DefaultGraph";
  }

  constructor() {
    super();
    if (new.target !== DefaultGraph) return;
    onlyDefaultGraph ??= this;
    // biome-ignore lint/correctness/noConstructorReturn: programs compare default graphs by identity.
    return onlyDefaultGraph;
  }

  /** Always empty. */
  get id(): string {
    return "";
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { ...this };
  }
}

export const DEFAULT_GRAPH: DefaultGraph = /* @__PURE__ */ new DefaultGraph();
export const XSD_STRING: NamedNode = /* @__PURE__ */ new NamedNode(PLAIN_XSD_STRING.value);
const LANG_STRING = /* @__PURE__ */ new NamedNode(PLAIN_LANG_STRING.value);
const DIR_LANG_STRING = /* @__PURE__ */ new NamedNode(PLAIN_DIR_LANG_STRING.value);

const LITERAL_ID = /^"(.*)"(?:@([^"]+?)(?:--(ltr|rtl))?|\^\^([^"]+))?$/s;

export function taggedType(direction: Direction): NamedNode {
  return direction ? DIR_LANG_STRING : LANG_STRING;
}

export function partsOfId(id: string): [string, string, Direction, NamedNode] {
  const [, value, language, direction = "", datatype] = LITERAL_ID.exec(id) ?? [];
  if (value === undefined) throw new TypeError('The id of a literal is in quotes, as in "text"@en');
  if (language) return [value, language.toLowerCase(), direction as Direction, taggedType(direction as Direction)];
  return [value, "", "", datatype ? new NamedNode(datatype) : XSD_STRING];
}

/** A value, with a datatype and perhaps a language. `DataFactory.literal` makes one. */
export class Literal extends plain.Literal {
  static override get name(): string {
    return "Literal";
  }

  declare readonly datatype: NamedNode;

  constructor(id: string);
  constructor(value: string, language: string, direction: Direction, datatype: NamedNode);
  constructor(value: string, language: string = "", direction: Direction = "", datatype?: NamedNode) {
    if (!datatype) [value, language, direction, datatype] = partsOfId(value);
    super(value, language, direction, datatype);
  }

  /** The value in quotes, with nothing escaped, and then any `@language` or `^^datatype`. */
  get id(): string {
    const { value, language, direction, datatype } = this;
    if (language) return `"${value}"@${language}${direction && `--${direction}`}`;
    return datatype.value === XSD_STRING.value ? `"${value}"` : `"${value}"^^${datatype.value}`;
  }

  /** The IRI of the datatype. */
  get datatypeString(): string {
    return this.datatype.value;
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { ...this, datatype: this.datatype.toJSON() };
  }
}

/** Any term but a triple term. */
export type Term = NamedNode | BlankNode | Literal | Variable | DefaultGraph;

/** A term that is only an id. `instanceof Term` holds for every term and quad of this entry. */
export const Term: new (
  id: string,
) => { readonly id: string; readonly value: string; equals(other: unknown): boolean } = class Base {
  static get name(): string {
    return "Term";
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and has only its own instances.
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object) || (this === Base && isOwn(value));
  }

  declare readonly termType: string | undefined;
  readonly id: string;

  constructor(id: string) {
    this.id = id;
  }

  get value(): string {
    return this.id;
  }

  equals(other: unknown): boolean {
    const term = other as Partial<Base> | null | undefined;
    return !!term && term.termType === this.termType && term.value === this.value;
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return { termType: this.termType, value: this.value };
  }
};

/** Whether a value is a term or a quad of this entry. */
export function isOwn(value: unknown): boolean {
  return [NamedNode, Literal, BlankNode, Quad, DefaultGraph, Variable].some((Class) => value instanceof Class);
}

/** What a quad's subject can be. */
export type Quad_Subject = NamedNode | BlankNode | Variable;
/** What a quad's predicate can be. */
export type Quad_Predicate = NamedNode | Variable;
/** What a quad's object can be. As in N3.js's types, triple terms are left out. */
export type Quad_Object = NamedNode | Literal | BlankNode | Variable;
/** What a quad's graph can be. */
export type Quad_Graph = DefaultGraph | NamedNode | BlankNode | Variable;

function jsonOf(term: RDF.Term & { toJSON?(): object }): object {
  return term.toJSON?.() ?? term;
}

/** A statement, or a triple term. */
export class Quad extends plain.Quad {
  static override get name(): string {
    return "Quad";
  }

  declare readonly subject: Quad_Subject;
  declare readonly predicate: Quad_Predicate;
  declare readonly object: Quad_Object;
  declare readonly graph: Quad_Graph;

  constructor(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term | null) {
    super(
      subject as Quad_Subject,
      predicate as Quad_Predicate,
      object as Quad_Object,
      (graph ?? DEFAULT_GRAPH) as Quad_Graph,
    );
  }

  /** The other needs only the four terms, as quads had no `termType` at first. */
  override equals(other: RDF.Term | null | undefined): boolean {
    if (!other || other.termType) return super.equals(other);
    const { subject, predicate, object, graph } = other as RDF.Quad;
    return super.equals(new plain.Quad(subject, predicate, object, graph));
  }

  /** Always empty. */
  get id(): string {
    return "";
  }

  hashCode(): number {
    return 0;
  }

  toJSON(): object {
    return {
      termType: this.termType,
      subject: jsonOf(this.subject),
      predicate: jsonOf(this.predicate),
      object: jsonOf(this.object),
      graph: jsonOf(this.graph),
    };
  }
}
