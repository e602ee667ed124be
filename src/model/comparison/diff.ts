// `diff`: what has changed between two datasets.

import type * as RDF from "@rdfjs/types";
import { Model, siblingOf, storageOf } from "../model.js";
import { columnsOf } from "../orders.js";
import { collate } from "../storage/collation.js";
import { Column } from "../storage/quad-table.js";
import type { RowSet } from "../writing/row-set.js";
import { changesBetween } from "./difference.js";

/** The first dataset without `removed`, and with `added`, is the second but for the labels of its blank nodes. */
export interface Difference {
  /** The statements that only the second has. A blank node that is in both has the label that the first gives it. */
  readonly added: Model;
  /** The statements that only the first has. */
  readonly removed: Model;
}

/** A model of its own, so that a small result does not keep the terms of both datasets alive. */
function modelOf(rowSet: RowSet): Model {
  const model = new Model();
  const { terms, quads } = storageOf(model);
  collate(rowSet.terms, rowSet.cells, rowSet.rows, columnsOf("SPO"));
  const id = (place: number, column: Column): number => terms.translate(rowSet.terms, rowSet.term(place, column));
  for (let place = 0; place < rowSet.rows.length; place++) {
    quads.add(
      id(place, Column.Subject),
      id(place, Column.Predicate),
      id(place, Column.Object),
      id(place, Column.Graph),
    );
  }
  return model;
}

/**
 * The statements that differ between two datasets, whatever their order and the labels of their blank nodes. Both
 * results are empty just when the datasets are isomorphic. Neither dataset is changed.
 *
 * @example
 * const { added, removed } = diff(before, after);
 * console.log(serializeModel(added));
 */
export function diff(before: Iterable<RDF.Quad>, after: Iterable<RDF.Quad>): Difference {
  for (const dataset of [before, after]) {
    if (typeof dataset === "object" && dataset !== null && Symbol.iterator in dataset) continue;
    throw new TypeError("diff takes two models, or any quads: to read text, use `new Model().loadSync(text)`");
  }
  const first = new Model(before);
  const { added, removed } = changesBetween(first, siblingOf(first).addAll(after));
  return { added: modelOf(added), removed: modelOf(removed) };
}
