// Turns tokens into terms: resolves references against the base, and expands prefixed names.

import { Problem, Token } from "../faults";
import { Anchor, hasScheme } from "../iri/parts";
import { resolve, resolvedSize } from "../iri/resolve";
import { Kind, Mark, ReadOption } from "../layout";
import { copyBytes, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { takeLabel } from "./labels";
import { Lexeme, malformed } from "./lexeme";
import { findPrefix } from "./prefixes";
import { Settings } from "./settings";
import { Window } from "./window";

export class Environment {
  static base: Anchor = changetype<Anchor>(0);
}

/** Ends an IRI that was built in the side area, and puts the token's source after it. */
function keepSpelled(term: Term, type: i32, end: usize): void {
  const start = Side.cursor;
  const spelling: usize = (Lexeme.marks & Mark.Repaired) !== 0 ? 0 : Window.cursor - Lexeme.start;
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

function takeReference(term: Term): bool {
  const start = Lexeme.value;
  const length = Lexeme.length;
  const type = Kind.Iri | Lexeme.marks;
  const source = <u64>(Window.cursor - Lexeme.start);
  const base = Environment.base;
  if (hasScheme(start, start + length) || Settings.has(ReadOption.Relative)) {
    if (start === Lexeme.start + 1 || !Settings.has(ReadOption.Spellings)) term.set(type, start, length);
    else keepSpelled(term, type, moveBytes(Side.reserve(<u64>length + source), start, length));
    return true;
  }
  if (Settings.isLineSyntax) return refuse(Problem.RelativeIri, Window.cursor);
  if (!base.isAbsolute) return refuse(Problem.NoBase, Window.cursor);
  const end = resolve(Side.reserve(resolvedSize(base, length) + source), base, start, start + length);
  keepIri(term, type | (base.iri.type & Mark.Unsafe), end);
  return true;
}

function takeName(term: Term): bool {
  const start = Lexeme.start;
  const namespace = findPrefix(start, Lexeme.colon - start);
  if (namespace === null) return refuse(Problem.UndefinedPrefix, Lexeme.colon + 1);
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
