// Reads the run of predicates and objects that most of a Turtle document is, straight into records. Like the path for
// lines, it accepts nothing that the grammar would not, reports nothing, and stops before whatever else it meets, in
// the state that the grammar would be in.

import { Event, ReadOption } from "../layout";
import { byteAt } from "../memory/bytes";
import { Record, Records } from "../memory/records";
import { Char, Class, isOf } from "../text/characters";
import { Context, Nest, State } from "./context";
import { skipLine } from "./extents";
import { Settings } from "./settings";
import { beginText } from "./statement-text";
import { endStatement } from "./statements";
import { coverNames, IRREGULAR, NameStops, nextStop, SPACE_OFFSET } from "./stops";
import { scanA, scanBareLiteral, scanColdResource, scanLiteral, scanNumber, scanResource } from "./turtle-terms";
import { Window } from "./window";

/**
 * Whether the punctuation at `at`, which is no semicolon, shows by itself that the object before it is whole.
 * @inline
 */
function endsObject(punctuation: i32, at: usize, kind: i32): bool {
  if (punctuation === Char.CloseBracket) return kind === Nest.Brackets;
  const fits = punctuation === Char.Comma || (punctuation === Char.Dot && kind === Nest.Document);
  return fits && isOf(byteAt(at + 1), Class.Space);
}

/** Goes past the dot at `at`, and any comments and regular subject after it. Returns where the grammar is to go on. */
export function scanNextSubject(at: usize): usize {
  Context.sawTurtle = true;
  endStatement();
  const spaces = NameStops.origin + SPACE_OFFSET;
  let start = nextStop(spaces, at + 1);
  while (byteAt(start) === Char.Hash && !Settings.has(ReadOption.Comments)) {
    const lineEnd = skipLine(start);
    if (lineEnd >= NameStops.end) return at + 1;
    start = nextStop(spaces, lineEnd);
  }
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
      if (byteAt(at) === Char.CloseBracket || byteAt(at) === Char.Dot) break;
      end = scanA(frame.predicate, at) ? at + 1 : scanResource(frame.predicate, at, names);
      if (end === IRREGULAR || end >= NameStops.end) break;
      state = State.Object;
      cursor = end;
      at = nextStop(spaces, end);
    }

    const record = changetype<Record>(Records.end);
    const first = byteAt(at);
    if (first === Char.OpenBracket) break;
    record.suffix.clear();
    if (first === Char.Quote) end = scanLiteral(record, at);
    else if (<u32>(first - Char.Zero) < 10) end = scanNumber(record, at);
    else end = scanResource(record.object, at, names);
    if (end === IRREGULAR) {
      end = scanBareLiteral(record, at);
      if (end === IRREGULAR) break;
    }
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
