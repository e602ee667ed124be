// Sorts any number of keys in bounded memory: a batch at a time into runs, which are then merged. Duplicates are dropped.

import { KeySize } from "../../../assembly/sorting/key-layout.js";
import { Spool } from "../output/spool.js";
import { Arena } from "./binary.js";

export interface SortLimits {
  /** In bytes. */
  readonly memory: number;
  /** Where the temporary file goes. */
  readonly folder: string | undefined;
}

/** A span of a spool. */
interface Run {
  start: number;
  readonly end: number;
  readonly longestKey: number;
}

type Take = (target: number, limit: number, isWhole: boolean) => number;

/** A larger batch sorts no faster. Memory beyond it holds runs. */
const LARGEST_BATCH = 32 << 20;
/** About what Node and the core take. Runs stay in memory only if there is room beside this. */
const PROCESS_SIZE = 64 << 20;
const LEAST_MERGE_ROOM = 1 << 20;
/** How much of a run is read at a time, and how many keys are given out at a time, in bytes. */
const READ_SIZE = 32 << 10;
const PIECE_SIZE = 96 << 10;
const NO_KEYS = new Uint8Array(0);

function keyRoom({ longestKey }: Run): number {
  return longestKey + KeySize.Padding;
}

function sourceRoom(run: Run): number {
  return KeySize.Source + 2 * keyRoom(run) + READ_SIZE;
}

/** The runs that can be merged at once in so much room, which are at least two. */
function groupsOf(runs: readonly Run[], room: number): Run[][] {
  const groups: Run[][] = [[]];
  let used = 0;
  for (const run of runs) {
    used += sourceRoom(run);
    if (used > room && (groups.at(-1) as Run[]).length > 1) {
      groups.push([]);
      used = sourceRoom(run);
    }
    groups.at(-1)?.push(run);
  }
  return groups;
}

export class KeySorter {
  /** The batch is at its start. */
  readonly arena: Arena = new Arena((index, target, room) => this.#readRun(index, target >>> 0, room));
  /** The most that a batch takes, unless one addition alone is more. */
  readonly batchRoom: number;
  /** How much of the runs the current pass of merging has read. */
  mergedBytes = 0;
  readonly #folder: string | undefined;
  #spool: Spool;
  #runs: Run[] = [];
  #merging: readonly Run[] = [];
  #size = 0;
  #count = 0;
  #longestKey = 0;

  constructor({ memory, folder }: SortLimits) {
    this.batchRoom = Math.min(memory, LARGEST_BATCH);
    this.#folder = folder;
    this.#spool = new Spool(Math.max(0, memory - this.batchRoom - PROCESS_SIZE), folder);
  }

  get runBytes(): number {
    return this.#spool.size;
  }

  /** Each key follows its length. */
  add(keys: Uint8Array, count: number, longestKey: number): void {
    const needed = this.#size + keys.length + (this.#count + count) * KeySize.Entries;
    if (needed > this.batchRoom && this.#count > 0) this.#spill();
    const end = this.#size + keys.length;
    this.arena.reach(end);
    this.arena.view(this.#size, end).set(keys);
    this.#size = end;
    this.#count += count;
    this.#longestKey = Math.max(this.#longestKey, longestKey);
  }

  /**
   * The keys in order, at most a block of them at a time; or none, while a pass of merging goes on that is not the last.
   * Each piece is in the arena, which is free after it.
   */
  *sorted(): Generator<Uint8Array, void> {
    if (this.#runs.length === 0) return yield* this.#sortBatch(true);
    if (this.#count > 0) this.#spill();
    const room = Math.max(this.batchRoom, LEAST_MERGE_ROOM);
    for (let groups = groupsOf(this.#runs, room); groups.length > 1; groups = groupsOf(this.#runs, room)) {
      yield* this.#mergeGroups(groups);
    }
    yield* this.#merge(this.#runs, true);
  }

  close(): void {
    this.#spool.close();
  }

  #spill(): void {
    const start = this.#spool.size;
    for (const piece of this.#sortBatch(false)) this.#spool.append(piece);
    this.#runs.push({ start, end: this.#spool.size, longestKey: this.#longestKey });
    this.#size = this.#count = this.#longestKey = 0;
  }

  #sortBatch(isWhole: boolean): Generator<Uint8Array, void> {
    const { sorting } = this.arena;
    const end = this.#size + this.#count * KeySize.Entries;
    this.arena.reach(end);
    sorting.sortBatch(0, this.#count, this.#size);
    return this.#pieces(sorting.takeSorted, end, isWhole, this.#longestKey);
  }

  *#mergeGroups(groups: readonly Run[][]): Generator<Uint8Array, void> {
    const spool = new Spool(0, this.#folder);
    this.#runs = [];
    try {
      for (const group of groups) {
        const start = spool.size;
        for (const piece of this.#merge(group, false)) {
          spool.append(piece);
          yield NO_KEYS;
        }
        this.#runs.push({ start, end: spool.size, longestKey: Math.max(...group.map((run) => run.longestKey)) });
      }
    } finally {
      this.#spool.close();
      this.#spool = spool;
      this.mergedBytes = 0;
    }
  }

  #merge(runs: readonly Run[], isWhole: boolean): Generator<Uint8Array, void> {
    const { sorting } = this.arena;
    const end = runs.reduce((sum, run) => sum + sourceRoom(run), 0);
    this.arena.reach(end);
    this.#merging = runs;
    sorting.beginMerge(0, runs.length);
    let key = runs.length * KeySize.Source;
    for (const [index, run] of runs.entries()) {
      sorting.openSource(index, key, key + keyRoom(run), keyRoom(run) + READ_SIZE);
      key += sourceRoom(run) - KeySize.Source;
    }
    return this.#pieces(sorting.takeMerged, end, isWhole, Math.max(...runs.map((run) => run.longestKey)));
  }

  *#pieces(take: Take, start: number, isWhole: boolean, longestKey: number): Generator<Uint8Array, void> {
    const limit = start + PIECE_SIZE;
    this.arena.reach(limit + KeySize.RunHeader + longestKey);
    for (let end = take(start, limit, isWhole) >>> 0; end > start; end = take(start, limit, isWhole) >>> 0) {
      yield this.arena.view(start, end);
    }
  }

  #readRun(index: number, target: number, room: number): number {
    const run = this.#merging[index] as Run;
    const length = Math.min(room, run.end - run.start);
    this.#spool.read(this.arena.view(target, target + length), run.start);
    run.start += length;
    this.mergedBytes += length;
    return length;
  }
}
