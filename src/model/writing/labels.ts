// Replaces the labels that reading or writing would change, so that the output, read and written again, stays as it is.

import { Kind } from "../../core/internal/records.js";
import { allocate } from "../storage/budget.js";
import { NONE } from "../storage/term-table.js";
import { findNesting, type Nesting } from "./nesting.js";
import type { RowSet } from "./row-set.js";

/** What a reader calls the nodes that have no label, or has renamed for their sake. */
const GENERATED = /^(?:b|B+)[1-9]\d{0,15}$/;
/** Those of them that it renames even in a document with no such nodes. */
const RESERVED = /^(?:b|B+)1\d{15}$/;
const SHORTEST_RESERVED = 17;
/** What a writer of ASCII encodes, each time anew. */
const ENCODED = /^U__|[^ -~]/;

/** No two labels get the same substitute, and none ends in `_`. */
function substituteFor(label: string, renamed: RegExp, ascii: boolean, foreign?: RegExp): string | undefined {
  if (foreign?.test(label)) return `x${label}x`;
  if (renamed.test(label)) return label.replace("b", "n").replaceAll("B", "N");
  if (!ascii || !ENCODED.test(label)) return undefined;
  return `a_${label.replace(/[^A-Za-z0-9]/gu, (character) => `-${character.codePointAt(0)?.toString(16)}-`)}`;
}

/** The substitute in a line syntax, before any `_`. `isOddLabel` in `assembly/sorting/keys.ts` must let all these through. */
export function substituteInLines(label: string, ascii: boolean): string | undefined {
  return substituteFor(label, RESERVED, ascii);
}

/** Whether pretty Turtle would have any blank node label. */
export function needsLabels(rowSet: RowSet): boolean {
  const { shapes } = findNesting(rowSet);
  return rowSet.usedTerms().some((isUsed, id) => isUsed && rowSet.terms.kind(id) === Kind.Blank && !shapes[id]);
}

/**
 * `b7` becomes `n7`, for one, with as many `_` after it as make it differ from the other labels. `foreign`
 * matches those that the reader of the output's syntax would rename too.
 */
export function withSteadyLabels(
  rowSet: RowSet,
  nesting: Nesting | undefined,
  ascii = false,
  foreign?: RegExp,
): RowSet {
  const { terms } = rowSet;
  const { size } = terms;
  const renamed = nesting?.anonymous.length ? GENERATED : RESERVED;
  const shortest = ascii || foreign || renamed === GENERATED ? 0 : SHORTEST_RESERVED;
  let used: Uint8Array | undefined;
  let substitutes: Int32Array | undefined;
  for (let id = 0; id < size; id++) {
    if (terms.kind(id) !== Kind.Blank || terms.length(id) < shortest || nesting?.shapes[id]) continue;
    let label = substituteFor(terms.text(id), renamed, ascii, foreign);
    if (label === undefined) continue;
    used ??= rowSet.usedTerms();
    if (!used[id]) continue;
    while (used[terms.internText(Kind.Blank, NONE, label, false)]) label += "_";
    substitutes ??= allocate(Int32Array, size);
    substitutes[id] = terms.internText(Kind.Blank, NONE, label, true);
  }
  return substitutes ? rowSet.substituted(substitutes) : rowSet;
}
