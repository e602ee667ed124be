// Reads whole lines of the form that dumps have, straight into records: single spaces, absolute IRIs, no escapes.
// It accepts nothing that the grammar would not, reports nothing, and leaves any other line to the grammar.

import { hasScheme } from "../iri/parts";
import { is, needsTag, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind } from "../layout";
import { byteAt } from "../memory/bytes";
import { Record, Records } from "../memory/records";
import { Term } from "../memory/term";
import { Char, Class, isLineEnd, isOf, skipClass } from "../text/characters";
import { skipLanguage } from "../text/names";
import { skipStringText } from "../text/vectors";
import { Context } from "./context";
import { takeLabel } from "./labels";
import { Settings } from "./settings";
import { coverIris, IriStops, nextStop } from "./stops";
import { Window } from "./window";

/**
 * What each scanner returns, in place of the address after its term, when the line is not for this path.
 * The byte at this address is zero, so a test of the byte after a term fails too.
 */
export const IRREGULAR: usize = 0;

// As little-endian words.
const CARETS: u16 = 0x5e5e;
const LABEL_SIGIL: u16 = 0x3a5f;

/** @inline */
function scanIri(term: Term, at: usize): usize {
  const start = at + 1;
  const end = nextStop(IriStops.origin, start);
  term.set(Kind.Iri, start, end - start);
  return byteAt(end) === Char.Greater && hasScheme(start, end) ? end + 1 : IRREGULAR;
}

/** An ASCII label with no dots. Its place in the label scope is settled once the line is known to be good. */
function scanLabel(term: Term, at: usize): usize {
  const start = at + 2;
  if (load<u16>(at) !== LABEL_SIGIL || byteAt(start) === Char.Minus) return IRREGULAR;
  let end = start;
  while (isOf(byteAt(end), Class.Tag) || byteAt(end) === Char.Underscore) end++;
  term.set(Kind.Blank, start, end - start);
  return end > start && end < IriStops.end ? end : IRREGULAR;
}

/**
 * A node and the space after it.
 * @inline
 */
function scanNode(term: Term, at: usize): usize {
  const end = byteAt(at) === Char.Less ? scanIri(term, at) : scanLabel(term, at);
  return byteAt(end) === Char.Space ? end + 1 : IRREGULAR;
}

/**
 * A literal and the space after it.
 * @inline
 */
function scanLiteral(record: Record, at: usize): usize {
  let end = skipStringText(at + 1);
  if (byteAt(end) !== Char.Quote || end >= IriStops.end) return IRREGULAR;
  record.object.set(Kind.Literal, at + 1, end - at - 1);
  end++;
  if (byteAt(end) === Char.At) {
    const start = end + 1;
    end = skipLanguage(start, IriStops.end);
    if (end === start) return IRREGULAR;
    record.suffix.set(Kind.Language, start, end - start);
  } else if (load<u16>(end) === CARETS && byteAt(end + 2) === Char.Less) {
    end = scanIri(record.suffix, end + 2);
    if (needsTag(record.suffix)) return IRREGULAR;
  }
  return byteAt(end) === Char.Space ? end + 1 : IRREGULAR;
}

/** Gives a blank node its place in the label scope. Returns whether it keeps its label. */
function scope(term: Term): bool {
  const start = term.start;
  if (term.kind === Kind.Blank) takeLabel(term, start, term.length);
  return term.start === start;
}

/**
 * Fills a record from the line at `start`, and returns the address after its dot.
 * @inline
 */
function scanLine(record: Record, start: usize): usize {
  coverIris(start);
  let cursor = scanNode(record.subject, start);
  if (byteAt(cursor) !== Char.Less) return IRREGULAR;
  cursor = scanIri(record.predicate, cursor);
  if (byteAt(cursor++) !== Char.Space) return IRREGULAR;
  record.suffix.clear();
  cursor = byteAt(cursor) === Char.Quote ? scanLiteral(record, cursor) : scanNode(record.object, cursor);
  record.graph.clear();
  if (byteAt(cursor) !== Char.Dot && Settings.allowsQuads) cursor = scanNode(record.graph, cursor);
  return byteAt(cursor) === Char.Dot ? cursor + 1 : IRREGULAR;
}

/** Whether the text from `start` to `end` is a whole statement of this form. */
export function isWholeLine(start: usize, end: usize): bool {
  return scanLine(changetype<Record>(Records.end), start) === end;
}

/** Gives each blank node of a record its place in the label scope. Returns whether all keep their labels. */
function scopeAll(record: Record): bool {
  return (i32(scope(record.subject)) & i32(scope(record.object)) & i32(scope(record.graph))) !== 0;
}

/** Reads lines until one is irregular, the window ends or the block is full. The grammar must be between statements. */
export function readLines(): void {
  let start = skipClass(Window.cursor, Class.Space);
  while (!Records.full && (byteAt(start) === Char.Less || byteAt(start) === Char.Underscore)) {
    const record = changetype<Record>(Records.end);
    const end = scanLine(record, start);
    if (!isLineEnd(byteAt(end)) || end > IriStops.end) break;

    const hasBlank =
      record.subject.type === Kind.Blank || record.object.type === Kind.Blank || record.graph.type === Kind.Blank;
    const isCanonical = (!hasBlank || scopeAll(record)) && !is(record.suffix, XSD_STRING);
    Records.add(Event.Statement);
    record.lineStart = start;
    record.lineLength = isCanonical ? end - start : 0;
    if (record.graph.type !== Kind.None) Context.sawQuad = true;
    start = end + 1;
    if (byteAt(start) <= Char.Space) start = skipClass(start, Class.Space);
  }
  Window.cursor = start;
}
