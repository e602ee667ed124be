// Goes on with a document from a statement that the core has written, for as long as quads have simple terms and stay
// in its graph. The core is told the last two before it writes again, which leaves it as if it had written all.

import type * as RDF from "@rdfjs/types";
import type { SimpleTerms } from "./simple-terms.js";
import { Quad } from "./terms.js";

/** What comes before a new subject, a new predicate and a further object. */
const JOINTS = { subject: " .\n\n", predicate: "\n\t", object: " ,\n\t\t" };
const GRAPH_JOINTS = { subject: " .\n\n\t", predicate: "\n\t\t", object: " ,\n\t\t\t" };

function isSame(left: RDF.Term, right: RDF.Term | undefined): boolean {
  return left === right || (left.termType === right?.termType && left.value === right.value);
}

export class Continuation {
  readonly #terms: SimpleTerms;
  readonly #isLines: boolean;
  readonly #graph: RDF.Term;
  #subject: RDF.Term;
  #predicate: RDF.Term;
  /** The last statements of Turtle that were written here. Indentation depends on two. */
  #last: Quad | undefined;
  #beforeLast: Quad | undefined;

  constructor(terms: SimpleTerms, isLines: boolean, { subject, predicate, graph }: RDF.BaseQuad) {
    this.#terms = terms;
    this.#isLines = isLines;
    this.#subject = subject;
    this.#predicate = predicate;
    this.#graph = graph;
  }

  /** The statements that the core must be told, and whose text must then be dropped. */
  get untold(): RDF.BaseQuad[] {
    return [this.#beforeLast ?? [], this.#last ?? []].flat();
  }

  /** The text that adds a quad, or nothing if the core must write it. */
  print(quad: RDF.BaseQuad): string | undefined {
    const terms = this.#terms;
    if (this.#isLines) return terms.line(quad);
    const { subject, predicate, object, graph } = quad;
    const objectText = isSame(this.#graph, graph) ? terms.object(object) : undefined;
    const lead = objectText && this.#lead(subject, predicate);
    if (!lead) return undefined;
    this.#subject = subject;
    this.#predicate = predicate;
    this.#beforeLast = this.#last;
    this.#last = new Quad(subject, predicate, object, graph);
    return lead + objectText;
  }

  /** What comes between the last object and the next. */
  #lead(subject: RDF.Term, predicate: RDF.Term): string | undefined {
    const joints = this.#graph.termType === "DefaultGraph" ? JOINTS : GRAPH_JOINTS;
    const isSameSubject = isSame(this.#subject, subject);
    if (isSameSubject && isSame(this.#predicate, predicate)) return joints.object;
    const predicateText = this.#terms.predicate(predicate);
    if (!predicateText) return undefined;
    if (isSameSubject) return ` ;${joints.predicate}${predicateText} `;
    const subjectText = this.#terms.node(subject);
    return subjectText && `${joints.subject}${subjectText}${joints.predicate}${predicateText} `;
  }
}
