// Checks a statement for the binary that streams RDF/XML, and works out the markup that the binary cannot.

import type * as RDF from "@rdfjs/types";
import { Kind, Mark } from "../../core/internal/records.js";
import { Question } from "./codes.js";
import { Markup, TRIPLE_ATTRIBUTE } from "./markup.js";
import type { Name } from "./namespaces.js";

/** The arguments of `keepAnswer`. The `name` is that of an element, and is empty for an attribute. */
export type Answer = readonly [question: number, key: string, name: string, rest: string];

const DIRECTIONS: Record<string, number> = { ltr: Mark.LeftToRight, rtl: Mark.RightToLeft };

export class AnsweringMarkup extends Markup {
  #answers: Answer[] = [];

  /**
   * The answers that the binary needs for a statement, or else a `WriteError`. Asking for a name may bind a prefix, so
   * a class is asked about only if it could name an element: that is, unless the statement `continuesSubject`.
   */
  answersFor(quad: RDF.BaseQuad, continuesSubject: boolean): readonly Answer[] {
    const answers: Answer[] = [];
    this.#answers = answers;
    this.makeRoom();
    this.checkGraph(quad.graph);
    const type = continuesSubject ? undefined : this.classOf(quad);
    if (!type) this.property(quad.predicate, quad.object, "");
    if (!continuesSubject) this.nodeElement(quad.subject, type);

    let { object } = quad;
    if (object.termType === "Quad") answers.push([Question.Triple, "", "", TRIPLE_ATTRIBUTE]);
    while (object.termType === "Quad") object = object.object;
    if (object.termType !== "Literal") return answers;
    const { language, direction, datatype } = object;
    const question = language ? Kind.Language | (DIRECTIONS[direction ?? ""] ?? 0) : Question.Datatype;
    answers.push([question, language || datatype.value, "", this.qualities(object)]);
    return answers;
  }

  override nameOf(iri: string): Name | undefined {
    const name = super.nameOf(iri);
    this.#answers.push([Question.Name, iri, name?.text ?? "", name ? this.use(name.namespace) : ""]);
    return name;
  }
}
