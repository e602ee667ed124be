// Gives terms and ids their numbers in a dictionary, and remembers recent ones, as programs name the same in turn.

import type * as RDF from "@rdfjs/types";
import { MISSING, type Storage } from "../../model/internal.js";
import { termFromId } from "../ids.js";
import { Literal, NamedNode } from "../terms.js";

/** How many terms are remembered. A power of two. */
const RECENT = 256;

function slotOf(text: string): number {
  const { length } = text;
  if (length < 2) return length;
  const sample = text.charCodeAt(length - 1) * 7 + text.charCodeAt(length - 2) * 17 + text.charCodeAt(length >> 1) * 3;
  return (length * 31 + sample) & (RECENT - 1);
}

export class Numbering {
  readonly #terms: Storage["terms"];
  /** Only terms of this entry, which are sure never to change. */
  readonly #recent: (NamedNode | Literal | undefined)[] = new Array(RECENT);
  readonly #numbers: number[] = new Array(RECENT);

  constructor(terms: Storage["terms"]) {
    this.#terms = terms;
  }

  /** A term that is new is added if `adds`, and is otherwise `MISSING`. */
  of(given: RDF.Term | string, adds: boolean): number {
    const term = typeof given === "string" ? termFromId(given) : given;
    const isIri = term?.termType === "NamedNode";
    const value = isIri || term instanceof Literal ? term.value : undefined;
    if (typeof value !== "string") return this.#terms.id(term, adds);
    const slot = slotOf(value);
    const recent = this.#recent[slot];
    if (recent === term || (isIri && recent?.termType === "NamedNode" && recent.value === value)) {
      return this.#numbers[slot] as number;
    }
    const number = this.#terms.id(term, adds);
    if (number !== MISSING) {
      this.#recent[slot] = term instanceof NamedNode || term instanceof Literal ? term : new NamedNode(value);
      this.#numbers[slot] = number;
    }
    return number;
  }
}
