// The grammar of the tokens that show an object to be whole. `:AC/DC` begins with the name `:AC`, and `1984-05-12` with
// a number, so a statement waits until the grammar is sure to take what follows its object.

import { Expected, Token } from "../faults";
import { Flag, ReadOption } from "../layout";
import { Context, Nest, Remark, Role, State } from "./context";
import {
  beginsObject,
  expectedAfterObject,
  followsObject,
  followsStatement,
  isAfterSpace,
  isBeforeSpace,
  isPastObjectLine,
  isUnresolved,
} from "./followers";
import { beginAnnotation, beginNested } from "./nesting";
import { isNode } from "./nodes";
import { reject, unexpected } from "./recovery";
import { Settings } from "./settings";
import { deliverObject, emit, endStatement, markObject, pop } from "./statements";

/** The token that is put off in `State.AfterJoint`. */
let joint: i32 = Token.Comma;
/** Whether the statement that waits there is that of an annotation's reifier. */
let isAfterReifier = false;

/** Notes a comment, which the grammar does not see. */
export function noteComment(): void {
  const state = Context.state;
  const waits = state === State.ObjectEnd || state === State.StringSuffix || state === State.GraphOrDot;
  if (waits && Context.remark === Remark.None) Context.remark = isAfterSpace() ? Remark.Apart : Remark.Touching;
}

/** Whether the token may be a character in the middle of an object, as in `:Washington,_D.C.` or `:Mercury_(planet)`. */
function isJoint(token: i32): bool {
  if (token === Token.Comma || token === Token.Dot) return !isBeforeSpace() && !isPastObjectLine();
  return (token === Token.OpenParen || token === Token.Tilde) && !isAfterSpace() && !isBeforeSpace();
}

function putOff(token: i32, followsReifier: bool): bool {
  joint = token;
  isAfterReifier = followsReifier;
  Context.state = State.AfterJoint;
  return true;
}

function isFourthTerm(token: i32): bool {
  const isOutermost = Context.frame.kind === Nest.Document && !Context.inBlock;
  return Settings.has(ReadOption.FourthTerms) && isOutermost && isNode(token);
}

export function atObjectEnd(token: i32): bool {
  if (!followsObject(Context.frame, token)) {
    if (!isFourthTerm(token)) return unexpected(token, expectedAfterObject());
    Context.state = State.GraphOrDot;
    return false;
  }
  if (isUnresolved(token)) return reject();
  if (isJoint(token)) return putOff(token, false);
  deliverObject();
  return false;
}

function endAnnotation(): void {
  emit(Context.frame, Flag.Annotation);
  pop();
  Context.state = State.Punctuation;
}

/** annotationBlock ::= '{|' predicateObjectList '|}'. The reifier before it must be whole, as an object must. */
export function atAnnotationBlock(token: i32): bool {
  const frame = Context.frame;
  if (token === Token.OpenAnnotation) {
    emit(frame, Flag.Annotation);
    frame.flags = Flag.Aside;
    Context.state = State.Verb;
    return true;
  }
  if (!followsObject(frame.parent, token) && !isPastObjectLine()) {
    pop();
    return unexpected(token, expectedAfterObject());
  }
  if (token !== Token.Tilde && isJoint(token) && followsObject(frame.parent, token)) return putOff(token, true);
  endAnnotation();
  return false;
}

function followsJoint(token: i32): bool {
  if (joint === Token.Dot) return followsStatement(token);
  if (joint === Token.Comma) return beginsObject(token);
  const isReifier = joint === Token.Tilde && (isNode(token) || token === Token.OpenBracket);
  return isReifier || followsObject(Context.frame, token);
}

function expectedAfterJoint(): i32 {
  if (joint === Token.Dot) return Context.inBlock ? Expected.StatementInGraph : Expected.Statement;
  return joint === Token.Comma ? Expected.Object : expectedAfterObject();
}

export function isAfterDot(): bool {
  return Context.state === State.AfterJoint && joint === Token.Dot;
}

/** Delivers the statement, and takes the token that was put off, which is the byte before the current one. */
export function takeJoint(): void {
  if (isAfterReifier) endAnnotation();
  else deliverObject();
  if (joint === Token.Comma) {
    Context.state = State.Object;
  } else if (joint === Token.Dot) {
    Context.sawTurtle = true;
    endStatement();
  } else {
    markObject();
    if (Settings.has(ReadOption.Positions)) {
      Context.caret.column--;
      Context.caret.offset--;
    }
    if (joint === Token.Tilde) beginAnnotation(joint);
    else beginNested(joint, Role.Object);
  }
}

export function atAfterJoint(token: i32): bool {
  if (!followsJoint(token)) return unexpected(token, expectedAfterJoint());
  if (isUnresolved(token)) return reject();
  takeJoint();
  return Context.state === State.Nothing;
}
