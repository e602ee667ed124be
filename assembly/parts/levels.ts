// Finds the level of the point before each statement: how many runs, brackets, lists and list cells enclose it.
//
// Level 0 lies between two subjects, and level 1 within the run of one. The stages that drop statements also clear the
// flags that show nesting. So the levels are found before those stages, and each record is stamped with its place in
// the block. The point between two statements that are kept has the lowest level of all the points between them.

import { allocate, allocateCleared } from "../companion/heap";
import { Capacity, Event, Flag, Kind, RecordField } from "../layout";
import { eventOf, isStatement, kindOf, lengthOf, startOf } from "../selection/terms";
import { flagsOf, SUBJECT_FLAGS, subjectHash } from "./records";

/** Deeper points count as being at this level. */
export const DEEPEST = 254;
/** Stands for the level before the `rdf:reifies` statement of an object `<< >>`, which only the next statement shows. */
export const LEADING = 255;
/** The last bytes of `rdf:reifies`, which are `#reifies`, as a little-endian word. */
const REIFIES_END: u64 = ((<u64>0x73656966) << 32) | 0x69657223;
/** A stamp is this and an index. It takes the place of the address of a source line, which is always lower. */
const STAMP: u32 = 0xfff00000;

enum Nest {
  None,
  Brackets,
  List,
  /** After a cell's `rdf:first`, and before its `rdf:rest`. */
  Cell,
}

@unmanaged
export class Levels {
  /** The hash of the subject whose description is being read. */
  described: u64 = 0;
  /** Of the statements that are kept: the hash of the last one's subject, and of the subject that began its run. */
  previous: u64 = 0;
  root: u64 = 0;
  /** A byte for each `Nest` that is open. */
  stack: usize = 0;
  capacity: usize = 0;
  depth: usize = 0;
  /** A byte for each statement of the block; how many there are, and how many have been passed. */
  found: usize = 0;
  count: u32 = 0;
  passed: u32 = 0;
  /** The lowest level since the last statement that was kept. */
  lowest: i32 = 0;
}

export function openLevels(): Levels {
  const levels = changetype<Levels>(allocateCleared(offsetof<Levels>()));
  levels.found = allocate(Capacity.Records);
  return levels;
}

/** Begins a document. */
export function restartLevels(levels: Levels): void {
  levels.depth = 0;
  levels.described = 0;
  levels.lowest = 0;
}

function push(levels: Levels, nest: Nest): void {
  if (levels.depth === levels.capacity) {
    levels.capacity = 2 * levels.capacity + 64;
    const stack = allocate(<u64>levels.capacity);
    memory.copy(stack, levels.stack, levels.depth);
    levels.stack = stack;
  }
  store<u8>(levels.stack + levels.depth++, nest);
}

/** @inline */
function top(levels: Levels): i32 {
  return levels.depth === 0 ? Nest.None : <i32>load<u8>(levels.stack + levels.depth - 1);
}

/** @inline */
function isLeading(record: usize): bool {
  if ((flagsOf(record) & Flag.Aside) === 0) return false;
  const predicate = record + RecordField.Predicate;
  const length = lengthOf(predicate);
  return length >= sizeof<u64>() && load<u64>(startOf(predicate) + length - sizeof<u64>()) === REIFIES_END;
}

/** Returns the level before a statement, and enters or leaves what it opens or closes. */
function follow(levels: Levels, record: usize): i32 {
  const flags = flagsOf(record);
  // An annotation stays with the statement before it.
  if ((flags & (Flag.Aside | Flag.Annotation)) !== 0) return <i32>levels.depth + 2;
  if ((flags & (SUBJECT_FLAGS | Flag.Fresh)) !== 0) levels.depth = 0;
  let level = <i32>levels.depth + 1;
  if (levels.depth === 0) {
    const hash = subjectHash(record);
    if (hash !== levels.described) level = 0;
    levels.described = hash;
  }
  if ((flags & Flag.AnonSubject) !== 0) push(levels, Nest.Brackets);
  if ((flags & Flag.ListSubject) !== 0) push(levels, Nest.List);
  if (top(levels) === Nest.List) push(levels, Nest.Cell);
  else if (top(levels) === Nest.Cell) levels.depth -= kindOf(record + RecordField.Object) === Kind.Blank ? 1 : 2;
  if ((flags & Flag.AnonObject) !== 0) push(levels, Nest.Brackets);
  if ((flags & Flag.ListObject) !== 0) push(levels, Nest.List);
  return level;
}

/** Runs on a block as it was read. Input that cannot nest has no need of it. */
export function stampLevels(levels: Levels, start: usize, end: usize): void {
  let count: u32 = 0;
  for (let record = start; record < end; record += RecordField.Size) {
    if (isStatement(record)) {
      store<u8>(levels.found + <usize>count, isLeading(record) ? LEADING : min(follow(levels, record), DEEPEST));
      // A statement that is a whole line is in no bracket.
      if (load<i32>(record, RecordField.LineLength) === 0) store<u32>(record, STAMP + count, RecordField.LineStart);
      count++;
    } else if (eventOf(record) === Event.End && top(levels) === Nest.Brackets) {
      levels.depth--;
    }
  }
  levels.count = count;
}

/** @inline */
function passUntil(levels: Levels, end: u32): void {
  for (; levels.passed < end; levels.passed++) {
    levels.lowest = min(levels.lowest, <i32>load<u8>(levels.found + <usize>levels.passed));
  }
}

/**
 * The level before a statement that has been kept, or `LEADING`. Call it for each in turn, and then `endBlock`.
 * @inline
 */
export function levelBefore(levels: Levels, record: usize): i32 {
  const index = load<u32>(record, RecordField.LineStart) - STAMP;
  let level = 0;
  if (index < levels.count && index >= levels.passed) {
    if (<i32>load<u8>(levels.found + <usize>index) === LEADING) return LEADING;
    passUntil(levels, index + 1);
    level = levels.lowest;
    levels.lowest = DEEPEST;
  }
  const hash = subjectHash(record);
  if (level === 0) {
    level = i32(hash === levels.previous || hash === levels.root);
    levels.root = hash;
  }
  levels.previous = hash;
  return level;
}

export function endBlock(levels: Levels): void {
  passUntil(levels, levels.count);
  levels.count = levels.passed = 0;
}
