// A growing run of bytes in the heap of the core's session.

import { allocate, allocateCleared } from "./heap";

/** The spare bytes after the contents, so that vector loads and stores need no bounds test. */
const PADDING: usize = 128;
const VECTOR: usize = 16;

/**
 * Copies to an area that does not overlap. It touches up to 64 bytes after both spans.
 * @inline
 */
export function copy(target: usize, source: usize, length: usize): void {
  let done: usize = 0;
  do {
    v128.store(target + done, v128.load(source + done));
    v128.store(target + done, v128.load(source + done, 16), 16);
    v128.store(target + done, v128.load(source + done, 32), 32);
    v128.store(target + done, v128.load(source + done, 48), 48);
    done += 4 * VECTOR;
  } while (done < length);
}

/** It begins as a term does, so that TypeScript reads it with `termBytes`. */
@unmanaged
export class Bytes {
  private capacity: usize = 0;
  start: usize = 0;
  length: usize = 0;

  static create(): Bytes {
    const bytes = changetype<Bytes>(allocateCleared(offsetof<Bytes>()));
    bytes.grow(<u64>PADDING);
    return bytes;
  }

  @inline get end(): usize {
    return this.start + this.length;
  }

  /** Makes room for `size` more bytes, and returns where they go. The contents may move. */
  @inline reserve(size: usize): usize {
    if (size > this.capacity - this.length) this.grow(<u64>size);
    return this.end;
  }

  /** Keeps what was written up to `end`. */
  @inline commit(end: usize): void {
    this.length = end - this.start;
  }

  @inline push<Value>(value: Value): void {
    store<Value>(this.reserve(sizeof<Value>()), value);
    this.length += sizeof<Value>();
  }

  @inline append(source: usize, length: usize): void {
    copy(this.reserve(length), source, length);
    this.length += length;
  }

  /** An area that has been outgrown is never freed, so each is twice the last. */
  private grow(size: u64): void {
    const capacity = max<u64>(<u64>this.length + size, 2 * <u64>this.capacity);
    const start = allocate(capacity + <u64>PADDING);
    memory.copy(start, this.start, this.length);
    this.start = start;
    this.capacity = <usize>capacity;
  }
}
