// Terms and quads: plain RDF/JS values, whose fields are all their own.
//
// Fields are declared and then assigned, so that each class has one shape and no field is written twice.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../errors/caret.js";

type Other = RDF.Term | null | undefined;

/** An IRI. */
export class NamedNode<Iri extends string = string> implements RDF.NamedNode<Iri> {
  declare readonly termType: "NamedNode";
  declare readonly value: Iri;

  constructor(iri: Iri) {
    this.termType = "NamedNode";
    this.value = iri;
  }

  equals(other: Other): boolean {
    return other?.termType === "NamedNode" && other.value === this.value;
  }
}

/** A node with no IRI. Its `value` is its label, without `_:`. */
export class BlankNode implements RDF.BlankNode {
  declare readonly termType: "BlankNode";
  declare readonly value: string;

  constructor(label: string) {
    this.termType = "BlankNode";
    this.value = label;
  }

  equals(other: Other): boolean {
    return other?.termType === "BlankNode" && other.value === this.value;
  }
}

/** A value, with a datatype and perhaps a language. `factory.literal` makes one. */
export class Literal implements RDF.Literal {
  declare readonly termType: "Literal";
  /** The lexical form, as it was written. */
  declare readonly value: string;
  /** The language tag in lower case, or `""`. */
  declare readonly language: string;
  /** The base direction, or `""`. */
  declare readonly direction: "ltr" | "rtl" | "";
  declare readonly datatype: NamedNode;

  constructor(value: string, language: string, direction: "ltr" | "rtl" | "", datatype: NamedNode) {
    this.termType = "Literal";
    this.value = value;
    this.language = language;
    this.direction = direction;
    this.datatype = datatype;
  }

  equals(other: Other): boolean {
    return (
      other?.termType === "Literal" &&
      other.value === this.value &&
      other.language === this.language &&
      (other.direction ?? "") === this.direction &&
      other.datatype.value === this.datatype.value
    );
  }
}

/** A variable of a pattern. Its `value` is its name, without `?`. */
export class Variable implements RDF.Variable {
  declare readonly termType: "Variable";
  declare readonly value: string;

  constructor(name: string) {
    this.termType = "Variable";
    this.value = name;
  }

  equals(other: Other): boolean {
    return other?.termType === "Variable" && other.value === this.value;
  }
}

/** The graph of a statement that is in no named graph. */
export class DefaultGraph implements RDF.DefaultGraph {
  declare readonly termType: "DefaultGraph";
  declare readonly value: "";

  constructor() {
    this.termType = "DefaultGraph";
    this.value = "";
  }

  equals(other: Other): boolean {
    return other?.termType === "DefaultGraph";
  }
}

/** A statement; or, as the object of another and in the default graph, a triple term. */
export class Quad implements RDF.Quad {
  declare readonly termType: "Quad";
  declare readonly value: "";
  declare readonly subject: RDF.Quad_Subject;
  declare readonly predicate: RDF.Quad_Predicate;
  declare readonly object: RDF.Quad_Object;
  declare readonly graph: RDF.Quad_Graph;
  /** Where the object begins, if the quad was read with `positions`. It takes no part in equality. */
  declare readonly caret?: Caret;

  constructor(
    subject: RDF.Quad_Subject,
    predicate: RDF.Quad_Predicate,
    object: RDF.Quad_Object,
    graph: RDF.Quad_Graph,
  ) {
    this.termType = "Quad";
    this.value = "";
    this.subject = subject;
    this.predicate = predicate;
    this.object = object;
    this.graph = graph;
  }

  equals(other: Other): boolean {
    // A loop, as triple terms may nest deeper than the call stack does.
    let left: RDF.Term = this;
    let right = other;
    while (left.termType === "Quad") {
      if (right?.termType !== "Quad" || !left.subject.equals(right.subject)) return false;
      if (!left.predicate.equals(right.predicate) || !left.graph.equals(right.graph)) return false;
      left = left.object;
      right = right.object;
    }
    return left.equals(right);
  }
}

/** Any RDF/JS term, as a quad may hold those of any factory. */
export type Term = RDF.Term;

export const XSD = "http://www.w3.org/2001/XMLSchema#";

export const DEFAULT_GRAPH: DefaultGraph = /* @__PURE__ */ new DefaultGraph();
export const XSD_STRING: NamedNode = /* @__PURE__ */ new NamedNode("http://www.w3.org/2001/XMLSchema#string");
export const LANG_STRING: NamedNode = /* @__PURE__ */ new NamedNode(
  "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString",
);
export const DIR_LANG_STRING: NamedNode = /* @__PURE__ */ new NamedNode(
  "http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString",
);
