// Takes in the terms of a model, and makes the canonical N-Quads text of each that is used.
//
// A text ends in a space, but for that of a literal, which is followed by its datatype, its tag or a space.

import { Kind, Mark, TermEntry } from "../layout";
import { byteAt, copyText, moveBytes } from "../memory/bytes";
import { allocate } from "../memory/heap";
import { Char, Class, isOf, writeHex } from "../text/characters";
import { decode } from "../text/utf8";
import { hasIriStop, hasStringStop, isIriStop, isNoncharacter } from "../text/vectors";
import { Ints } from "./ints";
import { Texts } from "./texts";

/** What is known of a term. */
export enum Use {
  None = 0,
  Plain = 1,
  /** A writer might refuse it. */
  Doubtful = 2,
}

/** Room for what stands around the text of a term: at most `@`, `--ltr` and a space. */
const MOST_AROUND: u64 = 7;
/** An escape is at most this much longer than its character. */
const ESCAPE_GROWTH: u64 = 5;
const ESCAPED = '\b\t\n\f\r"\\';
const ESCAPE_LETTERS = 'btnfr"\\';

export class Terms {
  static count: i32 = 0;
  /** A copy of the model's entries. That of a triple term is given the address of its parts for a start. */
  static entries: Ints = changetype<Ints>(0);
  static uses: Ints = changetype<Ints>(0);
  static texts: Texts = changetype<Texts>(0);
  /** Whether blank nodes have their own labels for texts, rather than none yet. */
  static keepsLabels: bool = false;
  /** The terms from this one on have been taken in. */
  static taken: i32 = 0;
}

/** @inline */
export function entryOf(id: i32, word: TermEntry): i32 {
  return Terms.entries.at(id * TermEntry.Count + word);
}

/** @inline */
export function kindOf(id: i32): i32 {
  return entryOf(id, TermEntry.Head) & Kind.Mask;
}

/** @inline */
export function partsOf(id: i32): Ints {
  return changetype<Ints>(<usize>entryOf(id, TermEntry.Start));
}

function isStop(at: usize, isIri: bool): bool {
  const byte = byteAt(at);
  if (isIri) return isIriStop(byte);
  return (
    byte < Char.Space || byte === Char.Quote || byte === Char.Backslash || byte === Char.Delete || isNoncharacter(at)
  );
}

function countStops(start: usize, length: usize, isIri: bool): u64 {
  if (!(isIri ? hasIriStop(start, length) : hasStringStop(start, length))) return 0;
  let count: u64 = 0;
  for (let at = start; at < start + length; at++) if (isStop(at, isIri)) count++;
  return count;
}

/** ECHAR where a string has one, and otherwise UCHAR. */
function writeEscape(target: usize, code: i32, isIri: bool): usize {
  store<u8>(target, Char.Backslash);
  for (let index = 0; !isIri && index < ESCAPED.length; index++) {
    if (ESCAPED.charCodeAt(index) !== code) continue;
    store<u8>(target + 1, ESCAPE_LETTERS.charCodeAt(index));
    return target + 2;
  }
  store<u8>(target + 1, Char.LowerU);
  return writeHex(target + 2, code, 4);
}

function writeEscaped(first: usize, start: usize, length: usize, isIri: bool): usize {
  let target = first;
  for (let at = start; at < start + length; at++) {
    if (isStop(at, isIri)) {
      target = writeEscape(target, decode(at), isIri);
      if (isNoncharacter(at)) at += 2;
    } else {
      store<u8>(target++, byteAt(at));
    }
  }
  return target;
}

function hasScheme(start: usize, length: usize): bool {
  let at = start;
  while (at < start + length && isOf(byteAt(at), Class.Scheme)) at++;
  return at < start + length && byteAt(at) === Char.Colon && isOf(byteAt(start), Class.Letter);
}

function spellTerm(id: i32, start: usize, length: usize, before: string, after: string): void {
  const isIri = kindOf(id) === Kind.Iri;
  const stops = countStops(start, length, isIri);
  const first = allocate(<u64>length + stops * ESCAPE_GROWTH + MOST_AROUND);
  const inner = copyText(first, before);
  const end = stops === 0 ? moveBytes(inner, start, length) : writeEscaped(inner, start, length, isIri);
  Terms.texts.place(id, first, copyText(end, after));
  if (isIri && (stops > 0 || !hasScheme(start, length))) Terms.uses.put(id, Use.Doubtful);
}

function takeTriple(id: i32, start: usize): void {
  const parts = Ints.zeroed(4);
  for (let position = 0; position < 4; position++) {
    parts.put(position, changetype<Ints>(start).at(position));
    Terms.uses.put(parts.at(position), Use.Doubtful);
  }
  Terms.entries.put(id * TermEntry.Count + TermEntry.Start, <i32>parts.address);
}

function takeTerm(id: i32, page: usize): void {
  const head = entryOf(id, TermEntry.Head);
  const kind = kindOf(id);
  const start = page + <usize>entryOf(id, TermEntry.Start);
  const length = <usize>entryOf(id, TermEntry.Length);
  if ((head & TermEntry.IllFormed) !== 0 || kind > Kind.Literal) Terms.uses.put(id, Use.Doubtful);
  if (kind === Kind.Iri) {
    spellTerm(id, start, length, "<", "> ");
  } else if (kind === Kind.Literal) {
    spellTerm(id, start, length, '"', '"');
    Terms.uses.put(entryOf(id, TermEntry.Suffix), Use.Doubtful);
  } else if (kind === Kind.Language) {
    const isDirected = (head & (Mark.LeftToRight | Mark.RightToLeft)) !== 0;
    spellTerm(id, start, length, "@", isDirected ? ((head & Mark.LeftToRight) !== 0 ? "--ltr " : "--rtl ") : " ");
  } else if (kind === Kind.Triple) {
    takeTriple(id, start);
  } else if (kind === Kind.Variable || Terms.keepsLabels) {
    spellTerm(id, start, length, kind === Kind.Variable ? "?" : "_:", " ");
  }
}

/** Pages come from the last to the first, as the suffix and the parts of a term have lower numbers than it has. */
export function takePage(index: i32, page: usize): void {
  while (Terms.taken > 1 && entryOf(Terms.taken - 1, TermEntry.Head) >>> TermEntry.PageShift === index) {
    if (Terms.uses.at(--Terms.taken) !== Use.None) takeTerm(Terms.taken, page);
  }
}
