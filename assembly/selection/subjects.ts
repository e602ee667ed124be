// Uses the set of nodes as a set of subjects: fills it with keys, narrows it by others, and judges keys by it.

import { Kind } from "../layout";
import { Verdict } from "./key-layout";
import { Key } from "./keys";
import { find, hashOf, nodeCount, obtain } from "./nodes";

/** Adds the keys that fall, by their hashes, into one of so many parts. Only those that were new are then `Kept`. */
export function addKeys(first: Key, end: usize, part: u32, parts: u32): void {
  for (let key = first; key.isBefore(end); key = key.next) {
    const hash = hashOf(key);
    const count = nodeCount();
    if (<u32>(((hash >> 32) * <u64>parts) >> 32) === part) obtain(key, hash);
    key.verdict = <u8>(nodeCount() === count ? Verdict.Dropped : Verdict.Kept);
  }
}

/** Gives a new stamp to the nodes of these keys that have the stamp `old`. */
export function stampKeys(first: Key, end: usize, old: u16, stamp: u16): void {
  for (let key = first; key.isBefore(end); key = key.next) {
    const node = find(key);
    if (node && node.stamp === old) node.stamp = stamp;
  }
}

/**
 * Keeps the subjects that the set has with this stamp; or with `excludes`, the IRIs that it lacks. Any other blank node
 * is set aside. Returns how many keys are kept.
 */
export function judgeKeys(first: Key, end: usize, stamp: u16, excludes: bool): i32 {
  let kept = 0;
  for (let key = first; key.isBefore(end); key = key.next) {
    if (key.isObject) continue;
    const node = find(key);
    const isKept = excludes ? !node && key.kind === Kind.Iri : node !== null && node.stamp === stamp;
    key.verdict = <u8>(isKept ? Verdict.Kept : key.isBlank ? Verdict.Aside : Verdict.Dropped);
    kept += <i32>isKept;
  }
  return kept;
}
