// Changes the literal of a statement, or reports it as invalid. In a triple term, the literal is the innermost object.

import { Outcome } from "../faults";
import { Event, Kind, Mark, RecordField, TermField, TripleField } from "../layout";
import { isStatement, kindOf, lengthOf, nextPart, startOf } from "../selection/terms";
import { Ascii, byteAt, isDigit } from "./ascii";
import { cutBlock, recordsEnd, recordsStart, reportLiteral, reserveSide, statementCount } from "./core";

/** The part of a triple term that is its innermost object. The next part is the suffix. */
export function innermostPart(triple: usize): usize {
  let part = startOf(triple) + TripleField.Parts;
  for (let left = 2 * load<i32>(startOf(triple)); left > 0; left--) part = nextPart(part);
  return part;
}

/** @inline */
export function setTerm(term: usize, type: i32, start: usize, length: usize): void {
  v128.store(term, i32x4(type, <i32>start, <i32>length, 0));
}

/** Copies text to the side area, and points `term` at it. */
function keepText(term: usize, type: i32, start: usize, length: usize): void {
  const copy = reserveSide(length);
  for (let done: usize = 0; done < length; done += 16) v128.store(copy + done, v128.load(start + done));
  setTerm(term, type, copy, length);
}

/** Lowers the tag at `start`. One in the window is copied first, so that messages still show the source as it is. */
export function lowerTag(record: usize, start: usize, length: usize): void {
  const suffix = record + RecordField.Suffix;
  let tag = start;
  if (kindOf(record + RecordField.Object) !== Kind.Triple) {
    keepText(suffix, load<i32>(suffix), start, length);
    tag = startOf(suffix);
  }
  // Digits and hyphens have the case bit set already.
  for (let cursor = tag; cursor < tag + length; cursor++) store<u8>(cursor, byteAt(cursor) | Ascii.CaseBit);
  store<usize>(record, 0, RecordField.LineLength);
}

/** Gives the literal of a statement a new text, which needs no escapes. */
export function respellLiteral(record: usize, text: usize, length: usize): void {
  const object = record + RecordField.Object;
  let suffix = record + RecordField.Suffix;
  if (kindOf(object) === Kind.Triple) {
    const old = innermostPart(object);
    const head = old - startOf(object);
    const tail = startOf(object) + lengthOf(object) - nextPart(old);
    const size = head + TermField.Size + length + tail;
    const start = reserveSide(size);
    suffix = start + size - tail;
    memory.copy(start, startOf(object), head);
    setTerm(start + head, Kind.Literal, 0, length);
    memory.copy(suffix - length, text, length);
    memory.copy(suffix, nextPart(old), tail);
    setTerm(object, Kind.Triple, start, size);
  } else {
    keepText(object, Kind.Literal, text, length);
  }
  // A bare number that overflows to `INF` can no longer be written bare.
  if (!isDigit(text + length - 1)) store<i32>(suffix, load<i32>(suffix) & ~Mark.Implied);
  store<usize>(record, 0, RecordField.LineLength);
}

/**
 * Puts a fault with the given text before a statement, in place of its caret. One that stops reading ends the block.
 * Returns the address of the statement. That moves if it has no caret, for which `ReadOption.LiteralCarets` leaves room.
 */
export function blameLiteral(record: usize, outcome: i32, text: usize, length: usize): usize {
  let end = recordsEnd();
  let statements = statementCount();
  let fault = record - RecordField.Size;
  let source: usize = 0;
  if (record === recordsStart() || load<i32>(fault, RecordField.Event) !== Event.Caret) {
    source = load<usize>(record, RecordField.LineStart);
    while (byteAt(source) !== Ascii.Quote) source++;
    fault = record;
    memory.copy(record + RecordField.Size, record, end - record);
    end += RecordField.Size;
  }
  const statement = fault + RecordField.Size;
  reportLiteral(fault, source, outcome);
  keepText(fault + RecordField.Object, Kind.Literal, text, length);
  if (outcome === Outcome.Stopped) {
    for (; end > statement; end -= RecordField.Size) statements -= i32(isStatement(end - RecordField.Size));
  }
  cutBlock(end, statements);
  return statement;
}
