// Readies a block to be copied to the core's instance. Its text is three spans, which go there one after another:
// the input that the block was read from, the side area, and copies of the few terms that lie elsewhere.

import { Event, RecordField, TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { copyBytes } from "../memory/bytes";
import { Records, Side } from "../memory/records";
import { Term } from "../memory/term";
import { Window } from "../reader/window";
import { firstTerm } from "./backlog";

/** The start and the length of each span. */
const SPANS = memory.data(6 * 4, 4);

/** The terms that have been copied, each with its offset in place of its spelling. A collision costs one more copy. */
const COPIED_BITS = 5;
const COPIED = memory.data(TermField.Size << COPIED_BITS, 16);

let copies = changetype<Buffer>(0);

export function openParcel(): void {
  copies = Buffer.create();
}

function copyOffset(start: usize, length: usize): usize {
  const known = changetype<Term>(COPIED + ((<u32>start * 0x9e3779b9) >> (32 - COPIED_BITS)) * TermField.Size);
  if (known.start !== start || known.length !== length) {
    known.set(0, start, length, copies.length);
    copies.commit(copyBytes(copies.reserve(<u64>length), start, length));
  }
  return known.spelling;
}

function setSpan(index: usize, start: usize, length: usize): void {
  store<usize>(SPANS + 8 * index, start);
  store<usize>(SPANS + 8 * index, length, 4);
}

/** Makes the start of each term an offset in the text of a block that was read from `input` on. */
export function wrapBlock(input: usize): void {
  const inputLength = Window.cursor - input;
  const side = Side.start;
  const sideLength = Side.cursor - side;
  copies.length = 0;
  memory.fill(COPIED, 0, TermField.Size << COPIED_BITS);
  for (let record = Records.first; Records.holds(record); record = record.next) {
    for (let field = firstTerm(record); field < RecordField.Size; field += TermField.Size) {
      const term = record.term(field);
      const start = term.start;
      const length = term.length;
      if (length === 0) term.start = 0;
      else if (start - side < sideLength) term.start = inputLength + start - side;
      else if (start >= input && start + length <= input + inputLength) term.start = start - input;
      else term.start = inputLength + sideLength + copyOffset(start, length);
    }
  }
  setSpan(0, input, inputLength);
  setSpan(1, side, sideLength);
  setSpan(2, copies.start, copies.length);
}

/** Returns the address of six words: the start and the length of each span of the block's text. */
export function textSpans(): usize {
  return SPANS;
}

/** Points the terms at `text`, which is where the spans are in the other instance. */
export function relocateBlock(text: usize): void {
  for (let record = Records.first; Records.holds(record); record = record.next) {
    if (firstTerm(record) === RecordField.Subject) {
      record.subject.start += text;
      record.predicate.start += text;
    }
    record.object.start += text;
    record.suffix.start += text;
    if (record.event === Event.Skipped) record.graph.start += text;
  }
}
