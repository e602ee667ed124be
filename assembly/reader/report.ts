// Makes the records that carry a position: faults, comments and carets.

import { Expected, Outcome, Problem, Token } from "../faults";
import { Event, Kind, PlacedField } from "../layout";
import { Record, Records } from "../memory/records";
import { quoteLine } from "./excerpts";
import { Lexeme } from "./lexeme";
import { locate, locateInBlock, Position } from "./position";
import { Settings } from "./settings";
import { LOOKBEHIND, Window } from "./window";

/** Adds a record that is placed at `position`. */
export function addPlaced(event: i32, position: Position): Record {
  const record = Records.add(event);
  changetype<Position>(changetype<usize>(record) + PlacedField.Line).assign(position);
  return record;
}

export function addFault(position: Position, problem: i32, outcome: i32, expected: i32, found: i32): Record {
  const record = addPlaced(Event.Fault, position);
  const address = changetype<usize>(record);
  Records.faults++;
  record.flags = problem;
  store<i32>(address, expected, PlacedField.Expected);
  store<i32>(address, found, PlacedField.Found);
  store<i32>(address, outcome, PlacedField.Outcome);
  return record;
}

/** Reports a problem with the span from `start` to `end` of the current token. */
export function report(
  problem: i32,
  outcome: i32,
  start: usize,
  end: usize,
  expected: i32 = Expected.Nothing,
  found: i32 = Token.Bad,
): void {
  const record = addFault(locate(Lexeme.start), problem, outcome, expected, found);
  changetype<Position>(changetype<usize>(record) + PlacedField.Line).advance(Lexeme.start, start);
  record.object.set(Kind.Literal, start, end - start);
  quoteLine(record);
}

export function reportRepair(problem: i32, start: usize, end: usize): void {
  report(problem, Outcome.Repaired, start, end);
}

/** Returns a caret record for the end of the input so far, for a failure that comes from outside the core. */
export function locateEnd(): usize {
  Records.clear();
  return changetype<usize>(addPlaced(Event.Caret, locate(Window.end)));
}

/** Reports that the input ended too soon, at `position`, which the window may have dropped or never held. */
export function reportEnd(position: Position, problem: i32, outcome: i32, expected: i32): void {
  const record = addFault(position, problem, outcome, expected, Token.End);
  const offset = <u64>position.offset;
  record.object.clear();
  // The window is sure to hold the line of a place this near to its end, whatever the chunks were.
  if (offset > 0 && Window.offsetOf(Window.end) - offset <= <u64>LOOKBEHIND) quoteLine(record);
  else record.suffix.clear();
}

/**
 * Makes the record at `caret` the fault of an invalid literal, which is at the address `source`, or if that is 0 where
 * the caret says. The caller gives the fault its text, and must then call `cutBlock`.
 */
export function reportLiteral(caret: usize, source: usize, outcome: i32): void {
  const position = source === 0 ? changetype<Position>(caret + PlacedField.Line) : locateInBlock(source);
  const options = Settings.options;
  Records.end = caret;
  // This fault must stay with its statement, so it cannot wait for the rest of its line.
  Settings.options = 0;
  reportEnd(position, Problem.InvalidLiteral, outcome, Expected.Nothing);
  Settings.options = options;
}
