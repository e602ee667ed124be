// The records that wait to be written, each with the level of the point before it.
//
// Turtle writes a nested node without its label, so once that has begun, no cut is possible until the node has ended.
// Such a nest waits here until its end is seen. If it proves large enough to be cut, or too large to hold, its flags
// are cleared, so that it is written with labels.
//
// An object `<< >>` makes an `rdf:reifies` statement before the statement that uses it. That waits here too, as the level
// of the point before it is that of the statement which follows.

import { allocate, allocateCleared } from "../companion/heap";
import { Capacity, Event, Flag, RecordField } from "../layout";
import { eventOf, isStatement } from "../selection/terms";
import { DEEPEST, endBlock, LEADING, Levels, levelBefore } from "./levels";
import {
  copyRecord,
  flagsOf,
  OBJECT_FLAGS,
  PADDING,
  placeTexts,
  SUBJECT_FLAGS,
  setFlags,
  shortestSize,
  textSize,
} from "./records";

/** What the flags of a queued statement hold above the bits of `Flag`. */
export enum Queued {
  Flags = 0xffff,
  /** It continues a nest that is written without labels. */
  Inline = 0x10000,
  LevelShift = 24,
}

const MOST_HELD: usize = 4 << 20;
/** The most bytes that may wait for the statement that uses a `<< >>`. */
const MOST_WAITING: usize = 64 << 10;

@unmanaged
export class Queue {
  /** The size of a part, in statements or in bytes. */
  size: f64 = 0;
  /** About how much of that the open nest would take. */
  nestSize: f64 = 0;
  isBySize: bool = false;
  /** Whether the output can nest. */
  nests: bool = false;
  /** Whether the next statement is the first of a document. */
  isFresh: bool = false;
  levels: Levels = changetype<Levels>(0);

  start: usize = 0;
  /** The next record to write, the first that must wait, and the end of all. */
  next: usize = 0;
  ready: usize = 0;
  end: usize = 0;

  /** The open nest ends at a point whose level is below this. It is 0 if none is open. */
  nestLevel: i32 = 0;
  /** Whether its flags are being cleared. */
  isLabelled: bool = false;
  heldBytes: usize = 0;
  /** The size of the `LEADING` records at the end of the queue, without and with their texts. */
  leading: usize = 0;
  leadingBytes: usize = 0;
  /** The texts of the records that outlast their block, and the end of the records that have theirs there. */
  texts: usize = 0;
  textsEnd: usize = 0;
  copied: usize = 0;
}

/** Without `levels`, a cut may fall anywhere. */
export function openQueue(levels: Levels, size: f64, isBySize: bool, nests: bool): Queue {
  const queue = changetype<Queue>(allocateCleared(offsetof<Queue>()));
  queue.levels = levels;
  queue.size = size;
  queue.isBySize = isBySize;
  queue.nests = nests;
  const room = MOST_WAITING + (nests ? MOST_HELD : 0);
  queue.start = allocate(<u64>(<usize>(Capacity.Records * RecordField.Size) + room));
  queue.next = queue.ready = queue.end = queue.copied = queue.start;
  queue.texts = queue.textsEnd = allocate(<u64>(room + PADDING));
  return queue;
}

/** @inline */
function dropNesting(record: usize): void {
  if (isStatement(record)) setFlags(record, flagsOf(record) & (~(Queued.Flags | Queued.Inline) | Flag.Fresh));
}

/** Adds the last record of the queue to the open nest. */
function hold(queue: Queue, record: usize): void {
  if (queue.isLabelled) {
    dropNesting(record);
    return;
  }
  queue.heldBytes += <usize>RecordField.Size + textSize(record);
  if (isStatement(record)) queue.nestSize += 1 + <f64>(queue.isBySize ? shortestSize(record + RecordField.Object) : 0);
  if (queue.heldBytes <= MOST_HELD && queue.nestSize <= 2 * queue.size) return;
  queue.isLabelled = true;
  for (let held = queue.ready; held <= record; held += RecordField.Size) dropNesting(held);
}

/** Opens, continues or ends a nest with the statement that is last in the queue. */
function followNest(queue: Queue, record: usize, level: i32): void {
  const flags = flagsOf(record);
  if (queue.nestLevel > 0 && level >= queue.nestLevel) {
    setFlags(record, flags | Queued.Inline);
    return;
  }
  queue.nestLevel = (flags & SUBJECT_FLAGS) !== 0 ? 1 : (flags & OBJECT_FLAGS) !== 0 ? 2 : 0;
  queue.ready = record;
  queue.isLabelled = false;
  queue.heldBytes = 0;
  queue.nestSize = 0;
}

/** @inline */
function setLevel(record: usize, level: i32, inline: i32): void {
  setFlags(record, (flagsOf(record) & Queued.Flags) | inline | (level << Queued.LevelShift));
}

/** Moves the point before a statement to before the `LEADING` records that it uses, which then count as a bracket. */
function joinLeading(queue: Queue, record: usize, level: i32): void {
  const first = record - queue.leading;
  const inline = flagsOf(record) & Queued.Inline;
  for (let at = first; at <= record; at += RecordField.Size) {
    setLevel(at, at === first ? level : min(level + 1, DEEPEST), inline);
  }
}

/** Counts the last record of the queue among those that lead, or ends their wait. */
function followLeading(queue: Queue, record: usize, level: i32): void {
  if (level === LEADING) {
    queue.leading += RecordField.Size;
    queue.leadingBytes += <usize>RecordField.Size + textSize(record);
    if (queue.leadingBytes <= MOST_WAITING) return;
  } else if (isStatement(record)) {
    joinLeading(queue, record, level);
  }
  queue.leading = queue.leadingBytes = 0;
}

/** Adds the statements, ends and directives of a block. `compact` must have followed the last block. */
export function enqueue(queue: Queue, start: usize, end: usize): void {
  const levels = queue.levels;
  const hasLevels = changetype<usize>(levels) !== 0;
  let record = queue.end;
  for (let source = start; source < end; source += RecordField.Size) {
    if (eventOf(source) > Event.Version) continue;
    copyRecord(record, source);
    const level = hasLevels && isStatement(record) ? levelBefore(levels, record) : 0;
    if (isStatement(record)) {
      setFlags(record, flagsOf(record) | (queue.isFresh ? Flag.Fresh : 0) | (level << Queued.LevelShift));
      queue.isFresh = false;
      if (queue.nests) followNest(queue, record, level);
    }
    if (queue.nestLevel > 0) hold(queue, record);
    if (level === LEADING || queue.leading > 0) followLeading(queue, record, level);
    record += RecordField.Size;
  }
  queue.end = record;
  if (queue.nestLevel === 0 || queue.isLabelled) queue.ready = record - queue.leading;
  if (hasLevels) endBlock(levels);
}

/** Ends a document, and so any nest that waits. */
export function releaseQueue(queue: Queue): void {
  queue.nestLevel = 0;
  queue.leading = queue.leadingBytes = 0;
  queue.ready = queue.end;
  queue.isFresh = true;
}

/** Drops the records that were ready, and gives the rest texts that outlast the block. */
export function compact(queue: Queue): void {
  if (queue.ready > queue.start) {
    memory.copy(queue.start, queue.ready, queue.end - queue.ready);
    queue.end -= queue.ready - queue.start;
    queue.next = queue.ready = queue.copied = queue.start;
    queue.textsEnd = queue.texts;
  }
  for (; queue.copied < queue.end; queue.copied += RecordField.Size) {
    queue.textsEnd = placeTexts(queue.copied, queue.textsEnd, true);
  }
}
