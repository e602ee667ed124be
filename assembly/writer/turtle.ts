// Writes a statement in Turtle or TriG, abbreviated against those before it and nested as its flags say.

import { Refusal } from "../faults";
import { is, isSame, RDF_FIRST, RDF_NIL, RDF_REIFIES, RDF_REST } from "../iri/vocabulary";
import { Flag, Kind, TermField, WriteOption } from "../layout";
import { Record, Side } from "../memory/records";
import { Frame } from "../memory/stack";
import { Term } from "../memory/term";
import { packTriple, sameTriples, tripleSize } from "../memory/triple";
import { Char } from "../text/characters";
import { closeDescription, closeNest, defer, Last, Nest, Open, openBlock, openNest } from "./descriptions";
import { putNode, putObject, putPredicate, putResource } from "./nodes";
import { put, putPair, putText } from "./output";
import { beginPart, Part, putBreak, putIndent } from "./spacing";
import { refuse, Style } from "./style";

const SUBJECT_FLAGS = Flag.EmptySubject | Flag.AnonSubject | Flag.ListSubject;
const NESTING_OBJECT_FLAGS = Flag.AnonObject | Flag.ListObject;
const OBJECT_FLAGS = Flag.EmptyObject | NESTING_OBJECT_FLAGS;

/** A description that can be taken up again is ended early once this much waits for it. */
const MOST_DEFERRED: usize = 64 * 1024;

const LAST_TRIPLE = changetype<Term>(memory.data(TermField.Size, 16));

/**
 * Whether a node is open that was written without its label, so that nothing can be said of it once it is closed.
 * @inline
 */
function isInline(): bool {
  return Open.stack.depth > 0 || Open.anonymous;
}

/**
 * Whether `rdf:type` and `rdf:nil` are to be written by name here.
 * @inline
 */
function avoidsShorthand(): bool {
  return Style.has(WriteOption.QuadLines) && Open.stack.depth === 0;
}

function beginDescription(subject: Term, flags: i32): void {
  closeDescription();
  beginPart(Part.Description);
  const indent = Open.indent;
  const frame = Open.frame;
  frame.subject.assign(subject);
  frame.object.clear();
  frame.suffix.clear();
  frame.phase = Last.Subject;
  frame.role = (flags & Flag.ListSubject) !== 0 ? Nest.List : Nest.Description;
  frame.count = indent + 1;
  Open.anonymous = (flags & SUBJECT_FLAGS) !== 0;

  putIndent(Style.has(WriteOption.Terse) ? 0 : indent);
  if ((flags & Flag.ListSubject) !== 0) openNest(Nest.List, subject, indent);
  else if ((flags & Flag.AnonSubject) !== 0) openNest(Nest.Brackets, subject, indent);
  else if (Open.anonymous) putPair(Char.OpenBracket, Char.CloseBracket);
  else if (avoidsShorthand()) putNode(subject);
  else putResource(subject);
}

/** @inline */
function writeObject(frame: Frame, record: Record, flags: i32): void {
  frame.object.assign(record.object);
  frame.suffix.assign(record.suffix);
  if ((flags & NESTING_OBJECT_FLAGS) !== 0) {
    frame.phase = Last.Closer;
    openNest((flags & Flag.ListObject) !== 0 ? Nest.List : Nest.Brackets, record.object, frame.count + frame.flags);
  } else if ((flags & Flag.EmptyObject) !== 0) {
    frame.phase = Last.Empty;
    putPair(Char.OpenBracket, Char.CloseBracket);
  } else {
    frame.phase = Last.Object;
    if (avoidsShorthand() && record.object.kind === Kind.Iri) putNode(record.object);
    else putObject(record.object, record.suffix);
  }
}

function writeProperty(frame: Frame, record: Record, flags: i32): void {
  if (frame.phase !== Last.Subject && frame.predicate.equals(record.predicate)) {
    const nests = (flags & NESTING_OBJECT_FLAGS) !== 0;
    putPair(Char.Space, Char.Comma);
    if (!nests) frame.flags = 1;
    if (nests && frame.phase === Last.Closer) put(Char.Space);
    else putBreak(frame.count + frame.flags);
  } else {
    if (frame.phase !== Last.Subject) putPair(Char.Space, Char.Semicolon);
    frame.flags = 0;
    putBreak(frame.count);
    if (avoidsShorthand()) putNode(record.predicate);
    else putPredicate(record.predicate);
    put(Char.Space);
  }
  frame.predicate.assign(record.predicate);
  writeObject(frame, record, flags);
}

/** A list's statements must alternate: a cell's `rdf:first`, then its `rdf:rest`. */
function writeCell(frame: Frame, record: Record, flags: i32): i32 {
  const wantsItem = frame.phase === Last.Subject;
  if (!is(record.predicate, wantsItem ? RDF_FIRST : RDF_REST)) return refuse(Refusal.Flags, record.subject);
  if (wantsItem) {
    const description = frame.parent;
    const isFirstOfSubject = description.phase === Last.Subject && isSame(description.subject, frame.subject);
    if (isFirstOfSubject && (flags & OBJECT_FLAGS) === 0) {
      description.object.assign(record.object);
      description.suffix.assign(record.suffix);
    }
    putBreak(frame.count);
    writeObject(frame, record, flags);
  } else if (is(record.object, RDF_NIL)) {
    closeNest();
  } else if (record.object.kind === Kind.Blank && (flags & OBJECT_FLAGS) === 0) {
    frame.subject.assign(record.object);
    frame.phase = Last.Subject;
  } else {
    return refuse(Refusal.Flags, record.subject);
  }
  return Refusal.None;
}

/** Closes the brackets above `depth`. An unfinished list cannot be closed, as that would say where it ends. */
export function closeDownTo(depth: i32): i32 {
  while (Open.stack.depth > depth) {
    if (Open.frame.kind === Nest.List) return refuse(Refusal.Flags, Open.frame.subject);
    closeNest();
  }
  return Refusal.None;
}

/** Whether a statement reifies the triple that was written last. */
function isAnnotation(record: Record): bool {
  const frame = Open.frame;
  if (!Open.isDescribing || frame.kind === Nest.List || frame.phase === Last.Subject) return false;
  if (record.object.kind !== Kind.Triple || !is(record.predicate, RDF_REIFIES)) return false;
  const start = Side.reserve(tripleSize(frame.subject, frame.predicate, frame.object, frame.suffix));
  packTriple(LAST_TRIPLE, start, frame.subject, frame.predicate, frame.object, frame.suffix);
  return sameTriples(LAST_TRIPLE, record.object) && isSame(Open.graph, record.graph);
}

/** The depth of the open frame whose subject is `subject`, or -1. */
function depthOf(subject: Term): i32 {
  let depth = Open.stack.depth;
  while (depth >= 0 && !isSame(Open.stack.at(depth).subject, subject)) depth--;
  return depth;
}

/** What `enterSubject` returns when it has dealt with the statement. */
const WRITTEN = -1;

/** Makes the top frame that of the statement's subject. Returns a refusal, or `WRITTEN`. */
function enterSubject(record: Record, flags: i32): i32 {
  const sameGraph = isSame(Open.graph, record.graph);
  const isAside = (flags & (Flag.Aside | Flag.Annotation)) !== 0;
  if (isAside && Open.isDescribing) {
    const mayBeAnnotated = isInline() || Open.frame.phase > Last.Object;
    if ((flags & Flag.Annotation) !== 0) {
      if (isAnnotation(record)) {
        putText(" ~ ");
        putNode(record.subject);
        return WRITTEN;
      }
      if (mayBeAnnotated) return refuse(Refusal.Flags, record.subject);
    } else if (sameGraph && (mayBeAnnotated || Open.deferred.length < MOST_DEFERRED)) {
      defer(record);
      return WRITTEN;
    }
  }

  // Without word that the description has ended, a statement about something else may be an interruption.
  if (isInline() && sameGraph && (flags & (SUBJECT_FLAGS | Flag.Fresh)) === 0) {
    const depth = depthOf(record.subject);
    if (depth >= 0) return closeDownTo(depth);
    defer(record);
    return WRITTEN;
  }

  const refusal = closeDownTo(0);
  if (refusal !== Refusal.None) return refusal;
  if (sameGraph) Open.graph.assign(record.graph);
  else openBlock(record.graph);
  beginDescription(record.subject, flags);
  return Refusal.None;
}

export function putStatement(record: Record): i32 {
  let flags = record.flags;
  if (record.subject.kind !== Kind.Blank) flags &= ~SUBJECT_FLAGS;
  if (record.object.kind !== Kind.Blank) flags &= ~OBJECT_FLAGS;

  const continues =
    (flags & ~OBJECT_FLAGS) === 0 &&
    Open.frame.subject.equals(record.subject) &&
    Open.graph.equals(record.graph) &&
    (Open.deferred.length < MOST_DEFERRED || isInline());
  if (continues) {
    // The rest of the block mostly shares these very bytes, which then compare by address, however long they are.
    Open.frame.subject.assign(record.subject);
    Open.graph.assign(record.graph);
  } else {
    const refusal = enterSubject(record, flags);
    if (refusal !== Refusal.None) return refusal === WRITTEN ? Refusal.None : refusal;
  }
  if (Open.frame.kind === Nest.List) return writeCell(Open.frame, record, flags);
  writeProperty(Open.frame, record, flags);
  return Refusal.None;
}

/** Ends `[ … ]`, if that is how the node is being written. */
export function putEnd(node: Term): void {
  if (Open.frame.kind === Nest.Brackets && isSame(Open.frame.subject, node)) closeNest();
}
