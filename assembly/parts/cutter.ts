// Hands out the queued records in slices, and says where one part ends and the next begins.
//
// A full part ends at the next point of level 0, or at a point whose innermost run, bracket or list is already twice
// the size of a part. Positions count statements, or bytes of output. Bytes are known only after writing, so within a
// slice they are an upper bound, and a slice ends wherever that bound says a cut may be due.
//
// The writer of JSON-LD gives no output for a run until it ends. There a run is measured by a lower bound of its bytes.

import { allocate, allocateCleared } from "../companion/heap";
import { Capacity, Kind, RecordField } from "../layout";
import { isStatement, kindOf, lengthOf, startOf } from "../selection/terms";
import { LEADING } from "./levels";
import { compact, Queue, Queued } from "./queue";
import { copyRecord, flagsOf, isDirective, setFlags, shortestSize, subjectHash, textSize } from "./records";

/** What `nextSlice` returns where a part ends. */
const CUT = -1;
/** No byte takes more to escape than this, and no statement more to lay out. */
const LONGEST_ESCAPE: f64 = 6;
const LONGEST_LAYOUT: f64 = 256;
/** What JSON-LD puts around an IRI, `{"@id":""}`, and around a tagged text, `{"@value":"","@language":""}`. */
const AROUND_IRI: usize = 10;
const AROUND_TAGGED: usize = 28;
/** `type` as a little-endian word. The objects of `rdf:type` have less around them. */
const TYPE_END: u32 = 0x65707974;

@unmanaged
class Cutter {
  /** Where the next statement begins, and where the part is full. */
  position: f64 = 0;
  full: f64 = 0;
  /** With `holdsRuns`, the same two as sums of lower bounds. These then stand for positions in `before` and `starts`. */
  least: f64 = 0;
  leastFull: f64 = 0;
  /** Where the last statement began. */
  before: f64 = 0;
  queue: Queue = changetype<Queue>(0);
  /** For each level up to `level`, the position at which what encloses the last point began. */
  starts: usize = 0;
  level: i32 = 0;
  /** How many statements the last slice has. */
  statements: i32 = 0;
  isPartEmpty: bool = false;
  /** Whether parts are by size, and the bytes that have been written lack those of the open run. */
  holdsRuns: bool = false;
}

/** The first part is begun by a cut too, which comes before the first statement. */
export function openCutter(queue: Queue, holdsRuns: bool): Cutter {
  const cutter = changetype<Cutter>(allocateCleared(offsetof<Cutter>()));
  cutter.queue = queue;
  cutter.holdsRuns = holdsRuns && queue.isBySize;
  cutter.starts = allocate(<u64>(LEADING + 1) * sizeof<f64>());
  return cutter;
}

/** Follows a cut. `written` is the bytes of all the parts before. */
export function beginPart(cutter: Cutter, written: f64): void {
  cutter.full = (cutter.queue.isBySize ? written : cutter.position) + cutter.queue.size;
  cutter.leastFull = cutter.least + cutter.queue.size;
  cutter.isPartEmpty = true;
}

/** @inline */
function startAt(cutter: Cutter, level: i32): usize {
  return cutter.starts + <usize>level * sizeof<f64>();
}

/** @inline */
function mostBytes(record: usize): f64 {
  const line = load<usize>(record, RecordField.LineLength);
  return LONGEST_ESCAPE * <f64>(line !== 0 ? line : textSize(record)) + LONGEST_LAYOUT;
}

/** The fewest bytes that a statement adds to a run in JSON-LD. */
function leastBytes(record: usize): f64 {
  const object = record + RecordField.Object;
  const predicate = record + RecordField.Predicate;
  let size = shortestSize(object) + 1;
  if (kindOf(object) === Kind.Literal && kindOf(record + RecordField.Suffix) === Kind.Language) size += AROUND_TAGGED;
  if (kindOf(object) === Kind.Iri && load<u32>(startOf(predicate) + lengthOf(predicate) - sizeof<u32>()) !== TYPE_END) {
    size += AROUND_IRI;
  }
  return <f64>size;
}

/**
 * The position by which runs, brackets and lists are measured.
 * @inline
 */
function measured(cutter: Cutter): f64 {
  return cutter.holdsRuns ? cutter.least : cutter.position;
}

/** Replaces the bounds since the last call by the bytes that have been written. */
function settle(cutter: Cutter, written: f64): void {
  cutter.position = written;
  if (cutter.holdsRuns) return;
  cutter.before = min(cutter.before, written);
  for (let level = 1; level <= cutter.level; level++) {
    store<f64>(startAt(cutter, level), min(load<f64>(startAt(cutter, level)), written));
  }
}

/** @inline */
function isCutDue(cutter: Cutter, flags: i32): bool {
  const level = flags >>> Queued.LevelShift;
  // The statement before this point belongs to a run that begins there, but not to a bracket that it opens.
  if (cutter.level === 0) store<f64>(startAt(cutter, 1), cutter.before);
  for (let deeper = max(cutter.level, 1) + 1; deeper <= level; deeper++) {
    store<f64>(startAt(cutter, deeper), measured(cutter));
  }
  cutter.level = level;
  const hasRoom = cutter.position < cutter.full && (!cutter.holdsRuns || cutter.least < cutter.leastFull);
  if (hasRoom || cutter.isPartEmpty || (flags & Queued.Inline) !== 0) return false;
  return level === 0 || measured(cutter) - load<f64>(startAt(cutter, level)) >= 2 * cutter.queue.size;
}

/**
 * Copies the next records to `target`, and returns their size. A directive is a slice of its own. It returns 0 when the
 * queue needs another block, and -1 at a cut. `written` is the bytes of all parts so far, or -1 if that is not known; a
 * cut is then only a request to call again with the number.
 */
export function nextSlice(cutter: Cutter, target: usize, written: f64): i32 {
  const queue = cutter.queue;
  const first = queue.next;
  if (first === queue.ready) {
    compact(queue);
    return 0;
  }
  const isBySize = queue.isBySize;
  if (isBySize && written >= 0) settle(cutter, written);
  const end = min(queue.ready, first + <usize>(isDirective(first) ? 1 : Capacity.Records / 2) * RecordField.Size);
  let statements = 0;
  let record = first;
  for (; record < end; record += RecordField.Size) {
    const copy = target + (record - first);
    if (isStatement(record)) {
      if (isCutDue(cutter, flagsOf(record))) break;
      cutter.before = measured(cutter);
      if (cutter.holdsRuns) cutter.least += leastBytes(record);
      cutter.position += isBySize ? mostBytes(record) : 1;
      cutter.isPartEmpty = false;
      statements++;
    } else if (record > first && isDirective(record)) {
      break;
    }
    copyRecord(copy, record);
    setFlags(copy, flagsOf(record) & Queued.Flags);
  }
  queue.next = record;
  cutter.statements = statements;
  return record === first ? CUT : <i32>(record - first);
}

/** @inline */
function sizeOf(cutter: Cutter, start: usize, end: usize): f64 {
  if (!cutter.queue.isBySize) return <f64>((end - start) / RecordField.Size);
  let size: f64 = 0;
  for (let record = start; record < end; record += RecordField.Size) size += mostBytes(record);
  return size;
}

/**
 * The fast path, for a block of statements from a line syntax. If they all fit the part, it counts them and returns
 * true: the block is then written as it is, and not queued. Only its last run can matter to a later cut.
 */
export function passBlock(cutter: Cutter, start: usize, end: usize, written: f64): bool {
  const queue = cutter.queue;
  if (start === end || queue.isFresh || cutter.holdsRuns) return false;
  if (queue.isBySize && written >= 0) settle(cutter, written);
  const position = cutter.position + sizeOf(cutter, start, end);
  if (position > cutter.full) return false;
  const last = end - RecordField.Size;
  const levels = queue.levels;
  if (changetype<usize>(levels) !== 0) {
    const hash = subjectHash(last);
    let run = last;
    while (run > start && subjectHash(run - RecordField.Size) === hash) run -= RecordField.Size;
    const continues = run === start && hash === levels.previous;
    if (!continues) store<f64>(startAt(cutter, 1), position - sizeOf(cutter, run, end));
    else if (cutter.level === 0) store<f64>(startAt(cutter, 1), cutter.before);
    cutter.level = i32(continues || run < last);
    levels.previous = levels.root = hash;
  }
  cutter.before = position - sizeOf(cutter, last, end);
  cutter.position = position;
  cutter.isPartEmpty = false;
  return true;
}

export function sliceStatements(cutter: Cutter): i32 {
  return cutter.statements;
}
