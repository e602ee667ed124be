// Node elements, and the cells of the collections that hold them.

import { RDF_FIRST, RDF_REST, RDF_TYPE } from "../iri/vocabulary";
import { TermField } from "../layout";
import { Frame } from "../memory/stack";
import { Term } from "../memory/term";
import { generateLabel } from "../reader/labels";
import { Found, OF_NODE, Says, sortAttributes, takeProperties } from "./attributes";
import { Holds } from "./context";
import { Document } from "./document";
import { Setting, XmlProblem } from "./faults";
import { Space } from "./namespaces";
import { reject, specify } from "./report";
import { enterScope, takeLanguage } from "./scope";
import { emit, emitProperty, NO_SUFFIX } from "./statements";
import { ELEMENT, Tag } from "./tag";
import { takeId, takeName, takeNodeId, takeReference } from "./terms";
import { Keyword, keywordOf } from "./vocabulary";

const CLASS = changetype<Term>(memory.data(TermField.Size, 16));
const CELL = changetype<Term>(memory.data(TermField.Size, 16));
const LANGUAGE = changetype<Term>(memory.data(TermField.Size, 16));

/**
 * The keyword that the name of the last start tag is, in the RDF namespace.
 * @inline
 */
export function elementKeyword(): i32 {
  return ELEMENT.space.kind === Space.Rdf ? keywordOf(ELEMENT) : Keyword.None;
}

export function rejectName(setting: i32): bool {
  specify(setting);
  const problem = ELEMENT.space.kind === Space.None ? XmlProblem.UnqualifiedElement : XmlProblem.ReservedElement;
  return reject(problem, ELEMENT.start, ELEMENT.start, ELEMENT.end);
}

/** Readies the attributes that are properties, and sets the suffix of those that are literals. */
export function takeDescription(suffix: Term): bool {
  if (!takeProperties()) return false;
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.says === Says.Literal) return takeLanguage(suffix, Document.token);
  }
  return true;
}

/** Links a new cell to a collection, whose frame then stands for the `rdf:rest` of that. */
export function addCell(collection: Frame): void {
  generateLabel(CELL);
  emitProperty(collection, CELL, NO_SUFFIX);
  collection.subject.assign(CELL);
  collection.predicate.assign(RDF_REST);
  collection.object.clear();
  collection.suffix.clear();
}

function takeSubject(subject: Term): bool {
  if (Found.has(Keyword.About)) return takeReference(subject, Found.get(Keyword.About));
  if (Found.has(Keyword.NodeId)) return takeNodeId(subject, Found.get(Keyword.NodeId));
  if (Found.has(Keyword.Id)) return takeId(subject, Found.get(Keyword.Id));
  generateLabel(subject);
  return true;
}

function emitAttributes(subject: Term, says: i32, suffix: Term): void {
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.says === says) emit(subject, attribute.predicate, attribute.value, suffix);
  }
}

/** nodeElement. All is checked before any statement is made. Returns false at a fault. */
export function openNode(frame: Frame): bool {
  const parent = frame.parent;
  const setting = parent.kind === Holds.TextOrNode ? Setting.Value : Setting.Node;
  const keyword = elementKeyword();
  const isTyped = keyword !== Keyword.Description;
  if (ELEMENT.space.kind === Space.None || (isTyped && (keyword & Keyword.Reserved) !== 0)) return rejectName(setting);
  if (!sortAttributes(OF_NODE, setting) || !enterScope(frame, false)) return false;
  const hasProperties = Found.property !== null;
  const subject = frame.subject;
  if (isTyped && !takeName(CLASS, ELEMENT)) return false;
  if ((hasProperties && !takeDescription(LANGUAGE)) || !takeSubject(subject)) return false;

  frame.kind = Holds.Properties;
  if (isTyped) emit(subject, RDF_TYPE, CLASS, NO_SUFFIX);
  if (parent.kind === Holds.TextOrNode) {
    emitProperty(parent, subject, NO_SUFFIX);
    frame.phase = Setting.Value;
    Document.anchor = 0;
  } else if (parent.kind === Holds.Items) {
    addCell(parent);
    emit(parent.subject, RDF_FIRST, subject, NO_SUFFIX);
  }
  if (parent.kind >= Holds.Triple) parent.kind = Holds.NoMore;
  if (!hasProperties) return true;
  emitAttributes(subject, Says.Literal, LANGUAGE);
  emitAttributes(subject, Says.Type, NO_SUFFIX);
  return true;
}
