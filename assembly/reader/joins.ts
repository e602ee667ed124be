// Finds the signs that a statement was cut short and other text follows it, as where two files were joined or a line
// was lost. The cut may be within a token, so these go by the text, whatever tokens it was read as.

import { Problem, Token } from "../faults";
import { Kind } from "../layout";
import { byteAt, sameSpans, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char, Class, isOf } from "../text/characters";
import { Context, Remark, State } from "./context";
import { skipLine } from "./extents";
import { Lexeme, malformed } from "./lexeme";
import { Environment } from "./nodes";
import { findPrefix, unbindPrefix } from "./prefixes";
import { Settings } from "./settings";
import { isAlignedAt, startWithin } from "./statement-text";
import { LOOKBEHIND, Window } from "./window";

/** How far before its IRI the keyword of a directive is looked for. */
const REACH = LOOKBEHIND / 2;

/** Goes back from `end` over dots and name characters, or over white space, but not past `limit`. */
function skipBack(end: usize, limit: usize, classes: i32): usize {
  let at = end;
  while (at > limit && (isOf(byteAt(at - 1), classes) || (classes === Class.Name && byteAt(at - 1) === Char.Dot))) at--;
  return at;
}

function endsIn(end: usize, word: string, ignoreCase: bool): bool {
  return spells(end - word.length, word.length, word, ignoreCase);
}

/** Whether the IRI whose `<` is at `iri` is `bound`, so that its directive would change nothing. */
function repeats(bound: Term | null, iri: usize, end: usize): bool {
  if (bound === null) return false;
  const close = iri + 1 + bound.length;
  return close < end && byteAt(close) === Char.Greater && sameSpans(iri + 1, close, bound.start, bound.end);
}

/** Whether the IRI at `iri` stands as that of a `base` does: it is the fault, where the text ends, or it ends its line. */
function standsAsBase(iri: usize, end: usize): bool {
  const lineEnd = skipLine(iri);
  return lineEnd < end ? byteAt(lineEnd - 1) === Char.Greater : iri + 1 === end;
}

/** If the `<` at `iri` begins the IRI of a directive, unbinds its prefix or base, and returns true. */
function unbindBefore(iri: usize, end: usize): bool {
  const limit = iri - REACH;
  const last = skipBack(iri, limit, Class.Space);
  if (byteAt(last - 1) !== Char.Colon) {
    // The predicate `:database` is no keyword, as punctuation follows its object.
    const isName = byteAt(skipBack(last, limit, Class.Name) - 1) === Char.Colon && !standsAsBase(iri, end);
    if (!endsIn(last, "BASE", false) && (isName || !endsIn(last, "base", true))) return false;
    if (!repeats(Environment.base.iri, iri, end)) Environment.isBaseLost = true;
    return true;
  }
  const colon = last - 1;
  const name = endsIn(colon, "@prefix", false) ? colon : skipBack(colon, limit, Class.Name);
  if (!endsIn(skipBack(name, limit, Class.Space), "prefix", true)) return false;
  if (!repeats(findPrefix(name, colon - name), iri, end)) unbindPrefix(name, colon - name);
  return true;
}

/** Unbinds what any directive would bind whose IRI begins in this text. Returns whether there is one. */
export function unbindHidden(start: usize, end: usize): bool {
  let isFound = false;
  for (let at = start; at < end && !Settings.isLineSyntax; at++) {
    if (byteAt(at) === Char.Less && unbindBefore(at, end)) isFound = true;
  }
  if (isFound && Context.graph.kind !== Kind.None) Context.isBlockInDoubt = true;
  return isFound;
}

function isQuote(byte: i32): bool {
  return byte === Char.Quote || byte === Char.Apostrophe;
}

/**
 * At a fault: whether the grammar has taken a directive, or the subject of another statement, for a part of this one.
 * The search goes back to the last string, and into that only if the fault touches it.
 * After a comment, a quote shows no string.
 */
export function hasTakenOtherText(): bool {
  const state = Context.state;
  if (state === State.Statement || state >= State.PrefixName) return false;
  const end = Lexeme.start;
  const first = startWithin(LOOKBEHIND);
  // A subject is followed by lines that are indented further. It begins its line, unless it is the first word of a
  // file that has no directives, and so is no prefixed name.
  const mayBeSubject = end < Window.end && !isAlignedAt(end);
  const last = byteAt(skipBack(end, first, Class.Space) - 1);
  const kind = Context.frame.object.kind;
  let hasSubject = last === Char.Greater || (kind === Kind.Blank && last !== Char.CloseBracket);
  let at = end;
  while (at > first && isQuote(byteAt(at - 1))) at--;
  const hasComment = state === State.ObjectEnd && Context.remark !== Remark.None;
  while (at > first && (hasComment || !isQuote(byteAt(at - 1)))) {
    const byte = byteAt(--at);
    const beginsTerm = byte === Char.Less || byte === Char.Colon || isOf(byte, Class.Name);
    if (kind !== Kind.Literal && beginsTerm && at > first && isAlignedAt(at)) hasSubject = true;
  }
  // An IRI at fault may be that of a `base` which a cut name has swallowed.
  return unbindHidden(at, end + <usize>(state === State.ObjectEnd && mayBeSubject)) || (mayBeSubject && hasSubject);
}

/**
 * Whether the token is `{` or the end, while a named graph is open that has had a directive in it. Another document
 * then began at that directive, and its statements were given to the graph. `Lexeme` then has the problem.
 */
export function showsJoinedGraph(token: i32): bool {
  if (!Context.isBlockInDoubt || !Context.inBlock || (token !== Token.End && token !== Token.OpenBrace)) return false;
  malformed(Problem.JoinedGraph, Lexeme.start, Window.cursor);
  return true;
}
