// Drops the statements of a block that do not match a pattern, or those that do.
//
// A pattern is a list of tests, each of one `Place`: that it holds a given term, or the same term as another place.

import { Inbox } from "../bridge/inbox";
import { is, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind, Mark, Place, RecordField, TermField } from "../layout";
import { byteAt } from "../memory/bytes";
import { allocateZeroed } from "../memory/heap";
import { Record, Records } from "../memory/records";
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

let tests: usize = 0;
let testsEnd: usize = 0;
/** How many levels of triple terms the pattern's object has, and room for the places of such a statement. */
let depth = 0;
let unpacked: usize = 0;
let inverts = false;

export function openFilter(count: usize, levels: i32, invert: bool): void {
  tests = allocateZeroed(count * TEST_SIZE);
  testsEnd = tests + count * TEST_SIZE;
  depth = levels;
  unpacked = allocateZeroed((Place.Nested + 2 * levels) * TermField.Size);
  inverts = invert;
}

/** Sets a test, whose term has the text in the inbox. */
export function setFilterTest(index: usize, place: usize, other: usize, type: i32, length: usize): void {
  const test = changetype<Test>(tests + index * TEST_SIZE);
  test.place = place * TermField.Size;
  test.other = other * TermField.Size;
  test.set(type, Inbox.start, length);
  test.pin();
}

/** @inline */
function termAt(places: usize, place: i32): Term {
  return changetype<Term>(places + place * TermField.Size);
}

/** Lays out the places of a statement whose object is a triple term. Returns false if that is too shallow. */
function unpack(record: Record): bool {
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
function matches(record: Record): bool {
  if (depth !== 0 && !unpack(record)) return false;
  const places = depth === 0 ? changetype<usize>(record.subject) : unpacked;
  for (let address = tests; address < testsEnd; address += TEST_SIZE) {
    const test = changetype<Test>(address);
    const term = changetype<Term>(places + test.place);
    const wanted = changetype<Term>(test.other === test.place ? address : places + test.other);
    if (term.equals(wanted)) continue;
    if (test.place !== Place.Suffix * TermField.Size || !isEquivalent(term, test)) return false;
  }
  return true;
}

/**
 * Filters the records from `start` up to the next prefix, which may change the tests, and returns where it stopped.
 * Flags are cleared, since any statement of a `[ ]` or `( )` may be missing: such nodes are written with their labels.
 */
export function filterRecords(start: usize): usize {
  const end = Records.end;
  let dropped = 0;
  let address = start;
  for (; address < end; address += RecordField.Size) {
    const record = changetype<Record>(address);
    if (record.event === Event.Prefix) break;
    if (record.event !== Event.Statement) continue;
    record.flags = 0;
    if (matches(record) === inverts) {
      record.event = Event.Dropped;
      dropped++;
    }
  }
  Records.others += dropped;
  return address;
}
