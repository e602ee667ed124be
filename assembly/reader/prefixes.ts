// The document's prefixes: a table of them all, and in front of it a cache that knows a short one by one comparison.

import { Kind } from "../layout";
import { allocateZeroed } from "../memory/heap";
import { Table } from "../memory/table";
import { HeldTerm, Term } from "../memory/term";
import { isByteOrderMark } from "../text/utf8";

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
  table = Table.create();
  cache = allocateZeroed(ENTRY_SIZE << CACHE_BITS);
}

/** @inline */
function entryFor(start: usize, length: usize): usize {
  const head = load<u64>(start) & (length < 8 ? ((<u64>1) << ((<u64>length) << 3)) - 1 : <u64>-1);
  return cache + <usize>((head * 0x9e3779b97f4a7c15) >> (64 - CACHE_BITS)) * ENTRY_SIZE;
}

export function bindPrefix(name: Term, namespace: Term): void {
  table.obtain(name.start, name.length).keep(namespace);
  v128.store(entryFor(name.start, name.length), i8x16.splat(0));
  if (name.length > 0 && isByteOrderMark(name.start)) Prefixes.hasMarked = true;
}

export function unbindPrefix(start: usize, length: usize): void {
  const namespace = table.find(start, length);
  if (namespace !== null) namespace.clear();
  v128.store(entryFor(start, length), i8x16.splat(0));
}

/** Lists the prefixes, as `Table.entryAt` does. The namespace is `TermField.HeldSize` after the name. */
export function prefixAt(index: usize): isize {
  return table.entryAt(index);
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
 * The same, if the cache has it. An entry matches if its key does up to and including the colon.
 * @inline
 */
export function cachedPrefix(start: usize, length: usize): Term | null {
  const entry = entryFor(start, length);
  const alike = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(entry), v128.load(start))));
  return changetype<Term | null>(alike > length ? entry + KEY_SIZE : 0);
}
