// Finds the one `Name` for the text of a key, mostly without making a string.

import { Name } from "./tree.js";
import type { TextWindow } from "./window.js";

/** A power of two. */
const SLOTS = 2048;
/** How many characters of names are kept from one value to the next. */
const MOST_KEPT = 1 << 20;

const names = new Map<string, Name>();
const recent: (Name | undefined)[] = new Array(SLOTS).fill(undefined);
const spellings: (Uint8Array | undefined)[] = new Array(SLOTS).fill(undefined);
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

/** The name from `start` to `end`, which is ASCII with no escape. `hash` is any function of its bytes. */
export function nameAt(window: TextWindow, start: number, end: number, hash: number): Name {
  const { bytes } = window;
  const slot = hash & (SLOTS - 1);
  const spelling = spellings[slot];
  if (spelling !== undefined && spelling.length === end - start) {
    let index = 0;
    while (index < spelling.length && spelling[index] === bytes[start + index]) index++;
    if (index === spelling.length) return recent[slot] as Name;
  }
  const name = nameOf(window.text(start, end));
  recent[slot] = name;
  spellings[slot] = bytes.slice(start, end);
  return name;
}

/** Has the next `trimNames` empty the table. Each name holds the context of its last use, which may be large. */
export function expireNames(): void {
  kept = Infinity;
}

/** Bounds the table. Not to be called within a value, whose equal keys must have the same name. */
export function trimNames(): void {
  if (kept <= MOST_KEPT) return;
  names.clear();
  recent.fill(undefined);
  spellings.fill(undefined);
  kept = 0;
}
