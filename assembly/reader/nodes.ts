// Turns tokens into terms: resolves references against the base, and expands prefixed names.

import { Problem, Token } from "../faults";
import { Anchor, dotSegment, hasScheme } from "../iri/parts";
import { resolve, resolvedSize } from "../iri/resolve";
import { Kind, Mark, ReadOption } from "../layout";
import { byteAt, copyBytes, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { Context } from "./context";
import { takeLabel } from "./labels";
import { Lexeme, malformed } from "./lexeme";
import { findPrefix } from "./prefixes";
import { Settings } from "./settings";
import { Window } from "./window";

export class Environment {
  static base: Anchor = changetype<Anchor>(0);
  /** Whether the last base directive was skipped, so that nothing can be resolved. */
  static isBaseLost: bool = false;
}

/** Ends an IRI that was built in the side area, and puts the token's source after it. */
function keepSpelled(term: Term, type: i32, end: usize): void {
  const start = Side.cursor;
  const isSpelled = (Lexeme.marks & Mark.Repaired) === 0 && (type & Mark.Undeclared) === 0;
  const spelling: usize = isSpelled ? Window.cursor - Lexeme.start : 0;
  term.set(type, start, end - start, spelling);
  Side.keep(moveBytes(end, Lexeme.start, spelling));
}

/**
 * Ends an IRI that was built in the side area, which must have room for the token's source too.
 * @inline
 */
function keepIri(term: Term, type: i32, end: usize): void {
  if (Settings.has(ReadOption.Spellings)) {
    keepSpelled(term, type, end);
  } else {
    term.set(type, Side.cursor, end - Side.cursor);
    Side.keep(end);
  }
}

function refuse(problem: i32, end: usize): bool {
  malformed(problem, Lexeme.start, end);
  return false;
}

export function canResolve(): bool {
  return Environment.base.isAbsolute || Settings.has(ReadOption.KeepRelative);
}

/** Resolves a reference into the side area, with `spare` bytes of room after it, and returns its end. */
export function resolveAside(start: usize, length: usize, spare: u64): usize {
  const base = Environment.base;
  const target = Side.reserve(resolvedSize(base, length) + spare);
  return resolve(target, base, start, start + length, Settings.has(ReadOption.BareRelative));
}

function takeReference(term: Term): bool {
  const start = Lexeme.value;
  const length = Lexeme.length;
  const type = Kind.Iri | Lexeme.marks;
  const source = <u64>(Window.cursor - Lexeme.start);
  if (hasScheme(start, start + length) || (Settings.has(ReadOption.Relative) && !Environment.isBaseLost)) {
    if (start === Lexeme.start + 1 || !Settings.has(ReadOption.Spellings)) term.set(type, start, length);
    else keepSpelled(term, type, moveBytes(Side.reserve(<u64>length + source), start, length));
    return true;
  }
  if (Settings.isLineSyntax) return refuse(Problem.RelativeIri, Window.cursor);
  if (Environment.isBaseLost) return refuse(Problem.LostBase, Window.cursor);
  if (!canResolve()) return refuse(Problem.NoBase, Window.cursor);
  keepIri(term, type | (Environment.base.iri.type & Mark.Unsafe), resolveAside(start, length, source));
  return true;
}

/** Whether a local name, after the empty namespace, would be taken for an IRI or a path of its own. */
function escapesDocument(start: usize, end: usize): bool {
  if (start === end || !Settings.has(ReadOption.KeepRelative) || Settings.has(ReadOption.BareRelative)) return false;
  return hasScheme(start, end) || byteAt(start) === Char.Slash || dotSegment(start, end) !== 0;
}

function takeUnboundName(term: Term): bool {
  if (!Settings.has(ReadOption.Term)) return refuse(Problem.UndefinedPrefix, Lexeme.colon + 1);
  Context.frame.subject.set(Kind.Literal, Lexeme.start, Lexeme.colon - Lexeme.start);
  term.set(Kind.Iri | Mark.Prefixed, Lexeme.value, Lexeme.length);
  return true;
}

function takeName(term: Term): bool {
  const start = Lexeme.start;
  const namespace = findPrefix(start, Lexeme.colon - start);
  if (namespace === null) return takeUnboundName(term);
  if (namespace.length === 0 && escapesDocument(Lexeme.value, Lexeme.value + Lexeme.length)) {
    return refuse(Problem.NoBase, Window.cursor);
  }
  const target = Side.reserve(<u64>namespace.length + 2 * <u64>(Window.cursor - start));
  const end = copyBytes(copyBytes(target, namespace.start, namespace.length), Lexeme.value, Lexeme.length);
  keepIri(term, namespace.type | Mark.Prefixed, end);
  return true;
}

/**
 * iri ::= IRIREF | PrefixedName
 * @inline
 */
export function isIri(token: i32): bool {
  return token === Token.Name || token === Token.Iri;
}

/**
 * An IRI, a labelled blank node or a variable.
 * @inline
 */
export function isNode(token: i32): bool {
  return isIri(token) || token === Token.Label || token === Token.Variable;
}

/**
 * Sets `term` from a token for which `isNode` holds. If that fails, `Lexeme` has the problem.
 * @inline
 */
export function takeNode(token: i32, term: Term): bool {
  if (token === Token.Name) return takeName(term);
  if (token === Token.Iri) return takeReference(term);
  if (token === Token.Label) takeLabel(term, Lexeme.value, Lexeme.length);
  else term.set(Kind.Variable, Lexeme.value, Lexeme.length);
  return true;
}
