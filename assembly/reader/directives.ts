// The grammar of `@prefix`, `@base` and `@version`, and of their SPARQL forms.

import { Expected, Token } from "../faults";
import { Event, Kind, ReadOption } from "../layout";
import { Records } from "../memory/records";
import { Context, State } from "./context";
import { directiveState } from "./followers";
import { Lexeme } from "./lexeme";
import { Environment, takeNode } from "./nodes";
import { locate } from "./position";
import { bindPrefix } from "./prefixes";
import { reject, unexpected } from "./recovery";
import { addPlaced } from "./report";
import { Settings } from "./settings";
import { Directive } from "./unbinding";
import { Window } from "./window";

function markDirective(address: usize): void {
  if (Settings.has(ReadOption.DirectiveCarets)) addPlaced(Event.Caret, locate(address));
}

/** Starts a directive if `token` begins one that the syntax has. */
export function beginDirective(token: i32): bool {
  if (token !== Token.Version && (Settings.isLineSyntax || Context.isQuads)) return false;
  Context.state = directiveState(token);
  if (Context.state === State.Statement) return false;
  Directive.kind = Context.state;
  Directive.isDotted = token === Token.Tag;
  Directive.start = Window.offsetOf(Lexeme.start);
  markDirective(Lexeme.start);
  if (token !== Token.Version) {
    Settings.byLine = false;
    Context.sawTurtle = true;
  }
  return true;
}

function endDirective(): bool {
  // `readLines` does not note this, and whether it or the grammar gets the next line depends on the chunks.
  if (!Settings.byLine) Context.sawTurtle = true;
  Directive.end = Window.offsetOf(Window.cursor);
  if (!Directive.isDotted) markDirective(Window.cursor);
  Context.state = Directive.isDotted ? State.DirectiveDot : Settings.isLineSyntax ? State.LineEnd : State.Statement;
  return true;
}

/** prefixID ::= '@prefix' PNAME_NS IRIREF '.' */
export function atPrefixName(token: i32): bool {
  if (token !== Token.Name || Lexeme.length !== 0) return unexpected(token, Expected.PrefixName);
  Context.frame.subject.set(Kind.Literal, Lexeme.start, Lexeme.colon - Lexeme.start);
  Context.state = State.PrefixIri;
  return true;
}

/** The IRI of a prefix, or base ::= '@base' IRIREF '.' */
export function atDirectiveIri(token: i32): bool {
  const name = Context.frame.subject;
  const iri = Context.frame.object;
  if (token !== Token.Iri) return unexpected(token, Expected.Iri);
  if (!takeNode(token, iri)) return reject();
  const isBase = Context.state === State.BaseIri;
  const record = Records.add(isBase ? Event.Base : Event.Prefix);
  record.subject.assign(name);
  record.object.assign(iri);
  iri.spelling = 0;
  if (isBase) {
    Environment.base.keep(iri);
    Environment.isBaseLost = false;
  } else {
    bindPrefix(name, iri);
  }
  return endDirective();
}

/** version ::= '@version' VersionSpecifier '.' */
export function atVersion(token: i32): bool {
  if (token !== Token.String && token !== Token.SingleQuoted) return unexpected(token, Expected.Version);
  Records.add(Event.Version).object.set(Kind.Literal | Lexeme.marks, Lexeme.value, Lexeme.length);
  return endDirective();
}

export function atDirectiveDot(token: i32): bool {
  if (token !== Token.Dot) return unexpected(token, Expected.Dot);
  markDirective(Window.cursor);
  Context.state = State.Statement;
  return true;
}
