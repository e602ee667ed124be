// The orders in which statements are indexed and written.

import { Column } from "./storage/quad-table.js";

type TripleOrder = "SPO" | "SOP" | "OPS" | "OSP" | "PSO" | "POS";

/** The terms of a statement, from the one that counts most. Without a `G` in front, the graph counts least. */
export type Order = TripleOrder | `G${TripleOrder}`;

const TRIPLE_ORDERS: readonly TripleOrder[] = ["SPO", "SOP", "OPS", "OSP", "PSO", "POS"];

export const ORDERS: readonly Order[] = /* @__PURE__ */ TRIPLE_ORDERS.flatMap((order): Order[] => [order, `G${order}`]);

/** All four columns, as an order ranks them. */
export function columnsOf(order: Order): Column[] {
  if (!ORDERS.includes(order)) throw new TypeError(`Unknown order ${JSON.stringify(order)}: use ${ORDERS.join(", ")}`);
  const columns: Column[] = [];
  for (let at = 0; at < Column.Count; at++) columns.push("SPOG".indexOf(order[at] ?? "G"));
  return columns;
}
