// JSON values that know their places in the text.

import type { Key } from "../context/context.js";

export enum JsonKind {
  Null = 0,
  Boolean = 1,
  Number = 2,
  String = 3,
  Array = 4,
  Object = 5,
}

const KIND_NAMES = ["null", "a boolean", "a number", "a string", "an array", "an object"];

/** The key of an entry. One that recurs is the same object, so what is known of it can be kept here. */
export class Name {
  readonly text: string;
  /** What it meant when it was last looked up. */
  key: Key | undefined = undefined;
  /** The number of the last object that had it. */
  owner = 0;

  constructor(text: string) {
    this.text = text;
  }
}

export const NO_NAME: Name = new Name("");

/** A value and, in an object, the entry that it is the value of. */
export class Json {
  kind: JsonKind = JsonKind.Null;
  /** A string's value, or the spelling of another scalar. A context may have its JSON here, in place of entries. */
  text = "";
  /** Whether it is known to be a string with no character that an IRI cannot hold. */
  isPlain = false;
  readonly start: number;
  end = 0;
  readonly name: Name;
  readonly nameStart: number;
  /** What the name means, once the context of its object is known. */
  key: Key | undefined = undefined;
  readonly parent: Json | undefined;
  first: Json | undefined = undefined;
  next: Json | undefined = undefined;

  constructor(start: number, name: Name, nameStart: number, parent: Json | undefined) {
    this.start = start;
    this.name = name;
    this.nameStart = nameStart;
    this.parent = parent;
  }
}

/**
 * Stands for the entries of a small object within a huge value. They are parsed again when they are needed, so that the
 * whole tree is never in memory.
 */
export class Fold extends Json {
  readonly entriesOf: (object: Json) => Json | undefined;

  constructor(entriesOf: Fold["entriesOf"]) {
    super(-1, NO_NAME, -1, undefined);
    this.entriesOf = entriesOf;
  }
}

/** A fold has no place in the text, which is quicker to test than its class. */
export function isFolded({ first }: Json): boolean {
  return first !== undefined && first.start < 0;
}

/** The same object, with its entries if it was folded. */
export function unfolded(object: Json): Json {
  if (isFolded(object)) object.first = (object.first as Fold).entriesOf(object);
  return object;
}

/** An object at `start`, for entries to be added to. */
export function emptyObject(start: number): Json {
  const object = new Json(start, NO_NAME, start, undefined);
  object.kind = JsonKind.Object;
  return object;
}

/** The name of an entry, as a string value. */
export function nameAsValue({ name, nameStart }: Json): Json {
  const value = new Json(nameStart, NO_NAME, nameStart, undefined);
  value.kind = JsonKind.String;
  value.text = name.text;
  return value;
}

/** The items of an array, or else the value itself. */
export function itemsOf(value: Json): Json[] {
  if (value.kind !== JsonKind.Array) return [value];
  const items: Json[] = [];
  for (let item = value.first; item; item = item.next) items.push(item);
  return items;
}

export function entryOf(object: Json, name: string): Json | undefined {
  let entry = object.first;
  while (entry && entry.name.text !== name) entry = entry.next;
  return entry;
}

/** Such as "an array". */
export function describe({ kind }: Json): string {
  return KIND_NAMES[kind] as string;
}
