// What happens at an error: the reader stops, or under lax reading finds the start of the next statement.

import { Expected, Outcome, Problem, Token } from "../faults";
import { ReadOption, Syntax } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Char, Class, isLineEnd, isOf } from "../text/characters";
import { Cell, Context, Nest, Role, State } from "./context";
import { skipLine } from "./extents";
import { Lexeme } from "./lexeme";
import { isNode } from "./nodes";
import { report, reportEnd } from "./report";
import { Settings } from "./settings";
import { closeBlock, closeBrackets, closeList, endStatement, pop } from "./statements";
import { Gap, Skimming } from "./terminals";
import { Window } from "./window";

/** The brackets that are open in the text being skipped. */
let depth = 0;
/** Whether the statement must go on after the last token skipped. */
let unfinished = false;
/** How many more tokens could be a `{` that makes the bad statement a graph block. */
let tokensBeforeBlock = 0;
let inBadBlock = false;

function isInLines(): bool {
  return Settings.isLineSyntax || Context.sawQuad;
}

function outcomeOf(problem: i32): i32 {
  const isLimit = problem === Problem.TooDeep || problem === Problem.TooLong;
  return Settings.has(ReadOption.Lax) && !isLimit ? Outcome.Skipped : Outcome.Stopped;
}

/** Stops, or starts to recover. The token at fault will be read again, as it may end the statement or begin one. */
function abandonStatement(outcome: i32, mayBeginStatement: bool): bool {
  const state = Context.state;
  depth = Context.stack.depth;
  unfinished = !mayBeginStatement;
  inBadBlock = false;
  const atName = state <= State.VerbOrBlock || state === State.GraphName || state === State.OpenBrace;
  tokensBeforeBlock = atName && !Context.inBlock ? 3 : 0;
  Window.cursor = Lexeme.start;
  Context.state = outcome === Outcome.Stopped ? State.Nothing : State.Unwinding;
  return true;
}

/** Fails because the grammar does not allow `token`. Returns true, as the grammar does for a token it is done with. */
export function unexpected(token: i32, expected: i32): bool {
  const outcome = outcomeOf(Problem.Unexpected);
  if (token === Token.End) reportEnd(Gap.start, Problem.Unexpected, outcome, expected);
  else report(Problem.Unexpected, outcome, Lexeme.start, Window.cursor, expected, token);
  if (token === Token.End && Context.inBlock) Context.inBlock = false;
  return abandonStatement(outcome, Context.state !== State.Statement);
}

/** Fails with the problem that `Lexeme` describes. */
export function reject(): bool {
  const outcome = outcomeOf(Lexeme.problem);
  report(Lexeme.problem, outcome, Lexeme.problemStart, Lexeme.problemEnd);
  return abandonStatement(outcome, false);
}

/** Closes one open frame, so that the statements already made stay well formed. */
export function unwind(): void {
  const frame = Context.frame;
  if (frame.kind === Nest.Document) {
    endStatement();
    if (!Context.inBlock) Context.graph.clear();
    Skimming.active = !isInLines();
    Context.state = isInLines() ? State.SkippedLine : State.SkippedTokens;
    return;
  }
  // A list with no item yet has left no trace, unless it is itself an item, whose cell has been linked in.
  const isItem = frame.role === Role.Object && frame.parent.kind === Nest.List;
  if (frame.kind === Nest.Brackets) closeBrackets();
  else if (frame.kind === Nest.List && (frame.phase !== Cell.None || isItem)) closeList();
  else pop();
  Context.state = State.Unwinding;
}

function resume(): void {
  Skimming.active = false;
  Settings.byLine = Settings.isLineSyntax || (Settings.syntax === Syntax.Any && !Context.sawTurtle);
  Context.state = State.Statement;
}

/** Skips the rest of a bad line. Returns false if it goes on past the window. */
export function skipBadLine(): bool {
  Window.cursor = skipLine(Window.cursor);
  if (Window.awaits(Window.cursor)) return false;
  resume();
  return true;
}

function isDirective(token: i32): bool {
  if (token !== Token.Tag) return token === Token.Prefix || token === Token.Base;
  const length = Window.cursor - Lexeme.start;
  return spells(Lexeme.start, length, "@prefix") || spells(Lexeme.start, length, "@base");
}

/** Whether a token is in the first column and can begin a statement, which is taken to mean that it does. */
function beginsStatement(token: i32): bool {
  if (unfinished || !isLineEnd(byteAt(Lexeme.start - 1))) return false;
  if (isDirective(token)) return !Context.inBlock;
  return depth <= 0 && !inBadBlock && (isNode(token) || token === Token.OpenBracket || token === Token.Graph);
}

/** The last character of the token. An unclosed string or IRI has swallowed the punctuation of its line. */
function lastCharacter(): i32 {
  let end = Window.cursor;
  while (end > Lexeme.start + 1 && isOf(byteAt(end - 1), Class.Space)) end--;
  return byteAt(end - 1);
}

function isBeforeSpace(): bool {
  const next = byteAt(Window.cursor);
  return Window.cursor >= Window.end || isOf(next, Class.Space) || next === Char.Hash;
}

/** Passes over a token of a bad statement in Turtle or TriG. */
export function skipToken(token: i32): void {
  if (token === Token.LineEnd) return;
  if (token === Token.End || beginsStatement(token)) {
    Window.cursor = Lexeme.start;
    resume();
    return;
  }
  const last = lastCharacter();
  unfinished = last === Char.Semicolon || last === Char.Comma;
  if (token === Token.OpenBracket || token === Token.OpenParen) depth++;
  if (token === Token.CloseBracket || token === Token.CloseParen) depth--;
  // The statements of a graph whose name is bad must not land in another graph.
  if (tokensBeforeBlock-- > 0 && token === Token.OpenBrace && isBeforeSpace()) inBadBlock = true;

  if (token === Token.CloseBrace && (inBadBlock || Context.inBlock)) {
    closeBlock();
    resume();
  } else if (last === Char.Dot && (token === Token.Dot || token === Token.Bad) && !inBadBlock && isBeforeSpace()) {
    resume();
  }
}

/** Reports a missing `}` before the next graph block. Returns whether reading goes on. */
export function repairBlock(): bool {
  if (!Settings.has(ReadOption.Lax)) return !unexpected(Token.OpenBrace, Expected.CloseBrace);
  report(Problem.Unexpected, Outcome.Repaired, Lexeme.start, Window.cursor, Expected.CloseBrace, Token.OpenBrace);
  return true;
}
