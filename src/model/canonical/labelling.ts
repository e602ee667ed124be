// The canonicalization algorithm (RDFC-1.0, 4.4): gives each blank node a label that follows from the data alone.

import { Kind } from "../../core/internal.js";
import { allocate } from "../storage/budget.js";
import { KeySorter } from "../storage/radix.js";
import { everyRow } from "../storage/selection.js";
import { NONE } from "../storage/term-table.js";
import type { RowSet } from "../writing/row-set.js";
import { findBlankNodes } from "./blank-nodes.js";
import { firstDegreeHashes } from "./first-degree.js";
import { type HashName, hasherOf } from "./hashing.js";
import { Issuer } from "./issuer.js";
import { type Hashed, NDegreeHasher } from "./n-degree.js";
import { TermTexts } from "./term-texts.js";
import { Work } from "./work.js";

/** How a dataset is canonicalized. */
export interface CanonicalOptions {
  /** The hash function, on which the labels depend as well as the digest. The default is `"sha256"`. */
  hash?: HashName | undefined;
  /**
   * The most steps to take in telling apart blank nodes that look alike, past which a `WorkLimitError` is thrown. The
   * default is 500,000, and 30 more for each statement that has a blank node.
   */
  maxWork?: number | undefined;
}

export interface Labelling {
  /** The same statements, with the canonical labels. */
  readonly rowSet: RowSet;
  /** The terms that have become `c14n0`, `c14n1` and so on. */
  readonly originals: readonly number[];
}

export const LABEL_PREFIX = "c14n";
/** As many hexadecimal digits as make a small integer. */
const KEY_DIGITS = 7;

function compareHashes(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/** The nodes by their hashes, and those with the same hash by their numbers. */
function sortByHash(hashes: readonly string[]): Int32Array {
  const sorter = new KeySorter(everyRow(hashes.length).rows as Int32Array);
  const { items, keys } = sorter;
  for (const node of items) keys[node] = Number.parseInt((hashes[node] as string).slice(0, KEY_DIGITS), 16);
  sorter.sort(0, items.length);
  const compare = (left: number, right: number): number =>
    compareHashes(hashes[left] as string, hashes[right] as string) || left - right;
  for (let start = 0, end = 0; start < items.length; start = end) {
    end = sorter.endOfEqual(start, items.length);
    if (end - start > 1) items.subarray(start, end).sort(compare);
  }
  return items;
}

/** Labels each node whose hash is its own, and returns the groups of those that share one. */
function issueUnique(hashes: readonly string[], issuer: Issuer): Int32Array[] {
  const nodes = sortByHash(hashes);
  const groups: Int32Array[] = [];
  for (let start = 0, end = 0; start < nodes.length; start = end) {
    const node = nodes[start] as number;
    for (end = start + 1; end < nodes.length && hashes[nodes[end] as number] === hashes[node]; ) end++;
    if (end - start === 1) issuer.issue(node);
    else groups.push(nodes.subarray(start, end));
  }
  return groups;
}

function issueAlike(group: Int32Array, hasher: NDegreeHasher, issuer: Issuer): void {
  const results: Hashed[] = [];
  for (const node of group) if (!issuer.has(node)) results.push(hasher.hash(node));
  results.sort((left, right) => compareHashes(left.hash, right.hash));
  for (const { reached } of results) for (const node of reached) issuer.issue(node);
}

export function labelCanonically(
  rowSet: RowSet,
  options: CanonicalOptions,
  texts: TermTexts = new TermTexts(rowSet.terms),
): Labelling {
  const { terms } = rowSet;
  const hasher = hasherOf(options.hash);
  const blanks = findBlankNodes(rowSet);
  const work = new Work(blanks.places.length, options.maxWork);
  if (blanks.ids.length === 0) return { rowSet, originals: [] };

  const hashes = firstDegreeHashes(blanks, texts, hasher, work);
  const issuer = new Issuer(LABEL_PREFIX, hashes.length);
  const deeper = new NDegreeHasher(blanks, hashes, issuer, texts, hasher, work);
  for (const group of issueUnique(hashes, issuer)) issueAlike(group, deeper, issuer);

  const substitutes = allocate(Int32Array, blanks.numbers.length);
  const originals = issuer.issued.map((node) => {
    const id = blanks.ids[node] as number;
    substitutes[id] = terms.internText(Kind.Blank, NONE, issuer.label(node), true);
    return id;
  });
  return { rowSet: rowSet.substituted(substitutes), originals };
}
