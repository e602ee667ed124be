// Makes statements from the frames of the stack, with the flags that let a writer nest them again.

import { RDF_FIRST, RDF_NIL, RDF_REIFIES, RDF_REST } from "../iri/vocabulary";
import { Event, Flag, Kind, ReadOption, Syntax, TermField } from "../layout";
import { Records, Side } from "../memory/records";
import { Frame } from "../memory/stack";
import { Term } from "../memory/term";
import { packedSize, packObject, packPart, packTriple, TRIPLE_HEADER, tripleSize } from "../memory/triple";
import { Cell, Context, Nest, Role, State } from "./context";
import { generateLabel } from "./labels";
import { Lexeme } from "./lexeme";
import { locate } from "./position";
import { addPlaced } from "./report";
import { Settings } from "./settings";
import { trustDocument } from "./suspicion";

const NODE = changetype<Term>(memory.data(TermField.Size, 16));
const NO_SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));

/**
 * Notes that the current token begins an object.
 * @inline
 */
export function markObject(): void {
  if (Settings.has(ReadOption.Positions)) Context.caret.assign(locate(Lexeme.start));
}

/** @inline */
function addStatement(frame: Frame, predicate: Term, object: Term, suffix: Term, flags: i32): void {
  if (Settings.has(ReadOption.Positions)) addPlaced(Event.Caret, Context.caret);
  const record = Records.add(Event.Statement, frame.flags);
  // Nothing is written inline in an aside.
  if (frame.flags === 0) {
    record.flags = flags | frame.count | Context.pendingFlags;
    frame.count = Context.pendingFlags = 0;
  }
  record.subject.assign(frame.subject);
  record.predicate.assign(predicate);
  record.object.assign(object);
  record.suffix.assign(suffix);
  record.graph.assign(Context.graph);
}

/** Makes the statement that a frame holds. */
export function emit(frame: Frame, flags: i32): void {
  addStatement(frame, frame.predicate, frame.object, frame.suffix, flags);
}

function emitRest(frame: Frame, rest: Term): void {
  addStatement(frame, RDF_REST, rest, NO_SUFFIX, 0);
}

/** Enters a nested term. Returns false if that would pass the limit on depth. */
export function push(kind: i32, role: i32): bool {
  if (Context.stack.depth >= Settings.maxDepth) return false;
  const frame = Context.stack.push(kind, role);
  frame.flags = frame.parent.flags;
  Context.frame = frame;
  return true;
}

/** Leaves a nested term, and returns its frame. */
export function pop(): Frame {
  const frame = Context.frame;
  Context.frame = Context.stack.pop();
  return frame;
}

export function setObject(frame: Frame, object: Term): void {
  frame.object.assign(object);
  frame.suffix.clear();
}

/** In a list, links in a cell for the next item. That waits for the item, so an error leaves no cell empty. */
export function openCell(): void {
  const frame = Context.frame;
  if (frame.kind !== Nest.List || frame.phase === Cell.Open) return;
  generateLabel(NODE);
  if (frame.phase === Cell.Filled) {
    emitRest(frame, NODE);
  } else if (frame.role === Role.Subject) {
    frame.parent.subject.assign(NODE);
    frame.count = Flag.ListSubject;
    Context.anonymous = true;
  } else {
    setObject(frame.parent, NODE);
    emit(frame.parent, Flag.ListObject);
  }
  frame.subject.assign(NODE);
  frame.predicate.assign(RDF_FIRST);
  frame.phase = Cell.Open;
}

/**
 * Goes on after an object whose statement has been made.
 * @inline
 */
export function afterObject(): void {
  const frame = Context.frame;
  if (frame.kind === Nest.List) frame.phase = Cell.Filled;
  Context.state = frame.kind === Nest.List ? State.Object : State.Punctuation;
}

/** Goes on after a nested subject: to `state` in a statement, and to the verb in `<<` or `<<(`. */
export function afterSubject(state: i32): void {
  Context.state = Context.frame.kind === Nest.Document ? state : State.Verb;
}

/** Packs a chain of triple terms when its innermost object is known, and drops all its frames but the outermost. */
function packChain(): void {
  const innermost = Context.frame;
  let size = <u64>TRIPLE_HEADER + packedSize(innermost.object) + packedSize(innermost.suffix);
  let levels = 0;
  for (; Context.frame.kind === Nest.TripleTerm; levels++) {
    const frame = pop();
    size += packedSize(frame.subject) + packedSize(frame.predicate);
  }
  const start = Side.reserve(size);
  let cursor = start + TRIPLE_HEADER;
  for (let level = 0, frame = Context.frame.child; level < levels; level++, frame = frame.child) {
    cursor = packPart(packPart(cursor, frame.subject), frame.predicate);
  }
  cursor = packObject(start, cursor, levels, innermost.object, innermost.suffix);
  Side.keep(cursor);
  push(Nest.TripleTerm, Role.Object);
  Context.frame.object.set(Kind.Triple, start, cursor - start);
  Context.frame.count = levels;
  Context.state = State.CloseTriple;
}

function completeSpecialObject(flags: i32): void {
  const frame = Context.frame;
  if (frame.kind === Nest.TripleTerm) {
    packChain();
  } else if (frame.kind === Nest.Reified) {
    Context.state = State.ReifierOrClose;
  } else if (frame.kind === Nest.Term) {
    emit(frame, 0);
    Context.state = State.AfterTerm;
  } else if (Settings.byLine) {
    Context.state = Settings.syntax === Syntax.NTriples ? State.QuadDot : State.GraphOrDot;
  } else {
    awaitObjectEnd(flags);
    // The cell of `[]` or `()` has been linked in, and must not be left empty.
    if (frame.kind === Nest.List && frame.phase === Cell.Open) deliverObject();
  }
}

/** @inline */
function awaitObjectEnd(flags: i32): void {
  Context.objectFlags = flags;
  Context.state = State.ObjectEnd;
}

/** Makes the statement that has waited for the end of its object. */
export function deliverObject(): void {
  if (Context.frame.kind === Nest.List) openCell();
  emit(Context.frame, Context.objectFlags);
  afterObject();
}

/** Makes the statement of a line, after its dot. */
export function deliverQuad(): void {
  emit(Context.frame, 0);
  trustDocument();
  if (Context.graph.kind !== Kind.None) Context.sawQuad = true;
  Context.graph.clear();
  Context.state = Settings.isLineSyntax ? State.LineEnd : State.Statement;
}

/**
 * Goes on after the top frame has been given its object.
 * @inline
 */
export function completeObject(flags: i32): void {
  const frame = Context.frame;
  if (frame.kind <= Nest.Brackets && !Settings.byLine) awaitObjectEnd(flags);
  else completeSpecialObject(flags);
}

/** Makes the top frame `? rdf:reifies <<( s p o )>>`, for the triple of `source`. The reifier is set later. */
export function reify(source: Frame): void {
  const frame = Context.frame;
  const start = Side.reserve(tripleSize(source.subject, source.predicate, source.object, source.suffix));
  packTriple(NODE, start, source.subject, source.predicate, source.object, source.suffix);
  Side.keep(NODE.end);
  setObject(frame, NODE);
  frame.predicate.assign(RDF_REIFIES);
}

/** Ends `[ … ]`. */
export function closeBrackets(): void {
  const frame = pop();
  if (frame.flags === 0 && frame.count === 0) Records.add(Event.End).subject.assign(frame.subject);
  if (frame.role === Role.Subject) Context.state = State.VerbOrEnd;
  else afterObject();
}

/** Ends `( … )`. */
export function closeList(): void {
  const isEmpty = Context.frame.phase === Cell.None;
  if (!isEmpty) emitRest(Context.frame, RDF_NIL);
  if (pop().role === Role.Subject) {
    if (isEmpty) Context.frame.subject.assign(RDF_NIL);
    Context.state = State.Verb;
  } else if (isEmpty) {
    setObject(Context.frame, RDF_NIL);
    completeObject(0);
  } else {
    afterObject();
  }
}

/** @inline */
function forgetSubject(): void {
  if (Context.anonymous) Context.pendingFlags = Flag.Fresh;
  Context.anonymous = false;
  Context.frame.count = 0;
  Context.state = State.Statement;
}

/** Ends a statement of the document, or of a graph block. */
export function endStatement(): void {
  trustDocument();
  forgetSubject();
}

export function closeBlock(): void {
  endStatement();
  Context.inBlock = false;
  Context.graph.clear();
}

/** Begins a graph block, named by `name` or the default graph. */
export function openBlock(name: Term): void {
  forgetSubject();
  Context.inBlock = Context.sawTurtle = true;
  Context.isBlockInDoubt = false;
  Context.graph.assign(name);
}

export function openDefaultBlock(): void {
  openBlock(NO_SUFFIX);
}
