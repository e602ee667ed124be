// The grammar of nested terms: `[ ]`, `( )`, `<< >>`, `<<( )>>` and annotations.

import { Expected, Problem, Token } from "../faults";
import { Flag } from "../layout";
import { Context, Nest, Remark, Role, State } from "./context";
import { generateLabel } from "./labels";
import { Lexeme, malformed } from "./lexeme";
import { isIri, isNode, takeNode } from "./nodes";
import { reject, unexpected } from "./recovery";
import { Settings } from "./settings";
import { afterSubject, completeObject, emit, openCell, pop, push, reify, setObject } from "./statements";

/** Enters a nested term and goes on in `state`. Returns false, having failed, if that is too deep. */
function enter(kind: i32, role: i32, state: i32): bool {
  if (push(kind, role)) {
    Context.state = state;
    return true;
  }
  malformed(Problem.TooDeep, Lexeme.start, Lexeme.start);
  return !reject();
}

/** @inline */
export function isVerb(token: i32): bool {
  return isIri(token) || token === Token.A || token === Token.Variable;
}

export function beginBracket(role: i32): bool {
  Context.bracketRole = role;
  Context.state = State.BracketContent;
  return true;
}

/** Starts the subject or object that `token` opens. Returns false if it opens none that can stand here. */
export function beginNested(token: i32, role: i32): bool {
  const kind = Context.frame.kind;
  if (token === Token.OpenBracket) return beginBracket(role);
  if (token === Token.OpenParen && kind < Nest.Reified) {
    if (Context.stack.depth < Settings.maxDepth) openCell();
    enter(Nest.List, role, State.Object);
  } else if (token === Token.OpenReified && kind !== Nest.TripleTerm) {
    // In an object, its statement interrupts a description.
    if (enter(Nest.Reified, role, State.InnerSubject) && role === Role.Object && kind !== Nest.Reified) {
      Context.frame.flags = Flag.Aside;
    }
  } else if (token === Token.OpenTriple && role === Role.Object) {
    enter(Nest.TripleTerm, role, State.InnerSubject);
  } else {
    return false;
  }
  return true;
}

/** ANON ::= '[' WS* ']' */
function takeAnon(role: i32): void {
  const frame = Context.frame;
  if (role === Role.Object) {
    openCell();
    generateLabel(frame.object);
    frame.suffix.clear();
    completeObject(Flag.EmptyObject);
    return;
  }
  generateLabel(frame.subject);
  if (role === Role.Reifier) {
    afterReifier();
  } else if (role === Role.Graph) {
    Context.state = State.OpenBrace;
  } else {
    if (frame.kind === Nest.Document) {
      frame.count = Flag.EmptySubject;
      Context.anonymous = true;
    }
    afterSubject(State.VerbOrBlock);
  }
}

/** blankNodePropertyList ::= '[' predicateObjectList ']' */
export function atBracketContent(token: i32): bool {
  const role = Context.bracketRole;
  if (token === Token.CloseBracket) {
    takeAnon(role);
    return true;
  }
  if (role > Role.Object || Context.frame.kind >= Nest.Reified) return unexpected(token, Expected.CloseBracket);
  if (!isVerb(token)) return unexpected(token, Expected.Predicate);
  return !openBrackets(role);
}

/** Enters `[ … ]`, which a verb is known to begin. Returns false, having failed, if that is too deep. */
export function openBrackets(role: i32): bool {
  if (role === Role.Object && Context.stack.depth < Settings.maxDepth) openCell();
  if (!enter(Nest.Brackets, role, State.Verb)) return false;

  const frame = Context.frame;
  generateLabel(frame.subject);
  if (role === Role.Subject) {
    frame.parent.subject.assign(frame.subject);
    frame.count = Flag.AnonSubject;
    Context.anonymous = true;
  } else {
    setObject(frame.parent, frame.subject);
    emit(frame.parent, Flag.AnonObject);
  }
  return true;
}

/** rtSubject ::= iri | BlankNode | reifiedTriple, and ttSubject ::= iri | BlankNode */
export function atInnerSubject(token: i32): bool {
  if (!isNode(token)) return beginNested(token, Role.Subject) || unexpected(token, Expected.Subject);
  if (!takeNode(token, Context.frame.subject)) return reject();
  Context.state = State.Verb;
  return true;
}

/** tripleTerm ::= '<<(' ttSubject verb ttObject ')>>'. The frame counts the levels that are still to close. */
export function atCloseTriple(token: i32): bool {
  if (token !== Token.CloseTriple) return unexpected(token, Expected.CloseTriple);
  if (--Context.frame.count > 0) return true;
  const frame = pop();
  setObject(Context.frame, frame.object);
  completeObject(0);
  return true;
}

/** reifiedTriple ::= '<<' rtSubject verb rtObject reifier? '>>' */
export function atReifierOrClose(token: i32): bool {
  if (token !== Token.Tilde && token !== Token.CloseReified) return unexpected(token, Expected.CloseReified);
  reify(Context.frame);
  Context.state = State.Reifier;
  return token === Token.Tilde;
}

export function atCloseReified(token: i32): bool {
  if (token !== Token.CloseReified) return unexpected(token, Expected.CloseReified);
  emit(Context.frame, 0);
  const frame = pop();
  if (frame.role === Role.Subject) {
    Context.frame.subject.assign(frame.subject);
    afterSubject(State.VerbOrEnd);
  } else {
    setObject(Context.frame, frame.subject);
    completeObject(0);
  }
  return true;
}

/** annotation ::= (reifier | annotationBlock)*, at `~` or `{|` */
export function beginAnnotation(token: i32): bool {
  if (!enter(Nest.Annotation, Role.Object, State.Reifier)) return true;
  reify(Context.frame.parent);
  return token === Token.Tilde;
}

function afterReifier(): void {
  Context.remark = Remark.None;
  Context.state = Context.frame.kind === Nest.Reified ? State.CloseReified : State.AnnotationBlock;
}

/** reifier ::= '~' (iri | BlankNode)? */
export function atReifier(token: i32): bool {
  if (token === Token.OpenBracket) return beginBracket(Role.Reifier);
  if (!isNode(token)) generateLabel(Context.frame.subject);
  else if (!takeNode(token, Context.frame.subject)) return reject();
  afterReifier();
  return isNode(token);
}
