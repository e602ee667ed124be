// Spells the content of `rdf:parseType="Literal"` as exclusive canonical XML, with comments.

import { Buffer } from "../memory/buffer";
import { byteAt, copyText } from "../memory/bytes";
import { Char } from "../text/characters";
import { Content } from "./content";
import { Context, Holds } from "./context";
import { Document } from "./document";
import { Name } from "./names";
import { Bindings, Space } from "./namespaces";
import { Attribute, ELEMENT, Tag } from "./tag";
import { Text } from "./text";

/** The namespaces that the text has declared, and their mark outside each open element. */
let declared = changetype<Bindings>(0);
let marks = changetype<Buffer>(0);
/** The addresses of the names that are being sorted. */
let names = changetype<Buffer>(0);

export function isInLiteral(): bool {
  return Context.frame.kind === Holds.Literal && !Document.isSkipping;
}

export function beginLiteral(): void {
  if (changetype<usize>(declared) === 0) {
    declared = Bindings.create();
    marks = Buffer.create();
    names = Buffer.create();
  }
  declared.unwind(0);
  marks.length = 0;
}

function put(text: string): void {
  Content.text.commit(copyText(Content.text.reserve(<u64>text.length), text));
}

function putSpan(start: usize, end: usize): void {
  Content.text.append(start, end - start);
}

function referenceTo(byte: i32, isValue: bool): string {
  if (byte === Char.Ampersand) return "&amp;";
  if (byte === Char.Less) return "&lt;";
  if (byte === Char.Return) return "&#xD;";
  if (!isValue) return byte === Char.Greater ? "&gt;" : "";
  return byte === Char.Quote ? "&quot;" : byte === Char.Tab ? "&#x9;" : byte === Char.LineFeed ? "&#xA;" : "";
}

export function putEscaped(start: usize, end: usize, isValue: bool): void {
  let run = start;
  for (let cursor = start; cursor < end; cursor++) {
    if (byteAt(cursor) > Char.Greater) continue;
    const reference = referenceTo(byteAt(cursor), isValue);
    if (reference.length === 0) continue;
    putSpan(run, cursor);
    put(reference);
    run = cursor + 1;
  }
  putSpan(run, end);
}

function putValue(start: usize, length: usize): void {
  put('="');
  putEscaped(start, start + length, true);
  put('"');
}

function compareBytes(left: usize, leftLength: usize, right: usize, rightLength: usize): i32 {
  const order = memory.compare(left, right, min(leftLength, rightLength));
  return order !== 0 ? order : <i32>(leftLength - rightLength);
}

/** By prefix or, given the bindings of the document, by namespace and local name. */
function precedes(left: Name, right: Name, bindings: Bindings | null): bool {
  if (bindings === null) return compareBytes(left.start, left.prefixLength, right.start, right.prefixLength) < 0;
  const order = compareBytes(
    bindings.iriOf(left.space),
    left.space.length,
    bindings.iriOf(right.space),
    right.space.length,
  );
  return (order !== 0 ? order : compareBytes(left.local, left.localLength, right.local, right.localLength)) < 0;
}

function addName(name: Name): void {
  store<Name>(names.reserve(<u64>sizeof<usize>()), name);
  names.length += sizeof<usize>();
}

function nameAt(index: usize): Name {
  return load<Name>(names.start + index * sizeof<usize>());
}

function swapNames(first: usize, second: usize): void {
  const name = nameAt(first);
  store<Name>(names.start + first * sizeof<usize>(), nameAt(second));
  store<Name>(names.start + second * sizeof<usize>(), name);
}

function siftDown(top: usize, count: usize, bindings: Bindings | null): void {
  for (let parent = top, child: usize = 2 * top + 1; child < count; parent = child, child = 2 * child + 1) {
    if (child + 1 < count && precedes(nameAt(child), nameAt(child + 1), bindings)) child++;
    if (!precedes(nameAt(parent), nameAt(child), bindings)) return;
    swapNames(parent, child);
  }
}

/** A heapsort. Returns the number of names. */
function sortNames(bindings: Bindings | null): usize {
  const count = names.length / sizeof<usize>();
  for (let top = count / 2; top > 0; top--) siftDown(top - 1, count, bindings);
  for (let rest = count; rest > 1; rest--) {
    swapNames(0, rest - 1);
    siftDown(0, rest - 1, bindings);
  }
  return count;
}

/** Adds a name to the list if the text must declare its prefix. */
function noteUse(name: Name, bindings: Bindings): void {
  const space = name.space;
  const iri = bindings.iriOf(space);
  if (space.kind === Space.Xml || space.kind === Space.Xmlns) return;
  if (declared.matches(declared.find(name.start, name.prefixLength), iri, space.length)) return;
  declared.bind(name.start, name.prefixLength, space.kind, iri, space.length);
  addName(name);
}

function putDeclarations(bindings: Bindings): void {
  names.length = 0;
  noteUse(ELEMENT, bindings);
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.hasPrefix) noteUse(attribute, bindings);
  }
  for (let index: usize = 0, count = sortNames(null); index < count; index++) {
    const name = nameAt(index);
    put(name.hasPrefix ? " xmlns:" : " xmlns");
    putSpan(name.start, name.start + name.prefixLength);
    putValue(bindings.iriOf(name.space), name.space.length);
  }
}

function putAttributes(bindings: Bindings): void {
  names.length = 0;
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.space.kind !== Space.Xmlns) addName(attribute);
  }
  for (let index: usize = 0, count = sortNames(bindings); index < count; index++) {
    const attribute = changetype<Attribute>(nameAt(index));
    put(" ");
    putSpan(attribute.start, attribute.end);
    putValue(attribute.value.start, attribute.value.length);
  }
}

/** Adds the start tag that was scanned last, whose names have the namespaces of `bindings`. */
export function putStartTag(bindings: Bindings): void {
  store<usize>(marks.reserve(<u64>sizeof<usize>()), declared.mark);
  marks.length += sizeof<usize>();
  put("<");
  putSpan(ELEMENT.start, ELEMENT.end);
  putDeclarations(bindings);
  putAttributes(bindings);
  put(">");
}

export function putEndTag(start: usize, end: usize): void {
  marks.length -= sizeof<usize>();
  declared.unwind(load<usize>(marks.end));
  put("</");
  putSpan(start, end);
  put(">");
}

/** Adds the comment that was decoded last. */
export function putComment(): void {
  put("<!--");
  putSpan(Text.decoded.start, Text.decoded.end);
  put("-->");
}

/** Adds the instruction whose body was decoded last. */
export function putInstruction(target: usize, targetEnd: usize): void {
  put("<?");
  putSpan(target, targetEnd);
  if (Text.decoded.length > 0) put(" ");
  putSpan(Text.decoded.start, Text.decoded.end);
  put("?>");
}
