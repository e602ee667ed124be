// Finds the fact of the right side that a fact of the left becomes when its nodes are replaced by their partners.

import { Budget } from "../storage/budget.js";
import { QuadTable } from "../storage/quad-table.js";
import { type Facts, Numbering } from "./facts.js";

export class FactIndex {
  readonly #facts: Facts;
  /** A row for each right fact: its shape, and three numbers for its nodes. */
  readonly #table = new QuadTable(new Budget(Infinity), false);
  /** Folds the nodes of a longer fact into those three. */
  readonly #tails = new Numbering();
  readonly #key = new Int32Array(3);

  constructor(facts: Facts) {
    this.#facts = facts;
    const key = this.#key;
    for (let fact = facts.firstRight; fact < facts.statementCount; fact++) {
      this.#fillKey(fact, undefined);
      this.#table.add(facts.shapes[fact] as number, key[0] as number, key[1] as number, key[2] as number);
    }
  }

  /** `names` are those of a `Pairing`. Returns -1 if there is no such fact. */
  counterpart(fact: number, names: Int32Array): number {
    const key = this.#key;
    const facts = this.#facts;
    this.#fillKey(fact, names);
    const row = this.#table.find(facts.shapes[fact] as number, key[0] as number, key[1] as number, key[2] as number);
    return row < 0 ? row : facts.firstRight + row;
  }

  #fillKey(fact: number, names: Int32Array | undefined): void {
    const { starts, nodes } = this.#facts;
    const key = this.#key;
    const start = starts[fact] as number;
    key[0] = key[1] = key[2] = 0;
    for (let at = start; at < (starts[fact + 1] as number); at++) {
      const node = nodes[at] as number;
      const name = names ? (names[node] as number) : node + 1;
      if (at - start < key.length) key[at - start] = name;
      else key[2] = this.#tails.of(key[2] as number, name, 0, 0);
    }
  }
}
