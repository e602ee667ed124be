// What an element puts in force for those within it: the base, the language, the direction and the version.

import { Outcome } from "../faults";
import { Event, Kind, Mark } from "../layout";
import { spells } from "../memory/bytes";
import { Frame, Stack } from "../memory/stack";
import { Term } from "../memory/term";
import { skipLanguage } from "../text/names";
import { hasIriStop } from "../text/vectors";
import { Found } from "./attributes";
import { addEvent } from "./backlog";
import { Context, DIRECTION, Owns, RDF_12 } from "./context";
import { Document } from "./document";
import { XmlProblem } from "./faults";
import { advise, reject } from "./report";
import { Attribute } from "./tag";
import { Bases, takeReference } from "./terms";
import { Keyword } from "./vocabulary";

/** The subject of each frame is a tag, and the `role` is how far into its element the source of that is. */
let languages = changetype<Stack>(0);

/** The `kind` of a frame of `languages`. A bad tag is a fault only where a literal needs it. */
enum Language {
  Sound,
  Bad,
}

export function openScope(): void {
  Bases.stack = Stack.create();
  Bases.stack.push(0, 0);
  languages = Stack.create();
  languages.push(Language.Sound, 0);
}

/** Sets the caller's base, which the core has checked. */
export function setBase(start: usize, length: usize): void {
  Bases.top.set(hasIriStop(start, length) ? Kind.Iri | Mark.Unsafe : Kind.Iri, start, length);
  Bases.stack.pin();
}

export function pinScope(): void {
  Bases.stack.pin();
  Bases.isSplit = false;
  languages.pin();
}

export function valueIs(attribute: Attribute, text: string): bool {
  return spells(attribute.value.start, attribute.value.length, text);
}

/** A base that cannot be resolved leaves none in force, so only what depends on it is lost. */
function enterBase(frame: Frame, attribute: Attribute, isRoot: bool): void {
  const isSound = takeReference(attribute.value, attribute);
  if (!isSound) attribute.value.length = 0;
  Bases.stack.push(0, 0).subject.assign(attribute.value);
  Bases.isSplit = false;
  frame.role |= Owns.Base;
  if (isRoot && isSound) addEvent(Event.Base).object.assign(attribute.value);
}

/** @inline */
function enterLanguage(frame: Frame, attribute: Attribute): void {
  const value = attribute.value;
  const kind = skipLanguage(value.start, value.end) === value.end ? Language.Sound : Language.Bad;
  const tag = languages.push(kind, <i32>(attribute.source - Document.token)).subject;
  if (value.length > 0) tag.set(Kind.Language, value.start, value.length);
  frame.role |= Owns.Language;
}

function enterDirection(frame: Frame, attribute: Attribute): bool {
  const value = attribute.value;
  const mark = valueIs(attribute, "ltr") ? Mark.LeftToRight : valueIs(attribute, "rtl") ? Mark.RightToLeft : 0;
  frame.flags = (frame.flags & ~DIRECTION) | mark;
  return mark !== 0 || value.length === 0 || reject(XmlProblem.Direction, attribute.source, value.start, value.end);
}

/** Lax reading leaves out a version that it does not know. */
function enterVersion(frame: Frame, attribute: Attribute): void {
  const value = attribute.value;
  if (valueIs(attribute, "1.1")) {
    frame.flags &= ~RDF_12;
  } else if (valueIs(attribute, "1.2") || valueIs(attribute, "1.2-basic")) {
    frame.flags |= RDF_12;
  } else {
    reject(XmlProblem.Version, attribute.source, value.start, value.end);
    return;
  }
  addEvent(Event.Version).object.assign(value);
}

function enterRare(frame: Frame, isRoot: bool): bool {
  if (Found.has(Keyword.Base)) enterBase(frame, Found.get(Keyword.Base), isRoot);
  if (Found.has(Keyword.Version) && !Document.isEnded) enterVersion(frame, Found.get(Keyword.Version));
  return !Document.isEnded && (!Found.has(Keyword.Dir) || enterDirection(frame, Found.get(Keyword.Dir)));
}

/**
 * Applies the sorted attributes of an element. Returns false at a fault.
 * @inline
 */
export function enterScope(frame: Frame, isRoot: bool): bool {
  if (Found.has(Keyword.Lang)) enterLanguage(frame, Found.get(Keyword.Lang));
  return !Found.has(Keyword.Base | Keyword.Version | Keyword.Dir) || enterRare(frame, isRoot);
}

/** @inline */
export function leaveScope(frame: Frame): void {
  if ((frame.role & Owns.Language) !== 0) languages.pop();
  if ((frame.role & Owns.Base) === 0) return;
  Bases.stack.pop();
  Bases.isSplit = false;
}

export function hasLanguage(): bool {
  return languages.at(languages.depth).subject.length !== 0;
}

/** Sets the suffix for a plain literal of the element that begins at `element`. Returns false at a fault. */
export function takeLanguage(suffix: Term, element: usize): bool {
  const language = languages.at(languages.depth);
  const frame = Context.frame;
  const tag = language.subject;
  if (language.kind === Language.Bad) {
    const at = (frame.role & Owns.Language) !== 0 ? element + <usize>language.role : element;
    return reject(XmlProblem.Language, at, tag.start, tag.end);
  }
  suffix.assign(tag);
  const direction = frame.flags & DIRECTION;
  if (direction === 0 || tag.length === 0) return true;
  if ((frame.flags & RDF_12) !== 0) suffix.type |= direction;
  else advise(XmlProblem.IgnoredDirection, Outcome.Skipped, element);
  return true;
}
