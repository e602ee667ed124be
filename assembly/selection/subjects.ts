// Uses the set of nodes as a set of subjects: fills it with keys, narrows it by others, and judges keys by it.

import { Kind } from "../layout";
import { Judging, Verdict } from "./key-layout";
import { Key } from "./keys";
import { find, nodeCount, obtain, prepareKeys } from "./nodes";

/** Adds the keys that fall, by their hashes, into one of so many parts. Only those that were new are then `Kept`. */
export function addKeys(first: Key, end: usize, part: u32, parts: u32): void {
  prepareKeys(first, end);
  for (let key = first; key.isBefore(end); key = key.next) {
    const count = nodeCount();
    // The table uses the low bits of a hash, and the parts the high ones.
    if (<u32>((<u64>key.hash * <u64>parts) >> 32) === part) obtain(key);
    key.verdict = <u8>(nodeCount() === count ? Verdict.Dropped : Verdict.Kept);
  }
}

/** Gives a new stamp to the nodes of these keys that have the stamp `old`. */
export function stampKeys(first: Key, end: usize, old: u16, stamp: u16): void {
  prepareKeys(first, end);
  for (let key = first; key.isBefore(end); key = key.next) {
    const node = find(key);
    if (node && node.stamp === old) node.stamp = stamp;
  }
}

/**
 * Keeps the subjects that a `Judging` names, of which members must have this stamp. Any other blank node is set aside.
 * Returns how many keys are kept.
 */
export function judgeKeys(first: Key, end: usize, judging: i32, stamp: u16): i32 {
  let kept = 0;
  prepareKeys(first, end);
  for (let key = first; key.isBefore(end); key = key.next) {
    if (key.isObject) continue;
    const node = find(key);
    let isKept = node !== null && node.stamp === stamp;
    if (judging === Judging.OtherIris) isKept = !node && key.kind === Kind.Iri;
    else if (judging === Judging.MoreMembers && key.verdict === Verdict.Kept) isKept = true;
    key.verdict = <u8>(isKept ? Verdict.Kept : key.isBlank ? Verdict.Aside : Verdict.Dropped);
    kept += <i32>isKept;
  }
  return kept;
}
