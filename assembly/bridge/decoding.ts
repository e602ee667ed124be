// Prepares a block of records for TypeScript, so that it makes as few strings and terms as it can.
//
// TypeScript keeps a ring of the terms it made last. A statement becomes four places in that ring, and a term that
// the ring lacks also gets a recipe.

import { BlockWord, Capacity, Event, Kind, Mark, QuadWord, TermField } from "../layout";
import { Record, Records, statementCount } from "../memory/records";
import { Term } from "../memory/term";
import { TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { addRecipe, clearRecipes, describe, summarizeRecipes } from "./recipes";
import { beginTerms, intern, NO_TERM, takeSerial } from "./term-cache";

const QUADS = memory.data(Capacity.Records * QuadWord.Count * 4, 16);
const SUMMARY = memory.data(BlockWord.Count * 4, 16);
const PART = changetype<Term>(memory.data(TermField.Size, 16));

/**
 * The place just past the ring holds the default graph.
 * @inline
 */
function placeOf(serial: u32): i32 {
  return serial === NO_TERM ? Capacity.Terms : serial & (Capacity.Terms - 1);
}

function internSome(term: Term): u32 {
  return intern(term, term.kind, NO_TERM, 0);
}

/** @inline */
function internNode(term: Term): u32 {
  return term.kind === Kind.None ? NO_TERM : internSome(term);
}

/** @inline */
function suffixPlaceOf(suffix: Term, serial: u32): i32 {
  return suffix.kind === Kind.Language ? ~placeOf(serial) : placeOf(serial);
}

/** @inline */
function objectType(object: Term, suffix: Term): i32 {
  return object.kind | (suffix.type & (Mark.LeftToRight | Mark.RightToLeft));
}

/** The recipe of a triple term has its depth for a length, and those of its parts follow it, outside the ring. */
function internTriple(triple: Term): u32 {
  for (let cursor = triple.start + TRIPLE_HEADER; cursor < triple.end; ) cursor = unpackPart(cursor, PART);
  const suffixPlace = suffixPlaceOf(PART, internNode(PART));
  const direction = PART.type & (Mark.LeftToRight | Mark.RightToLeft);
  const depth = tripleDepth(triple);
  addRecipe(Kind.Triple, <usize>depth, 0);
  for (let part = 0, cursor = triple.start + TRIPLE_HEADER; part <= 2 * depth; part++) {
    cursor = unpackPart(cursor, PART);
    describe(PART, PART.kind === Kind.Literal ? Kind.Literal | direction : PART.kind, suffixPlace);
  }
  return takeSerial();
}

/** @inline */
function internObject(record: Record): u32 {
  if (record.object.kind === Kind.Triple) return internTriple(record.object);
  const suffix = internNode(record.suffix);
  return intern(record.object, objectType(record.object, record.suffix), suffix, suffixPlaceOf(record.suffix, suffix));
}

/** @inline */
function isSameSpan(term: Term, other: Term): bool {
  return v128.all_true<i32>(i32x4.eq(v128.load(changetype<usize>(term)), v128.load(changetype<usize>(other))));
}

/** @inline */
function storeWord(address: usize, index: i32, value: usize): void {
  store<usize>(address + 4 * index, value);
}

/** Describes the block, and returns the address of its summary, whose words are those of `BlockWord`. */
export function decodeBlock(keepsEnds: bool): usize {
  clearRecipes();
  storeWord(SUMMARY, BlockWord.FirstTerm, placeOf(beginTerms()));

  // A subject or graph is mostly that of the statement before, and needs no lookup. In Turtle, so is a shared predicate.
  let previous = changetype<Record>(0);
  let subject: u32 = NO_TERM;
  let predicate: u32 = NO_TERM;
  let graph: u32 = NO_TERM;
  let words = QUADS;
  for (let record = Records.first; Records.holds(record); record = record.next) {
    if (record.event === Event.Statement) {
      const isFirst = changetype<usize>(previous) === 0;
      if (isFirst || !record.subject.equals(previous.subject)) subject = internNode(record.subject);
      if (isFirst || !isSameSpan(record.predicate, previous.predicate))
        predicate = intern(record.predicate, record.predicate.kind, NO_TERM, 0);
      if (isFirst || !record.graph.equals(previous.graph)) graph = internNode(record.graph);
      storeWord(words, QuadWord.Flags, record.flags);
      storeWord(words, QuadWord.Subject, placeOf(subject));
      storeWord(words, QuadWord.Predicate, placeOf(predicate));
      storeWord(words, QuadWord.Object, placeOf(internObject(record)));
      storeWord(words, QuadWord.Graph, placeOf(graph));
      previous = record;
    } else {
      const isEnd = record.event === Event.End;
      if (isEnd && !keepsEnds) continue;
      storeWord(words, QuadWord.Flags, ~changetype<usize>(record));
      storeWord(words, QuadWord.Subject, isEnd ? placeOf(internNode(record.subject)) : -1);
    }
    words += 4 * QuadWord.Count;
  }

  storeWord(SUMMARY, BlockWord.Quads, QUADS);
  storeWord(SUMMARY, BlockWord.QuadsEnd, words);
  storeWord(SUMMARY, BlockWord.Statements, statementCount());
  summarizeRecipes(SUMMARY);
  return SUMMARY;
}
