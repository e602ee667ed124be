// The memory of the statistics, which is the heap of the core's session: their state moves and ends with it.
//
// This binary imports the core's memory, so it must have no static data, and keeps nothing in a global.

/** The core's own, from `memory/heap.ts`. */
export declare function allocate(size: u64): usize;

export function allocateCleared(size: usize): usize {
  const start = allocate(<u64>size);
  memory.fill(start, 0, size);
  return start;
}
