// Property elements. One that holds no element makes its statements at its end, when it is known to be sound.

import { Outcome } from "../faults";
import { is, needsTag, RDF_NIL, XSD_STRING } from "../iri/vocabulary";
import { Kind, ReadOption, TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Frame } from "../memory/stack";
import { HeldTerm, Term } from "../memory/term";
import { unpackPart } from "../memory/triple";
import { generateLabel } from "../reader/labels";
import { Settings } from "../reader/settings";
import { Found, OF_PROPERTY, rejectRivals, Says, sortAttributes } from "./attributes";
import { Content, pinContent } from "./content";
import { Context, Holds, Owns, RDF_12 } from "./context";
import { Document } from "./document";
import { Setting, XmlProblem } from "./faults";
import { beginLiteral } from "./literal";
import { Space } from "./namespaces";
import { elementKeyword, rejectName, takeDescription } from "./node-element";
import { advise, reject, repair } from "./report";
import { enterScope, hasLanguage, takeLanguage, valueIs } from "./scope";
import {
  appendPart,
  beginTriple,
  emit,
  emitProperty,
  isReified,
  NO_SUFFIX,
  reify,
  Triples,
  takeTriple,
} from "./statements";
import { Attribute, ELEMENT, Tag } from "./tag";
import { takeId, takeMember, takeName, takeNodeId, takeReference } from "./terms";
import { keepText } from "./text";
import { Keyword, RDF_XML_LITERAL } from "./vocabulary";

const PREDICATE = changetype<Term>(memory.data(TermField.Size, 16));
const OBJECT = changetype<Term>(memory.data(TermField.Size, 16));
const SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));

/** What the attributes of the open property give: its object or its datatype, if either. */
let given = changetype<HeldTerm>(0);
/** What they say of that object: a packed predicate, object and suffix for each statement. */
let description = changetype<Buffer>(0);

export function openProperties(): void {
  given = HeldTerm.create();
  description = Buffer.create();
}

export function pinProperty(): void {
  if (Document.anchor === 0) return;
  given.pin();
  pinContent();
}

function takeReifiers(frame: Frame): bool {
  if (Found.has(Keyword.Annotation) && !takeReference(frame.suffix, Found.get(Keyword.Annotation))) return false;
  if (Found.has(Keyword.AnnotationNodeId) && !takeNodeId(frame.suffix, Found.get(Keyword.AnnotationNodeId)))
    return false;
  return !Found.has(Keyword.Id) || takeId(frame.object, Found.get(Keyword.Id));
}

/** @inline */
function awaitContent(frame: Frame, kind: i32): void {
  frame.kind = kind;
  Document.anchor = Document.token;
  Content.clear();
}

function holdDescription(): bool {
  if (!takeDescription(SUFFIX)) return false;
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.says === Says.Nothing) continue;
    appendPart(description, attribute.predicate);
    appendPart(description, attribute.value);
    appendPart(description, attribute.says === Says.Type ? NO_SUFFIX : SUFFIX);
  }
  return true;
}

/** emptyPropertyElt */
function openEmpty(frame: Frame): bool {
  description.length = 0;
  if (Found.has(Keyword.Resource) && !takeReference(given, Found.get(Keyword.Resource))) return false;
  if (Found.has(Keyword.NodeId) && !takeNodeId(given, Found.get(Keyword.NodeId))) return false;
  if (Found.property !== null && !holdDescription()) return false;
  awaitContent(frame, Holds.Empty);
  return true;
}

/** literalPropertyElt, with a datatype. Lax reading drops one that only a language tag can give. */
function openTyped(frame: Frame, attribute: Attribute): bool {
  if (!takeReference(given, attribute)) return false;
  if (needsTag(given)) {
    const problem = hasLanguage() ? XmlProblem.TaggedType : XmlProblem.UntaggedType;
    if (!repair(problem, attribute.source, given.start, given.end)) return false;
    given.clear();
  }
  awaitContent(frame, Holds.Text);
  return true;
}

/** parseTypeTriplePropertyElt, which the standard leaves out where RDF 1.2 is not in force. */
function openTriple(frame: Frame): bool {
  if ((frame.flags & RDF_12) === 0) {
    advise(XmlProblem.IgnoredTriple, Outcome.Skipped, Document.token);
    return false;
  }
  if (Triples.open === 0) Triples.outermost = Context.stack.depth;
  else beginTriple(frame.subject, frame.predicate);
  if (Triples.open === 0 && Settings.has(ReadOption.Skipped)) Document.skipped = Document.token;
  Triples.open++;
  frame.kind = Holds.Triple;
  frame.role |= Owns.Triple;
  frame.phase = <i32>Triples.parts.length;
  return true;
}

function openParsed(frame: Frame, parseType: Attribute): bool {
  if (valueIs(parseType, "Triple")) return openTriple(frame);
  if (valueIs(parseType, "Collection")) {
    frame.kind = Holds.Items;
  } else if (valueIs(parseType, "Resource")) {
    generateLabel(OBJECT);
    emitProperty(frame, OBJECT, NO_SUFFIX);
    frame.subject.assign(OBJECT);
    frame.kind = Holds.Properties;
  } else {
    given.assign(RDF_XML_LITERAL);
    awaitContent(frame, Holds.Literal);
    beginLiteral();
  }
  return true;
}

/**
 * propertyElt. Returns false if it is to be left out.
 * @inline
 */
export function openProperty(frame: Frame): bool {
  const parent = frame.parent;
  const keyword = elementKeyword();
  frame.subject.assign(parent.subject);
  if (keyword === Keyword.Li) takeMember(frame.predicate, <u32>++parent.count);
  else if (ELEMENT.space.kind === Space.None || (keyword & Keyword.Reserved) !== 0) return rejectName(Setting.Property);
  else if (!takeName(frame.predicate, ELEMENT)) return false;

  given.clear();
  if (Tag.count === 0) {
    awaitContent(frame, Holds.TextOrNode);
    return true;
  }
  if (!sortAttributes(OF_PROPERTY, Setting.Property) || !enterScope(frame, false)) return false;
  if (Found.has(Keyword.Id | Keyword.Annotation | Keyword.AnnotationNodeId) && !takeReifiers(frame)) return false;
  const property = Found.property;
  if (Found.has(Keyword.Datatype | Keyword.ParseType)) {
    const attribute = Found.get(Keyword.Datatype | Keyword.ParseType);
    if (property !== null) return rejectRivals(attribute, property);
    return Found.has(Keyword.Datatype) ? openTyped(frame, attribute) : openParsed(frame, attribute);
  }
  if (property !== null || Found.has(Keyword.Resource | Keyword.NodeId)) return openEmpty(frame);
  awaitContent(frame, Holds.TextOrNode);
  return true;
}

function emitDescription(): void {
  const start = Side.reserve(<u64>description.length);
  const end = moveBytes(start, description.start, description.length);
  Side.keep(end);
  for (let cursor = start; cursor < end; ) {
    cursor = unpackPart(unpackPart(unpackPart(cursor, PREDICATE), OBJECT), SUFFIX);
    emit(given, PREDICATE, OBJECT, SUFFIX);
  }
}

/** @inline */
function closeEmpty(frame: Frame): void {
  if (given.kind === Kind.None) generateLabel(given);
  emitProperty(frame, given, NO_SUFFIX);
  if (description.length !== 0) emitDescription();
}

/** @inline */
function closeLiteral(frame: Frame): bool {
  if (given.kind !== Kind.None) SUFFIX.assign(is(given, XSD_STRING) ? NO_SUFFIX : given);
  else if (!takeLanguage(SUFFIX, Document.anchor)) return false;
  if (!Content.hasPiece) keepText(Content.piece, Content.text.start, Content.text.length);
  emitProperty(frame, Content.piece, SUFFIX);
  return true;
}

function closeTriple(frame: Frame): bool {
  if (Triples.filled < Triples.open) return reject(XmlProblem.EmptyTriple, Document.token);
  Triples.open--;
  if (Triples.open > 0 && !isReified(frame)) return true;
  takeTriple(OBJECT, <usize>frame.phase);
  if (Triples.open > 0) {
    reify(frame, OBJECT, NO_SUFFIX);
  } else {
    emitProperty(frame, OBJECT, NO_SUFFIX);
    Triples.clear();
    Document.skipped = 0;
  }
  return true;
}

/**
 * Makes the statements that wait for the end of an element, if any. Returns false at a fault.
 * @inline
 */
export function closeProperty(frame: Frame): bool {
  const kind = frame.kind;
  if (kind > Holds.Empty) return closeLiteral(frame);
  if (kind === Holds.Empty) closeEmpty(frame);
  else if (kind === Holds.Items) emitProperty(frame, RDF_NIL, NO_SUFFIX);
  else if ((frame.role & Owns.Triple) !== 0) return closeTriple(frame);
  return true;
}
