// Takes out of a block the statements that match none of some patterns, or those that match one.
//
// A pattern is a list of tests, each of one `Place`: that it holds a given term, or the same term as another place.

import { Inbox } from "../bridge/inbox";
import { is, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind, Mark, Place, RecordField, TermField } from "../layout";
import { byteAt } from "../memory/bytes";
import { allocateZeroed } from "../memory/heap";
import { Record, Records } from "../memory/records";
import { Table } from "../memory/table";
import { HeldTerm, Term } from "../memory/term";
import { TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { CASE_BIT } from "../text/characters";

/** Places are byte offsets from the subject. */
@unmanaged
class Test extends HeldTerm {
  place: usize = 0;
  /** The place to compare with. If it is `place` itself, the held term is compared. */
  other: usize = 0;
}

const TEST_SIZE = offsetof<Test>();

/** Its tests follow it. */
@unmanaged
class Pattern {
  /** The next pattern of its chain, or 0. */
  next: usize = 0;
  testsEnd: usize = 0;
  /** How many levels of triple terms the object has, and room for the places of such a statement. */
  depth: i32 = 0;
  unpacked: usize = 0;

  @inline get tests(): usize {
    return changetype<usize>(this) + offsetof<Pattern>();
  }
}

@unmanaged
class Filter {
  /** The chain of patterns that every statement is tried against. */
  unindexed: usize = 0;
  /** From the text of a term to the chain of patterns whose first test asks for it. A value's `start` is the chain. */
  index: Table = changetype<Table>(0);
  /** A bit for each place whose term must be looked up in the index. */
  indexedPlaces: i32 = 0;
  inverts: bool = false;
}

/** Where the next record that is kept goes. */
let kept: usize = 0;
/** The filter of the open reader's option `match`, or 0. */
let readerFilter: usize = 0;

export function openFilter(inverts: bool): Filter {
  const filter = changetype<Filter>(allocateZeroed(offsetof<Filter>()));
  filter.index = Table.create();
  filter.inverts = inverts;
  return filter;
}

export function openPattern(testCount: usize, depth: i32): Pattern {
  const pattern = changetype<Pattern>(allocateZeroed(offsetof<Pattern>() + testCount * TEST_SIZE));
  pattern.testsEnd = pattern.tests + testCount * TEST_SIZE;
  pattern.depth = depth;
  if (depth !== 0) pattern.unpacked = allocateZeroed((Place.Nested + 2 * depth) * TermField.Size);
  return pattern;
}

/** Sets a test, whose term has the text in the inbox. */
export function setPatternTest(
  pattern: Pattern,
  index: usize,
  place: usize,
  other: usize,
  type: i32,
  length: usize,
): void {
  const test = changetype<Test>(pattern.tests + index * TEST_SIZE);
  test.place = place * TermField.Size;
  test.other = other * TermField.Size;
  test.set(type, Inbox.start, length);
  test.pin();
}

/** With `isIndexed`, the pattern is tried only on statements that have the text of its first test, which must not change. */
export function addPattern(filter: Filter, pattern: Pattern, isIndexed: bool): void {
  if (isIndexed) {
    const test = changetype<Test>(pattern.tests);
    const chain = filter.index.obtain(test.start, test.length);
    pattern.next = chain.start;
    chain.start = changetype<usize>(pattern);
    filter.indexedPlaces |= 1 << (<i32>(test.place / TermField.Size));
  } else {
    pattern.next = filter.unindexed;
    filter.unindexed = changetype<usize>(pattern);
  }
}

/** @inline */
function termAt(places: usize, place: i32): Term {
  return changetype<Term>(places + place * TermField.Size);
}

/** Lays out the places of a statement whose object is a triple term. Returns false if that is too shallow. */
function unpack(record: Record, pattern: Pattern): bool {
  const depth = pattern.depth;
  const unpacked = pattern.unpacked;
  const triple = record.object;
  if (triple.kind !== Kind.Triple || tripleDepth(triple) < depth) return false;
  memory.copy(unpacked, changetype<usize>(record.subject), Place.Nested * TermField.Size);
  let part = triple.start + TRIPLE_HEADER;
  for (let index = 0; index < 2 * depth; index++) part = unpackPart(part, termAt(unpacked, Place.Nested + index));
  // If it is deeper, the object stays a triple term, which only a wildcard matches.
  if (tripleDepth(triple) === depth) {
    unpackPart(unpackPart(part, termAt(unpacked, Place.Object)), termAt(unpacked, Place.Suffix));
  }
  return true;
}

/** Whether a suffix is another spelling of the test's, which has a tag in lower case, and none for `xsd:string`. */
function isEquivalent(suffix: Term, test: Test): bool {
  if (test.kind === Kind.None) return is(suffix, XSD_STRING);
  if (test.kind !== Kind.Language || (suffix.type & Mark.Identity) !== test.type) return false;
  let index: usize = 0;
  while (index < test.length && (byteAt(suffix.start + index) | CASE_BIT) === byteAt(test.start + index)) index++;
  return index === test.length && index === suffix.length;
}

/** @inline */
function matches(record: Record, pattern: Pattern): bool {
  if (pattern.depth !== 0 && !unpack(record, pattern)) return false;
  const places = pattern.depth === 0 ? changetype<usize>(record.subject) : pattern.unpacked;
  for (let address = pattern.tests; address < pattern.testsEnd; address += TEST_SIZE) {
    const test = changetype<Test>(address);
    const term = changetype<Term>(places + test.place);
    const wanted = changetype<Term>(test.other === test.place ? address : places + test.other);
    if (term.equals(wanted)) continue;
    if (test.place !== Place.Suffix * TermField.Size || !isEquivalent(term, test)) return false;
  }
  return true;
}

/** @inline */
function matchesChain(record: Record, first: usize): bool {
  for (let pattern = first; pattern !== 0; pattern = changetype<Pattern>(pattern).next) {
    if (matches(record, changetype<Pattern>(pattern))) return true;
  }
  return false;
}

function matchesIndexed(record: Record, filter: Filter): bool {
  for (let places = filter.indexedPlaces; places !== 0; places &= places - 1) {
    const term = termAt(changetype<usize>(record.subject), ctz(places));
    const chain = filter.index.find(term.start, term.length);
    if (chain && matchesChain(record, chain.start)) return true;
  }
  return false;
}

/** @inline */
function passes(record: Record, filter: Filter): bool {
  const isMatch =
    matchesChain(record, filter.unindexed) || (filter.indexedPlaces !== 0 && matchesIndexed(record, filter));
  return isMatch !== filter.inverts;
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
 * Filters the records from `start`, and closes the gaps. It pauses at each prefix, which may change the tests, and
 * returns the address of the record after it. At the end of the block it returns 0.
 *
 * Flags and ends go too, since any statement of a `[ ]` or `( )` may be missing: such nodes are written with labels.
 */
export function filterRecords(filter: Filter, start: usize): usize {
  if (start === changetype<usize>(Records.first)) kept = start;
  for (let record = changetype<Record>(start); Records.holds(record); record = record.next) {
    if (record.event === Event.End) {
      Records.others--;
    } else if (record.event !== Event.Statement) {
      keep(record);
      if (record.event === Event.Prefix) return changetype<usize>(record.next);
    } else if (passes(record, filter)) {
      record.flags = 0;
      keep(record);
    } else if (Records.others !== 0) {
      dropCaret();
    }
  }
  Records.end = kept;
  return 0;
}

export function setReaderFilter(filter: usize): void {
  readerFilter = filter;
}

/** Works on the current block, whatever filled it. It does nothing unless the open reader was given a filter. */
export function applyReaderFilter(): void {
  if (readerFilter === 0) return;
  let start = changetype<usize>(Records.first);
  while (start !== 0) start = filterRecords(changetype<Filter>(readerFilter), start);
}
