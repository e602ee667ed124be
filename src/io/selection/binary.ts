// The binary `selection`, and its work in the memory of an instance of the core, where the records are.

import binary from "assemblyscript:selection";
import type { Judging } from "../../../assembly/selection/key-layout.js";
import { ignore } from "../../core/internal/input.js";
import { type Instance, instantiate, moduleOf } from "../../core/internal/runtime.js";

/** See `assembly/binaries/selection.ts`. An address that is returned may be negative, until `>>> 0`. */
export interface Selecting {
  makeKeys(
    start: number,
    end: number,
    marks: number,
    scope: number,
    hasObjects: boolean,
    target: number,
    limit: number,
  ): number;
  keysMade(): number;
  blankKeysMade(): number;
  noteVerdicts(keys: number, keysEnd: number, end: number): void;
  keepRecords(start: number, end: number): number;
  statementsKept(): number;
  packAsides(start: number, end: number, target: number, limit: number): number;
  unpackAsides(start: number, end: number, target: number): number;

  openNodes(chance: number, heedsScopes: boolean): void;
  nodeCount(): number;
  reserveKeys(size: number): number;
  keepKeys(start: number, end: number): number;
  addKeys(start: number, end: number, part: number, parts: number): void;
  addLines(start: number, end: number, limit: number): number;
  linesAdded(): number;
  stampKeys(start: number, end: number, old: number, stamp: number): void;
  judgeKeys(start: number, end: number, judging: Judging, stamp: number): number;
  followKeys(start: number, end: number, round: number): 0 | 1;
  judgeAsides(start: number, end: number, round: number): void;
}

/** Enough for nearly every block, and less than the core's inbox always has. */
const USUAL_ROOM = 256 << 10;

const companions = new WeakMap<Instance, Selecting>();

export function selectingOn(memory: WebAssembly.Memory, claim: (end: number) => void): Selecting {
  return instantiate(moduleOf("selection", binary), { env: { memory }, heap: { claim } });
}

/** It keeps nothing from one block to the next, so one serves every session that the instance holds. */
export function selectingIn(instance: Instance): Selecting {
  if (!companions.has(instance)) companions.set(instance, selectingOn(instance.core.memory, ignore));
  return companions.get(instance) as Selecting;
}

/** What `write` puts in the core's inbox. It returns the end that it needs, and is called again if that is too far. */
export function inInbox(instance: Instance, write: (target: number, limit: number) => number): Uint8Array {
  for (let room = USUAL_ROOM; ; ) {
    const target = instance.core.reserveInbox(room) >>> 0;
    const size = (write(target, target + room) >>> 0) - target;
    if (size <= room) return instance.view(target, size);
    room = size;
  }
}

/** Some of the records of a block. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export function wholeBlock({ core }: Instance): Stretch {
  return { start: core.recordsStart(), end: core.recordsEnd() };
}

interface KeyOptions {
  /** The address of a byte for each record, which is 0 to leave it out. */
  readonly marks?: number;
  /** Whether the blank nodes of objects get keys too. */
  readonly hasObjects?: boolean;
}

/** The keys of some statements, which last until the core's inbox is next used. */
export function keysOf(instance: Instance, { start, end }: Stretch, scope: number, options?: KeyOptions): Uint8Array {
  const { marks = 0, hasObjects = false } = options ?? {};
  const { makeKeys } = selectingIn(instance);
  return inInbox(instance, (target, limit) => makeKeys(start, end, marks, scope, hasObjects, target, limit));
}

/** Gives the statements before `end` the verdicts of `judged`, a copy of their keys. */
export function noteVerdicts(instance: Instance, keys: Uint8Array, judged: Uint8Array, end: number): void {
  keys.set(judged);
  selectingIn(instance).noteVerdicts(keys.byteOffset, keys.byteOffset + keys.length, end);
}

/** Takes out of a block the statements whose verdict is not to keep them. */
export function keepRecords(instance: Instance, { start, end }: Stretch): void {
  const selecting = selectingIn(instance);
  instance.core.cutBlock(selecting.keepRecords(start, end), selecting.statementsKept());
}
