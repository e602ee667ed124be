// A summary of statements that ignores their order, blank node labels and the case of language tags.

import type * as RDF from "@rdfjs/types";

export interface Digest {
  statements: number;
  hash: string;
}

function spell(term: RDF.Term): string {
  switch (term.termType) {
    case "BlankNode":
      return "_:";
    case "Literal":
      return term.language
        ? `"${term.value}"@${term.language.toLowerCase()}--${term.direction ?? ""}`
        : `"${term.value}"^^${term.datatype.value}`;
    case "Quad":
      return spellQuad(term);
    default:
      return `<${term.value}>`;
  }
}

function spellQuad({ subject, predicate, object, graph }: RDF.BaseQuad): string {
  return `(${[subject, predicate, object, graph].map(spell).join(" ")})`;
}

/** FNV-1a, with a shift so that high bits reach low ones and sums of hashes do not cancel. */
function hash(text: string, multiplier: number): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    state = Math.imul(state ^ text.charCodeAt(index), multiplier);
    state ^= state >>> 15;
  }
  return state;
}

/** Counts statements and sums two 32-bit hashes of each. */
export class Digester {
  #statements = 0;
  #low = 0;
  #high = 0;

  add(quad: RDF.BaseQuad): void {
    const text = spellQuad(quad);
    this.#statements++;
    this.#low = (this.#low + hash(text, 0x01000193)) >>> 0;
    this.#high = (this.#high + hash(text, 0x5bd1e995)) >>> 0;
  }

  finish(): Digest {
    const halves = [this.#high, this.#low].map((half) => half.toString(16).padStart(8, "0"));
    return { statements: this.#statements, hash: halves.join("") };
  }
}
