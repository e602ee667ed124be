// A hash table from texts to entries of the caller's, which can be emptied in constant time.

import { Bytes } from "../companion/bytes";
import { fingerprint } from "../companion/fingerprint";
import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { Arena } from "./arena";

const FIRST_BUCKETS: u32 = 16;

/** The span is its text. A subclass adds what is known of that. */
@unmanaged
export class Entry extends Span {
  hash: u32 = 0;
  nextInBucket: Entry | null = null;
  older: Entry | null = null;
}

@unmanaged
export class Dictionary {
  private seed: u64 = 0;
  private buckets: Bytes = changetype<Bytes>(0);
  private mask: u32 = 0;
  private newest: Entry | null = null;
  private arena: Arena = changetype<Arena>(0);
  count: u32 = 0;
  /** The bytes of the entries and their texts. */
  size: usize = 0;

  static create(seed: u64): Dictionary {
    const dictionary = changetype<Dictionary>(allocateCleared(offsetof<Dictionary>()));
    dictionary.seed = seed;
    dictionary.buckets = Bytes.create();
    dictionary.arena = Arena.create();
    dictionary.clear();
    return dictionary;
  }

  clear(): void {
    this.newest = null;
    this.count = 0;
    this.size = 0;
    this.arena.clear();
    this.spread(FIRST_BUCKETS);
  }

  @inline find(start: usize, length: usize): Entry | null {
    const hash = <u32>fingerprint(this.seed, start, length);
    let entry = load<Entry | null>(this.bucketOf(hash));
    while (entry && !(entry.hash === hash && entry.spells(start, length))) entry = entry.nextInBucket;
    return entry;
  }

  /** Adds an entry of `size` bytes, whose own fields are 0. The text must be new. */
  add(text: Span, size: usize): Entry {
    const entry = changetype<Entry>(this.arena.take(size));
    memory.fill(changetype<usize>(entry), 0, size);
    this.arena.keep(entry, text);
    entry.hash = <u32>fingerprint(this.seed, text.start, text.length);
    if (++this.count > this.mask >> 1) this.spread((this.mask + 1) << 1);
    entry.older = this.newest;
    this.newest = entry;
    this.link(entry);
    this.size += size + text.length;
    return entry;
  }

  /** Copies bytes that are to live as long as the entries. */
  keep(start: usize, length: usize): Span {
    this.size += length;
    return this.arena.keepBytes(0, start, length);
  }

  @inline private bucketOf(hash: u32): usize {
    return this.buckets.start + <usize>(hash & this.mask) * sizeof<usize>();
  }

  private link(entry: Entry): void {
    const bucket = this.bucketOf(entry.hash);
    entry.nextInBucket = load<Entry | null>(bucket);
    store<Entry>(bucket, entry);
  }

  private spread(count: u32): void {
    const size = <usize>count * sizeof<usize>();
    memory.fill(this.buckets.reserve(size), 0, size);
    this.mask = count - 1;
    let entry: Entry | null = this.newest;
    while (entry) {
      this.link(entry);
      entry = entry.older;
    }
  }
}
