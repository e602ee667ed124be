// Reads whole lines of the form that dumps have, straight into records: single spaces and absolute IRIs.
// It accepts nothing that the grammar would not, reports nothing, and leaves any other line to the grammar.

import { hasScheme } from "../iri/parts";
import { is, needsTag, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind } from "../layout";
import { byteAt } from "../memory/bytes";
import { Record, Records, Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char, Class, isLineEnd, isOf, skipClass } from "../text/characters";
import { skipLanguage } from "../text/names";
import { skipStringText } from "../text/vectors";
import { Context } from "./context";
import { scanEscapedIri, scanString } from "./escape-fast-path";
import { takeLabel } from "./labels";
import { Settings } from "./settings";
import { coverIris, IRREGULAR, IriStops, nextIriStop } from "./stops";
import { Window } from "./window";

// As little-endian words.
const CARETS: u16 = 0x5e5e;
const LABEL_SIGIL: u16 = 0x3a5f;

/** @inline */
function scanIri(term: Term, at: usize): usize {
  const start = at + 1;
  const end = nextIriStop(start);
  if (byteAt(end) !== Char.Greater || !hasScheme(start, end)) return scanEscapedIri(term, start, IriStops.end);
  term.set(Kind.Iri, start, end - start);
  return end + 1;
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

/** @inline */
function scanNode(term: Term, at: usize): usize {
  return byteAt(at) === Char.Less ? scanIri(term, at) : scanLabel(term, at);
}

/** @inline */
function scanLiteral(record: Record, at: usize): usize {
  let end = skipStringText(at + 1);
  if (end >= IriStops.end) return IRREGULAR;
  record.object.set(Kind.Literal, at + 1, end - at - 1);
  end = byteAt(end) === Char.Quote ? end + 1 : scanString(record.object, at + 1, 1, IriStops.end);
  if (byteAt(end) === Char.At) {
    const start = end + 1;
    end = skipLanguage(start, IriStops.end);
    if (end === start) return IRREGULAR;
    record.suffix.set(Kind.Language, start, end - start);
  } else if (load<u16>(end) === CARETS && byteAt(end + 2) === Char.Less) {
    end = scanIri(record.suffix, end + 2);
    if (needsTag(record.suffix)) end = IRREGULAR;
  }
  return end;
}

/** Gives a blank node its place in the label scope. */
function scope(term: Term): void {
  if (term.kind === Kind.Blank) takeLabel(term, term.start, term.length);
}

/**
 * Fills a record from the line at `start`, and returns where its dot must be.
 *
 * Each test is a branch. As a choice between two addresses, it would keep the next term waiting for its answer.
 * @inline
 */
function scanLine(record: Record, start: usize): usize {
  coverIris(start);
  let end = scanNode(record.subject, start);
  if (byteAt(end) !== Char.Space || byteAt(end + 1) !== Char.Less) return IRREGULAR;
  end = scanIri(record.predicate, end + 1);
  if (byteAt(end) !== Char.Space) return IRREGULAR;
  record.suffix.clear();
  end = byteAt(end + 1) === Char.Quote ? scanLiteral(record, end + 1) : scanNode(record.object, end + 1);
  if (byteAt(end) !== Char.Space) return IRREGULAR;
  record.graph.clear();
  if (byteAt(end + 1) !== Char.Dot && Settings.allowsQuads) {
    end = scanNode(record.graph, end + 1);
    if (byteAt(end) !== Char.Space) return IRREGULAR;
  }
  return end + 1;
}

/**
 * Reads lines from `start`, and returns where it stopped. A trial reads none, and returns the place after the dot of the
 * first. It is a part of this loop so that the binary has one copy of `scanLine`.
 */
function scanLines(start: usize, isTrial: bool): usize {
  while (!Records.full && (byteAt(start) === Char.Less || byteAt(start) === Char.Underscore)) {
    const record = changetype<Record>(Records.end);
    const side = Side.cursor;
    const end = scanLine(record, start) + 1;
    if (byteAt(end - 1) !== Char.Dot) break;
    if (isTrial) return end;
    if (!isLineEnd(byteAt(end)) || end > IriStops.end) break;

    if (record.subject.type === Kind.Blank || record.object.type === Kind.Blank || record.graph.type === Kind.Blank) {
      scope(record.subject);
      scope(record.object);
      scope(record.graph);
    }
    // A term that was decoded or renamed is in the side area.
    const isCanonical = Side.cursor === side && !is(record.suffix, XSD_STRING);
    Records.add(Event.Statement);
    record.lineStart = start;
    record.lineLength = isCanonical ? end - start : 0;
    if (record.graph.type !== Kind.None) Context.sawQuad = true;
    start = end + 1;
    if (byteAt(start) <= Char.Space) start = skipClass(start, Class.Space);
  }
  return start;
}

/** Whether the text from `start` to `end` is a whole statement of this form. The block must not be full. */
export function isWholeLine(start: usize, end: usize): bool {
  return end > start && scanLines(start, true) === end;
}

/** Reads lines until one is irregular, the window ends or the block is full. The grammar must be between statements. */
export function readLines(): void {
  Window.cursor = scanLines(skipClass(Window.cursor, Class.Space), false);
}
