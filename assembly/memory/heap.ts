// A bump allocator for whatever outlives a block. Nothing is freed: a new session starts with an empty heap.

/** Throws in the host, so that running out of memory is an error and not a trap. */
declare function outOfMemory(): void;

/** Every area is followed by this many spare bytes, so vector loads and stores need no bounds test. */
export const PADDING: usize = 128;

/** The start of the heap, where the build's `saveGlobals` puts the globals: a session is then one span of memory. */
const GLOBALS_SIZE: usize = 2048;

const PAGE_SIZE: u64 = 0x10000;
const ALIGNMENT: u64 = 16;
/** Just short of 4 GiB, so that no address wraps when a small length is added to it. */
const ADDRESS_LIMIT: u64 = 0xfff00000;

let used: usize = GLOBALS_SIZE;

export function heapStart(): usize {
  return (__heap_base + <usize>ALIGNMENT - 1) & ~(<usize>ALIGNMENT - 1);
}

export function heapEnd(): usize {
  return heapStart() + used;
}

export function emptyHeap(): void {
  used = GLOBALS_SIZE;
}

function growTo(end: u64): void {
  const pages = <i64>((end + <u64>PADDING) / PAGE_SIZE) + 1 - <i64>memory.size();
  if (end > ADDRESS_LIMIT) outOfMemory();
  // Each growth costs the engine time in proportion to the whole memory, so small steps would take quadratic time.
  const ample = max(<i32>pages, memory.size() >> 3);
  if (pages > 0 && memory.grow(ample) < 0 && memory.grow(<i32>pages) < 0) outOfMemory();
}

/** Makes the memory large enough for a heap of `size` bytes to be copied in. */
export function reserveHeap(size: usize): void {
  growTo(<u64>(heapStart() + size));
}

/** Returns `size` bytes of arbitrary content. */
export function allocate(size: u64): usize {
  const start = heapEnd();
  const end = <u64>start + ((size + ALIGNMENT - 1) & ~(ALIGNMENT - 1));
  growTo(end);
  used = <usize>end - heapStart();
  return start;
}

export function allocateZeroed(size: usize): usize {
  const start = allocate(<u64>size);
  memory.fill(start, 0, size);
  return start;
}

/** Returns an area of `size` bytes that starts with the `kept` bytes at `start`, in place if it is the last one. */
export function reallocate(start: usize, capacity: usize, kept: usize, size: u64): usize {
  if (start + capacity === heapEnd() && capacity !== 0) {
    allocate(size - <u64>capacity);
    return start;
  }
  const moved = allocate(size);
  memory.copy(moved, start, kept);
  return moved;
}

/** The capacity to grow to when `size` bytes are needed. The headroom keeps repeated growth linear. */
export function roomFor(size: u64): u64 {
  return (size + (size >> 1) + ALIGNMENT) & ~(ALIGNMENT - 1);
}
