// A growing run of bytes.

import { allocateZeroed, PADDING, reallocate, roomFor } from "./heap";

@unmanaged
export class Buffer {
  start: usize = 0;
  length: usize = 0;
  capacity: usize = 0;

  static create(): Buffer {
    return changetype<Buffer>(allocateZeroed(offsetof<Buffer>()));
  }

  /** Empties the buffer and has it use an area of the caller's, until it outgrows that. */
  adopt(start: usize, capacity: usize): void {
    this.start = start;
    this.length = 0;
    this.capacity = capacity;
  }

  @inline get end(): usize {
    return this.start + this.length;
  }

  /** Makes room for `size` more bytes and their padding, and returns where they go. The contents may move. */
  @inline reserve(size: u64): usize {
    if (<u64>(this.length + PADDING) + size > <u64>this.capacity) this.grow(size);
    return this.end;
  }

  /** Keeps what was written up to `end`. */
  @inline commit(end: usize): void {
    this.length = end - this.start;
  }

  append(source: usize, length: usize): void {
    memory.copy(this.reserve(<u64>length), source, length);
    this.length += length;
  }

  private grow(size: u64): void {
    const capacity = roomFor(<u64>(this.length + PADDING) + size);
    this.start = reallocate(this.start, this.capacity, this.length, capacity);
    this.capacity = <usize>capacity;
  }
}
