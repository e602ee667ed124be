// The canonicalization algorithm (RDFC-1.0, 4.4): gives each blank node a label that follows from the data alone.

import { Kind } from "../../core/internal/records.js";
import { allocate, PeakMemory } from "../storage/budget.js";
import { NONE } from "../storage/term-table.js";
import type { RowSet } from "../writing/row-set.js";
import { type HashName, hasherOf } from "./hashing.js";
import { Issuer } from "./issuer.js";
import { Lines } from "./lines.js";
import { type Hashed, NDegreeHasher } from "./n-degree.js";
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

export const LABEL_PREFIX = "c14n";
/** What the JavaScript heap takes for a node's first hash and group, for a deeper hash, and for each node that it reached. */
const WORK_BYTES = { node: 400, result: 200, reached: 8 };

function compareHashes(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/** Labels each node whose hash is its own, and returns the groups of those that share one. Both go by hash. */
function issueUnique(hashes: readonly string[], issuer: Issuer): number[][] {
  const byHash = new Map<string, number[]>();
  for (let node = 0; node < hashes.length; node++) {
    const group = byHash.get(hashes[node] as string);
    if (group) group.push(node);
    else byHash.set(hashes[node] as string, [node]);
  }
  const groups: number[][] = [];
  for (const hash of [...byHash.keys()].sort()) {
    const group = byHash.get(hash) as number[];
    if (group.length === 1) issuer.issue(group[0] as number);
    else groups.push(group);
  }
  return groups;
}

function issueAlike(group: readonly number[], hasher: NDegreeHasher, issuer: Issuer, memory: PeakMemory): void {
  const nodes = group.filter((node) => !issuer.has(node));
  hasher.foresee(nodes);
  let size = 0;
  const results = nodes.map((node): Hashed => {
    const result = hasher.hash(node);
    size += WORK_BYTES.result + WORK_BYTES.reached * result.reached.length;
    memory.reach(size);
    return result;
  });
  results.sort((left, right) => compareHashes(left.hash, right.hash));
  for (const { reached } of results) for (const node of reached) issuer.issue(node);
}

/** The blank nodes of some lines, in the order of their canonical labels. */
export function orderNodes(lines: Lines, options: CanonicalOptions): readonly number[] {
  const hasher = hasherOf(options.hash);
  const work = new Work(lines.countWithNodes, options.maxWork);
  work.spend(lines.excess);
  const { budget } = lines.rowSet.terms;
  budget.countWork(WORK_BYTES.node * lines.nodeIds.length);
  // Hash First Degree Quads (4.6).
  const hashes: string[] = [];
  for (let node = 0; node < lines.nodeIds.length; node++) hashes.push(hasher.hash(lines.ofNode(node)));
  const issuer = new Issuer(LABEL_PREFIX, hashes.length);
  const groups = issueUnique(hashes, issuer);
  if (groups.length === 0) return issuer.issued;
  const deeper = new NDegreeHasher(lines, hashes, issuer, hasher, work);
  const memory = new PeakMemory(budget);
  for (const group of groups) issueAlike(group, deeper, issuer, memory);
  return issuer.issued;
}

/** The same statements, with the canonical labels. */
export function labelCanonically(rowSet: RowSet, options: CanonicalOptions): RowSet {
  const { terms } = rowSet;
  const lines = new Lines(rowSet, false);
  const nodes = orderNodes(lines, options);
  lines.close();
  const substitutes = allocate(Int32Array, terms.size);
  for (const [number, node] of nodes.entries()) {
    substitutes[lines.nodeIds[node] as number] = terms.internText(Kind.Blank, NONE, LABEL_PREFIX + number, true);
  }
  return nodes.length === 0 ? rowSet : rowSet.substituted(substitutes);
}
