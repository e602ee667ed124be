// The reader's entry points: open a document, give it input, and take a block of records.

import { Problem, Token } from "../faults";
import { Anchor } from "../iri/parts";
import { Event, Kind, PlacedField, ReadOption, Sequel, Status, Syntax } from "../layout";
import { Records } from "../memory/records";
import { Stack } from "../memory/stack";
import { HeldTerm } from "../memory/term";
import { openGraph } from "../stages/graph";
import { Context, Nest, Role, State } from "./context";
import { finalStatus, keptForFaults, openExcerpts, releaseFaults } from "./excerpts";
import { Search } from "./extents";
import { accept } from "./grammar";
import { showsJoinedGraph } from "./joins";
import { Labels, openLabels } from "./labels";
import { Lexeme } from "./lexeme";
import { readLines } from "./line-fast-path";
import { awaitsNextLine, screen } from "./line-tokens";
import { readTurtle } from "./nesting-fast-path";
import { Environment } from "./nodes";
import { isAfterDot, noteComment, takeJoint } from "./object-end";
import { Counted, locate, markBlockStart, openPosition, Position } from "./position";
import { openPrefixes } from "./prefixes";
import { isFatal, openRecovery, reject, takeByteOrderMark } from "./recovery";
import { addPlaced } from "./report";
import { Settings } from "./settings";
import { skipBadLine, skipToken, unwind } from "./skipping";
import { openStatementText, releaseText } from "./statement-text";
import { deliverQuad } from "./statements";
import { forgetStops, SPAN } from "./stops";
import { Suspicion } from "./suspicion";
import { openTerminals } from "./terminals";
import { nextToken } from "./tokenizer";
import { openDirectives } from "./unbinding";
import { openWindow, slideWindow, Window } from "./window";

/** Starts a document. The heap frees nothing, so the documents of a session reuse the same structures. */
export function openReader(syntax: i32, options: i32, maxDepth: i32, maxToken: usize): void {
  Settings.syntax = syntax;
  Settings.options = options;
  Settings.maxDepth = maxDepth;
  Settings.maxToken = maxToken;
  const placesAll = Settings.has(ReadOption.Positions | ReadOption.Tokens) && !Settings.has(ReadOption.LiteralCarets);
  Settings.bypassesLines = maxToken > SPAN && !placesAll;
  Settings.bypassesProperties = Settings.bypassesLines && !Settings.has(ReadOption.Spellings);
  Settings.byLine = syntax === Syntax.Any || Settings.isLineSyntax;

  const isTerm = Settings.has(ReadOption.Term);
  Context.state = isTerm ? State.Term : State.Statement;
  Context.stack = Stack.renew(Context.stack);
  Context.frame = Context.stack.push(isTerm ? Nest.Term : Nest.Document, Role.Subject);
  Context.graph = HeldTerm.renew(Context.graph);
  Context.caret = Position.renew(Context.caret);
  Context.inBlock = Context.anonymous = Context.sawQuad = Context.sawTurtle = false;
  Context.pendingFlags = 0;
  Suspicion.active = false;

  Environment.base = Anchor.renew(Environment.base);
  openPrefixes();
  if (!Settings.has(ReadOption.SharedLabels) || changetype<usize>(Labels.prefix) === 0) openLabels();
  Labels.prefix = HeldTerm.renew(Labels.prefix);
  Labels.generatedPrefix = HeldTerm.renew(Labels.generatedPrefix);
  Labels.neverRename = Settings.isLineSyntax && !Settings.has(ReadOption.SharedLabels);

  openGraph();
  openWindow();
  forgetStops();
  openPosition();
  openExcerpts();
  openTerminals();
  openStatementText();
  openDirectives();
  openRecovery();
}

/** Copies what the grammar still needs out of the block, and empties it. */
function releaseBlock(): void {
  Context.graph.pin();
  Context.stack.pin();
  Records.clear();
}

/** Returns where the next `size` bytes of input go. This ends the life of the current block's records. */
export function reserveInput(size: usize): usize {
  releaseBlock();
  forgetStops();
  locate(Window.cursor);
  Counted.address += slideWindow(size, keptForFaults(releaseText()));
  return Window.end;
}

/** Gathers the reader's state, if one is open, into the heap and as little of the window as it can. */
export function parkReader(): void {
  if (Window.end !== 0) reserveInput(0);
}

/** Whether the next statement can go to `readLines`, which gives it no flags, graph block or caret. */
function mayReadLines(): bool {
  return !Context.inBlock && Context.pendingFlags === 0 && Settings.bypassesLines;
}

/** @inline */
function mayReadTurtle(): bool {
  const frame = Context.frame;
  return Settings.bypassesProperties && !Settings.byLine && frame.kind <= Nest.List && frame.flags === 0;
}

function takeBadToken(): void {
  if (Lexeme.problem !== Problem.ByteOrderMark) {
    reject();
    return;
  }
  // A file that ends with its dot has been joined to the next.
  if (isAfterDot()) takeJoint();
  else if (Context.state === State.AfterQuadDot) deliverQuad();
  takeByteOrderMark();
}

/** Handles a token that is not for the grammar as it stands. Returns whether the grammar is to see it after all. */
function intercept(token: i32): bool {
  if (token === Token.Comment && Settings.has(ReadOption.Comments)) {
    addPlaced(Event.Comment, locate(Lexeme.start)).object.set(Kind.Literal, Lexeme.value, Lexeme.length);
  }
  if (token === Token.Comment && Settings.has(ReadOption.Tokens)) noteToken(token);
  if (token === Token.Comment) noteComment();
  if (token === Token.Comment || token === Token.Nothing) return false;
  const isSkipping = Context.state === State.SkippedTokens;
  if (token === Token.Bad ? isFatal(Lexeme.problem) : isSkipping && showsJoinedGraph(token)) reject();
  else if (isSkipping) skipToken(token);
  else if (token === Token.Bad) takeBadToken();
  else return !Settings.byLine || screen(token);
  return false;
}

function noteToken(token: i32): void {
  const state = Context.state;
  let sequel = state >= State.PrefixName && state <= State.DirectiveDot ? Sequel.Directive : Sequel.Other;
  if (state === State.Statement) sequel = Sequel.Statement;
  if (state === State.Object) sequel = Sequel.Object;
  const record = addPlaced(Event.Token, locate(Lexeme.start));
  record.flags = token;
  record.object.set(Kind.Literal, Lexeme.start, Window.cursor - Lexeme.start);
  store<i32>(changetype<usize>(record), sequel, PlacedField.Sequel);
}

/** Reads input into a new block of records, and says why it stopped. */
export function readBlock(): Status {
  releaseBlock();
  if (Settings.has(ReadOption.LiteralCarets)) {
    markBlockStart();
    Records.halve();
  }
  releaseFaults();
  let paused = Search.done !== 0;
  while (!Records.full) {
    const state = Context.state;
    if (state <= State.Object && !paused) {
      if (state === State.Statement && mayReadLines()) readLines();
      else if (state !== State.Statement && mayReadTurtle()) readTurtle();
      if (Records.full) break;
    } else if (state >= State.Unwinding && state !== State.SkippedTokens) {
      if (state === State.Nothing) return finalStatus();
      if (state === State.Unwinding) unwind();
      else if (!skipBadLine()) return Status.Starved;
      continue;
    }

    const token = nextToken(paused);
    paused = false;
    if (token <= Token.Comment || Settings.byLine || state === State.SkippedTokens) {
      if (token === Token.Starved || awaitsNextLine(token)) return Status.Starved;
      if (!intercept(token)) continue;
    }
    while (!accept(token));
    if (Settings.has(ReadOption.Tokens)) noteToken(token);
  }
  return Status.Full;
}
