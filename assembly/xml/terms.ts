// Turns names and the values of attributes into IRIs and blank nodes. Each returns false at a fault.

import { Outcome } from "../faults";
import { hasScheme, Parts } from "../iri/parts";
import { isOneIri } from "../iri/repair";
import { resolve, resolvedSize } from "../iri/resolve";
import { Kind, Mark, ReadOption } from "../layout";
import { byteAt, copyBytes, copyShort } from "../memory/bytes";
import { Side } from "../memory/records";
import { Stack } from "../memory/stack";
import { Term } from "../memory/term";
import { takeLabel } from "../reader/labels";
import { Settings } from "../reader/settings";
import { Char, Class, isOf, writeDecimal, writePercent } from "../text/characters";
import { hasIriStop, isIriStop } from "../text/vectors";
import { Elements, findForbidden } from "./elements";
import { XmlProblem } from "./faults";
import { claimId } from "./ids";
import { Name, skipNcName } from "./names";
import { Space } from "./namespaces";
import { advise, mention, reject, repair } from "./report";
import { Attribute } from "./tag";
import { RDF_NAMESPACE } from "./vocabulary";

const BASE_PARTS = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));
const LONGEST_NUMBER: u64 = 20;

export class Bases {
  /** The subject of each frame is a base. The first is the caller's, and may be empty. */
  static stack: Stack = changetype<Stack>(0);
  /** Whether `BASE_PARTS` is that of the top one, where it now lies. */
  static isSplit: bool = false;

  @inline static get top(): Term {
    return Bases.stack.at(Bases.stack.depth).subject;
  }
}

/** @inline */
function keepIri(term: Term, marks: i32, end: usize): void {
  term.set(Kind.Iri | marks, Side.cursor, end - Side.cursor);
  Side.keep(end);
}

/** Warns of a character that Turtle can only escape, such as the `{` of a URI template. Other readers refuse it. */
function warnOfStray(iri: Term, at: usize): void {
  if (!hasIriStop(iri.start, iri.length)) return;
  for (let cursor = iri.start; cursor < iri.end; cursor++) {
    if (!isIriStop(byteAt(cursor))) continue;
    mention(iri.start, iri.end);
    advise(XmlProblem.StrayInIri, Outcome.Kept, at, cursor, cursor + 1);
    return;
  }
}

/** Refuses or percent-encodes what no IRI can hold. The IRI has its source at `at`, or else that is where it begins. */
function checkCharacters(iri: Term, at: usize, isVerbatim: bool): bool {
  const end = iri.end;
  let cursor = iri.start;
  let stop = findForbidden(cursor, end);
  if (stop === end) {
    warnOfStray(iri, at);
    return true;
  }
  mention(cursor, end);
  const place = isVerbatim ? at + stop - cursor : at;
  if (!isOneIri(cursor, end)) return reject(XmlProblem.IriCharacter, place, stop, stop + 1);
  if (!repair(XmlProblem.IriCharacter, place, stop, stop + 1)) return false;
  let output = Side.reserve(3 * <u64>iri.length);
  for (; stop < end; cursor = stop + 1, stop = findForbidden(cursor, end)) {
    output = writePercent(copyBytes(output, cursor, stop - cursor), byteAt(stop));
  }
  keepIri(iri, Mark.Unsafe, copyBytes(output, cursor, end - cursor));
  return true;
}

/** Resolves a relative reference in place. */
function resolveIri(iri: Term, at: usize): bool {
  const base = Bases.top;
  if (!Bases.isSplit) BASE_PARTS.split(base.start, base.end);
  Bases.isSplit = true;
  if (!BASE_PARTS.isAbsolute && !Settings.has(ReadOption.KeepRelative)) {
    return reject(XmlProblem.NoBase, at, iri.start, iri.end);
  }
  const end = resolve(Side.reserve(resolvedSize(BASE_PARTS, iri.length)), BASE_PARTS, iri.start, iri.end, false);
  keepIri(iri, (iri.type | base.type) & Mark.Unsafe, end);
  return true;
}

/** The IRI that the value of an attribute refers to. `term` may be that value. */
export function takeReference(term: Term, attribute: Attribute): bool {
  const value = attribute.value;
  const start = value.start;
  const length = value.length;
  const marks = value.type & Mark.Unsafe;
  term.set(Kind.Iri | marks, start, length);
  const source = attribute.source;
  if (marks !== 0 && !checkCharacters(term, source, length === attribute.sourceEnd - source)) return false;
  return hasScheme(term.start, term.end) || resolveIri(term, source);
}

function checkName(iri: Term, name: Name): bool {
  if (!hasScheme(iri.start, iri.end) && !Settings.has(ReadOption.KeepRelative)) {
    return reject(XmlProblem.RelativeName, name.start, iri.start, iri.end);
  }
  if (!hasIriStop(iri.start, iri.length)) return true;
  iri.type |= Mark.Unsafe;
  return checkCharacters(iri, name.start, false);
}

/**
 * The IRI of an element or an attribute.
 * @inline
 */
export function takeName(term: Term, name: Name): bool {
  const space = name.space;
  const length = name.localLength;
  const target = Side.reserve(<u64>space.length + <u64>length);
  keepIri(term, 0, copyShort(copyBytes(target, Elements.bindings.iriOf(space), space.length), name.local, length));
  return space.kind >= Space.Plain || checkName(term, name);
}

/** `rdf:_1`, `rdf:_2` and so on. */
export function takeMember(term: Term, number: u32): void {
  const namespace = RDF_NAMESPACE;
  const end = copyBytes(Side.reserve(<u64>namespace.length + LONGEST_NUMBER), namespace.start, namespace.length);
  store<u8>(end, Char.Underscore);
  keepIri(term, 0, writeDecimal(end + 1, <u64>number));
}

function isId(attribute: Attribute): bool {
  const value = attribute.value;
  if (value.length > 0 && skipNcName(value.start, value.end) === value.end) return true;
  return reject(XmlProblem.Id, attribute.source, value.start, value.end);
}

/** The IRI that an `rdf:ID` makes. Lax reading lets one be made twice. */
export function takeId(term: Term, attribute: Attribute): bool {
  if (!isId(attribute)) return false;
  const value = attribute.value;
  const target = Side.reserve(<u64>value.length + 1);
  store<u8>(target, Char.Hash);
  keepIri(term, 0, copyBytes(target + 1, value.start, value.length));
  if (!resolveIri(term, attribute.source)) return false;
  return claimId(term.start, term.length) || repair(XmlProblem.RepeatedId, attribute.source, value.start, value.end);
}

/**
 * The blank node of an `rdf:nodeID`. Only a label may begin with a digit, and only an ID may end in a dot, so `_1`
 * stands for `1` and `a.` for `a._`. This is the inverse of the writer's `nodeIdOf`.
 */
export function takeNodeId(term: Term, attribute: Attribute): bool {
  if (!isId(attribute)) return false;
  let start = attribute.value.start;
  let end = attribute.value.end;
  let first = start;
  while (first < end && byteAt(first) === Char.Underscore) first++;
  if (first < end && isOf(byteAt(first), Class.Digit)) start++;
  let last = end - 1;
  while (last > start && byteAt(last) === Char.Underscore) last--;
  if (byteAt(last) === Char.Dot) {
    const copy = Side.reserve(<u64>(end - start) + 1);
    end = copyBytes(copy, start, end - start);
    store<u8>(end++, Char.Underscore);
    Side.keep(end);
    start = copy;
  }
  takeLabel(term, start, end - start);
  return true;
}
