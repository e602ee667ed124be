// Gives terms and ids their numbers in a dictionary, and remembers recent ones, as programs name the same in turn.

import type * as RDF from "@rdfjs/types";
import { MISSING, type Storage } from "../../model/internal.js";
import { termFromId } from "../ids.js";
import { Literal } from "../terms.js";

/** How many IRIs are remembered. A power of two. */
const RECENT_IRIS = 128;

export class Numbering {
  readonly #terms: Storage["terms"];
  readonly #iris: (string | undefined)[] = new Array(RECENT_IRIS);
  readonly #iriNumbers: number[] = new Array(RECENT_IRIS);
  #literal: RDF.Term | undefined;
  #literalNumber = MISSING;

  constructor(terms: Storage["terms"]) {
    this.#terms = terms;
  }

  /** A term that is new is added if `adds`, and is otherwise `MISSING`. */
  of(given: RDF.Term | string, adds: boolean): number {
    const term = typeof given === "string" ? termFromId(given) : given;
    const type = term?.termType;
    if (type === "NamedNode") return this.#ofIri(term, adds);
    if (type === "Literal" && term === this.#literal) return this.#literalNumber;
    const number = this.#terms.id(term, adds);
    // Only those of this entry are sure never to change.
    if (number !== MISSING && term instanceof Literal) {
      this.#literal = term;
      this.#literalNumber = number;
    }
    return number;
  }

  #ofIri(term: RDF.Term, adds: boolean): number {
    const iri = term.value;
    if (!(iri?.length > 2)) return this.#terms.id(term, adds);
    const { length } = iri;
    const slot = (length * 31 + iri.charCodeAt(length - 1) * 7 + iri.charCodeAt(length - 2) * 17) & (RECENT_IRIS - 1);
    if (this.#iris[slot] === iri) return this.#iriNumbers[slot] as number;
    const number = this.#terms.id(term, adds);
    if (number !== MISSING) {
      this.#iris[slot] = iri;
      this.#iriNumbers[slot] = number;
    }
    return number;
  }
}
