// The open elements: matches their tags, decodes their attributes, and gives each name its namespace.

import { Problem } from "../faults";
import { hasScheme } from "../iri/parts";
import { Event, Kind, Mark } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, copyShort, copyText, hashBytes, sameBytes, spells } from "../memory/bytes";
import { Table } from "../memory/table";
import { Term } from "../memory/term";
import { Settings } from "../reader/settings";
import { Char, Class, isOf } from "../text/characters";
import { isPrefixName } from "../text/names";
import { hasIriStop, isNeverInIri } from "../text/vectors";
import { addEvent } from "./backlog";
import { findAttributeList, holdsTokens } from "./doctype";
import { Document } from "./document";
import { XmlProblem } from "./faults";
import { Name } from "./names";
import { Bindings, Namespace, NO_NAMESPACE, Space } from "./namespaces";
import { fail, mention } from "./report";
import { Attribute, ELEMENT, Tag } from "./tag";
import { decodeSpan, keepDecoded, Span, Text } from "./text";
import { ITS_NAMESPACE, RDF_NAMESPACE, XML_NAMESPACE, XMLNS_NAMESPACE } from "./vocabulary";

/** Up to so many attributes are compared in pairs, and more go through a hash table. */
const FEW_ATTRIBUTES: usize = 6;
/** After each open name: its length, and the mark of the bindings outside the element. */
const TRAILER_SIZE: usize = 8;
/** As a little-endian word. */
const XMLN: u32 = 0x6e6c6d78;

export class Elements {
  static depth: i32 = 0;
  static bindings: Bindings = changetype<Bindings>(0);
  static names: Buffer = changetype<Buffer>(0);
  /** A name in the last start tag whose prefix is not bound, if any. */
  static unbound: Name | null = null;

  /** The qualified name of the innermost. */
  @inline static get nameEnd(): usize {
    return Elements.names.end - TRAILER_SIZE;
  }

  @inline static get nameLength(): usize {
    return load<usize>(Elements.nameEnd);
  }

  @inline static get nameStart(): usize {
    return Elements.nameEnd - Elements.nameLength;
  }
}

let xmlns = changetype<Namespace>(0);
/** The IRI that was last announced for each prefix. */
let announced = changetype<Table>(0);

export function openElements(): void {
  const bindings = Bindings.create();
  Elements.bindings = bindings;
  Elements.names = Buffer.create();
  Tag.attributes = Buffer.create();
  announced = Table.create();
  const prefix = Elements.names.reserve(<u64>"xmlns".length);
  copyText(prefix, "xmlns");
  bindings.bind(prefix, "xml".length, Space.Xml, XML_NAMESPACE.start, XML_NAMESPACE.length);
  xmlns = bindings.bind(prefix, "xmlns".length, Space.Xmlns, XMLNS_NAMESPACE.start, XMLNS_NAMESPACE.length);
}

/** Gives the next fault the name of an open element, which is the innermost or so many levels outside it. */
export function mentionElement(levels: i32): void {
  let end = Elements.nameEnd;
  for (let level = 0; level < levels; level++) end -= load<usize>(end) + TRAILER_SIZE;
  mention(end - load<usize>(end), end);
}

/** Drops the spaces at the ends of the decoded text, and makes each run of them one. */
function collapseSpaces(): void {
  const text = Text.decoded;
  let output = text.start;
  for (let cursor = text.start; cursor < text.end; cursor++) {
    const byte = byteAt(cursor);
    if (byte !== Char.Space || (output > text.start && byteAt(output - 1) !== Char.Space)) store<u8>(output++, byte);
  }
  text.commit(output > text.start && byteAt(output - 1) === Char.Space ? output - 1 : output);
}

function decodeValue(attribute: Attribute, list: Term | null): bool {
  if (!decodeSpan(attribute.source, attribute.sourceEnd, Span.AttributeValue)) return false;
  if (list !== null && holdsTokens(list, attribute)) collapseSpaces();
  const value = attribute.value;
  keepDecoded(value);
  if (hasIriStop(value.start, value.length)) value.type |= Mark.Unsafe;
  return true;
}

function spaceOf(iri: Term): i32 {
  if (iri.length === 0) return Space.None;
  if (iri.equals(RDF_NAMESPACE)) return Space.Rdf;
  if (iri.equals(XML_NAMESPACE)) return Space.Xml;
  if (iri.equals(XMLNS_NAMESPACE)) return Space.Xmlns;
  if (iri.equals(ITS_NAMESPACE)) return Space.Its;
  return hasScheme(iri.start, iri.end) && !hasIriStop(iri.start, iri.length) ? Space.Plain : Space.Odd;
}

/** The prefix that a declaration binds is its local name, or none. It begins at `local`. */
function declaredLength(declaration: Name): usize {
  return declaration.hasPrefix ? declaration.localLength : 0;
}

function bind(declaration: Attribute): bool {
  const iri = declaration.value;
  iri.type = Kind.Iri | (iri.type & Mark.Unsafe);
  for (; iri.length > 0 && isOf(byteAt(iri.start), Class.Space); iri.length--) iri.start++;
  while (iri.length > 0 && isOf(byteAt(iri.end - 1), Class.Space)) iri.length--;
  const prefix = declaration.local;
  const length = declaredLength(declaration);
  const kind = spaceOf(iri);
  const isReserved = kind === Space.Xmlns || spells(prefix, length, "xmlns");
  const isUndone = kind === Space.None && length > 0 && !Document.isXml11;
  if (isReserved || isUndone || (kind === Space.Xml) !== spells(prefix, length, "xml")) {
    mention(iri.start, iri.end);
    return fail(XmlProblem.Binding, declaration.start, declaration.start, declaration.end);
  }
  Elements.bindings.bind(prefix, length, kind, iri.start, iri.length);
  declaration.space = xmlns;
  return true;
}

/** @inline */
function isDeclaration(name: Name): bool {
  const start = name.start;
  return load<u32>(start) === XMLN && spells(start, name.hasPrefix ? name.prefixLength : name.localLength, "xmlns");
}

/** @inline */
function resolveName(name: Name): void {
  const space = Elements.bindings.find(name.start, name.prefixLength);
  name.space = space;
  if (space.kind === Space.None && name.hasPrefix && Elements.unbound === null) Elements.unbound = name;
}

/** A name whose prefix is not bound is compared as it is spelled. */
function distinctPart(name: Name): usize {
  return name.space.kind === Space.None ? name.start : name.local;
}

function isSameName(left: Name, right: Name): bool {
  const length = left.end - distinctPart(left);
  if (right.end - distinctPart(right) !== length || !sameBytes(left.end - length, right.end - length, length)) {
    return false;
  }
  const bindings = Elements.bindings;
  return bindings.matches(left.space, bindings.iriOf(right.space), right.space.length);
}

function findRepeatAmongFew(): Attribute | null {
  for (let later = Tag.first.next; Tag.holds(later); later = later.next) {
    for (let earlier = Tag.first; earlier !== later; earlier = earlier.next)
      if (isSameName(earlier, later)) return later;
  }
  return null;
}

function findRepeatAmongMany(): Attribute | null {
  const size = ((<usize>4) << (32 - clz(Tag.count))) * 2;
  Text.decoded.length = 0;
  const slots = Text.decoded.reserve(<u64>size);
  memory.fill(slots, 0, size);
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    const start = distinctPart(attribute);
    let offset = <usize>(hashBytes(start, attribute.end - start) ^ attribute.space.hash) * 4;
    for (; load<usize>(slots + (offset & (size - 1))) !== 0; offset += 4) {
      if (isSameName(load<Attribute>(slots + (offset & (size - 1))), attribute)) return attribute;
    }
    store<Attribute>(slots + (offset & (size - 1)), attribute);
  }
  return null;
}

function hasNoRepeat(): bool {
  const repeat = Tag.count > FEW_ATTRIBUTES ? findRepeatAmongMany() : findRepeatAmongFew();
  return repeat === null || fail(XmlProblem.RepeatedAttribute, repeat.start, repeat.start, repeat.end);
}

/**
 * Opens the element whose tag was scanned last. Unless the tag `isValid` UTF-8, every value is decoded. Returns false
 * if a fault has ended the document.
 * @inline
 */
export function pushElement(isValid: bool): bool {
  if (Elements.depth++ >= Settings.maxDepth) return fail(Problem.TooDeep, Document.token);
  const length = ELEMENT.end - ELEMENT.start;
  const trailer = copyShort(Elements.names.reserve(<u64>(length + TRAILER_SIZE)), ELEMENT.start, length);
  store<usize>(trailer, length);
  store<usize>(trailer, Elements.bindings.mark, 4);
  Elements.names.commit(trailer + TRAILER_SIZE);

  const list = Document.hasDoctype ? findAttributeList(ELEMENT) : null;
  const decodesAll = !isValid || Document.isWary;
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if ((decodesAll || attribute.value.has(Mark.Unsafe)) && !decodeValue(attribute, list)) return false;
    attribute.space = NO_NAMESPACE;
    if (isDeclaration(attribute) && !bind(attribute)) return false;
  }
  Elements.unbound = null;
  resolveName(ELEMENT);
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.hasPrefix) resolveName(attribute);
  }
  return Tag.count < 2 || hasNoRepeat();
}

/** @inline */
export function popElement(): void {
  Elements.bindings.unwind(load<usize>(Elements.nameEnd, 4));
  Elements.names.commit(Elements.nameStart);
  Elements.depth--;
}

/**
 * Whether the innermost element binds a prefix.
 * @inline
 */
export function hasDeclarations(): bool {
  return load<usize>(Elements.nameEnd, 4) !== Elements.bindings.mark;
}

/** The first byte that no IRI can hold, or `end`. */
export function findForbidden(start: usize, end: usize): usize {
  let cursor = start;
  while (cursor < end && byteAt(cursor) > Char.Space && !isNeverInIri(byteAt(cursor))) cursor++;
  return cursor;
}

/** Makes a record of each new binding in the last start tag that Turtle could have too. */
export function announcePrefixes(): void {
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    const iri = attribute.value;
    const name = attribute.local;
    const length = declaredLength(attribute);
    if (attribute.space !== xmlns || !isPrefixName(name, name + length) || !hasScheme(iri.start, iri.end)) continue;
    if (iri.has(Mark.Unsafe) && findForbidden(iri.start, iri.end) !== iri.end) continue;
    const last = announced.obtain(name, length);
    if (last.equals(iri)) continue;
    last.keep(iri);
    const record = addEvent(Event.Prefix);
    record.subject.set(Kind.Literal, name, length);
    record.object.assign(iri);
  }
}
