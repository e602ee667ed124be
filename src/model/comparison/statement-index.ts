// Finds the statement of the right side that a statement of the left becomes when its nodes are replaced by their
// partners.

import { Budget } from "../storage/budget.js";
import { QuadTable } from "../storage/quad-table.js";
import { Numbering, type ShapedStatements } from "./statements.js";

export class StatementIndex {
  readonly #statements: ShapedStatements;
  /** A row for each right statement: its shape, and three numbers for its nodes. */
  readonly #table = new QuadTable(new Budget(Infinity), false);
  /** Folds the nodes of a longer statement into those three. */
  readonly #tails = new Numbering();
  readonly #key = new Int32Array(3);

  constructor(statements: ShapedStatements) {
    this.#statements = statements;
    const key = this.#key;
    for (let statement = statements.firstRight; statement < statements.statementCount; statement++) {
      this.#fillKey(statement, undefined);
      this.#table.add(statements.shapes[statement] as number, key[0] as number, key[1] as number, key[2] as number);
    }
  }

  /** `names` are those of a `Pairing`. Returns -1 if there is no such statement. */
  counterpart(statement: number, names: Int32Array): number {
    const key = this.#key;
    const statements = this.#statements;
    this.#fillKey(statement, names);
    const row = this.#table.find(
      statements.shapes[statement] as number,
      key[0] as number,
      key[1] as number,
      key[2] as number,
    );
    return row < 0 ? row : statements.firstRight + row;
  }

  #fillKey(statement: number, names: Int32Array | undefined): void {
    const { starts, nodes } = this.#statements;
    const key = this.#key;
    const start = starts[statement] as number;
    key[0] = key[1] = key[2] = 0;
    for (let at = start; at < (starts[statement + 1] as number); at++) {
      const node = nodes[at] as number;
      const name = names ? (names[node] as number) : node + 1;
      if (at - start < key.length) key[at - start] = name;
      else key[2] = this.#tails.of(key[2] as number, name, 0, 0);
    }
  }
}
