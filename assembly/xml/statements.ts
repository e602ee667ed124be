// Makes statements, their reifications, and the triple terms that `rdf:parseType="Triple"` holds.

import { RDF_REIFIES, RDF_TYPE } from "../iri/vocabulary";
import { Event, Kind, ReadOption, TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { moveBytes } from "../memory/bytes";
import { Records, Side } from "../memory/records";
import { Frame } from "../memory/stack";
import { Term } from "../memory/term";
import { packedSize, packPart, packTriple, TRIPLE_HEADER, tripleSize } from "../memory/triple";
import { Position } from "../reader/position";
import { addPlaced } from "../reader/report";
import { Settings } from "../reader/settings";
import { cleared, makeRoom } from "./backlog";
import { RDF_OBJECT, RDF_PREDICATE, RDF_STATEMENT, RDF_SUBJECT } from "./vocabulary";

export const NO_SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));
const TRIPLE = changetype<Term>(memory.data(TermField.Size, 16));

export class Statements {
  /** The place of the last start tag, if positions are asked for. */
  static caret: Position = changetype<Position>(0);
}

/** Triple terms nest only in the object, so those that are open share one run of parts, and each is packed once. */
export class Triples {
  /** How many are open, and the depth of the frame of the outermost. */
  static open: i32 = 0;
  static outermost: i32 = 0;
  /** How many have been given a statement, and whether one has been given a second. */
  static filled: i32 = 0;
  static isCrowded: bool = false;
  static parts: Buffer = changetype<Buffer>(0);

  static clear(): void {
    Triples.open = Triples.filled = 0;
    Triples.isCrowded = false;
    Triples.parts.length = 0;
  }
}

export function appendPart(parts: Buffer, term: Term): void {
  parts.commit(packPart(parts.reserve(packedSize(term)), term));
}

/** Gives the innermost open triple term its subject and predicate. */
export function beginTriple(subject: Term, predicate: Term): void {
  if (Triples.filled++ >= Triples.open) Triples.isCrowded = true;
  appendPart(Triples.parts, subject);
  appendPart(Triples.parts, predicate);
}

/** Sets `term` to the triple term that has just been closed, whose parts begin at `offset`. */
export function takeTriple(term: Term, offset: usize): void {
  const length = Triples.parts.length - offset;
  const start = Side.reserve(<u64>TRIPLE_HEADER + <u64>length);
  store<i32>(start, Triples.filled - Triples.open);
  Side.keep(moveBytes(start + TRIPLE_HEADER, Triples.parts.start + offset, length));
  term.set(Kind.Triple, start, TRIPLE_HEADER + length);
}

function addStatement(subject: Term, predicate: Term, object: Term, suffix: Term): void {
  makeRoom();
  if (Settings.has(ReadOption.Positions)) cleared(addPlaced(Event.Caret, Statements.caret));
  const record = Records.add(Event.Statement);
  record.subject.assign(subject);
  record.predicate.assign(predicate);
  record.object.assign(object);
  record.suffix.assign(suffix);
  record.graph.clear();
}

function capture(subject: Term, predicate: Term, object: Term, suffix: Term): void {
  beginTriple(subject, predicate);
  appendPart(Triples.parts, object);
  appendPart(Triples.parts, suffix);
}

/**
 * Makes a statement of the graph or, within a triple term, of that.
 * @inline
 */
export function emit(subject: Term, predicate: Term, object: Term, suffix: Term): void {
  if (Triples.open === 0) addStatement(subject, predicate, object, suffix);
  else capture(subject, predicate, object, suffix);
}

/**
 * Whether a property element has an `rdf:ID` or an annotation.
 * @inline
 */
export function isReified(frame: Frame): bool {
  return (frame.object.type | frame.suffix.type) !== Kind.None;
}

/** Says what the annotation and the `rdf:ID` of a property element stand for. */
export function reify(frame: Frame, object: Term, suffix: Term): void {
  const subject = frame.subject;
  const predicate = frame.predicate;
  if (frame.suffix.kind !== Kind.None) {
    packTriple(
      TRIPLE,
      Side.reserve(tripleSize(subject, predicate, object, suffix)),
      subject,
      predicate,
      object,
      suffix,
    );
    Side.keep(TRIPLE.end);
    addStatement(frame.suffix, RDF_REIFIES, TRIPLE, NO_SUFFIX);
  }
  const id = frame.object;
  if (id.kind === Kind.None) return;
  addStatement(id, RDF_TYPE, RDF_STATEMENT, NO_SUFFIX);
  addStatement(id, RDF_SUBJECT, subject, NO_SUFFIX);
  addStatement(id, RDF_PREDICATE, predicate, NO_SUFFIX);
  addStatement(id, RDF_OBJECT, object, suffix);
}

/**
 * Makes the statement of a property element.
 * @inline
 */
export function emitProperty(frame: Frame, object: Term, suffix: Term): void {
  emit(frame.subject, frame.predicate, object, suffix);
  if (isReified(frame)) reify(frame, object, suffix);
}
