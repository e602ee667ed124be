// A directive that lax reading skips leaves its prefix or base unbound. What depends on it is then skipped too, where
// an earlier binding would give it a wrong meaning.

import { Token } from "../faults";
import { Kind } from "../layout";
import { byteAt } from "../memory/bytes";
import { Char, Class, isOf } from "../text/characters";
import { Context, State } from "./context";
import { directiveState, isAfterSpace, isBeforeSpace } from "./followers";
import { Lexeme } from "./lexeme";
import { Environment } from "./nodes";
import { unbindPrefix } from "./prefixes";
import { Window } from "./window";

/** The last directive that the grammar began. The name of a prefix is the subject of the frame. */
export class Directive {
  /** The state after its keyword. */
  static kind: i32 = State.Statement;
  /** Whether it began with `@`, and so ends with a dot. */
  static isDotted: bool = false;
  /** The offsets of its keyword, and after its value. */
  static start: u64 = 0;
  static end: u64 = 0;
}

/** What the tokens just skipped seem to begin. */
enum Lead {
  Nothing,
  /** The start of a statement, and any tokens that mean nothing: perhaps a keyword that is damaged. */
  Keyword,
  /** `@prefix`, after which any word is the name. */
  Prefix,
  /** The same after such a word. A name with its colon may still come. */
  PrefixAndWord,
  Base,
  /** A doubtful keyword and a prefix name, which is the subject of the frame. An IRI would make them a directive. */
  Name,
  /** A doubtful keyword and an IRI, which are a base directive if they are the whole statement. */
  Iri,
}

let lead: i32 = Lead.Nothing;

export function openDirectives(): void {
  Directive.kind = State.Statement;
  Directive.end = 0;
  Environment.isBaseLost = false;
}

/** Whether the token touches the end of a directive with no dot, whose IRI it may belong to. */
export function touchesDirective(): bool {
  const touches = Window.offsetOf(Lexeme.start) === Directive.end && byteAt(Lexeme.start) !== Char.Dot;
  return touches && Context.state === State.Statement && Directive.kind !== State.Statement;
}

/** At a fault that will be skipped: undoes the directive that it is in, if any. */
export function abandonDirective(): void {
  const state = Context.state;
  lead = state === State.PrefixName ? Lead.Prefix : state === State.Statement ? Lead.Keyword : Lead.Nothing;
  if ((state < State.PrefixIri || state > State.DirectiveDot) && !touchesDirective()) return;
  const name = Context.frame.subject;
  if (Directive.kind === State.PrefixName) unbindPrefix(name.start, name.length);
  else if (Directive.kind === State.BaseIri) Environment.isBaseLost = true;
}

function leadAfter(token: i32, isAtFault: bool): i32 {
  const kind = directiveState(token);
  if (kind === State.PrefixName) return token === Token.Tag || lead === Lead.Keyword ? Lead.Prefix : Lead.Keyword;
  if (kind === State.BaseIri) return Lead.Base;
  if (lead === Lead.Nothing || lead > Lead.Base || kind === State.Version) return Lead.Nothing;
  if (lead === Lead.Prefix && token === Token.Word) return Lead.PrefixAndWord;
  if (token === Token.Iri) return lead === Lead.Keyword ? Lead.Iri : Lead.Nothing;
  if (token === Token.Name) return byteAt(Window.cursor - 1) === Char.Colon ? Lead.Name : Lead.Nothing;
  // An IRI that lacks its `>` is a subject, and no keyword.
  if (token === Token.Bad && lead === Lead.Keyword && byteAt(Lexeme.start) === Char.Less) return Lead.Nothing;
  const isMeaningless = isAtFault || token >= Token.Word || token === Token.Bad || token === Token.Tag;
  // Punctuation that touches more text is a part of it. Only after these has the next byte surely arrived.
  const isJoint = token === Token.Comma || token === Token.Dot || token === Token.Tilde;
  return isMeaningless || !isAfterSpace() || (isJoint && !isBeforeSpace()) ? lead : Lead.Nothing;
}

/** Looks for a directive among the tokens that are skipped. */
export function skipDirectiveToken(token: i32, isAtFault: bool): void {
  const start = Lexeme.start;
  const name = Context.frame.subject;
  const isIri = byteAt(start) === Char.Less && token <= Token.Iri;
  if ((lead === Lead.Base && isIri) || (lead === Lead.Iri && token === Token.Dot)) Environment.isBaseLost = true;
  if (lead === Lead.Name && isIri) unbindPrefix(name.start, name.length);
  if (lead !== Lead.Nothing && lead < Lead.Base) {
    let end = start;
    while (end < Window.cursor && (isOf(byteAt(end), Class.Name) || byteAt(end) === Char.Dot)) end++;
    name.set(Kind.Literal, start, end - start);
    if (lead === Lead.Prefix && (end > start || token === Token.Name || isIri)) unbindPrefix(start, end - start);
  }
  lead = leadAfter(token, isAtFault);
}

export function endSkippedDirective(): void {
  if (lead === Lead.Iri) Environment.isBaseLost = true;
}
