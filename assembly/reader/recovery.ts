// What happens at a fault: the reader stops or, under lax reading, repairs the statement or begins to skip it.

import { Expected, Outcome, Problem, Token } from "../faults";
import { ReadOption } from "../layout";
import { byteAt } from "../memory/bytes";
import { Char } from "../text/characters";
import { Context, Nest, State } from "./context";
import { followsStatement, isPastObjectLine } from "./followers";
import { hasTakenOtherText, showsJoinedGraph } from "./joins";
import { Lexeme } from "./lexeme";
import { report, reportEnd } from "./report";
import { Settings } from "./settings";
import { beginSkipping } from "./skipping";
import { beginText, isAlignedAt, returnToDirective } from "./statement-text";
import { closeBlock, completeObject, deliverObject, endStatement } from "./statements";
import { Gap } from "./terminals";
import { abandonDirective, Directive, touchesDirective } from "./unbinding";
import { indentAt, MID_LINE, Window } from "./window";

/** A language tag that began a line and spells a directive: the state after it, and the offset of its end. */
let tagKind: i32 = State.Statement;
let tagEnd: u64 = 0;

export function openRecovery(): void {
  tagKind = State.Statement;
}

/** Notes a language tag that stands apart from its string. It may prove to be `@prefix` after a missing dot. */
export function noteDirectiveTag(kind: i32): void {
  tagKind = indentAt(Lexeme.start) === MID_LINE || Context.inBlock ? State.Statement : kind;
  tagEnd = Window.offsetOf(Window.cursor);
}

/** Whether a problem stops lax reading too. Lines stand alone, so each side of a conflict among them can be read. */
export function isFatal(problem: i32): bool {
  if (problem === Problem.ConflictMarker) return !Settings.byLine;
  return problem === Problem.TooDeep || problem === Problem.TooLong || problem === Problem.JoinedGraph;
}

function outcomeOf(problem: i32): i32 {
  return Settings.has(ReadOption.Lax) && !isFatal(problem) ? Outcome.Skipped : Outcome.Stopped;
}

/** Delivers the statement that waits for the end of its object, if the fault is on a later line. */
function settleObject(): void {
  const state = Context.state;
  const waits = state === State.ObjectEnd || (state === State.StringSuffix && Context.frame.kind < Nest.Reified);
  if (hasTakenOtherText() || !waits || Settings.byLine || !isPastObjectLine()) return;
  if (state === State.StringSuffix) completeObject(0);
  deliverObject();
}

/** Stops, or starts to recover. The token at fault will be read again, as it may end the statement or begin one. */
function abandonStatement(outcome: i32, mayBeginStatement: bool): bool {
  const state = Context.state;
  if (touchesDirective()) returnToDirective();
  else if (state === State.Statement || state === State.LineEnd) beginText(Lexeme.start);
  if (outcome !== Outcome.Stopped) {
    abandonDirective();
    beginSkipping(mayBeginStatement);
  }
  Window.cursor = Lexeme.start;
  Context.state = outcome === Outcome.Stopped ? State.Nothing : State.Unwinding;
  return true;
}

function reportUnexpected(token: i32, expected: i32, outcome: i32): void {
  if (token === Token.End) reportEnd(Gap.start, Problem.Unexpected, outcome, expected);
  else report(Problem.Unexpected, outcome, Lexeme.start, Window.cursor, expected, token);
}

/** Whether the statement or directive lacks only its dot, if the token begins another. */
function mayLackDot(): bool {
  const state = Context.state;
  return Context.frame.kind === Nest.Document && (state === State.Punctuation || state === State.DirectiveDot);
}

function isNearDirectiveTag(address: usize): bool {
  return tagKind !== State.Statement && Window.offsetOf(address) - tagEnd <= 8;
}

/** Whether the last token was a language tag that is really the keyword of a directive. */
function isAfterDirectiveTag(): bool {
  return isNearDirectiveTag(Lexeme.start) && Context.state === State.ObjectEnd && Context.stack.depth === 0;
}

/** Supplies a missing dot, or a missing `}` at the end. Returns whether it did, and the token is to be seen again. */
function supplyEnd(token: i32): bool {
  if (isAfterDirectiveTag()) {
    Context.frame.suffix.clear();
    deliverObject();
    endStatement();
    // The keyword may have left the window, so the text of the directive is taken to begin with the statement's.
    Context.state = Directive.kind = tagKind;
    Directive.isDotted = true;
    tagKind = State.Statement;
  } else if (token === Token.End && Context.inBlock && (Context.state === State.Statement || mayLackDot())) {
    closeBlock();
  } else if (mayLackDot() && (token === Token.End || (followsStatement(token) && isAlignedAt(Lexeme.start)))) {
    endStatement();
  } else {
    return false;
  }
  Context.sawTurtle = true;
  return true;
}

/** Fails because the grammar does not allow `token`. Returns whether it is done with the token, as the grammar does. */
export function unexpected(token: i32, expected: i32): bool {
  if (showsJoinedGraph(token)) return reject();
  const outcome = outcomeOf(Problem.Unexpected);
  settleObject();
  const isRepaired = outcome === Outcome.Skipped && !Settings.byLine && supplyEnd(token);
  reportUnexpected(token, expected, isRepaired ? Outcome.Repaired : outcome);
  if (isRepaired) return false;
  return abandonStatement(outcome, Context.state !== State.Statement);
}

/** What a malformed token was meant to be, as advice differs by that. */
function intendedToken(): i32 {
  const first = byteAt(Lexeme.start);
  if (first === Char.Less) return Token.Iri;
  if (first === Char.Quote || first === Char.Apostrophe) return Token.String;
  return first === Char.Underscore ? Token.Label : Token.Name;
}

/** Fails with the problem that `Lexeme` describes. */
export function reject(): bool {
  const outcome = outcomeOf(Lexeme.problem);
  settleObject();
  report(Lexeme.problem, outcome, Lexeme.problemStart, Lexeme.problemEnd, Expected.Nothing, intendedToken());
  return abandonStatement(outcome, false);
}

/** Under lax reading, passes over a byte order mark between statements. Any other is a fault. */
export function takeByteOrderMark(): void {
  settleObject();
  const state = Context.state;
  const lacksDot = mayLackDot() && indentAt(Lexeme.start) === 0;
  if (!Settings.has(ReadOption.Lax) || !(state === State.Statement || state === State.LineEnd || lacksDot)) {
    reject();
    return;
  }
  if (lacksDot) report(Problem.Unexpected, Outcome.Repaired, Lexeme.start, Window.cursor, Expected.Dot);
  report(Problem.ByteOrderMark, Outcome.Repaired, Lexeme.start, Window.cursor);
  if (lacksDot) endStatement();
  Context.state = State.Statement;
}

/** Reports a missing `}` before the next graph block. Returns whether reading goes on. */
export function repairBlock(): bool {
  if (!Settings.has(ReadOption.Lax) || Context.isBlockInDoubt) return !unexpected(Token.OpenBrace, Expected.CloseBrace);
  reportUnexpected(Token.OpenBrace, Expected.CloseBrace, Outcome.Repaired);
  return true;
}
