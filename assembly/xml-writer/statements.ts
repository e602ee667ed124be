// Lays out statements as RDF/XML: an element for each run of statements about one subject.
//
// A function that returns false has met something that TypeScript must look at, and what it wrote is then dropped.

import { Bytes } from "../companion/bytes";
import { firstPart, nextPart, partText, Span, termOf } from "../companion/span";
import { Event, Kind, Mark, RecordField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { Char } from "../text/char";
import { Answer } from "./answers";
import { Phrase, Question, XmlWriteLimit, XmlWriteOption } from "./protocol";
import { putLiteral, putNodeId, putReference, putWord } from "./text";
import { Writer } from "./writer";

const INDENT: usize = 2;

// Punctuation, as the little-endian words that spell it.
const SPACES: u64 = 0x2020202020202020;
/** `>` and a line end */
const TAG_END: u16 = 0x0a3e;
/** `/>` and a line end */
const EMPTY_TAG_END: u64 = 0x0a3e2f;
/** `</` */
const END_TAG_START: u16 = 0x2f3c;

/** @inline */
function putIndent(output: Bytes, width: usize): void {
  const start = output.reserve(width);
  for (let done: usize = 0; done < width; done += sizeof<u64>()) store<u64>(start + done, SPACES);
  output.length += width;
}

/** @inline */
function putAnswer(output: Bytes, answer: Answer): void {
  output.append(answer.text, answer.length);
}

/**
 * Writes a start tag, up to the attributes that depend on the object or the subject.
 * @inline
 */
function putTagStart(output: Bytes, tag: Answer, indent: usize): void {
  putIndent(output, indent);
  output.push<u8>(<u8>Char.Less);
  putAnswer(output, tag);
}

/** @inline */
function putEndTag(output: Bytes, name: usize, length: usize, indent: usize): void {
  putIndent(output, indent);
  output.push<u16>(END_TAG_START);
  output.append(name, length);
  output.push<u16>(TAG_END);
}

/** Writes the attribute that names a node. `phrase` begins it for an IRI. */
function putIdentity(writer: Writer, node: Span, phrase: i32): bool {
  const isIri = node.kind === Kind.Iri;
  if (!isIri && node.kind !== Kind.Blank) return false;
  putAnswer(writer.output, writer.answers.phrase(isIri ? phrase : Phrase.NodeId));
  if (!(isIri ? putReference(writer, node) : putNodeId(writer, node))) return false;
  writer.output.push<u8>(<u8>Char.Quote);
  return true;
}

/**
 * The start tag of a predicate's element, which may not `exist`.
 * @inline
 */
function tagOf(writer: Writer, predicate: Span): Answer {
  const tag = writer.answers.find(Question.Name, predicate.start, predicate.length);
  return predicate.kind === Kind.Iri && tag.exists && tag.length !== 0 ? tag : changetype<Answer>(0);
}

/** Writes a property whose object is not a triple term. */
function putProperty(writer: Writer, tag: Answer, object: Span, suffix: Span, indent: usize): bool {
  const output = writer.output;
  putTagStart(output, tag, indent);
  if (object.kind !== Kind.Literal) {
    if (!putIdentity(writer, object, Phrase.Resource)) return false;
    putWord(output, EMPTY_TAG_END, 3);
    return true;
  }
  if (suffix.kind !== Kind.None) {
    const question = suffix.kind === Kind.Language ? suffix.type & Mark.Identity : Question.Datatype;
    const attributes = writer.answers.find(question, suffix.start, suffix.length);
    if (!attributes.exists) return false;
    putAnswer(output, attributes);
  }
  output.push<u8>(<u8>Char.Greater);
  if (!putLiteral(writer, object)) return false;
  putEndTag(output, tag.text, tag.nameLength, 0);
  return true;
}

/** Writes a property whose object is a triple term. Each level of it is a description within a property. */
function putTripleProperty(writer: Writer, outermost: Answer, triple: Span): bool {
  const output = writer.output;
  const enclosing = writer.enclosing;
  const description = writer.answers.phrase(Phrase.Description);
  const parseType = writer.answers.find(Question.Triple, triple.start, 0);
  const depth = load<i32>(triple.start);
  if (!parseType.exists || depth > XmlWriteLimit.TripleDepth) return false;
  let tag = outermost;
  let indent: usize = 2 * INDENT;
  let part = firstPart(triple);
  enclosing.length = 0;
  for (let level = 0; level < depth; level++, indent += 2 * INDENT) {
    enclosing.push<usize>(changetype<usize>(tag));
    putTagStart(output, tag, indent);
    putAnswer(output, parseType);
    output.push<u16>(TAG_END);
    putTagStart(output, description, indent + INDENT);
    if (!putIdentity(writer, partText(part, writer.part), Phrase.About)) return false;
    output.push<u16>(TAG_END);
    part = nextPart(part);
    tag = tagOf(writer, partText(part, writer.part));
    if (!tag.exists) return false;
    part = nextPart(part);
  }
  const suffix = partText(nextPart(part), writer.partSuffix);
  if (!putProperty(writer, tag, partText(part, writer.part), suffix, indent)) return false;
  while (enclosing.length > 0) {
    enclosing.length -= sizeof<usize>();
    tag = changetype<Answer>(load<usize>(enclosing.end));
    indent -= 2 * INDENT;
    putEndTag(output, description.text, description.length, indent + INDENT);
    putEndTag(output, tag.text, tag.nameLength, indent);
  }
  return true;
}

/** Writes the end of the open subject's element, if there is one. */
export function closeSubject(writer: Writer): void {
  if (writer.subjectKind === Kind.None) return;
  if (writer.isEmpty) putWord(writer.output, EMPTY_TAG_END, 3);
  else putEndTag(writer.output, writer.element.start, writer.element.length, INDENT);
}

/** Whether a statement is about the subject whose element is open. */
export function continuesSubject(writer: Writer, record: usize): bool {
  const subject = termOf(record, RecordField.Subject);
  if (subject.kind !== writer.subjectKind || subject.length !== writer.subject.length) return false;
  return sameBytes(subject.start, writer.subject.start, subject.length);
}

/** Whether a statement gives the class of its subject, by an IRI. */
function givesClass(writer: Writer, record: usize): bool {
  const predicate = termOf(record, RecordField.Predicate);
  const type = writer.answers.phrase(Phrase.TypeIri);
  if (predicate.kind !== Kind.Iri || termOf(record, RecordField.Object).kind !== Kind.Iri) return false;
  return predicate.length === type.length && sameBytes(predicate.start, type.text, type.length);
}

/** Writes a statement as a property of its subject's element. `isFirst` says that the start tag lacks its `>`. */
function putWithin(writer: Writer, record: usize, isFirst: bool): bool {
  const tag = tagOf(writer, termOf(record, RecordField.Predicate));
  if (!tag.exists) return false;
  if (isFirst) writer.output.push<u16>(TAG_END);
  const object = termOf(record, RecordField.Object);
  if (object.kind === Kind.Triple) return putTripleProperty(writer, tag, object);
  return putProperty(writer, tag, object, termOf(record, RecordField.Suffix), 2 * INDENT);
}

/** Writes the first statement about a subject. If that gives a class with a name, it names the element. */
function putFirst(writer: Writer, record: usize): bool {
  const subject = termOf(record, RecordField.Subject);
  let tag = writer.answers.phrase(Phrase.Description);
  let isNamed = false;
  if (givesClass(writer, record)) {
    const type = termOf(record, RecordField.Object);
    const answer = writer.answers.find(Question.Name, type.start, type.length);
    if (!answer.exists) return false;
    isNamed = answer.length !== 0;
    if (isNamed) tag = answer;
  }
  closeSubject(writer);
  putTagStart(writer.output, tag, INDENT);
  if (!putIdentity(writer, subject, Phrase.About) || !(isNamed || putWithin(writer, record, true))) return false;
  writer.subjectKind = subject.kind;
  writer.subject.length = writer.element.length = 0;
  writer.subject.append(subject.start, subject.length);
  writer.element.append(tag.text, tag.nameLength);
  writer.isEmpty = isNamed;
  return true;
}

function putStatement(writer: Writer, record: usize): bool {
  if (termOf(record, RecordField.Graph).kind !== Kind.None && !writer.has(XmlWriteOption.DropGraphs)) return false;
  if (!continuesSubject(writer, record)) return putFirst(writer, record);
  if (!putWithin(writer, record, writer.isEmpty)) return false;
  writer.isEmpty = false;
  return true;
}

/**
 * Writes records up to `end`, and returns the first that it has left: a prefix, a version, a statement that TypeScript
 * must look at, or any statement once the output is full. `isChecked` says that TypeScript has accepted the statements.
 */
export function writeRecords(writer: Writer, start: usize, end: usize, isChecked: bool): usize {
  const output = writer.output;
  writer.isChecked = isChecked;
  for (let record = start; record < end; record += RecordField.Size) {
    const event = load<i32>(record, RecordField.Event);
    if (event === Event.Prefix || event === Event.Version) return record;
    if (event !== Event.Statement) continue;
    const before = output.length;
    if (before >= <usize>XmlWriteLimit.Output || !putStatement(writer, record)) {
      output.length = before;
      return record;
    }
  }
  return end;
}
