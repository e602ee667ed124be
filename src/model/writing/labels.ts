// Replaces the labels that a reader would rename, so that the output, read and written again, stays as it is.

import { Kind } from "../../../assembly/layout.js";
import { allocate } from "../storage/budget.js";
import { NONE } from "../storage/term-table.js";
import { type Nesting, Shape } from "./nesting.js";
import type { Sheet } from "./sheet.js";

/** What a reader calls the nodes that have no label, or has renamed for their sake. */
const GENERATED = /^(?:b|B+)[1-9]\d{0,15}$/;
/** Those of them that it renames even in a document with no such nodes. */
const RESERVED = /^(?:b|B+)1\d{15}$/;
const SHORTEST_RESERVED = 17;

/** `b7` becomes `n7`, and `B7` becomes `N7`, with as many `_` after it as make it differ from the other labels. */
export function withSteadyLabels(sheet: Sheet, nesting: Nesting | undefined): Sheet {
  const { terms } = sheet;
  const [pattern, shortest] = nesting?.anonymous.length ? [GENERATED, 2] : [RESERVED, SHORTEST_RESERVED];
  const { size } = terms;
  let used: Uint8Array | undefined;
  let substitutes: Int32Array | undefined;
  for (let id = 0; id < size; id++) {
    if (terms.kind(id) !== Kind.Blank || terms.length(id) < shortest) continue;
    if ((nesting?.shapes[id] ?? Shape.Named) !== Shape.Named || !pattern.test(terms.text(id))) continue;
    used ??= sheet.usedTerms();
    if (!used[id]) continue;
    substitutes ??= allocate(Int32Array, size);
    let label = terms.text(id).replace("b", "n").replaceAll("B", "N");
    while (used[terms.internText(Kind.Blank, NONE, label, false)]) label += "_";
    substitutes[id] = terms.internText(Kind.Blank, NONE, label, true);
  }
  return substitutes ? sheet.substituted(substitutes) : sheet;
}
