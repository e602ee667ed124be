// Finds the one `Name` for the text of a key, mostly by the number that the binary has given its bytes.

import { utf8Decoder } from "../../core/internal/runtime.js";
import { Area, type Binary, Limit, NameField, State } from "./binary.js";
import { Name } from "./tree.js";

/** How many characters of names are kept from one value to the next. */
const MOST_KEPT = 1 << 20;

const names = new Map<string, Name>();
const numbered: (Name | undefined)[] = new Array(Limit.Names).fill(undefined);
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

/** The name that has a number other than 0. */
export function numberedName(binary: Binary, number: number): Name {
  let name = numbered[number];
  if (name === undefined) {
    const address = Area.Names + number * NameField.Size;
    const start = binary.get(address + NameField.Start);
    name = nameOf(utf8Decoder.decode(binary.bytes.subarray(start, start + binary.get(address + NameField.Length))));
    numbered[number] = name;
  }
  return name;
}

/** Has the next `trimNames` empty the table. Each name holds the context of its last use, which may be large. */
export function expireNames(): void {
  kept = Infinity;
}

/** Bounds the table. Not to be called within a value, whose equal keys must have the same name. */
export function trimNames(binary: Binary): void {
  if (kept <= MOST_KEPT && binary.get(State.IsCrowded) === 0) return;
  names.clear();
  numbered.fill(undefined);
  binary.exports.forgetNames();
  kept = 0;
}
