// Reads the run of predicates and objects that most of a Turtle document is, straight into records: prefixed names and
// absolute IRIs, strings and numbers, with no escapes. Like the path for lines, it accepts nothing that the grammar
// would not, reports nothing, and stops before whatever else it meets, in the state that the grammar would be in.

import { hasScheme } from "../iri/parts";
import { needsTag, RDF_TYPE, XSD_DECIMAL, XSD_INTEGER } from "../iri/vocabulary";
import { Event, Kind } from "../layout";
import { byteAt, copyBytes, copyShort } from "../memory/bytes";
import { Record, Records, Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char, Class, isOf } from "../text/characters";
import { skipLanguage } from "../text/names";
import { equalTo, skipDigits, skipStringText } from "../text/vectors";
import { Context, Nest, State } from "./context";
import { IRREGULAR } from "./line-fast-path";
import { cachedPrefix } from "./prefixes";
import { beginText } from "./statement-text";
import { endStatement } from "./statements";
import { coverIris, coverNames, IriStops, NameStops, nextStop, SPACE_OFFSET } from "./stops";
import { Window } from "./window";

function scanIri(term: Term, at: usize): usize {
  coverIris(at);
  const end = nextStop(IriStops.origin, at + 1);
  term.set(Kind.Iri, at + 1, end - at - 1);
  return byteAt(end) === Char.Greater && end < NameStops.end && hasScheme(at + 1, end) ? end + 1 : IRREGULAR;
}

/**
 * A prefixed name that white space or punctuation follows. The side area has room: a block ends when half is used.
 * @inline
 */
function scanName(term: Term, at: usize, names: usize): usize {
  const end = nextStop(names, at);
  const colon = at + ctz(i8x16.bitmask(equalTo(v128.load(at), Char.Colon)));
  const namespace = cachedPrefix(at, colon - at);
  if (namespace === null) return IRREGULAR;
  // Dots end no name, and neither they nor hyphens start the local part.
  if (!isOf(byteAt(end), Class.Separator) || byteAt(end - 1) === Char.Dot) return IRREGULAR;
  if (<u32>(byteAt(colon + 1) - Char.Minus) < 2 || colon >= end) return IRREGULAR;
  const start = Side.cursor;
  const last = copyShort(copyBytes(start, namespace.start, namespace.length), colon + 1, end - colon - 1);
  term.set(namespace.type, start, last - start);
  Side.keep(last);
  return end;
}

/** @inline */
function scanResource(term: Term, at: usize, names: usize): usize {
  return byteAt(at) === Char.Less ? scanIri(term, at) : scanName(term, at, names);
}

function scanColdResource(term: Term, at: usize): usize {
  return scanResource(term, at, NameStops.origin);
}

/** @inline */
function scanLiteral(record: Record, at: usize): usize {
  let end = skipStringText(at + 1);
  if (byteAt(end) !== Char.Quote || end >= NameStops.end) return IRREGULAR;
  record.object.set(Kind.Literal, at + 1, end - at - 1);
  if (byteAt(++end) === Char.At) {
    const start = end + 1;
    end = skipLanguage(start, NameStops.end);
    record.suffix.set(Kind.Language, start, end - start);
    return end > start ? end : IRREGULAR;
  }
  if (byteAt(end) !== Char.Caret) return end;
  if (byteAt(end + 1) !== Char.Caret) return IRREGULAR;
  end = scanColdResource(record.suffix, end + 2);
  return needsTag(record.suffix) ? IRREGULAR : end;
}

/**
 * An integer or a decimal that starts with a digit.
 * @inline
 */
function scanNumber(record: Record, at: usize): usize {
  const point = skipDigits(at);
  const isDecimal = byteAt(point) === Char.Dot && isOf(byteAt(point + 1), Class.Digit);
  const end = isDecimal ? skipDigits(point + 1) : point;
  record.object.set(Kind.Literal, at, end - at);
  record.suffix.assign(isDecimal ? XSD_DECIMAL : XSD_INTEGER);
  return isOf(byteAt(end), Class.Separator) && end < NameStops.end ? end : IRREGULAR;
}

/**
 * Whether the punctuation at `at`, which is no semicolon, shows by itself that the object before it is whole.
 * @inline
 */
function endsObject(punctuation: i32, at: usize, kind: i32): bool {
  if (punctuation === Char.CloseBracket) return kind === Nest.Brackets;
  const fits = punctuation === Char.Comma || (punctuation === Char.Dot && kind === Nest.Document);
  return fits && isOf(byteAt(at + 1), Class.Space);
}

/** Goes past the dot at `at` and the subject after it, if they are regular. Returns where the grammar is to go on. */
function scanNextSubject(at: usize): usize {
  Context.sawTurtle = true;
  endStatement();
  const start = nextStop(NameStops.origin + SPACE_OFFSET, at + 1);
  const end = scanColdResource(Context.frame.subject, start);
  if (end === IRREGULAR || end >= NameStops.end) return at + 1;
  beginText(start);
  Context.state = State.VerbOrBlock;
  return end;
}

/** The grammar must expect a verb or an object, of a description in the document or in `[ ]`. */
export function readProperties(): void {
  const frame = Context.frame;
  let state = Context.state;
  let cursor = Window.cursor;
  while (!Records.full) {
    coverNames(cursor);
    const names = NameStops.origin;
    const spaces = names + SPACE_OFFSET;
    let at = nextStop(spaces, cursor);
    let end: usize;
    if (state !== State.Object) {
      if (byteAt(at) === Char.LowerA && byteAt(at + 1) === Char.Space) {
        frame.predicate.assign(RDF_TYPE);
        end = at + 1;
      } else {
        end = scanResource(frame.predicate, at, names);
      }
      if (end === IRREGULAR || end >= NameStops.end) break;
      state = State.Object;
      cursor = end;
      at = nextStop(spaces, end);
    }

    const record = changetype<Record>(Records.end);
    const first = byteAt(at);
    record.suffix.clear();
    if (first === Char.Quote) end = scanLiteral(record, at);
    else if (<u32>(first - Char.Zero) < 10) end = scanNumber(record, at);
    else end = scanResource(record.object, at, names);
    if (end === IRREGULAR) break;
    at = nextStop(spaces, end);
    const punctuation = byteAt(at);
    if (at >= NameStops.end || (punctuation !== Char.Semicolon && !endsObject(punctuation, at, frame.kind))) break;

    Records.add(Event.Statement, frame.count | Context.pendingFlags);
    frame.count = Context.pendingFlags = 0;
    record.subject.assign(frame.subject);
    record.predicate.assign(frame.predicate);
    record.graph.assign(Context.graph);
    cursor = at + 1;
    if (punctuation === Char.Semicolon) {
      state = State.NextVerb;
    } else if (punctuation !== Char.Comma) {
      Context.state = State.Punctuation;
      cursor = punctuation === Char.Dot ? scanNextSubject(at) : at;
      state = Context.state;
      if (state !== State.VerbOrBlock) break;
    }
  }
  Context.state = state;
  Window.cursor = cursor;
}
