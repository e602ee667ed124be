// Reads the strings, numbers and keywords of JSON, and words what is not JSON.

import { quote } from "../../core/internal/errors.js";
import { Flaw } from "../flaw.js";
import { Char, sequenceLength, skipSpace } from "./characters.js";
import { nameAt, nameOf } from "./names.js";
import { brokenStringEnd, commentEnd, escapeBreaks, NO_SLIP, UNDECIDED } from "./slips.js";
import { type Json, JsonKind, type Name } from "./tree.js";
import type { TextWindow } from "./window.js";

/** Is thrown when the bytes at hand end, and the document does not. */
export const STARVED: unique symbol = Symbol("starved");

/** What a byte is to a string. */
enum Unit {
  Plain = 0,
  NotInIri = 1,
  /** A quote, a backslash, a control character, or what is not ASCII. */
  Stop = 2,
}

const UNITS = new Uint8Array(0x100).fill(Unit.Stop).fill(Unit.Plain, Char.Space, Char.FirstNonAscii);
for (const character of " <>{}|^`") UNITS[character.charCodeAt(0)] = Unit.NotInIri;
UNITS[Char.Quote] = UNITS[Char.Backslash] = Unit.Stop;

const IN_WORD = Uint8Array.from(UNITS, (_, code) => Number(/[\w.+-]/.test(String.fromCharCode(code))));
const SHORT_ESCAPES = Uint8Array.from(UNITS, (_, code) => Number('"\\/bfnrt'.includes(String.fromCharCode(code))));
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** A character that is no surrogate, or a pair of them. */
const ESCAPE = /^\\u(?:(?![dD][89a-fA-F])[\da-fA-F]{4}|[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2})/;
const LONGEST_ESCAPE = 12;
const LONGEST_SEQUENCE = 4;
const KEYWORDS = new Map([
  ["null", JsonKind.Null],
  ["true", JsonKind.Boolean],
  ["false", JsonKind.Boolean],
]);

const RAW_BREAK = "a line break or a tab in a string is written \\n or \\t";

/** The specification has this one code for all that is not JSON. */
function syntaxFlaw(code: Flaw["code"], expected: string, at: number, hint?: string): Flaw {
  return new Flaw(code, `loading document failed: expected ${expected}`, at, hint);
}

export class Scalars {
  /** Where the last name ended. */
  end = 0;
  /** The slips that lax reading has repaired. The caller empties it. */
  readonly repairs: Flaw[] = [];
  readonly #window: TextWindow;
  readonly #isLax: boolean;
  #hasBreak = false;
  #isAscii = true;
  #hasEscape = false;

  constructor(window: TextWindow, isLax: boolean) {
    this.#window = window;
    this.#isLax = isLax;
  }

  /** Throws for the slip at `at`, or notes its repair if reading is lax. */
  slip(expected: string, at: number, hint: string, found: string = quote(this.#window.text(at, at + 1))): void {
    const reason = `${expected}, found ${found}`;
    if (!this.#isLax) throw syntaxFlaw("unexpected-token", reason, at, `${hint}; \`lax\` repairs this`);
    this.repairs.push(syntaxFlaw("unexpected-token", reason, at, hint));
  }

  /** Passes the comments from the slash at `start`, if it begins one, and the space after them. */
  comments(start: number): number {
    const { bytes, length, isEnded } = this.#window;
    let at = start;
    while (bytes[at] === Char.Slash) {
      const end = commentEnd(bytes, at, length, isEnded);
      if (end === UNDECIDED) throw STARVED;
      if (end === NO_SLIP) break;
      this.slip("JSON", at, "JSON has no comments", "a comment");
      at = skipSpace(bytes, end);
    }
    return at;
  }

  /** Throws for what is at `at`. */
  fail(expected: string, at: number, hint?: string): never {
    const window = this.#window;
    if (at >= window.length) {
      throw window.isEnded ? syntaxFlaw("unexpected-end", `${expected}, found the end of the input`, at) : STARVED;
    }
    const length = (window.bytes[at] as number) < Char.FirstNonAscii ? 1 : this.#sequence(at);
    throw syntaxFlaw("unexpected-token", `${expected}, found ${quote(window.text(at, at + length))}`, at, hint);
  }

  name(bytes: Uint8Array, start: number): Name {
    let at = start + 1;
    let hash = 0;
    let code = bytes[at] as number;
    for (; UNITS[code] !== Unit.Stop; code = bytes[++at] as number) hash = (Math.imul(hash, 31) + code) | 0;
    this.end = (code === Char.Quote ? at : this.#closingQuote(at, false)) + 1;
    if (code === Char.Quote) return nameAt(this.#window, start + 1, at, hash);
    return nameOf(JSON.parse(this.#window.text(start, this.end)));
  }

  /** This and `word` fill in a value from the bytes at its start, and return where it ends. */
  string(bytes: Uint8Array, value: Json): number {
    const window = this.#window;
    const { start } = value;
    let at = start + 1;
    let seen: number = Unit.Plain;
    for (let unit = UNITS[bytes[at] as number] as Unit; unit !== Unit.Stop; unit = UNITS[bytes[++at] as number] as Unit)
      seen |= unit;
    value.kind = JsonKind.String;
    if (bytes[at] === Char.Quote) {
      value.text = window.ascii(start + 1, at);
      value.isPlain = seen === Unit.Plain;
      return at + 1;
    }
    const end = this.#closingQuote(at, true) + 1;
    const source = this.#isAscii ? window.ascii(start, end) : window.text(start, end);
    value.text = this.#hasEscape ? JSON.parse(this.#hasBreak ? escapeBreaks(source) : source) : source.slice(1, -1);
    return end;
  }

  word(bytes: Uint8Array, value: Json): number {
    const window = this.#window;
    const { start } = value;
    let end = start;
    while (IN_WORD[bytes[end] as number]) end++;
    if (end === window.length && !window.isEnded) throw STARVED;
    if (end === start) this.fail("a value", start);
    value.text = window.ascii(start, end);
    const kind = NUMBER.test(value.text) ? JsonKind.Number : KEYWORDS.get(value.text);
    if (kind === undefined) throw syntaxFlaw("unexpected-token", `a value, found ${quote(value.text)}`, start);
    value.kind = kind;
    return end;
  }

  /** Checks the rest of a string that has escapes, or is not ASCII. */
  #closingQuote(start: number, isValue: boolean): number {
    const { bytes } = this.#window;
    this.#isAscii = true;
    this.#hasEscape = this.#hasBreak = false;
    for (let at = start; ; ) {
      while (UNITS[bytes[at] as number] !== Unit.Stop) at++;
      const code = bytes[at] as number;
      if (code === Char.Quote) return at;
      if (code === Char.Backslash) {
        this.#hasEscape = true;
        at += SHORT_ESCAPES[bytes[at + 1] as number] ? 2 : this.#escape(at);
      } else if (code >= Char.FirstNonAscii) {
        this.#isAscii = false;
        at += this.#sequence(at);
      } else {
        this.#passBreak(at++, isValue);
      }
    }
  }

  /** Throws for the control character at `at`, unless it is a raw line break or tab that can be repaired. */
  #passBreak(at: number, isValue: boolean): void {
    const { bytes, length, isEnded } = this.#window;
    const code = bytes[at];
    const expected = "'\"' to close the string";
    if (code !== Char.Tab && code !== Char.LineFeed && code !== Char.Return) this.fail(expected, at);
    if (this.#hasBreak) return;
    const end = isValue ? brokenStringEnd(bytes, at, length, isEnded) : NO_SLIP;
    if (end === UNDECIDED) throw STARVED;
    if (end === NO_SLIP) this.fail(expected, at, `a quote is missing, or else ${RAW_BREAK}`);
    this.slip(expected, at, RAW_BREAK);
    this.#hasEscape = this.#hasBreak = true;
  }

  /** These two return the length of what is at `at`. Neither finds fault until all that it could be has come. */
  #sequence(at: number): number {
    const window = this.#window;
    const length = sequenceLength(window.bytes, at);
    if (length > 0) return length;
    if (at + LONGEST_SEQUENCE > window.length && !window.isEnded) throw STARVED;
    const hint = "if the input has another encoding, name it with `encoding`";
    throw new Flaw("invalid-encoding", `expected ${window.badText}`, at, hint);
  }

  #escape(at: number): number {
    const window = this.#window;
    const text = window.ascii(at, Math.min(at + LONGEST_ESCAPE, window.length));
    const length = ESCAPE.exec(text)?.[0].length;
    if (length) return length;
    if (text.length < LONGEST_ESCAPE && !window.isEnded) throw STARVED;
    const found = /^\\(?:u[\da-fA-F]{0,4}|[ -~])?/.exec(text)?.[0] as string;
    const expected = found.length === LONGEST_ESCAPE / 2 ? "the escape of a Unicode character" : "an escape";
    throw syntaxFlaw("invalid-escape", `${expected}, found ${quote(found)}`, at);
  }
}
