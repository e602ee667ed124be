// How the language tag of each statement was spelled. Terms have their tags in lower case, as `"a"@en-US` and
// `"a"@en-us` are one literal; but RDFC-1.0 hashes a tag as it is written, so the spelling is kept beside the row.

import type { Budget } from "./budget.js";
import { QuadTable } from "./quad-table.js";
import { NONE } from "./term-table.js";

/** A spelling is the number of a tag that has capitals, or `NONE` for lower case. Without capitals this takes no room. */
export class TagSpellings {
  readonly #budget: Budget;
  #first: Int32Array = new Int32Array(0);
  /** A row, and a spelling that it was read with after its first. */
  #further: QuadTable | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get isEmpty(): boolean {
    return this.#first.length === 0 && !this.#further;
  }

  first(row: number): number {
    return row < this.#first.length ? (this.#first[row] as number) : NONE;
  }

  /** For each row that was read in several spellings, those after the first. */
  further(): Map<number, number[]> {
    const lists = new Map<number, number[]>();
    const { cells = [], length = 0 } = this.#further ?? {};
    for (let at = 0; at < 4 * length; at += 4) {
      const row = cells[at] as number;
      if (!lists.has(row)) lists.set(row, []);
      lists.get(row)?.push(cells[at + 1] as number);
    }
    return lists;
  }

  /** Notes the spelling of a new row. */
  set(row: number, spelling: number): void {
    if (spelling === NONE) return;
    if (row >= this.#first.length) this.#first = this.#budget.grow(this.#first, 2 * row + 1);
    this.#first[row] = spelling;
  }

  /** Notes a spelling of a row that has been met before. */
  add(row: number, spelling: number): void {
    if (spelling === this.first(row)) return;
    this.#further ??= new QuadTable(this.#budget, false);
    this.#further.add(row, spelling, NONE, NONE);
  }
}
