// The memory of a binary that works beside the core. It is the heap of the core's session, and moves and ends with it.
//
// Such a binary imports the core's memory, so it must have no static data, and keeps nothing in a global.

/** The core's own, from `memory/heap.ts`. */
export declare function allocate(size: u64): usize;

export function allocateCleared(size: usize): usize {
  const start = allocate(<u64>size);
  memory.fill(start, 0, size);
  return start;
}
