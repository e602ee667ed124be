// Reports faults and comments at their places. `fail`, `reject` and `repair` differ in what lax reading does.

import { Outcome, Problem, Token } from "../faults";
import { Event, Kind, ReadOption } from "../layout";
import { byteAt, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { quoteLine } from "../reader/excerpts";
import { Counted, locate, Position } from "../reader/position";
import { addFault, addPlaced } from "../reader/report";
import { Settings } from "../reader/settings";
import { Window } from "../reader/window";
import { Decoded, decode, isContinuation, MALFORMED } from "../text/utf8";
import { cleared, makeRoom } from "./backlog";
import { Document } from "./document";
import { XmlProblem } from "./faults";

/** Both texts of a fault fit in what TypeScript copies of it. */
const LONGEST_TEXT: usize = 124;

/** Runs ahead of the counted position, so that many faults in one tag take one pass over it. */
let scout = changetype<Position>(0);

// What the next fault has beside its own text.
let detail = 0;
let mentionStart: usize = 0;
let mentionEnd: usize = 0;

export function openReport(): void {
  scout = Position.create();
}

/** The position of an address in the input that is still kept. */
export function place(at: usize): Position {
  const counted = locate(Document.kept);
  if (at === Counted.address) return counted;
  if (scout.offset <= counted.offset || scout.offset > <f64>Window.offsetOf(at)) scout.assign(counted);
  scout.advance(Window.addressOf(<u64>scout.offset), at);
  return scout;
}

/** Gives the next fault a second text. */
export function mention(start: usize, end: usize): void {
  mentionStart = start;
  mentionEnd = end;
}

/** Gives the next fault a `Wanted`, a `Setting` or an `OtherKind`. */
export function specify(value: i32): void {
  detail = value;
}

function copyClipped(target: usize, start: usize, end: usize): usize {
  let length = min(end - start, LONGEST_TEXT);
  while (start + length < end && length > LONGEST_TEXT - 3 && isContinuation(byteAt(start + length))) length--;
  return moveBytes(target, start, length);
}

/** A fault in the text of an entity is placed at the token that refers to it. */
function report(problem: i32, outcome: i32, at: usize, start: usize, end: usize): void {
  if (!Document.isEnded) {
    const where = at >= Document.kept && at <= Window.end ? at : Document.token;
    makeRoom();
    const record = cleared(addFault(place(where), problem, outcome, detail, Token.Bad));
    const text = Side.reserve(<u64>(2 * LONGEST_TEXT + 1));
    let cursor = copyClipped(text, start, end);
    if (mentionEnd !== 0) {
      store<u8>(cursor, 0);
      cursor = copyClipped(cursor + 1, mentionStart, mentionEnd);
    }
    Side.keep(cursor);
    record.object.set(Kind.Literal, text, cursor - text);
    quoteLine(record);
    Document.isEnded = outcome === Outcome.Stopped;
  }
  detail = 0;
  mentionEnd = 0;
}

/** Ends the document, even under lax reading. The text from `start` to `end` is at fault. Returns false. */
export function fail(problem: i32, at: usize, start: usize = at, end: usize = at): bool {
  report(problem, Outcome.Stopped, at, start, end);
  return false;
}

/** Reports something that lax reading leaves out. Returns false. */
export function reject(problem: i32, at: usize, start: usize = at, end: usize = at): bool {
  report(problem, Settings.has(ReadOption.Lax) ? Outcome.Skipped : Outcome.Stopped, at, start, end);
  return false;
}

/** Reports something that has one meaning, and returns whether it is to be repaired. */
export function repair(problem: i32, at: usize, start: usize, end: usize): bool {
  report(problem, Settings.has(ReadOption.Lax) ? Outcome.Repaired : Outcome.Stopped, at, start, end);
  return !Document.isEnded;
}

/** Warns even a strict reader. */
export function advise(problem: i32, outcome: i32, at: usize, start: usize = at, end: usize = at): void {
  report(problem, outcome, at, start, end);
}

/** Ends the document, as the character at `at` is not what is `wanted`. Returns false. */
export function malformed(wanted: i32, at: usize): bool {
  if (decode(at) === MALFORMED) return fail(Problem.InvalidUtf8, at, at, at + Decoded.length);
  specify(wanted);
  // How a document begins may show what it is instead.
  if (!Document.hasRoot && at < Window.cursor && at >= Document.token) mention(Document.token, Window.cursor);
  return fail(XmlProblem.Malformed, at, at, at + (byteAt(at) === 0 ? 0 : Decoded.length));
}

/** Adds a comment that is the current token. */
export function addComment(start: usize, length: usize): void {
  makeRoom();
  cleared(addPlaced(Event.Comment, place(Document.token))).object.set(Kind.Literal, start, length);
}
