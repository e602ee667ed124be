// Runs a filter on a block: takes out the statements that do not pass, or marks those that do.
//
// `filter-layout.ts` describes a filter. It is held as the text of a term, so a new one can take the place of the old.

import { Inbox } from "../bridge/inbox";
import { isSame } from "../iri/vocabulary";
import { Event, Kind, Mark, Place, RecordField, TermField } from "../layout";
import { byteAt, sameBytes } from "../memory/bytes";
import { Record, Records } from "../memory/records";
import { HeldTerm, Term } from "../memory/term";
import { TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { CASE_BIT, Char } from "../text/characters";
import {
  Branch,
  BranchStep,
  Comparison,
  FilterField,
  PatternStep,
  Step,
  StepField,
  TestField,
  UnpackStep,
} from "./filter-layout";

/** Dividing the mark of a direction by this gives what it adds to the bit of a type in `Types`. */
const DIRECTION_SCALE: u32 = Mark.LeftToRight / 8;

/** Where the next record that is kept goes. */
let kept: usize = 0;
/** The filters of the open reader's options `match` and `languages`, or 0. */
let readerMatch: usize = 0;
let readerLanguages: usize = 0;

/** Takes a filter from the inbox. It replaces `old`, unless that is 0. */
export function loadFilter(old: HeldTerm, length: usize): HeldTerm {
  const filter = HeldTerm.renew(old);
  filter.set(Kind.None, Inbox.start, length);
  filter.pin();
  return filter;
}

/** @inline */
function termAt(places: usize, place: i32): Term {
  return changetype<Term>(places + place * TermField.Size);
}

/** Lays out at `places` a statement with `depth` levels of triple terms opened. Returns false if it has fewer. */
function unpack(record: Record, depth: i32, places: usize): bool {
  const triple = record.object;
  if (triple.kind !== Kind.Triple || tripleDepth(triple) < depth) return false;
  memory.copy(places, changetype<usize>(record.subject), Place.Nested * TermField.Size);
  let part = triple.start + TRIPLE_HEADER;
  for (let index = 0; index < 2 * depth; index++) part = unpackPart(part, termAt(places, Place.Nested + index));
  // If it is deeper, the object stays a triple term, which only a wildcard matches.
  if (tripleDepth(triple) === depth) {
    unpackPart(unpackPart(part, termAt(places, Place.Object)), termAt(places, Place.Suffix));
  }
  return true;
}

/** @inline */
function passesTest(places: usize, test: usize): bool {
  const term = termAt(places, load<i32>(test, TestField.Place));
  const comparison = load<i32>(test, TestField.Comparison);
  const length = load<usize>(test, TestField.Length);
  if (comparison >= 0) return isSame(term, termAt(places, comparison));
  if (term.length !== length && comparison === Comparison.Equal) return false;
  const direction = <u32>(term.type & (Mark.LeftToRight | Mark.RightToLeft)) / DIRECTION_SCALE;
  if (((load<u32>(test, TestField.Types) >> (<u32>term.kind + direction)) & 1) === 0) return false;
  if (term.length < length) return comparison === Comparison.EqualOrEmpty && term.kind === Kind.None;
  if (term.length > length && comparison !== Comparison.Start) {
    if (comparison !== Comparison.Subtags || byteAt(term.start + length) !== Char.Minus) return false;
  }
  const text = test + TestField.Text;
  if (term.kind !== Kind.Language) return sameBytes(term.start, text, length);
  let index: usize = 0;
  while (index < length && (byteAt(term.start + index) | CASE_BIT) === byteAt(text + index)) index++;
  return index === length;
}

/** @inline */
function matches(record: Record, filter: usize): bool {
  let places = changetype<usize>(record.subject);
  let next = load<usize>(filter, FilterField.First);
  while (next !== 0) {
    const step = filter + next;
    const kind = load<i32>(step, StepField.Step);
    next = load<usize>(step, StepField.Otherwise);
    if (kind === Step.Pattern) {
      let test = step + PatternStep.Tests;
      let left = load<i32>(step, PatternStep.Count);
      for (; left !== 0 && passesTest(places, test); left--) {
        test += (load<usize>(test, TestField.Length) + TestField.Text + 3) & ~3;
      }
      if (left === 0) return true;
    } else if (kind === Step.Branch) {
      const term = termAt(places, load<i32>(step, BranchStep.Place));
      const offset = load<usize>(step, BranchStep.Offset);
      if (offset < term.length) {
        next = load<usize>(step + (byteAt(term.start + offset) & (Branch.Ways - 1)) * 4, BranchStep.Targets);
      }
    } else {
      places = step + UnpackStep.Places;
      if (unpack(record, load<i32>(step, UnpackStep.Depth), places)) next = load<usize>(step, UnpackStep.Target);
    }
  }
  return false;
}

/** @inline */
function keep(record: Record): void {
  const source = changetype<usize>(record);
  for (let at: usize = 0; at < <usize>RecordField.Size; at += TermField.Size)
    v128.store(kept + at, v128.load(source + at));
  kept += RecordField.Size;
}

/** Takes back the caret of a statement that is left out, if it has one. */
function dropCaret(): void {
  const last = kept - RecordField.Size;
  if (kept === changetype<usize>(Records.first) || changetype<Record>(last).event !== Event.Caret) return;
  kept = last;
  Records.others--;
}

/**
 * Filters the records from `start`, and closes the gaps. It pauses at each prefix, which may change the filter, and
 * returns the address of the record after it. At the end of the block it returns 0.
 *
 * Flags and ends go too, since any statement of a `[ ]` or `( )` may be missing: such nodes are written with labels.
 *
 * If `marks` is not 0, the block is left as it is. The byte there with a record's index is set to 1 if the record is a
 * statement that passes, and else to 0.
 */
export function filterRecords(filter: Term, start: usize, marks: usize): usize {
  const first = changetype<usize>(Records.first);
  const steps = filter.start;
  const inverts = load<bool>(steps, FilterField.Inverts);
  if (start === first) kept = start;
  for (let record = changetype<Record>(start); Records.holds(record); record = record.next) {
    const event = record.event;
    const passes = event === Event.Statement && matches(record, steps) !== inverts;
    if (marks !== 0) {
      store<bool>(marks + (changetype<usize>(record) - first) / RecordField.Size, passes);
    } else if (event === Event.End) {
      Records.others--;
    } else if (passes || event !== Event.Statement) {
      if (passes) record.flags = 0;
      keep(record);
    } else if (Records.others !== 0) {
      dropCaret();
    }
    if (event === Event.Prefix) return changetype<usize>(record.next);
  }
  if (marks === 0) Records.end = kept;
  return 0;
}

export function setReaderFilters(match: usize, languages: usize): void {
  readerMatch = match;
  readerLanguages = languages;
}

function applyFilter(filter: usize): void {
  if (filter === 0) return;
  let start = changetype<usize>(Records.first);
  while (start !== 0) start = filterRecords(changetype<Term>(filter), start, 0);
}

/** Works on the current block, whatever filled it. It does nothing unless the open reader was given a filter. */
export function applyReaderFilters(): void {
  applyFilter(readerMatch);
  applyFilter(readerLanguages);
}
