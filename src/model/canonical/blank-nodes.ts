// The blank nodes of a row set, numbered in the order in which they are met, and the statements that have them.

import { allocate } from "../storage/budget.js";
import { Incidence, replaceBlanks } from "../storage/incidence.js";
import { IntList } from "../storage/int-list.js";
import { Column } from "../storage/quad-table.js";
import type { RowSet } from "../writing/row-set.js";

export interface BlankNodes {
  readonly rowSet: RowSet;
  readonly incidence: Incidence;
  /** The term of each node. */
  readonly ids: Int32Array;
  /** For each term that is a blank node, its number plus one. */
  readonly numbers: Int32Array;
  /** For each statement of the incidence, its place in the row set. */
  readonly places: Int32Array;
}

export function findBlankNodes(rowSet: RowSet): BlankNodes {
  const { terms, rows } = rowSet;
  const numbers = allocate(Int32Array, terms.size);
  const [ids, places, starts, nodes] = [new IntList(), new IntList(), new IntList(), new IntList()];
  const meet = (id: number): number => {
    if (numbers[id] === 0) {
      ids.push(id);
      numbers[id] = ids.length;
    }
    nodes.push((numbers[id] as number) - 1);
    return id;
  };
  starts.push(0);
  for (let place = 0; place < rows.length; place++) {
    const known = nodes.length;
    for (let column = 0; column < Column.Count; column++) replaceBlanks(terms, rowSet.term(place, column), meet);
    if (nodes.length === known) continue;
    places.push(place);
    starts.push(nodes.length);
  }
  const incidence = new Incidence(starts.view(), nodes.view(), ids.length);
  return { rowSet, incidence, ids: ids.view(), numbers, places: places.view() };
}
