// Tells whether the current token can stand in a place, without taking it. A statement that waits for the end of its
// object is delivered or dropped by the answer, before the grammar goes on.

import { Expected, Token } from "../faults";
import { TermField } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Frame } from "../memory/stack";
import { Term } from "../memory/term";
import { Char, Class, isOf } from "../text/characters";
import { Context, Nest, Remark, State } from "./context";
import { Lexeme } from "./lexeme";
import { isIri, isNode, takeNode } from "./nodes";
import { Settings } from "./settings";
import { Suspicion } from "./suspicion";
import { indentAt, MID_LINE, Window } from "./window";

const UNUSED = changetype<Term>(memory.data(TermField.Size, 16));

/** Whether the token is an IRI that cannot be expanded or resolved. `Lexeme` then has the problem. */
export function isUnresolved(token: i32): bool {
  return isIri(token) && !takeNode(token, UNUSED);
}

/** The state after the directive that `token` begins, or `State.Statement` if it begins none. */
export function directiveState(token: i32): i32 {
  const start = Lexeme.start;
  const length = token === Token.Tag ? Window.cursor - start : 0;
  if (token === Token.Prefix || spells(start, length, "@prefix")) return State.PrefixName;
  if (token === Token.Base || spells(start, length, "@base")) return State.BaseIri;
  if (token === Token.Version || spells(start, length, "@version")) return State.Version;
  return State.Statement;
}

export function beginsSubject(token: i32): bool {
  return isNode(token) || token === Token.OpenBracket || token === Token.OpenParen || token === Token.OpenReified;
}

export function beginsObject(token: i32): bool {
  const isLiteral = token === Token.String || (token >= Token.SingleQuoted && token <= Token.Boolean);
  return isLiteral || token === Token.OpenTriple || beginsSubject(token);
}

/** Whether `token` can come after the dot of a statement. */
export function followsStatement(token: i32): bool {
  if (beginsSubject(token)) return true;
  if (Context.inBlock) return token === Token.CloseBrace;
  if (token === Token.Graph || token === Token.OpenBrace) return Settings.allowsBlocks;
  return directiveState(token) !== State.Statement;
}

/** Whether `token` can come after an object of `frame`. */
export function followsObject(frame: Frame, token: i32): bool {
  const kind = frame.kind;
  if (kind === Nest.List) return token === Token.CloseParen || beginsObject(token);
  if (token === Token.Semicolon || token === Token.Comma) return true;
  if (token === Token.Tilde || token === Token.OpenAnnotation) return true;
  if (kind === Nest.Document) return token === Token.Dot || (token === Token.CloseBrace && Context.inBlock);
  return token === (kind === Nest.Brackets ? Token.CloseBracket : Token.CloseAnnotation);
}

export function expectedAfterObject(): i32 {
  const kind = Context.frame.kind;
  if (kind === Nest.List) return Expected.ListItem;
  if (kind === Nest.Brackets) return Expected.AfterObjectInBrackets;
  if (kind === Nest.Annotation) return Expected.AfterObjectInAnnotation;
  return Context.inBlock ? Expected.AfterObjectInGraph : Expected.AfterObject;
}

export function isAfterSpace(): bool {
  return isOf(byteAt(Lexeme.start - 1), Class.Space);
}

/** Whether white space, a comment or the end follows the token. The byte after it must have arrived. */
export function isBeforeSpace(): bool {
  const next = byteAt(Window.cursor);
  return isOf(next, Class.Space) || next === Char.Hash || Window.cursor >= Window.end;
}

/** Whether the object before the token ended its line, so that a fault in the token says nothing against it. */
export function isPastObjectLine(): bool {
  if (Suspicion.active || Context.remark === Remark.Touching) return false;
  return Context.remark === Remark.Apart || indentAt(Lexeme.start) !== MID_LINE;
}
