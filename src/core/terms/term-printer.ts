// Prints terms outside any document, as Turtle writes them but always on one line.

import type * as RDF from "@rdfjs/types";
import { Kind, Mark, Syntax, WriteOption } from "../../../assembly/layout.js";
import { parseIri } from "../iri/references.js";
import { utf8Decoder } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";

const KINDS = { NamedNode: Kind.Iri, BlankNode: Kind.Blank, Variable: Kind.Variable, Literal: Kind.Literal };

function suffixOf(term: RDF.Term): [type: number, text: string] {
  if (term.termType !== "Literal") return [Kind.None, ""];
  if (!term.language) return [Kind.Iri, term.datatype.value];
  const direction = term.direction ? (term.direction === "ltr" ? Mark.LeftToRight : Mark.RightToLeft) : 0;
  return [Kind.Language | direction, term.language];
}

/** For showing terms to people: it escapes strings and IRIs, but does not check labels and tags as a writer does. */
export class TermPrinter {
  /** Those of the given prefixes that Turtle can declare. RDF/XML, for one, allows more names. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly #session = new Session();

  constructor(prefixes: Iterable<readonly [string, string]> = []) {
    const absolute = [...prefixes].filter(([, iri]) => parseIri(iri).scheme);
    this.prefixes = this.#session.use((instance) => {
      instance.core.openWriter(Syntax.Turtle, WriteOption.Terse);
      return new Map(absolute.filter(([name, iri]) => instance.core.bindPrefix(...instance.send(name, iri))));
    });
  }

  /** The default graph has no text. */
  print(term: RDF.Term): string {
    let [opening, closing, inner] = ["", "", term];
    for (; inner.termType === "Quad"; inner = inner.object) {
      opening += `<<( ${this.print(inner.subject)} ${this.print(inner.predicate)} `;
      closing += " )>>";
    }
    if (inner.termType === "DefaultGraph") return opening + closing;
    const { termType, value } = inner;
    const [suffixType, suffix] = suffixOf(inner);
    const text = this.#session.use((instance) => {
      instance.core.printTerm(KINDS[termType], suffixType, ...instance.send(value, suffix));
      return utf8Decoder.decode(instance.takeOutput());
    });
    return opening + text + closing;
  }
}
