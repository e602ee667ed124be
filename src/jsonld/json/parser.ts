// Parses one JSON value into a tree. It cannot pause: if the text ends too soon, it is run again when there is more.

import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "./characters.js";
import { trimNames } from "./names.js";
import { Scalars } from "./scalars.js";
import { Json, JsonKind, type Name, NO_NAME } from "./tree.js";
import type { TextWindow } from "./window.js";

/** Whether an array that is an entry of the outermost object is to be left unread. */
export type Splitter = (entry: Json) => boolean;

const CONTEXT = "@context";
const LONGEST_KEPT = 1 << 20;

let objects = 0;
/** Documents mostly have the same context, which is then only compared. `bytes` has a character for each. */
let lastContext = { bytes: "", text: "", kind: JsonKind.Null };

export class JsonParser {
  /** The entries that a later one with the same key has replaced. The caller empties it. */
  readonly shadowed: Json[] = [];
  /** The array at which parsing has stopped, if a splitter asked for that. */
  unread: Json | undefined;
  readonly #window: TextWindow;
  readonly #scalars: Scalars;
  readonly #mostDepth: number;
  readonly #mostValues: number;

  constructor(window: TextWindow, mostDepth: number, mostValues: number) {
    this.#window = window;
    this.#scalars = new Scalars(window);
    this.#mostDepth = mostDepth;
    this.#mostValues = mostValues;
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
  fail(expected: string, at: number): never {
    return this.#scalars.fail(expected, at);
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
    for (let room = this.#mostValues; ; room--) {
      while (isAfterValue) {
        if (parent === undefined) return last as Json;
        at = skipSpace(bytes, at);
        const code = bytes[at++];
        if (code === Char.Comma) break;
        const isObject = parent.kind === JsonKind.Object;
        if (code !== (isObject ? Char.CloseBrace : Char.CloseBracket))
          this.fail(isObject ? "',' or '}'" : "',' or ']'", at - 1);
        if (isObject && parent.first !== last) this.#dropRepeats(parent);
        parent.end = at;
        if (parent.name.text === CONTEXT) this.#noteContext(parent);
        last = parent;
        parent = parent.parent;
        depth--;
      }

      at = skipSpace(bytes, at);
      if (room === 0) this.#refuseSize(start);
      let name = NO_NAME;
      const nameStart = at;
      if (parent !== undefined && parent.kind === JsonKind.Object) {
        if (bytes[at] !== Char.Quote) this.fail("a key in double quotes", at);
        name = scalars.name(bytes, at);
        at = skipSpace(bytes, scalars.end);
        if (bytes[at] !== Char.Colon) this.fail("':'", at);
        at = skipSpace(bytes, at + 1);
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
        at = skipSpace(bytes, at + 1);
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

  #noteContext(value: Json): void {
    const { start, end, kind } = value;
    if (this.shadowed.length > 0 || end - start > LONGEST_KEPT || value.parent?.parent) return;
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

  #refuseSize(start: number): never {
    const reason = `expected at most ${this.#mostValues} values in one member, found more`;
    const hint = "list the nodes in a top-level array or @graph, or raise the limit with `limits.tokenSize`";
    throw new Flaw("too-long", reason, start, hint);
  }
}
