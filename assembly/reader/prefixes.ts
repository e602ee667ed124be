// The document's prefixes: a table of them all, and in front of it a cache that knows a short one by one comparison.

import { Kind } from "../layout";
import { allocate } from "../memory/heap";
import { Table } from "../memory/table";
import { HeldTerm, Term } from "../memory/term";
import { Char } from "../text/characters";
import { isByteOrderMark } from "../text/utf8";

const EACH_BYTE: u64 = 0x0101010101010101;
const CACHE_BITS = 7;
const ENTRY_SIZE: usize = 32;
/** An entry is the first 16 bytes of a prefixed name, and then its namespace. */
const KEY_SIZE: usize = 16;
/** A longer namespace is not cached, so a cached one is known to fit wherever a name does. */
export const LONGEST_CACHED: usize = 1024;

export class Prefixes {
  /** Whether the name of one begins with U+FEFF. */
  static hasMarked: bool = false;
}

let table = changetype<Table>(0);
let cache: usize = 0;

export function openPrefixes(): void {
  Prefixes.hasMarked = false;
  table = Table.renew(table);
  if (cache === 0) cache = allocate(<u64>(ENTRY_SIZE << CACHE_BITS));
  memory.fill(cache, 0, ENTRY_SIZE << CACHE_BITS);
}

/**
 * The entry for a prefix whose first eight bytes, with zeros after a shorter one, are `head`.
 * @inline
 */
function entryOf(head: u64): usize {
  return cache + <usize>((head * 0x9e3779b97f4a7c15) >> (64 - CACHE_BITS)) * ENTRY_SIZE;
}

function entryFor(start: usize, length: usize): usize {
  return entryOf(load<u64>(start) & (length < 8 ? ((<u64>1) << ((<u64>length) << 3)) - 1 : <u64>-1));
}

export function bindPrefix(name: Term, namespace: Term): void {
  table.obtain(name.start, name.length).keep(namespace);
  v128.store(entryFor(name.start, name.length), i8x16.splat(0));
  if (name.length > 0 && isByteOrderMark(name.start)) Prefixes.hasMarked = true;
}

export function unbindPrefix(start: usize, length: usize): void {
  const namespace = findPrefix(start, length);
  if (namespace !== null) namespace.clear();
  v128.store(entryFor(start, length), i8x16.splat(0));
}

/** The namespace of the prefix at `start`, which a colon follows; or null. */
export function findPrefix(start: usize, length: usize): HeldTerm | null {
  const namespace = table.find(start, length);
  if (namespace === null || namespace.kind === Kind.None) return null;
  // A name in the empty namespace needs a check that the fast path does not make.
  if (length < KEY_SIZE && namespace.length > 0 && namespace.length <= LONGEST_CACHED) {
    const entry = entryFor(start, length);
    v128.store(entry, v128.load(start));
    changetype<Term>(entry + KEY_SIZE).assign(namespace);
  }
  return namespace;
}

/**
 * The namespace that the cache has in the place of the prefixed name at `start`. It counts only if `isCachedFor` holds.
 * The colon is found within a word, as a vector scan would keep the look-up waiting.
 * @inline
 */
export function cachedNamespace(start: usize): Term {
  const head = load<u64>(start);
  const others = head ^ (EACH_BYTE * <u64>Char.Colon);
  const colons = ((others - EACH_BYTE) & ~others & (EACH_BYTE << 7)) >> 7;
  return changetype<Term>(entryOf(head & (colons - 1) & ~colons) + KEY_SIZE);
}

/**
 * Whether the key of a cached namespace matches the prefix at `start`, up to and including its colon.
 * @inline
 */
export function isCachedFor(namespace: Term, start: usize, length: usize): bool {
  const key = v128.load(changetype<usize>(namespace) - KEY_SIZE);
  return <usize>ctz(~i8x16.bitmask(i8x16.eq(key, v128.load(start)))) > length;
}
