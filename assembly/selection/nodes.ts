// An exact and compact set of nodes. A hash finds the candidates, and their bytes decide.
//
// IRIs mostly begin alike, so a node holds only what follows the start that it shares with an anchor: an earlier node
// that is held whole. An entity of Wikidata then takes about 20 bytes, and 11 to 23 more in the table.

import { fingerprint } from "../companion/fingerprint";
import { Kind } from "../layout";
import { sameBytes } from "../memory/comparison";
import { allocate, emptyHeap, recycle, take } from "./heap";
import { Key } from "./keys";

/** The rest of its text follows it. */
@unmanaged
export class Node {
  /** Where the anchor's text is. */
  anchor: usize = 0;
  restLength: usize = 0;
  /** How far the node has come through the conditions. */
  stamp: u16 = 0;
  sharedLength: u8 = 0;
  kind: u8 = 0;

  @inline get rest(): usize {
    return changetype<usize>(this) + offsetof<Node>();
  }

  @inline get blank(): Blank {
    return changetype<Blank>(changetype<usize>(this) - offsetof<Blank>());
  }
}

/** What lies before the node of a blank node. */
@unmanaged
export class Blank {
  scope: u32 = 0;
  /** The first of its links, or 0. */
  links: usize = 0;
  /** The round in which a chosen subject has led to it, or 0. */
  round: u32 = 0;
}

/** A slot is the hash of a node, and its address or 0. */
const SLOT_SIZE: usize = 8;
const FIRST_SLOTS: u32 = 256;
/** A set of fewer nodes stays in the processor's cache. */
const MOST_CACHED: u32 = 4096;
const ANCHORS: u32 = 8;
/** One node in so many becomes an anchor, so that the anchors follow the data. */
const ANCHOR_INTERVAL: u32 = 64;
/** No other anchor is tried once the rest is this short. */
const SHORT_REST: usize = 10;
const LONGEST_SHARED: usize = 255;
const VECTOR: usize = 16;

let seed: u64 = 0;
let hasScopes: bool = false;
let slots: usize = 0;
let mask: u32 = 0;
/** A byte for each two slots, with a bit set for each hash. It fits the cache better, and turns away most other keys. */
let sieve: usize = 0;
let count: u32 = 0;
/** The addresses of the latest anchors. */
let anchors: usize = 0;

function allocateCleared(size: u64): usize {
  const start = allocate(size);
  memory.fill(start, 0, <usize>size);
  return start;
}

function openTable(size: u32): void {
  slots = allocateCleared(<u64>size * SLOT_SIZE + <u64>(size / 2));
  sieve = slots + <usize>size * SLOT_SIZE;
  mask = size - 1;
}

/** @inline */
function sieveByte(hash: u32): usize {
  return sieve + <usize>((hash & mask) >> 1);
}

/** @inline */
function sieveBit(hash: u32): u32 {
  return 1 << (hash >> 29);
}

/** @inline */
function mayHold(hash: u32): bool {
  return (<u32>load<u8>(sieveByte(hash)) & sieveBit(hash)) !== 0;
}

/** @inline */
function fillSlot(slot: usize, hash: u32, node: usize): void {
  store<u32>(slot, hash);
  store<usize>(slot, node, 4);
  store<u8>(sieveByte(hash), <u32>load<u8>(sieveByte(hash)) | sieveBit(hash));
}

/** Empties the set. `chance` makes its hashes unpredictable. Without `heedsScopes`, a label alone names a blank node. */
export function openNodes(chance: f64, heedsScopes: bool): void {
  emptyHeap();
  seed = reinterpret<u64>(chance);
  hasScopes = heedsScopes;
  count = 0;
  openTable(FIRST_SLOTS);
  anchors = allocateCleared(<u64>ANCHORS * sizeof<usize>());
}

export function nodeCount(): u32 {
  return count;
}

/** @inline */
function scopeOf(key: Key): u32 {
  return hasScopes && key.isBlank ? key.scope : 0;
}

/**
 * Must come before any search for the key.
 * @inline
 */
export function hashKey(key: Key): void {
  key.hash = <u32>fingerprint(seed + <u64>scopeOf(key), key.text, key.length);
}

/**
 * `hashKey` for many keys.
 *
 * A large set is not in the cache, and a search waits first for its slot and then for its node. So these are read here,
 * in loops with no branch on what they read, whose waits overlap.
 */
export function prepareKeys(first: Key, end: usize): void {
  for (let key = first; key.isBefore(end); key = key.next) hashKey(key);
  if (count < MOST_CACHED) return;
  let sum: u32 = 0;
  for (let key = first; key.isBefore(end); key = key.next) sum += load<u32>(likelySlot(key.hash));
  for (let key = first; key.isBefore(end); key = key.next) {
    const slot = likelySlot(key.hash);
    const node = load<usize>(slot, 4) & (0 - <usize>(load<u32>(slot) === key.hash));
    sum += load<u32>(node) + load<u32>(node + VECTOR, offsetof<Node>() - sizeof<u32>());
  }
  // The sum must go somewhere, or the reading would be optimised away. Nothing is allocated at 0.
  store<u32>(0, sum);
}

/** @inline */
function slotAt(index: u32): usize {
  return slots + <usize>index * SLOT_SIZE;
}

/**
 * The first slot to search, or any one in the cache if there is no need to.
 * @inline
 */
function likelySlot(hash: u32): usize {
  return slotAt(hash & mask & (0 - <u32>mayHold(hash)));
}

/**
 * A short rest takes one vector, as reading further would wait for another line of the cache.
 * @inline
 */
function isSameRest(node: Node, text: usize): bool {
  if (node.restLength > VECTOR) return sameBytes(node.rest, text, node.restLength);
  return <usize>ctz(i8x16.bitmask(i8x16.ne(v128.load(node.rest), v128.load(text)))) >= node.restLength;
}

function isNodeOf(node: Node, key: Key): bool {
  const shared = <usize>node.sharedLength;
  if (shared + node.restLength !== key.length || <i32>node.kind !== key.kind) return false;
  if (key.isBlank && node.blank.scope !== scopeOf(key)) return false;
  return isSameRest(node, key.text + shared) && sameBytes(node.anchor, key.text, shared);
}

/**
 * The slot that has the node of a key, or else the free one where it belongs.
 * @inline
 */
function slotOf(key: Key): usize {
  const hash = key.hash;
  let index = hash & mask;
  while (true) {
    const slot = slotAt(index);
    const node = load<usize>(slot, 4);
    if (node === 0 || (load<u32>(slot) === hash && isNodeOf(changetype<Node>(node), key))) return slot;
    index = (index + 1) & mask;
  }
}

/** @inline */
export function find(key: Key): Node | null {
  return changetype<Node | null>(mayHold(key.hash) ? load<usize>(slotOf(key), 4) : 0);
}

function growTable(): void {
  const old = slots;
  const oldSize = <usize>(mask + 1) * SLOT_SIZE;
  openTable(2 * (mask + 1));
  for (let slot = old; slot < old + oldSize; slot += SLOT_SIZE) {
    if (load<usize>(slot, 4) === 0) continue;
    let index = load<u32>(slot) & mask;
    while (load<usize>(slotAt(index), 4) !== 0) index = (index + 1) & mask;
    fillSlot(slotAt(index), load<u32>(slot), load<usize>(slot, 4));
  }
  recycle(old, oldSize);
}

function sharedLengthOf(anchor: Node, key: Key): usize {
  const most = min(min(anchor.restLength, key.length), LONGEST_SHARED);
  for (let done: usize = 0; done < most; done += VECTOR) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(anchor.rest + done), v128.load(key.text + done)));
    if (differences !== 0) return min(done + <usize>ctz(differences), most);
  }
  return most;
}

function makeNode(key: Key): Node {
  const isAnchor = count % ANCHOR_INTERVAL === 0;
  let anchorText: usize = 0;
  let shared: usize = 0;
  for (let index: u32 = 0; index < ANCHORS && !isAnchor; index++) {
    const anchor = load<Node | null>(anchors + index * sizeof<usize>());
    if (!anchor) break;
    const length = sharedLengthOf(anchor, key);
    if (length <= shared) continue;
    shared = length;
    anchorText = anchor.rest;
    if (key.length - shared <= SHORT_REST) break;
  }
  const lead = key.isBlank ? offsetof<Blank>() : 0;
  const node = changetype<Node>(take(lead + offsetof<Node>() + key.length - shared) + lead);
  node.anchor = anchorText;
  node.restLength = key.length - shared;
  node.stamp = 0;
  node.sharedLength = <u8>shared;
  node.kind = <u8>key.kind;
  memory.copy(node.rest, key.text + shared, node.restLength);
  if (node.kind === Kind.Blank) {
    node.blank.scope = scopeOf(key);
    node.blank.links = 0;
    node.blank.round = 0;
  }
  if (isAnchor) store<Node>(anchors + ((count / ANCHOR_INTERVAL) % ANCHORS) * sizeof<usize>(), node);
  return node;
}

/** The node of a key, which is added if it is new. */
export function obtain(key: Key): Node {
  const slot = slotOf(key);
  if (load<usize>(slot, 4) !== 0) return load<Node>(slot, 4);
  const node = makeNode(key);
  fillSlot(slot, key.hash, changetype<usize>(node));
  if (++count > mask - (mask >> 2)) growTable();
  return node;
}
