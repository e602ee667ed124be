// The state of a streaming writer of RDF/XML, and its output.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Anchors } from "../companion/references";
import { Span } from "../companion/span";
import { Kind } from "../layout";
import { Answers } from "./answers";

@unmanaged
export class Writer {
  output: Bytes = changetype<Bytes>(0);
  /** Where TypeScript puts text. The core's inbox may hold the text of the records. */
  received: Bytes = changetype<Bytes>(0);
  answers: Answers = changetype<Answers>(0);
  anchors: Anchors = changetype<Anchors>(0);
  /** The subject whose element is open, unless its kind is `Kind.None`, and the name of that element. */
  subject: Bytes = changetype<Bytes>(0);
  subjectKind: i32 = 0;
  element: Bytes = changetype<Bytes>(0);
  /** The open start tag lacks its `>` until it has a property. */
  isEmpty: bool = false;
  /** The answers for the properties that enclose the current part of a triple term. */
  enclosing: Bytes = changetype<Bytes>(0);
  /** The part of a triple term that is being written, and its suffix. */
  part: Span = changetype<Span>(0);
  partSuffix: Span = changetype<Span>(0);
  /** Bits of `XmlWriteOption`. */
  options: i32 = 0;
  /** Whether TypeScript has accepted the current statement. */
  isChecked: bool = false;

  @inline has(option: i32): bool {
    return (this.options & option) !== 0;
  }
}

/** `chance` seeds the hash of its answers. Its phrases must be sent next. */
export function createWriter(chance: f64): Writer {
  const writer = changetype<Writer>(allocateCleared(offsetof<Writer>()));
  writer.output = Bytes.create();
  writer.received = Bytes.create();
  writer.answers = Answers.create(reinterpret<u64>(chance));
  writer.anchors = Anchors.create();
  writer.subject = Bytes.create();
  writer.element = Bytes.create();
  writer.enclosing = Bytes.create();
  writer.part = changetype<Span>(allocateCleared(offsetof<Span>()));
  writer.partSuffix = changetype<Span>(allocateCleared(offsetof<Span>()));
  return writer;
}

/** Begins a document. The text received is the base for references, which may be empty, and then their root. */
export function startDocument(writer: Writer, options: i32, baseLength: usize, rootLength: usize): void {
  writer.options = options;
  writer.subjectKind = Kind.None;
  writer.output.length = 0;
  writer.anchors.set(writer.received.start, baseLength, rootLength);
  writer.answers.forget();
}

/** Returns where TypeScript can put `size` bytes of text for the next call. */
export function reserveText(writer: Writer, size: usize): usize {
  return writer.received.reserve(size);
}

/** Keeps the text received as a `Phrase`. */
export function keepPhrase(writer: Writer, phrase: i32, length: usize): void {
  writer.answers.keepPhrase(phrase, writer.received.start, length);
}

/**
 * Keeps an answer to a `Question`. The text received is the key, the name of an element if there is one, and the rest of
 * the answer. Returns the bytes that all the answers take.
 */
export function keepAnswer(writer: Writer, question: i32, keyLength: usize, nameLength: usize, rest: usize): usize {
  writer.answers.keep(question, writer.received.start, keyLength, nameLength + rest, nameLength);
  return writer.answers.store.length;
}

export function forgetAnswers(writer: Writer): void {
  writer.answers.forget();
}

/** Writes the text received as it is. */
export function appendText(writer: Writer, length: usize): void {
  writer.output.append(writer.received.start, length);
}

export function outputOf(writer: Writer): Bytes {
  return writer.output;
}

/** Empties the output, and returns the length it had. Its bytes stay until more is written. */
export function takeText(writer: Writer): usize {
  const length = writer.output.length;
  writer.output.length = 0;
  return length;
}
