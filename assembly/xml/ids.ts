// Remembers the IRIs that `rdf:ID` has made, as no two may be the same. Only a 64-bit hash of each is kept.
//
// The set is an extendible hash table: the first bits of a hash choose a page, and a full page splits in two. Nothing
// is thrown away but old directories, which suits a heap that never frees. An ID costs about 13 bytes.

import { hashWide } from "../memory/bytes";
import { allocate } from "../memory/heap";

const PAGE_SIZE: usize = 512;
const HASH_SIZE: usize = 8;

/** The hashes follow these fields. */
@unmanaged
class Page {
  size: usize = 0;
  /** How many of their first bits all its hashes share. */
  bits: i32 = 0;

  static create(bits: i32): Page {
    const page = changetype<Page>(allocate(<u64>PAGE_SIZE));
    page.size = HASH_SIZE;
    page.bits = bits;
    return page;
  }

  hashAt(offset: usize): u64 {
    return load<u64>(changetype<usize>(this) + offset);
  }

  add(hash: u64): void {
    store<u64>(changetype<usize>(this) + this.size, hash);
    this.size += HASH_SIZE;
  }
}

/** The address of a page for each value of so many first bits. */
let directory: usize = 0;
let bits = 0;

function indexOf(hash: u64): usize {
  return <usize>((hash >> 1) >> <u64>(63 - bits));
}

function pageAt(index: usize): Page {
  return load<Page>(directory + index * sizeof<usize>());
}

function doubleDirectory(): void {
  const count = (<usize>2) << bits;
  const doubled = allocate(<u64>count * <u64>sizeof<usize>());
  for (let index: usize = 0; index < count; index++) store<Page>(doubled + index * sizeof<usize>(), pageAt(index / 2));
  directory = doubled;
  bits++;
}

/** Splits the page that a hash belongs to. */
function split(page: Page, hash: u64): void {
  if (page.bits === bits) doubleDirectory();
  const upper = Page.create(++page.bits);
  const count = (<usize>1) << (bits - page.bits);
  const first = (indexOf(hash) & ~(count - 1)) | count;
  for (let index = first; index < first + count; index++) store<Page>(directory + index * sizeof<usize>(), upper);
  page.size = HASH_SIZE;
  for (let offset = HASH_SIZE; offset < PAGE_SIZE; offset += HASH_SIZE) {
    pageAt(indexOf(page.hashAt(offset))).add(page.hashAt(offset));
  }
}

/** Adds an IRI to the set, and returns whether it is new. */
export function claimId(start: usize, length: usize): bool {
  if (directory === 0) {
    directory = allocate(<u64>sizeof<usize>());
    store<Page>(directory, Page.create(0));
  }
  const hash = hashWide(start, length);
  let page = pageAt(indexOf(hash));
  for (let offset = HASH_SIZE; offset < page.size; offset += HASH_SIZE) if (page.hashAt(offset) === hash) return false;
  for (; page.size === PAGE_SIZE; page = pageAt(indexOf(hash))) split(page, hash);
  page.add(hash);
  return true;
}
