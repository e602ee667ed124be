// Parses one JSON value into a tree. It cannot pause: if the text ends too soon, it is run again when there is more.

import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "./characters.js";
import { trimNames } from "./names.js";
import { Scalars } from "./scalars.js";
import { Fold, Json, JsonKind, type Name, NO_NAME } from "./tree.js";
import type { TextWindow } from "./window.js";

/** Whether an array that is an entry of the outermost object is to be left unread. */
export type Splitter = (entry: Json) => boolean;

/** The bounds on one value. */
export interface Bounds {
  readonly depth: number;
  /** Throws unless the value at `start` may have `count` values within it, of which `kept` are in memory. */
  checkValues(count: number, kept: number, start: number): void;
}

export const NO_BOUNDS: Bounds = { depth: Infinity, checkValues() {} };
const TRAILING_COMMA = "JSON allows no comma before a closing bracket";

/** How many values are parsed between two checks of their number. */
const CHECKED_EVERY = 1 << 16;
/** After this many values, each object with no more text than `LONGEST_FOLDED` is folded. */
const FOLDED_AFTER = 1 << 16;
const LONGEST_FOLDED = 16 * 1024;

const CONTEXT = "@context";
const LONGEST_KEPT = 1 << 20;

let objects = 0;
/** Documents mostly have the same context, which is then only compared. `bytes` has a character for each. */
let lastContext = { bytes: "", text: "", kind: JsonKind.Null };

/** How many values within a container are in memory. */
function countKept(container: Json): number {
  let count = 0;
  const open = [container];
  for (let next = open.pop(); next; next = open.pop()) {
    for (let value = next.first; value && !(value instanceof Fold); value = value.next, count++)
      if (value.first) open.push(value);
  }
  return count;
}

export class JsonParser {
  /** The entries that a later one with the same key has replaced. The caller empties it. */
  readonly shadowed: Json[] = [];
  /** The array at which parsing has stopped, if a splitter asked for that. */
  unread: Json | undefined;
  readonly #window: TextWindow;
  readonly #scalars: Scalars;
  readonly #mostDepth: number;
  readonly #bounds: Bounds;
  #fold: Fold | undefined;

  constructor(window: TextWindow, bounds: Bounds, isLax = false) {
    this.#window = window;
    this.#scalars = new Scalars(window, isLax);
    this.#mostDepth = bounds.depth;
    this.#bounds = bounds;
  }

  /** The slips that lax reading has repaired. The caller empties it. */
  get repairs(): Flaw[] {
    return this.#scalars.repairs;
  }

  /** The index of the next token, after space and any comments. */
  token(bytes: Uint8Array, start: number): number {
    const at = bytes[start] === Char.Space ? start + 1 : start;
    const code = bytes[at] as number;
    // This is kept short, so that the engine inlines it at each of its many uses.
    return code > Char.Space && code !== Char.Slash ? at : this.#passGap(bytes, at);
  }

  #passGap(bytes: Uint8Array, start: number): number {
    const at = skipSpace(bytes, start);
    return bytes[at] === Char.Slash ? this.#scalars.comments(at) : at;
  }

  /** Throws for the comma before the bracket at `at`, or notes its repair. */
  passTrailingComma(at: number): void {
    const isObject = this.#window.bytes[at] === Char.CloseBrace;
    this.#scalars.slip(isObject ? "a key in double quotes" : "a value", at, TRAILING_COMMA);
  }

  /** The value at `start`, which is within `depth` brackets. */
  value(start: number, depth: number, splitter?: Splitter): Json {
    trimNames();
    return this.#run(start, depth, undefined, undefined, splitter);
  }

  /** Reads on from `start`, which is after an entry of `object`, and adds the entries up to its end. */
  rest(object: Json, start: number, depth: number): Json {
    let last = object.first;
    while (last?.next) last = last.next;
    return this.#run(start, depth + 1, object, last, undefined);
  }

  /** Throws for what is at `at`. */
  fail(expected: string, at: number, hint?: string): never {
    return this.#scalars.fail(expected, at, hint);
  }

  checkDepth(depth: number, at: number): void {
    if (depth < this.#mostDepth) return;
    const hint = "to allow more, raise the limit with `limits.depth`";
    throw new Flaw("too-deep", `expected a nesting depth of at most ${this.#mostDepth}, found more`, at, hint);
  }

  #run(
    start: number,
    outerDepth: number,
    open: Json | undefined,
    previous: Json | undefined,
    splitter?: Splitter,
  ): Json {
    const { bytes } = this.#window;
    const scalars = this.#scalars;
    let at = start;
    let depth = outerDepth;
    let parent = open;
    let last = previous;
    let isAfterValue = open !== undefined;
    this.unread = undefined;
    let folded = 0;
    let nextCheck = CHECKED_EVERY;
    for (let count = 0; ; ) {
      while (isAfterValue) {
        if (parent === undefined) return last as Json;
        const isObject = parent.kind === JsonKind.Object;
        const closer = isObject ? Char.CloseBrace : Char.CloseBracket;
        at = this.token(bytes, at);
        if (bytes[at] === Char.Comma) {
          at = this.token(bytes, at + 1);
          if (bytes[at] !== closer) break;
          this.passTrailingComma(at);
        } else if (bytes[at] !== closer) {
          this.fail(isObject ? "',' or '}'" : "',' or ']'", at);
        }
        at++;
        if (isObject && parent.first !== last) this.#dropRepeats(parent);
        parent.end = at;
        if (parent.name.text === CONTEXT) this.#noteContext(parent);
        else if (count > FOLDED_AFTER && isObject) folded += this.#foldIfSmall(parent);
        last = parent;
        parent = parent.parent;
        depth--;
      }

      if (count++ === nextCheck) {
        this.#bounds.checkValues(count, count - folded, start);
        nextCheck += CHECKED_EVERY;
      }
      let name = NO_NAME;
      const nameStart = at;
      if (parent !== undefined && parent.kind === JsonKind.Object) {
        if (bytes[at] !== Char.Quote) this.fail("a key in double quotes", at);
        name = scalars.name(bytes, at);
        at = this.token(bytes, scalars.end);
        if (bytes[at] !== Char.Colon) this.fail("':'", at);
        at = this.token(bytes, at + 1);
      }

      const value = new Json(at, name, nameStart, parent);
      if (last !== undefined) last.next = value;
      else if (parent !== undefined) parent.first = value;
      last = value;
      isAfterValue = true;
      const code = bytes[at];
      if (code === Char.Quote) {
        at = scalars.string(bytes, value);
      } else if (name.text === CONTEXT && this.#isLastContext(value, depth)) {
        at += lastContext.bytes.length;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        if (depth >= this.#mostDepth) this.checkDepth(depth, at);
        const isObject = code === Char.OpenBrace;
        value.kind = isObject ? JsonKind.Object : JsonKind.Array;
        if (!isObject && splitter && depth === outerDepth + 1 && name !== NO_NAME && splitter(value)) {
          this.unread = value;
          this.#dropRepeats(parent as Json);
          return parent as Json;
        }
        at = this.token(bytes, at + 1);
        if (bytes[at] === (isObject ? Char.CloseBrace : Char.CloseBracket)) {
          at++;
        } else {
          parent = value;
          last = undefined;
          isAfterValue = false;
          depth++;
        }
      } else {
        at = scalars.word(bytes, value);
      }
      value.end = at;
    }
  }

  /** Returns how many values that has freed. */
  #foldIfSmall(object: Json): number {
    if (object.end - object.start > LONGEST_FOLDED || !object.parent) return 0;
    const freed = countKept(object);
    // The first parse has checked the text, and has reported its slips.
    this.#fold ??= new Fold(({ start }) => new JsonParser(this.#window, NO_BOUNDS, true).value(start, 0).first);
    object.first = this.#fold;
    return freed;
  }

  #noteContext(value: Json): void {
    const { start, end, kind } = value;
    if (this.shadowed.length + this.repairs.length > 0 || end - start > LONGEST_KEPT || value.parent?.parent) return;
    value.text = this.#window.text(start, end);
    lastContext = { bytes: this.#window.ascii(start, end), text: value.text, kind };
  }

  /** If so, the value gets its text in place of its entries. */
  #isLastContext(value: Json, depth: number): boolean {
    const { bytes, text, kind } = lastContext;
    const end = value.start + bytes.length;
    const mayBe =
      bytes !== "" && !value.parent?.parent && end <= this.#window.length && depth + bytes.length / 2 < this.#mostDepth;
    if (!mayBe || this.#window.ascii(value.start, end) !== bytes) return false;
    value.text = text;
    value.kind = kind;
    return true;
  }

  /** Of entries with the same key, the last counts, as it does for `JSON.parse`. */
  #dropRepeats(object: Json): void {
    objects = (objects + 1) | 0;
    let entry = object.first;
    for (; entry !== undefined && entry.name.owner !== objects; entry = entry.next) entry.name.owner = objects;
    if (entry === undefined) return;
    const latest = new Map<Name, Json>();
    for (entry = object.first; entry; entry = entry.next) latest.set(entry.name, entry);
    let kept: Json | undefined;
    for (entry = object.first; entry; entry = entry.next) {
      if (latest.get(entry.name) === entry) kept = entry;
      else if (kept) kept.next = entry.next;
      else object.first = entry.next;
      if (kept !== entry) this.shadowed.push(entry);
    }
  }
}
