// Replaces each blank node of a block by an IRI: a given start, and then the node's label.
//
// It is a binary of its own that imports the core's memory, so it has no static data and no globals.

import { allocate, allocateCleared } from "../companion/heap";
import { Kind, RecordField, TermField, TripleField } from "../layout";
import { isStatement, kindOf, lengthOf, nextPart, startOf } from "../selection/terms";

const PADDING: u64 = 128;
/** The length of `%XX`. */
const ESCAPE_SIZE: u64 = 3;
const PERCENT = 0x25;

@unmanaged
class Skolem {
  prefix: usize = 0;
  prefixLength: usize = 0;
  /** The area for the new terms of a block. */
  start: usize = 0;
  cursor: usize = 0;
  limit: usize = 0;
}

/** Copies the start of the IRIs. */
export function openSkolem(prefix: usize, length: usize): Skolem {
  const skolem = changetype<Skolem>(allocateCleared(offsetof<Skolem>()));
  skolem.prefix = allocate(<u64>length);
  skolem.prefixLength = length;
  memory.copy(skolem.prefix, prefix, length);
  return skolem;
}

/** Returns where `size` bytes can be written. Earlier terms stay where they are. */
function reserve(skolem: Skolem, size: u64): usize {
  if (<u64>skolem.cursor + size > <u64>skolem.limit) {
    const capacity = 2 * (<u64>(skolem.limit - skolem.start) + size);
    skolem.start = skolem.cursor = allocate(capacity + PADDING);
    skolem.limit = skolem.start + <usize>capacity;
  }
  return skolem.cursor;
}

/** How many bytes of the character at `at` to escape. A label may hold some characters that RFC 3987's `ucschar` lacks. */
function escapedLength(at: usize): usize {
  const first = load<u8>(at);
  if (first < 0xef) return 0;
  const second = load<u8>(at, 1);
  const third = load<u8>(at, 2);
  // U+FFF0 to U+FFFF.
  if (first === 0xef) return second === 0xbf && third >= 0xb0 ? 3 : 0;
  const endsPlane = (second & 0xf) === 0xf && third === 0xbf && load<u8>(at, 3) >= 0xbe;
  // U+E0000 to U+E0FFF.
  const isTag = first === 0xf3 && second === 0xa0;
  return endsPlane || isTag ? 4 : 0;
}

/** @inline */
function hexDigit(value: u32): u32 {
  return value + (value < 10 ? 0x30 : 0x37);
}

/** Writes the IRI for a label, and returns its end. */
function writeIri(skolem: Skolem, target: usize, label: usize, length: usize): usize {
  memory.copy(target, skolem.prefix, skolem.prefixLength);
  let cursor = target + skolem.prefixLength;
  let escapedEnd = label;
  for (let at = label; at < label + length; at++) {
    const byte = <u32>load<u8>(at);
    if (at >= escapedEnd) escapedEnd = at + escapedLength(at);
    if (at < escapedEnd) {
      store<u8>(cursor++, PERCENT);
      store<u8>(cursor++, hexDigit(byte >> 4));
      store<u8>(cursor++, hexDigit(byte & 0xf));
    } else {
      store<u8>(cursor++, byte);
    }
  }
  return cursor;
}

/** @inline */
function iriRoom(skolem: Skolem, term: usize): u64 {
  return <u64>skolem.prefixLength + ESCAPE_SIZE * <u64>lengthOf(term);
}

/** @inline */
function setTerm(term: usize, kind: i32, start: usize, length: usize): void {
  v128.store(term, i32x4(kind, <i32>start, <i32>length, 0));
}

/** Returns whether the triple term had a blank node. */
function replaceInTriple(skolem: Skolem, triple: usize): bool {
  const first = startOf(triple) + TripleField.Parts;
  const end = startOf(triple) + lengthOf(triple);
  let growth: u64 = 0;
  for (let part = first; part < end; part = nextPart(part)) {
    if (kindOf(part) === Kind.Blank) growth += iriRoom(skolem, part);
  }
  if (growth === 0) return false;
  const start = reserve(skolem, <u64>lengthOf(triple) + growth);
  memory.copy(start, startOf(triple), TripleField.Parts);
  let cursor = start + TripleField.Parts;
  for (let part = first; part < end; part = nextPart(part)) {
    if (kindOf(part) === Kind.Blank) {
      const text = cursor + TermField.Size;
      const textEnd = writeIri(skolem, text, part + TermField.Size, lengthOf(part));
      setTerm(cursor, Kind.Iri, 0, textEnd - text);
    } else {
      memory.copy(cursor, part, nextPart(part) - part);
    }
    cursor = nextPart(cursor);
  }
  skolem.cursor = cursor;
  setTerm(triple, load<i32>(triple, TermField.Type), start, cursor - start);
  return true;
}

/** Replaces the blank nodes at one place of each statement. Neighbours that share a label's bytes share the IRI's. */
function replaceAt(skolem: Skolem, start: usize, end: usize, field: usize): void {
  let label = i32x4.splat(0);
  let iri = label;
  for (let record = start; record < end; record += RecordField.Size) {
    if (!isStatement(record)) continue;
    const term = record + field;
    if (kindOf(term) === Kind.Blank) {
      if (v128.any_true(v128.xor(label, v128.load(term)))) {
        label = v128.load(term);
        const text = reserve(skolem, iriRoom(skolem, term));
        skolem.cursor = writeIri(skolem, text, startOf(term), lengthOf(term));
        iri = i32x4(Kind.Iri, <i32>text, <i32>(skolem.cursor - text), 0);
      }
      v128.store(term, iri);
    } else if (kindOf(term) !== Kind.Triple || !replaceInTriple(skolem, term)) {
      continue;
    }
    store<i32>(record, 0, RecordField.LineLength);
  }
}

/** The new terms last until the next call. Flags are cleared, as no node is left that could be nested. */
export function skolemizeBlock(skolem: Skolem, start: usize, end: usize): void {
  skolem.cursor = skolem.start;
  for (let record = start; record < end; record += RecordField.Size) {
    if (isStatement(record)) store<i32>(record, 0, RecordField.Flags);
  }
  replaceAt(skolem, start, end, RecordField.Subject);
  replaceAt(skolem, start, end, RecordField.Object);
  replaceAt(skolem, start, end, RecordField.Graph);
}
