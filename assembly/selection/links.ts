// Uses the set of nodes as a graph of blank nodes, to learn which of them the chosen subjects lead to.
//
// A node is held only once it is reached or has a link. Each document is a round, numbered from 1. The statements that
// were set aside for a node are due at the end of the round that reaches it, and any later ones are kept at once.

import { take } from "./heap";
import { Verdict } from "./key-layout";
import { Key } from "./keys";
import { Blank, find, hashKey, obtain } from "./nodes";

@unmanaged
class Link {
  target: Blank = changetype<Blank>(0);
  /** The next link of the same node, or 0. */
  next: usize = 0;
}

/** @inline */
function blankOf(key: Key): Blank {
  hashKey(key);
  return obtain(key).blank;
}

function addLink(source: Blank, target: Blank): void {
  const link = changetype<Link>(take(offsetof<Link>()));
  link.target = target;
  link.next = source.links;
  source.links = changetype<usize>(link);
}

/** Marks a node, and all that it leads to. A link is followed only once, so the links themselves serve as the stack. */
function reach(start: Blank, round: u32): void {
  let pending: usize = 0;
  let node = start;
  while (true) {
    if (node.round === 0) {
      node.round = round;
      for (let address = node.links; address !== 0; ) {
        const link = changetype<Link>(address);
        address = link.next;
        link.next = pending;
        pending = changetype<usize>(link);
      }
    }
    if (pending === 0) return;
    node = changetype<Link>(pending).target;
    pending = changetype<Link>(pending).next;
  }
}

/** @inline */
function roundOf(key: Key): u32 {
  hashKey(key);
  const node = find(key);
  return node ? node.blank.round : 0;
}

/**
 * Follows or notes the links in keys that have been judged, and keeps the subjects that are reached. Returns whether it
 * has reached a new node.
 */
export function followKeys(first: Key, end: usize, round: u32): bool {
  let hasReached = false;
  let subject = first;
  for (let key = first; key.isBefore(end); key = key.next) {
    if (!key.isObject) {
      subject = key;
      if (key.verdict === Verdict.Aside && roundOf(key) !== 0) key.verdict = <u8>Verdict.Kept;
    } else if (subject.verdict === Verdict.Kept) {
      const target = blankOf(key);
      if (target.round === 0) hasReached = true;
      reach(target, round);
    } else if (subject.verdict === Verdict.Aside) {
      addLink(blankOf(subject), blankOf(key));
    }
  }
  return hasReached;
}

/** Keeps the subjects that were reached in this round. */
export function judgeAsides(first: Key, end: usize, round: u32): void {
  for (let key = first; key.isBefore(end); key = key.next) {
    key.verdict = <u8>(roundOf(key) === round ? Verdict.Kept : Verdict.Dropped);
  }
}
