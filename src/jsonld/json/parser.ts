// Parses one JSON value into a tree. It cannot pause: if the text ends too soon, it is run again when there is more.

import { quote } from "../../core/internal.js";
import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "./characters.js";
import { nameAt, nameOf, trimNames } from "./names.js";
import { Json, JsonKind, type Name, NO_NAME } from "./tree.js";

/** Is thrown when the text at hand ends, and the document does not. */
export const STARVED: unique symbol = Symbol("starved");

/** What a UTF-16 unit is to a string. */
enum Unit {
  Plain = 0,
  NotInIri = 1,
  /** A quote, a backslash, a control character or a surrogate. */
  Stop = 2,
}

const UNITS = new Uint8Array(0x10000).fill(Unit.Stop, 0, Char.Space).fill(Unit.Stop, 0xd800, 0xe000);
for (const character of " <>") UNITS[character.charCodeAt(0)] = Unit.NotInIri;
UNITS[Char.Quote] = UNITS[Char.Backslash] = Unit.Stop;

const WORD = /[\w.+-]{0,4096}/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const ESCAPE =
  /\\(?:["\\/bfnrt]|u(?![dD][89a-fA-F])[\da-fA-F]{4}|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2})/y;
const CUT_ESCAPE = /\\(?:u[\da-fA-F]{0,4}(?:\\(?:u[\da-fA-F]{0,3})?)?)?\0$/y;
const KEYWORDS = new Map([
  ["null", JsonKind.Null],
  ["true", JsonKind.Boolean],
  ["false", JsonKind.Boolean],
]);

/** The text at hand. */
export interface Text {
  /** With a NUL after it. */
  readonly text: string;
  readonly isEnded: boolean;
  /** What a lone surrogate in it stands for. */
  readonly badText: string;
}

/** Whether an array that is an entry of the outermost object is to be left unread. */
export type Splitter = (entry: Json) => boolean;

let objects = 0;

export class JsonParser {
  /** The entries that a later one with the same key has replaced. The caller empties it. */
  readonly shadowed: Json[] = [];
  /** The array at which parsing has stopped, if a splitter asked for that. */
  unread: Json | undefined;
  readonly #source: Text;
  readonly #mostDepth: number;
  readonly #mostValues: number;

  constructor(source: Text, mostDepth: number, mostValues: number) {
    this.#source = source;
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
  fail(expected: string, at: number, hint?: string): never {
    const { text, badText } = this.#source;
    const found = String.fromCodePoint(text.codePointAt(at) as number);
    if (!found.isWellFormed()) {
      const advice = "if the input has another encoding, set `encoding` (--encoding)";
      throw new Flaw("invalid-encoding", `expected ${badText}`, at, advice);
    }
    if (at < text.length - 1) throw syntaxFlaw("unexpected-token", `${expected}, found ${quote(found)}`, at, hint);
    throw this.#source.isEnded ? syntaxFlaw("unexpected-end", `${expected}, found the end of the input`, at) : STARVED;
  }

  checkDepth(depth: number, at: number): void {
    if (depth < this.#mostDepth) return;
    const hint = "to allow more, raise `limits.depth` (--max-depth, or -k)";
    throw new Flaw("too-deep", `expected a nesting depth of at most ${this.#mostDepth}, found more`, at, hint);
  }

  #run(
    start: number,
    outerDepth: number,
    open: Json | undefined,
    previous: Json | undefined,
    splitter?: Splitter,
  ): Json {
    const { text } = this.#source;
    let at = start;
    let depth = outerDepth;
    let parent = open;
    let last = previous;
    let isAfterValue = open !== undefined;
    this.unread = undefined;
    for (let room = this.#mostValues; ; room--) {
      while (isAfterValue) {
        if (parent === undefined) return last as Json;
        at = skipSpace(text, at);
        const code = text.charCodeAt(at++);
        if (code === Char.Comma) break;
        const isObject = parent.kind === JsonKind.Object;
        if (code !== (isObject ? Char.CloseBrace : Char.CloseBracket))
          this.fail(isObject ? "',' or '}'" : "',' or ']'", at - 1);
        if (isObject && parent.first !== last) this.#dropRepeats(parent);
        parent.end = at;
        last = parent;
        parent = parent.parent;
        depth--;
      }

      at = skipSpace(text, at);
      if (room === 0) this.#refuseSize(start);
      let name = NO_NAME;
      const nameStart = at;
      if (parent !== undefined && parent.kind === JsonKind.Object) {
        if (text.charCodeAt(at) !== Char.Quote) this.fail("a key in double quotes", at);
        let hash = 0;
        let code = text.charCodeAt(++at);
        for (; UNITS[code] !== Unit.Stop; code = text.charCodeAt(++at)) hash = (Math.imul(hash, 31) + code) | 0;
        if (code !== Char.Quote) at = this.#closingQuote(at);
        name = code === Char.Quote ? nameAt(text, nameStart, at, hash) : escapedName(text, nameStart, at);
        if (text.charCodeAt(++at) !== Char.Colon) at = skipSpace(text, at);
        if (text.charCodeAt(at) !== Char.Colon) this.fail("':'", at);
        at = skipSpace(text, at + 1);
      }

      const value = new Json(at, name, nameStart, parent);
      if (last !== undefined) last.next = value;
      else if (parent !== undefined) parent.first = value;
      last = value;
      isAfterValue = true;
      const code = text.charCodeAt(at);
      if (code === Char.Quote) {
        at = this.#string(text, value);
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        if (depth >= this.#mostDepth) this.checkDepth(depth, at);
        const isObject = code === Char.OpenBrace;
        value.kind = isObject ? JsonKind.Object : JsonKind.Array;
        if (!isObject && splitter && depth === outerDepth + 1 && name !== NO_NAME && splitter(value)) {
          this.unread = value;
          this.#dropRepeats(parent as Json);
          return parent as Json;
        }
        at = skipSpace(text, at + 1);
        if (text.charCodeAt(at) === (isObject ? Char.CloseBrace : Char.CloseBracket)) {
          at++;
        } else {
          parent = value;
          last = undefined;
          isAfterValue = false;
          depth++;
        }
      } else {
        at = this.#word(text, value);
      }
      value.end = at;
    }
  }

  /** Each of these reads the value that begins at its `start`, and returns where it ends. */
  #string(text: string, value: Json): number {
    const { start } = value;
    let at = start + 1;
    let seen: number = Unit.Plain;
    for (let unit = UNITS[text.charCodeAt(at)] as Unit; unit !== Unit.Stop; unit = UNITS[text.charCodeAt(++at)] as Unit)
      seen |= unit;
    value.kind = JsonKind.String;
    if (text.charCodeAt(at) === Char.Quote) {
      value.text = text.slice(start + 1, at);
      value.isPlain = seen === Unit.Plain;
      return at + 1;
    }
    const end = this.#closingQuote(at) + 1;
    value.text = JSON.parse(text.slice(start, end));
    return end;
  }

  #word(text: string, value: Json): number {
    const { start } = value;
    WORD.lastIndex = start;
    WORD.test(text);
    const end = WORD.lastIndex;
    if (end === text.length - 1 && !this.#source.isEnded) throw STARVED;
    if (end === start) this.fail("a value", start);
    value.text = text.slice(start, end);
    const kind = NUMBER.test(value.text) ? JsonKind.Number : KEYWORDS.get(value.text);
    if (kind === undefined) throw syntaxFlaw("unexpected-token", `a value, found ${quote(value.text)}`, start);
    value.kind = kind;
    return end;
  }

  /** Checks the rest of a string that has escapes or surrogates. */
  #closingQuote(start: number): number {
    const { text } = this.#source;
    for (let at = start; ; ) {
      while (UNITS[text.charCodeAt(at)] !== Unit.Stop) at++;
      const code = text.codePointAt(at) as number;
      if (code === Char.Quote) return at;
      if (code === Char.Backslash) at = this.#skipEscape(at);
      else if (code > 0xffff) at += 2;
      else this.fail("'\"' to close the string", at, "a line break or a tab in a string is written \\n or \\t");
    }
  }

  #skipEscape(at: number): number {
    const { text } = this.#source;
    ESCAPE.lastIndex = CUT_ESCAPE.lastIndex = at;
    if (ESCAPE.test(text)) return ESCAPE.lastIndex;
    if (CUT_ESCAPE.test(text)) this.fail("the rest of an escape", text.length - 1);
    const found = /^\\(?:u[\da-fA-F]{0,4}|.)?/su.exec(text.slice(at, at + 6))?.[0] as string;
    const expected = found.length === 6 ? "the escape of a Unicode character" : "an escape";
    throw syntaxFlaw("invalid-escape", `${expected}, found ${quote(found)}`, at);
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
    const hint = "list the nodes in a top-level array or @graph, or raise `limits.tokenSize` (--max-token-size, or -k)";
    throw new Flaw("too-long", reason, start, hint);
  }
}

function escapedName(text: string, open: number, close: number): Name {
  return nameOf(JSON.parse(text.slice(open, close + 1)));
}

/** The specification has this one code for all that is not JSON. */
function syntaxFlaw(code: Flaw["code"], expected: string, at: number, hint?: string): Flaw {
  return new Flaw(code, `loading document failed: expected ${expected}`, at, hint);
}
