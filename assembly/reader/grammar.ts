// The grammar of statements, as a state machine that takes one token at a time. TriG's is the widest, and the other
// syntaxes are subsets of it, but for the graph of a quad.
//
// Each `at…` function returns true when it is done with the token, and false to have the next state look at it.

import { Expected, Problem, Token } from "../faults";
import { needsTag, RDF_TYPE, XSD_BOOLEAN, XSD_DECIMAL, XSD_DOUBLE, XSD_INTEGER } from "../iri/vocabulary";
import { Event, Kind, ReadOption } from "../layout";
import { byteAt } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { readTag } from "../text/names";
import { Context, Nest, Remark, Role, State } from "./context";
import { atDirectiveDot, atDirectiveIri, atPrefixName, atVersion, beginDirective } from "./directives";
import { directiveState, expectedAfterObject, isAfterSpace, isBeforeSpace } from "./followers";
import { Lexeme, malformed } from "./lexeme";
import {
  atBracketContent,
  atCloseReified,
  atCloseTriple,
  atInnerSubject,
  atReifier,
  atReifierOrClose,
  beginAnnotation,
  beginBracket,
  beginNested,
  isVerb,
} from "./nesting";
import { isIri, isNode, takeNode } from "./nodes";
import { atAfterJoint, atAnnotationBlock, atObjectEnd } from "./object-end";
import { locate } from "./position";
import { noteDirectiveTag, reject, repairBlock, unexpected } from "./recovery";
import { addPlaced, reportRepair } from "./report";
import { Settings } from "./settings";
import { beginText } from "./statement-text";
import {
  closeBlock,
  closeBrackets,
  closeList,
  completeObject,
  deliverQuad,
  emit,
  endStatement,
  markObject,
  openBlock,
  openDefaultBlock,
  pop,
  setObject,
} from "./statements";
import { Window } from "./window";

/** @inline */
function advance(state: i32): bool {
  Context.state = state;
  return true;
}

/** trigDoc ::= ( directive | block )* */
function atStatement(token: i32): bool {
  beginText(Lexeme.start);
  if (isNode(token)) return takeNode(token, Context.frame.subject) ? advance(State.VerbOrBlock) : reject();
  if (token === Token.LineEnd || beginNested(token, Role.Subject)) return true;
  if (Context.inBlock) {
    if (token !== Token.CloseBrace) return unexpected(token, Expected.StatementInGraph);
    closeBlock();
    return true;
  }
  if (token === Token.End) return advance(State.Nothing);
  if (token === Token.Graph && Settings.allowsBlocks) return advance(State.GraphName);
  if (token !== Token.OpenBrace || !Settings.allowsBlocks) {
    return beginDirective(token) || unexpected(token, Expected.Statement);
  }
  openDefaultBlock();
  return true;
}

/** "GRAPH" labelOrSubject wrappedGraph */
function atGraphName(token: i32): bool {
  if (token === Token.OpenBracket) return beginBracket(Role.Graph);
  if (!isNode(token)) return unexpected(token, Expected.GraphName);
  return takeNode(token, Context.frame.subject) ? advance(State.OpenBrace) : reject();
}

function atOpenBrace(token: i32): bool {
  if (token !== Token.OpenBrace) return unexpected(token, Expected.OpenBrace);
  if (!Context.inBlock || repairBlock()) openBlock(Context.frame.subject);
  return true;
}

/**
 * verb ::= predicate | 'a'
 * @inline
 */
function atVerb(token: i32): bool {
  if (!isVerb(token)) return atMissingVerb(token);
  const predicate = Context.frame.predicate;
  if (token === Token.A) predicate.assign(RDF_TYPE);
  else if (!takeNode(token, predicate)) return reject();
  return advance(State.Object);
}

function atMissingVerb(token: i32): bool {
  const state = Context.state;
  if (state === State.VerbOrBlock && token === Token.OpenBrace && Settings.allowsBlocks) return atOpenBrace(token);
  if (state === State.NextVerb && token === Token.Semicolon) return true;
  const mayEnd = state === State.NextVerb || state === State.VerbOrEnd;
  return (mayEnd && endDescription(token)) || unexpected(token, Expected.Predicate);
}

/** Ends a predicateObjectList, if `token` is what ends it here. */
function endDescription(token: i32): bool {
  const kind = Context.frame.kind;
  if (kind === Nest.Brackets && token === Token.CloseBracket) {
    closeBrackets();
  } else if (kind === Nest.Annotation && token === Token.CloseAnnotation) {
    pop();
    Context.state = State.Punctuation;
  } else if (kind === Nest.Document && token === Token.Dot) {
    Context.sawTurtle = true;
    endStatement();
  } else if (kind === Nest.Document && token === Token.CloseBrace && Context.inBlock) {
    closeBlock();
  } else {
    return false;
  }
  return true;
}

/** @inline */
export function impliedDatatype(token: i32): Term {
  if (token === Token.Integer) return XSD_INTEGER;
  if (token === Token.Decimal) return XSD_DECIMAL;
  return token === Token.Double ? XSD_DOUBLE : XSD_BOOLEAN;
}

/**
 * object ::= iri | BlankNode | collection | blankNodePropertyList | literal | tripleTerm | reifiedTriple
 * @inline
 */
function atObject(token: i32): bool {
  const frame = Context.frame;
  markObject();
  frame.suffix.clear();
  Context.remark = Remark.None;
  if (isNode(token)) {
    if (!takeNode(token, frame.object)) return reject();
  } else if (token === Token.String || token === Token.LongString || token === Token.SingleQuoted) {
    frame.object.set(Kind.Literal | Lexeme.marks, Lexeme.value, Lexeme.length);
    return advance(State.StringSuffix);
  } else if (token >= Token.Integer && token <= Token.Boolean) {
    frame.object.set(Kind.Literal, Lexeme.value, Lexeme.length);
    frame.suffix.assign(impliedDatatype(token));
  } else {
    return atNestedObject(token);
  }
  completeObject(0);
  return true;
}

function atNestedObject(token: i32): bool {
  const kind = Context.frame.kind;
  if (beginNested(token, Role.Object)) return true;
  if (kind !== Nest.List) return unexpected(token, kind >= Nest.Reified ? Expected.InnerObject : Expected.Object);
  if (token !== Token.CloseParen) return unexpected(token, Expected.ListItem);
  closeList();
  return true;
}

/**
 * RDFLiteral ::= String ( LANG_DIR | ( '^^' iri ) )?
 * @inline
 */
function atStringSuffix(token: i32): bool {
  if (token === Token.Carets) return advance(State.Datatype);
  if (token === Token.Tag) {
    const problem = readTag(Context.frame.suffix, Lexeme.start + 1, Window.cursor);
    if (problem !== Problem.None) {
      malformed(problem, Lexeme.start, Window.cursor);
      // The fault is within the literal, on whatever line.
      Context.state = State.Datatype;
      return reject();
    }
    if (isAfterSpace()) noteDirectiveTag(directiveState(token));
    Context.remark = Remark.None;
  }
  completeObject(0);
  return token === Token.Tag;
}

function atDatatype(token: i32): bool {
  const datatype = Context.frame.suffix;
  if (!isIri(token)) return unexpected(token, Expected.Datatype);
  if (!takeNode(token, datatype)) return reject();
  if (needsTag(datatype)) {
    malformed(Problem.UntaggedString, Lexeme.start, Window.cursor);
    if (!Settings.has(ReadOption.Lax)) return reject();
    reportRepair(Problem.UntaggedString, Lexeme.start, Window.cursor);
    datatype.clear();
  }
  completeObject(0);
  return true;
}

/**
 * predicateObjectList ::= verb objectList (';' (verb objectList)? )*
 * objectList ::= object annotation ( ',' object annotation )*
 * @inline
 */
function atPunctuation(token: i32): bool {
  if (token === Token.Semicolon) return advance(State.NextVerb);
  if (token === Token.Comma) return advance(State.Object);
  if (token !== Token.Tilde && token !== Token.OpenAnnotation) {
    return endDescription(token) || unexpected(token, expectedAfterObject());
  }
  markObject();
  return beginAnnotation(token);
}

/** quad ::= subject predicate object graphLabel? '.' */
function atGraphOrDot(token: i32): bool {
  if (token === Token.Dot) return atQuadDot(token);
  if (!isNode(token)) return unexpected(token, Expected.GraphOrDot);
  return takeNode(token, Context.graph) ? advance(State.QuadDot) : reject();
}

function atQuadDot(token: i32): bool {
  if (token !== Token.Dot) return unexpected(token, Expected.Dot);
  // Files that lack their last line end have been joined, if a subject touches a dot that stands apart.
  const next = byteAt(Window.cursor);
  const isJoin = isAfterSpace() && (next === Char.Less || next === Char.Underscore);
  if (Settings.byLine && !isJoin && !isBeforeSpace()) return advance(State.AfterQuadDot);
  deliverQuad();
  return true;
}

function atLineEnd(token: i32): bool {
  if (token !== Token.LineEnd && token !== Token.End) return unexpected(token, Expected.LineEnd);
  Context.state = State.Statement;
  return false;
}

/** term ::= iri | BLANK_NODE_LABEL | literal | 'a' */
function atTerm(token: i32): bool {
  Context.frame.subject.clear();
  if (token === Token.A) {
    setObject(Context.frame, RDF_TYPE);
    completeObject(0);
    return true;
  }
  const isSimple = isNode(token) || token === Token.String || (token >= Token.SingleQuoted && token <= Token.Boolean);
  if (!isSimple) return unexpected(token, Expected.Term);
  Context.state = State.Object;
  return false;
}

function atAfterTerm(): bool {
  addPlaced(Event.Caret, locate(Lexeme.start));
  return advance(State.Nothing);
}

function acceptRare(token: i32): bool {
  switch (Context.state) {
    case State.Statement:
      return atStatement(token);
    case State.Datatype:
      return atDatatype(token);
    case State.AfterJoint:
      return atAfterJoint(token);
    case State.BracketContent:
      return atBracketContent(token);
    case State.InnerSubject:
      return atInnerSubject(token);
    case State.ReifierOrClose:
      return atReifierOrClose(token);
    case State.Reifier:
      return atReifier(token);
    case State.CloseReified:
      return atCloseReified(token);
    case State.AnnotationBlock:
      return atAnnotationBlock(token);
    case State.CloseTriple:
      return atCloseTriple(token);
    case State.GraphName:
      return atGraphName(token);
    case State.OpenBrace:
      return atOpenBrace(token);
    case State.PrefixName:
      return atPrefixName(token);
    case State.PrefixIri:
    case State.BaseIri:
      return atDirectiveIri(token);
    case State.Version:
      return atVersion(token);
    case State.DirectiveDot:
      return atDirectiveDot(token);
    case State.GraphOrDot:
      return atGraphOrDot(token);
    case State.QuadDot:
      return atQuadDot(token);
    case State.Term:
      return atTerm(token);
    case State.AfterTerm:
      return atAfterTerm();
    default:
      return atLineEnd(token);
  }
}

/**
 * Gives a token to the current state.
 * @inline
 */
export function accept(token: i32): bool {
  const state = Context.state;
  if (state === State.ObjectEnd) {
    const isPlain = token === Token.Semicolon && Context.frame.kind !== Nest.List;
    if (!isPlain) return atObjectEnd(token);
    emit(Context.frame, Context.objectFlags);
    return advance(State.NextVerb);
  }
  if (state === State.Punctuation) return atPunctuation(token);
  if (state === State.Object) return atObject(token);
  if (state >= State.VerbOrBlock && state <= State.NextVerb) return atVerb(token);
  return state === State.StringSuffix ? atStringSuffix(token) : acceptRare(token);
}
