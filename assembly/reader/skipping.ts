// Skips the rest of a bad statement under lax reading, and finds the start of the next.

import { Problem, Token } from "../faults";
import { Syntax } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Char, Class, isOf } from "../text/characters";
import { Cell, Context, Nest, Role, State } from "./context";
import { skipLine } from "./extents";
import { beginsSubject, directiveState, isAfterSpace, isBeforeSpace } from "./followers";
import { unbindHidden } from "./joins";
import { Lexeme } from "./lexeme";
import { Settings } from "./settings";
import { isAlignedAt, reportSkipped, statementIndent } from "./statement-text";
import { closeBlock, closeBrackets, closeList, endStatement, pop } from "./statements";
import { Skimming } from "./terminals";
import { endSkippedDirective, skipDirectiveToken } from "./unbinding";
import { MID_LINE, Window } from "./window";

/** The tokens that open brackets, as a bit for each. The token that closes them is always the next in `Token`. */
const OPENING: u64 =
  ((<u64>1) << Token.OpenTriple) |
  ((<u64>1) << Token.OpenBracket) |
  ((<u64>1) << Token.OpenParen) |
  ((<u64>1) << Token.OpenReified) |
  ((<u64>1) << Token.OpenAnnotation);

/** The brackets that are open in the text being skipped. */
let depth = 0;
/** Whether the statement must go on after the last token skipped. */
let unfinished = false;
/** Whether no token has been skipped yet. */
let isFirst = false;
/** Whether all that was skipped could be the name of a graph block, which may fall into any number of tokens. */
let mayBeName = false;
/** The braces that are open. What they hold is of another graph, or of a formula, so none of it may be delivered. */
let braces = 0;
/** Whether those are of a graph block for sure, and not perhaps a stray character. */
let inBadBlock = false;
let isAfterDot = false;

/** 1 for a token that opens brackets, and 0 for any other. */
function opens(token: i32): i32 {
  return <i32>(OPENING >> token) & 1;
}

function isInLines(): bool {
  return Settings.isLineSyntax || Context.sawQuad;
}

/** The state is still that of the fault. */
export function beginSkipping(mayBeginStatement: bool): void {
  const state = Context.state;
  depth = Context.stack.depth;
  unfinished = !mayBeginStatement;
  isFirst = true;
  braces = 0;
  inBadBlock = isAfterDot = false;
  const isInSubject = depth === 1 && Context.frame.role === Role.Subject;
  mayBeName = isInSubject || state <= State.VerbOrBlock || state === State.GraphName || state === State.OpenBrace;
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

/** Goes on reading at `at`. */
function resume(at: usize): void {
  endSkippedDirective();
  reportSkipped(at);
  Window.cursor = at;
  Skimming.active = false;
  Settings.byLine = Settings.isLineSyntax || (Settings.syntax === Syntax.Any && !Context.sawTurtle);
  Context.state = State.Statement;
}

/** Skips the rest of a bad line. Returns false if it goes on past the window. */
export function skipBadLine(): bool {
  Window.cursor = skipLine(Window.cursor);
  if (Window.awaits(Window.cursor)) return false;
  resume(Window.cursor);
  return true;
}

/** Whether a token stands where a statement would, and can begin one, which is taken to mean that it does. */
function beginsStatement(token: i32): bool {
  if (inBadBlock || !isAlignedAt(Lexeme.start)) return false;
  if (token === Token.Bad) return Lexeme.problem === Problem.ByteOrderMark;
  if (isFirst && unfinished) return false;
  if (directiveState(token) !== State.Statement) return !Context.inBlock && (token === Token.Tag || !unfinished);
  if (unfinished || depth > 0 || (braces > 0 && !isAfterDot)) return false;
  return beginsSubject(token) || token === Token.Graph;
}

/** Where the token's last character is. An unclosed string or IRI has swallowed the punctuation of its line. */
function lastCharacter(): usize {
  let end = Window.cursor;
  while (end > Lexeme.start + 1 && isOf(byteAt(end - 1), Class.Space)) end--;
  return end - 1;
}

/** Ends a bad IRI before any quotes that open a long string, whose lines would otherwise be taken for statements. */
function releaseLongString(): void {
  for (let at = Lexeme.start; at + 4 <= Window.cursor; at++) {
    if (spells(at, 4, ' """') || spells(at, 4, " '''")) Window.cursor = at;
  }
}

function skipCloseBrace(brace: usize): void {
  if (braces > 0) {
    if (--braces > 0 || !inBadBlock) return;
    inBadBlock = false;
    // In Turtle the braces are no block, and the statement goes on to its dot.
    if (Settings.allowsBlocks) resume(Window.cursor);
  } else if (Context.inBlock) {
    resume(brace);
    Window.cursor = brace + 1;
    closeBlock();
  }
}

/** Passes over a token of a bad statement in Turtle or TriG. */
export function skipToken(token: i32): void {
  if (token === Token.LineEnd) return;
  if (token === Token.End || beginsStatement(token)) {
    resume(Lexeme.start);
    if (token === Token.End) closeBlock();
    return;
  }
  if (token === Token.Bad && byteAt(Lexeme.start) === Char.Less) releaseLongString();
  skipDirectiveToken(token, isFirst);
  if (token <= Token.Iri) unbindHidden(Lexeme.start, Window.cursor);
  const lastAt = lastCharacter();
  const last = byteAt(lastAt);
  const isUnclosed = token === Token.Bad && lastAt > Lexeme.start;
  // Where no statement can end, a dot that touches a name is a part of it, as in the subject `:Apple_Inc.`
  const isInName = isFirst && depth === 0 && token === Token.Dot && isOf(byteAt(lastAt - 1), Class.Name);
  isFirst = false;
  unfinished = last === Char.Semicolon || last === Char.Comma;
  isAfterDot = last === Char.Dot && (token === Token.Dot || token === Token.Bad) && isBeforeSpace() && !isInName;
  depth = max(0, depth + opens(token) - opens(token - 1));
  // In a graph block, only braces within one word are a pair, as in `:users/{id}`.
  if (Context.inBlock && isAfterSpace()) braces = 0;
  if (token === Token.OpenBrace || (isUnclosed && last === Char.OpenBrace && !Context.inBlock)) {
    const standsApart = isBeforeSpace() || (Settings.allowsBlocks && isAfterSpace());
    // A block that begins within another shows that the other lacks its `}`.
    if (mayBeName && Context.inBlock && isBeforeSpace() && isAfterSpace()) {
      closeBlock();
      Context.state = State.SkippedTokens;
    }
    if (braces++ === 0) inBadBlock = mayBeName && standsApart && !Context.inBlock;
  }
  if (token === Token.Semicolon && isAfterSpace()) mayBeName = false;

  // A block that is all on one line ends with it.
  const endsBlock = isUnclosed && last === Char.CloseBrace && statementIndent() === MID_LINE;
  if (token === Token.CloseBrace || endsBlock) skipCloseBrace(lastAt);
  else if (isAfterDot && (braces === 0 || Context.inBlock)) resume(Window.cursor);
  else if (isAfterDot) depth = 0;
}
