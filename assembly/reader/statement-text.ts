// Where the source of the current statement begins: recovery goes by its indent, and can hand over its text.

import { Event, Kind, ReadOption } from "../layout";
import { byteAt } from "../memory/bytes";
import { Records } from "../memory/records";
import { Class, isOf } from "../text/characters";
import { Context, State } from "./context";
import { Lexeme } from "./lexeme";
import { Settings } from "./settings";
import { Directive } from "./unbinding";
import { indentAt, MID_LINE, Window } from "./window";

let start: u64 = 0;
/** The indent of the statement at the offset `measured`. It is found only for a fault, or before the window moves. */
let indent: i64 = 0;
let measured: u64 = 0;

export function openStatementText(): void {
  start = measured = 0;
  indent = 0;
}

/** @inline */
export function beginText(address: usize): void {
  start = Window.offsetOf(address);
}

/** Takes the last directive for the current statement again. */
export function returnToDirective(): void {
  start = measured = Directive.start;
  indent = 0;
}

/** The indent of the statement, or `MID_LINE`. */
export function statementIndent(): i64 {
  if (measured !== start) indent = indentAt(Window.addressOf(start));
  measured = start;
  return indent;
}

/**
 * Whether `address` begins a line, and is indented no further than the current statement. If that began within a line,
 * the first column counts; and in a graph block, whose statements are mostly indented, any does.
 */
export function isAlignedAt(address: usize): bool {
  const indent = indentAt(address);
  const limit = statementIndent();
  return indent !== MID_LINE && (limit === MID_LINE ? indent === 0 || Context.inBlock : indent <= limit);
}

/** Where the statement begins, or the place `reach` bytes before the token if that is later. */
export function startWithin(reach: usize): usize {
  return Lexeme.start - <usize>min(Window.offsetOf(Lexeme.start) - start, <u64>reach);
}

/** Prepares for the window to move, and returns the first address that it must keep. */
export function releaseText(): usize {
  statementIndent();
  const state = Context.state;
  const isBetween = state === State.Statement || state === State.LineEnd || state === State.Nothing;
  // A directive with no dot may yet prove to be cut short.
  const isNeeded = !isBetween || Window.offsetOf(Window.cursor) === Directive.end;
  return Settings.has(ReadOption.Skipped) && isNeeded ? Window.addressOf(start) : Window.cursor;
}

/** Hands over the statement's text up to `end`, if that is asked for. */
export function reportSkipped(end: usize): void {
  if (!Settings.has(ReadOption.Skipped)) return;
  const first = Window.addressOf(start);
  let last = end;
  while (!Settings.isLineSyntax && last > first && isOf(byteAt(last - 1), Class.Space)) last--;
  const record = Records.add(Event.Skipped);
  record.object.set(Kind.Literal, first, last - first);
  record.graph.assign(Context.graph);
}
