// Finds the one `Name` for the text of a key, mostly without making a string.

import { Name } from "./tree.js";

/** A power of two. */
const SLOTS = 2048;
/** How many characters of names are kept from one value to the next. */
const MOST_KEPT = 1 << 20;

const names = new Map<string, Name>();
const recent: (Name | undefined)[] = new Array(SLOTS).fill(undefined);
let kept = 0;

/** `text` must not be a slice of the document, which it would keep alive. */
export function nameOf(text: string): Name {
  let name = names.get(text);
  if (!name) {
    name = new Name(text);
    names.set(text, name);
    kept += text.length + 32;
  }
  return name;
}

/** The name between the quotes at `open` and `close`, which has no escape. `hash` is any function of its characters. */
export function nameAt(text: string, open: number, close: number, hash: number): Name {
  const slot = hash & (SLOTS - 1);
  const known = recent[slot];
  if (known !== undefined && known.text === text.slice(open + 1, close)) return known;
  const name = nameOf(JSON.parse(text.slice(open, close + 1)));
  recent[slot] = name;
  return name;
}

/** Bounds the table. Not to be called within a value, whose equal keys must have the same name. */
export function trimNames(): void {
  if (kept <= MOST_KEPT) return;
  names.clear();
  recent.fill(undefined);
  kept = 0;
}
