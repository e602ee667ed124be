// The orders that `ridley sort -c` accepts, each with its line of `--help`.

import type { ModelWriteOptions } from "ridley/model";
import { columnsOf, ORDERS } from "../../../model/internal.js";

export type SortOrder = NonNullable<ModelWriteOptions["order"]> | "rdfc";

const COLUMNS = ["subject", "predicate", "object", "graph"];

export const SORT_ORDERS: ReadonlyMap<SortOrder, string> = new Map<SortOrder, string>([
  ["pretty", "group by subject, and nest blank nodes and lists (the default)"],
  ...ORDERS.map((order): [SortOrder, string] => {
    const columns = columnsOf(order).map((column) => COLUMNS[column]);
    return [order, `by ${columns.join(", then ")}`];
  }),
  ["rdfc", "canonical N-Quads, with the blank node labels of RDFC-1.0"],
]);
