// Arrays of integers on the heap, and their sorting.

import { allocate } from "../memory/heap";

/** Up to this many items are sorted by insertion. */
const FEW = 8;

@unmanaged
export class Ints {
  static zeroed(length: i32): Ints {
    const start = allocate((<u64>length) << 2);
    memory.fill(start, 0, (<usize>length) << 2);
    return changetype<Ints>(start);
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline at(index: i32): i32 {
    return load<i32>(this.address + ((<usize>index) << 2));
  }

  @inline put(index: i32, value: i32): void {
    store<i32>(this.address + ((<usize>index) << 2), value);
  }

  @inline from(index: i32): Ints {
    return changetype<Ints>(this.address + ((<usize>index) << 2));
  }
}

export type Comparison = (left: i32, right: i32) => i32;

function insertionSort(items: Ints, count: i32, compare: Comparison): void {
  for (let next = 1; next < count; next++) {
    const item = items.at(next);
    let at = next;
    for (; at > 0 && compare(items.at(at - 1), item) > 0; at--) items.put(at, items.at(at - 1));
    items.put(at, item);
  }
}

/** A merge sort, which is quick where items are in order already. `spare` has room for half of them. */
export function sort(items: Ints, count: i32, spare: Ints, compare: Comparison): void {
  if (count <= FEW) {
    insertionSort(items, count, compare);
    return;
  }
  const half = count >> 1;
  sort(items, half, spare, compare);
  sort(items.from(half), count - half, spare, compare);
  if (compare(items.at(half - 1), items.at(half)) <= 0) return;
  memory.copy(spare.address, items.address, (<usize>half) << 2);
  for (let left = 0, right = half, target = 0; left < half; target++) {
    const takesRight = right < count && compare(spare.at(left), items.at(right)) > 0;
    items.put(target, takesRight ? items.at(right++) : spare.at(left++));
  }
}
