// The memory of a set of nodes: a bump allocator that is emptied all at once.

import { PADDING } from "./key-layout";

/** Makes the memory reach to `end`, or throws if that is more than it may take. */
declare function claim(end: f64): void;

/** No area is at 0, which stands for none. */
const HEAP_START: usize = 16;
const CHUNK_SIZE: usize = 16 * 1024;

let top: usize = 0;
/** The free part of the area that small things are taken from. */
let cursor: usize = 0;
let chunkEnd: usize = 0;
let inbox: usize = 0;
let inboxSize: usize = 0;

export function emptyHeap(): void {
  top = HEAP_START;
  cursor = chunkEnd = inboxSize = 0;
}

/** Returns `size` bytes of arbitrary content. */
export function allocate(size: u64): usize {
  const start = top;
  const end = (<u64>start + size + 15) & ~(<u64>15);
  claim(<f64>(end + <u64>PADDING));
  top = <usize>end;
  return start;
}

/** Has the next small things take the place of an area that is of no more use. */
export function recycle(start: usize, size: usize): void {
  if (size < chunkEnd - cursor) return;
  cursor = start;
  chunkEnd = start + size;
}

/** `allocate` for small things, which are not aligned. */
export function take(size: usize): usize {
  if (size > chunkEnd - cursor) {
    if (size > CHUNK_SIZE / 8) return allocate(<u64>size);
    cursor = allocate(<u64>CHUNK_SIZE);
    chunkEnd = cursor + CHUNK_SIZE;
  }
  cursor += size;
  return cursor - size;
}

/** Returns where `size` bytes of keys can be put. What was there before is lost. */
export function reserveKeys(size: usize): usize {
  if (size > inboxSize) {
    const ample = <u64>size + <u64>(size >> 1);
    inbox = allocate(ample);
    inboxSize = <usize>ample;
  }
  return inbox;
}
