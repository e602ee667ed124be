// Packs statements outside the heap, while the rest of a huge member is read.

import { utf8Decoder, utf8Encoder } from "../../core/internal/runtime.js";
import type { SpelledLiteral } from "../../core/internal/writing.js";

/** A statement, and the index of its place. A string is an IRI, and `Blank` stands for a blank node. */
export interface Found<Blank> {
  readonly subject: string | Blank;
  readonly predicate: string;
  readonly object: string | Blank | SpelledLiteral;
  readonly graph: string | Blank | undefined;
  readonly at: number;
}

/** The numbers for one statement: its four terms, as indexes, and its place. */
const ROW = 5;

/** An IRI, the parts of a literal, or the index of a blank node. */
type Packed = string | [value: string, datatype: string, language: string, direction: string] | number;

export class Batch<Blank extends object> {
  readonly #rows: Int32Array;
  /** The JSON of the terms. */
  readonly #terms: Uint8Array;
  readonly #blanks: Blank[] = [];

  constructor(found: readonly Found<Blank>[]) {
    const terms: Packed[] = [];
    const known = new Map<string | Blank, number>();
    const indexOf = (term: Found<Blank>["object"] | undefined): number => {
      if (term === undefined) return -1;
      if (typeof term !== "string" && "value" in term)
        return terms.push([term.value, term.datatype, term.language, term.direction]) - 1;
      let index = known.get(term);
      if (index === undefined) {
        index = terms.push(typeof term === "string" ? term : this.#blanks.push(term) - 1) - 1;
        known.set(term, index);
      }
      return index;
    };
    const rows = new Int32Array(ROW * found.length);
    let next = 0;
    for (const { subject, predicate, object, graph, at } of found) {
      rows[next++] = indexOf(subject);
      rows[next++] = indexOf(predicate);
      rows[next++] = indexOf(object);
      rows[next++] = indexOf(graph);
      rows[next++] = at;
    }
    this.#rows = rows;
    this.#terms = utf8Encoder.encode(JSON.stringify(terms));
  }

  unpack(): Found<Blank>[] {
    const terms = (JSON.parse(utf8Decoder.decode(this.#terms)) as Packed[]).map((term) => {
      if (typeof term !== "object") return typeof term === "string" ? term : this.#blanks[term];
      return { value: term[0], datatype: term[1], language: term[2], direction: term[3] };
    });
    const rows = this.#rows;
    const termAt = (index: number): unknown => terms[rows[index] as number];
    const found: Found<Blank>[] = [];
    for (let row = 0; row < rows.length; row += ROW) {
      found.push({
        subject: termAt(row) as string | Blank,
        predicate: termAt(row + 1) as string,
        object: termAt(row + 2) as Found<Blank>["object"],
        graph: termAt(row + 3) as Found<Blank>["graph"],
        at: rows[row + 4] as number,
      });
    }
    return found;
  }
}
