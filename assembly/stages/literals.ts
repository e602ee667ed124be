// The core's part in making a block canonical: it finds the XSD literals, and puts in the forms that it is given.
// The block must have been read with positions.

import { Inbox } from "../bridge/inbox";
import { Expected, Outcome, Problem, Token } from "../faults";
import { is, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind, Mark, PlacedField, RecordField, TermField } from "../layout";
import { byteAt, moveBytes, sameBytes } from "../memory/bytes";
import { Record, Records, Side } from "../memory/records";
import { Term } from "../memory/term";
import { packedSize, packPart, TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { Position } from "../reader/position";
import { reportEnd } from "../reader/report";
import { CASE_BIT } from "../text/characters";
import { numberToken } from "../text/numbers";

/** The length of `http://www.w3.org/2001/XMLSchema#`. */
const NAMESPACE_LENGTH: usize = 33;

const FOUND = memory.data(RecordField.Size, 16);
/** Has the literal last found as its object and suffix, and the local name of the datatype as its predicate. */
const LITERAL = changetype<Record>(FOUND);

export function foundLiteral(): usize {
  return FOUND;
}

/** Copies text to the side area, and points `term` at it. */
function keepText(term: Term, type: i32, start: usize, length: usize): void {
  term.set(type, Side.reserve(<u64>length), length);
  Side.cursor = moveBytes(term.start, start, length);
}

/** Sets `LITERAL` from the object of a statement or, in a triple term, the innermost object. */
function takeObject(record: Record): void {
  LITERAL.object.assign(record.object);
  LITERAL.suffix.assign(record.suffix);
  if (record.object.kind !== Kind.Triple) return;
  let part = record.object.start + TRIPLE_HEADER;
  for (let left = 2 * tripleDepth(record.object); left >= 0; left--) part = unpackPart(part, LITERAL.object);
  unpackPart(part, LITERAL.suffix);
}

/** Lowers a tag. One in the window is copied first, so that messages still show the source as it is. */
function lowerTag(record: Record): void {
  let tag = LITERAL.suffix;
  if (record.object.kind !== Kind.Triple) {
    tag = record.suffix;
    keepText(tag, tag.type, tag.start, tag.length);
  }
  // Digits and hyphens have the case bit set already.
  for (let cursor = tag.start; cursor < tag.end; cursor++) store<u8>(cursor, byteAt(cursor) | CASE_BIT);
}

/** Returns the next statement from `start` with an XSD literal other than a string, or 0. Lowers each tag on the way. */
export function findLiteral(start: usize): usize {
  const suffix = LITERAL.suffix;
  for (let record = changetype<Record>(start); Records.holds(record); record = record.next) {
    if (record.event !== Event.Statement) continue;
    takeObject(record);
    if (suffix.kind === Kind.Language) {
      lowerTag(record);
    } else if (suffix.length > NAMESPACE_LENGTH && sameBytes(suffix.start, XSD_STRING.start, NAMESPACE_LENGTH)) {
      LITERAL.predicate.set(Kind.Literal, suffix.start + NAMESPACE_LENGTH, suffix.length - NAMESPACE_LENGTH);
      if (!is(suffix, XSD_STRING)) return changetype<usize>(record);
    }
  }
  return 0;
}

/** Gives the literal that was found in `record` the text in the inbox, which needs no escapes. */
export function respellLiteral(record: Record, length: usize): void {
  const object = record.object;
  const value = LITERAL.object;
  const suffix = LITERAL.suffix;
  // A bare number that overflows to `INF` can no longer be written bare.
  if (numberToken(Inbox.start, Inbox.start + length) === Token.Stray) suffix.type &= ~Mark.Implied;
  if (object.kind === Kind.Triple) {
    const head = value.start - TermField.Size - object.start;
    value.set(Kind.Literal, Inbox.start, length);
    const start = Side.reserve(<u64>head + packedSize(value) + packedSize(suffix));
    Side.cursor = packPart(packPart(moveBytes(start, object.start, head), value), suffix);
    object.set(Kind.Triple, start, Side.cursor - start);
  } else {
    keepText(object, Kind.Literal, Inbox.start, length);
    record.suffix.assign(suffix);
  }
}

/** Turns the caret before a statement into a fault with the text in the inbox. One that stops reading ends the block. */
export function blameLiteral(statement: usize, outcome: i32, length: usize): void {
  const caret = statement - RecordField.Size;
  const end = Records.end;
  Records.end = caret;
  Records.others--;
  reportEnd(changetype<Position>(caret + PlacedField.Line), Problem.InvalidLiteral, outcome, Expected.Nothing);
  keepText(changetype<Record>(caret).object, Kind.Literal, Inbox.start, length);
  if (outcome === Outcome.Stopped) {
    for (let lost = statement; lost < end; lost += RecordField.Size) {
      if (changetype<Record>(lost).event !== Event.Statement) Records.others--;
    }
  } else {
    Records.end = end;
  }
}
