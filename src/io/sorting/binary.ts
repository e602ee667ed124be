// The instances of the binary `sorting`: one beside each instance of the core, and one for each sorter.

import binary from "assemblyscript:sorting";
import { KeySize } from "../../../assembly/sorting/key-layout.js";
import { type Instance, instantiate, moduleOf, newMemory } from "../../core/internal/runtime.js";

/** See `assembly/binaries/sorting.ts`. An address that is returned may be negative, until `>>> 0`. */
export interface Sorting {
  setKeyOptions(bits: number, stringType: number, typeLength: number): void;
  keyRoom(record: number, bits: number): number;
  makeKeys(first: number, end: number, order: number, target: number, limit: number): number;
  keysMade(): number;
  longestKey(): number;
  recordReached(): number;
  oddKey(): number;
  sortBatch(keys: number, count: number, entries: number): void;
  takeSorted(target: number, limit: number, isWhole: boolean): number;
  beginMerge(start: number, count: number): void;
  openSource(index: number, key: number, buffer: number, room: number): void;
  takeMerged(target: number, limit: number, isWhole: boolean): number;
  wordsRoom(start: number, end: number): number;
  spellKeys(start: number, end: number, order: number, words: number, text: number): number;
  textEnd(): number;
}

type ReadRun = (index: number, target: number, room: number) => number;

const PAGE_SIZE = 0x10000;
/** Each time that a memory grows the collector may run. Room that is never used costs nothing. */
const LEAST_GROWTH = 16 << 20;

const companions = new WeakMap<Instance, Sorting>();

function sortingOn(memory: WebAssembly.Memory, readRun: ReadRun = () => 0): Sorting {
  return instantiate(moduleOf("sorting", binary), { env: { memory }, merging: { readRun } });
}

/** The instance that makes keys of the core's records. */
export function sortingIn(instance: Instance): Sorting {
  if (!companions.has(instance)) companions.set(instance, sortingOn(instance.core.memory));
  return companions.get(instance) as Sorting;
}

/** An instance with a memory of its own, which a sorter lays out. */
export class Arena {
  readonly #memory = newMemory();
  readonly sorting: Sorting;

  constructor(readRun: ReadRun) {
    this.sorting = sortingOn(this.#memory, readRun);
  }

  /** Makes the memory reach to `end`. If it must grow, every view of it is emptied. */
  reach(end: number): void {
    const lack = end + KeySize.Padding - this.#memory.buffer.byteLength;
    try {
      if (lack > 0) this.#memory.grow(Math.ceil(Math.max(lack, LEAST_GROWTH) / PAGE_SIZE));
    } catch (cause) {
      throw new RangeError("Out of memory: the host refused the room to sort in", { cause });
    }
  }

  view(start: number, end: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, start, end - start);
  }
}
