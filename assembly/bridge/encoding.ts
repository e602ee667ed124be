// Makes records from a caller's terms, and refuses any term that could break out of its token.
//
// The inbox holds a stream of words and then all the text. An event is a word for its kind and one for its flags,
// and then its terms. A term is a type and a length in UTF-16 code units. A literal is followed by its suffix, and
// a triple term, whose length is its depth, by its parts. A caret, a comment or a fault has the words of its position
// before its one term.

import { Refusal } from "../faults";
import { needsTag } from "../iri/vocabulary";
import { Event, Kind, Mark, PlacedField, RecordField, TermField, WriteOption } from "../layout";
import { byteAt } from "../memory/bytes";
import { Record, Records, Side } from "../memory/records";
import { Term } from "../memory/term";
import { packObject, packPart, TRIPLE_HEADER } from "../memory/triple";
import { generateLabel, takeLabel } from "../reader/labels";
import { CASE_BIT } from "../text/characters";
import { isLabel, isPrefixName, isVariableName, skipLanguage } from "../text/names";
import { sequenceLength } from "../text/utf8";
import { hasStringStop, isAscii } from "../text/vectors";
import { refuse, Style } from "../writer/style";
import { admitIri, Inbox } from "./inbox";

const TERM_WORDS_SIZE: usize = 8;
/** One UTF-16 code unit is at most this many bytes of UTF-8. */
const UNIT_SIZE: u64 = 3;

const PART = changetype<Term>(memory.data(TermField.Size, 16));
const PART_SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));

let words: usize = 0;
let text: usize = 0;
let allAscii = false;
/** Whether the events are those of a document that is being read, whose tags and references stay as they are. */
let isDocument = false;
let refusal: i32 = Refusal.None;

/** The length in bytes of so many UTF-16 code units of the text. */
function measure(start: usize, units: usize): usize {
  if (isAscii(start, units)) return units;
  let cursor = start;
  for (let counted: usize = 0; counted < units; ) {
    const length = sequenceLength(byteAt(cursor));
    cursor += length;
    counted += length === 4 ? 2 : 1;
  }
  return cursor - start;
}

function check(term: Term): i32 {
  const start = term.start;
  const end = term.end;
  switch (term.kind) {
    case Kind.Blank:
      return isLabel(start, end) ? Refusal.None : refuse(Refusal.Label, term);
    case Kind.Variable:
      return Style.has(WriteOption.Variables) && isVariableName(start, end)
        ? Refusal.None
        : refuse(Refusal.Variable, term);
    case Kind.Language:
      if (skipLanguage(start, end) !== end) return refuse(Refusal.LanguageTag, term);
      if (isDocument || Style.has(WriteOption.TagCase)) return Refusal.None;
      // Digits and hyphens have the case bit set already.
      for (let cursor = start; cursor < end; cursor++) store<u8>(cursor, byteAt(cursor) | CASE_BIT);
      return Refusal.None;
    default:
      return Refusal.None;
  }
}

/** Reads one term that is not a triple term. */
function takeTerm(term: Term): void {
  const type = load<i32>(words);
  const units = load<usize>(words, 4);
  const start = text;
  const length = allAscii ? units : measure(start, units);
  words += TERM_WORDS_SIZE;
  text += length;
  if (refusal !== Refusal.None) return;
  if (type === Kind.Iri) {
    refusal = admitIri(term, start, length, isDocument || Style.has(WriteOption.Relative));
  } else {
    term.set(type === Kind.Literal && hasStringStop(start, length) ? type | Mark.Unsafe : type, start, length);
    refusal = check(term);
  }
}

/** @inline */
function takeOrRepeat(term: Term): void {
  if (load<i32>(words) === Mark.Repeated) {
    term.assign(changetype<Term>(changetype<usize>(Records.first) + load<usize>(words, 4)));
    words += TERM_WORDS_SIZE;
  } else {
    takeTerm(term);
  }
}

function takeSimpleObject(object: Term, suffix: Term): void {
  const isLiteral = load<i32>(words) === Kind.Literal;
  takeOrRepeat(object);
  suffix.clear();
  if (!isLiteral) return;
  takeOrRepeat(suffix);
  if (refusal === Refusal.None && needsTag(suffix)) refusal = refuse(Refusal.UntaggedString, object);
}

function takeTriple(triple: Term): void {
  const depth = load<i32>(words, 4);
  words += TERM_WORDS_SIZE;
  // The last of these terms is a suffix, or whatever follows an object that has none.
  let size = <u64>TRIPLE_HEADER;
  for (let part = 0; part < 2 * depth + 2; part++) {
    size += <u64>TermField.Size + UNIT_SIZE * <u64>load<u32>(words + <usize>part * TERM_WORDS_SIZE, 4);
  }
  const start = Side.reserve(size);
  let cursor = start + TRIPLE_HEADER;
  for (let part = 0; part < 2 * depth && refusal === Refusal.None; part++) {
    takeTerm(PART);
    cursor = packPart(cursor, PART);
  }
  if (refusal === Refusal.None) takeSimpleObject(PART, PART_SUFFIX);
  if (refusal !== Refusal.None) return;
  Side.cursor = packObject(start, cursor, depth, PART, PART_SUFFIX);
  triple.set(Kind.Triple, start, Side.cursor - start);
}

function takeStatement(record: Record): void {
  takeOrRepeat(record.subject);
  takeOrRepeat(record.predicate);
  if (load<i32>(words) === Kind.Triple) {
    record.suffix.clear();
    if (refusal === Refusal.None) takeTriple(record.object);
  } else {
    takeSimpleObject(record.object, record.suffix);
  }
  if (refusal === Refusal.None) takeOrRepeat(record.graph);
}

function takePlaced(record: Record): void {
  const size = RecordField.Object - PlacedField.Line;
  memory.copy(changetype<usize>(record) + PlacedField.Line, words, size);
  words += size;
  takeTerm(record.object);
  record.suffix.clear();
}

/**
 * Makes a block of records from the inbox, up to the first event that is refused. Its words are `wordsSize` bytes
 * long, and its text `textSize`. `isAllAscii` says that lengths need no converting.
 */
export function encodeBlock(wordsSize: usize, textSize: usize, isAllAscii: bool, isRead: bool): Refusal {
  const wordsEnd = Inbox.start + wordsSize;
  words = Inbox.start;
  text = wordsEnd;
  allAscii = isAllAscii;
  isDocument = isRead;
  refusal = Refusal.None;
  Records.clear();
  if (isRead) {
    // The stages use the inbox while the block is alive.
    text = Side.reserve(<u64>textSize);
    memory.copy(text, wordsEnd, textSize);
    Side.cursor += textSize;
  }
  while (words < wordsEnd && refusal === Refusal.None) {
    const record = changetype<Record>(Records.end);
    const event = load<i32>(words);
    const flags = load<i32>(words, 4);
    words += TERM_WORDS_SIZE;
    if (event === Event.Statement) {
      takeStatement(record);
    } else if (event >= Event.Caret) {
      takePlaced(record);
      if (event === Event.Fault) Records.faults++;
      if (event === Event.Skipped) record.graph.clear();
    } else {
      takeTerm(record.subject);
      takeTerm(record.object);
      if (
        refusal === Refusal.None &&
        event === Event.Prefix &&
        !isPrefixName(record.subject.start, record.subject.end)
      ) {
        refusal = refuse(Refusal.PrefixName, record.subject);
      }
    }
    if (refusal === Refusal.None) Records.add(event, flags);
  }
  return refusal;
}

/** Returns the term for the label in the inbox, or for a new node if that is empty. This ends the life of the block. */
export function nameBlankNode(length: usize): Term {
  Records.clear();
  if (length === 0) generateLabel(PART);
  else takeLabel(PART, Inbox.start, length);
  return PART;
}
