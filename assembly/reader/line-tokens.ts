// Holds a document that is read by line to the tokens of the line syntaxes. A document of any syntax is read so until
// it shows a token that only Turtle has, or a statement that goes on past the end of its line.

import { Expected, Token } from "../faults";
import { Syntax } from "../layout";
import { byteAt } from "../memory/bytes";
import { Char } from "../text/characters";
import { Context, State } from "./context";
import { skipLine } from "./extents";
import { followsStatement, isUnresolved } from "./followers";
import { Lexeme } from "./lexeme";
import { isWholeLine } from "./line-fast-path";
import { reject, unexpected } from "./recovery";
import { Settings } from "./settings";
import { completeObject, deliverQuad } from "./statements";
import { Gap } from "./terminals";
import { Window } from "./window";

/** How far to look for the end of the next line. */
const LONGEST_LOOK: usize = 4096;

function expectedInLine(): i32 {
  switch (Context.state) {
    case State.Statement:
      return Expected.Statement;
    case State.InnerSubject:
      return Expected.Subject;
    case State.Object:
      return Expected.Object;
    case State.Datatype:
      return Expected.Datatype;
    case State.CloseTriple:
      return Expected.CloseTriple;
    case State.Version:
      return Expected.Version;
    case State.GraphOrDot:
      return Expected.GraphOrDot;
    case State.QuadDot:
      return Expected.Dot;
    case State.LineEnd:
      return Expected.LineEnd;
    default:
      return Expected.Predicate;
  }
}

function endsEarly(token: i32): bool {
  return token === Token.LineEnd && Context.state !== State.Statement && Context.state !== State.LineEnd;
}

function mayBeTurtle(): bool {
  return Settings.syntax === Syntax.Any && !Context.isQuads && Context.state !== State.QuadDot;
}

function nextLineStart(): usize {
  return Window.cursor + <usize>(byteAt(Lexeme.start) === Char.Return && byteAt(Window.cursor) === Char.LineFeed);
}

/** Whether the next line is a statement by itself. It then continues none, so the last line was cut short. */
function nextLineStandsAlone(): bool {
  const start = nextLineStart();
  const end = skipLine(start);
  return end - start < LONGEST_LOOK && isWholeLine(start, end);
}

/** Whether `screen` needs the line after `token`, and that has not arrived. The token is then put back. */
export function awaitsNextLine(token: i32): bool {
  if (Context.state === State.SkippedTokens || !endsEarly(token) || !mayBeTurtle()) return false;
  const start = nextLineStart();
  const end = skipLine(start);
  if (!Window.awaits(end) || end - start >= LONGEST_LOOK) return false;
  Window.cursor = Lexeme.start;
  Gap.reached = Window.offsetOf(Lexeme.start);
  return true;
}

/** Delivers a quad whose dot touches the next token, if that can follow it. Returns whether it did. */
function leaveQuadDot(token: i32): bool {
  if (Settings.isLineSyntax) return !unexpected(token, Expected.LineEnd);
  if (!followsStatement(token)) return !unexpected(token, Expected.Statement);
  if (isUnresolved(token)) return !reject();
  deliverQuad();
  return true;
}

/** Returns whether the grammar is to see the token. */
export function screen(token: i32): bool {
  if (Context.state === State.AfterQuadDot && !leaveQuadDot(token)) return false;
  const isBreak = endsEarly(token);
  if (token <= Token.LastOfLines && !isBreak) return true;
  if (!mayBeTurtle() || (isBreak && nextLineStandsAlone())) {
    if (Context.state === State.StringSuffix) completeObject(0);
    return !unexpected(token, expectedInLine());
  }
  Settings.byLine = false;
  if (Context.state === State.GraphOrDot) completeObject(0);
  return !isBreak;
}
