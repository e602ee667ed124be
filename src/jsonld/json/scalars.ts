// Makes the strings, numbers and keywords of JSON, repairs slips, and words what is not JSON.

import { quote } from "../../core/internal/errors.js";
import { Flaw } from "../flaw.js";
import { Token } from "./binary.js";
import { Char, sequenceLength, skipSpace } from "./characters.js";
import { nameOf } from "./names.js";
import { brokenStringEnd, commentEnd, escapeBreaks, NO_SLIP, UNDECIDED } from "./slips.js";
import { type Json, JsonKind, type Name } from "./tree.js";
import type { TextWindow } from "./window.js";

/** Is thrown when the bytes at hand end, and the document does not. */
export const STARVED: unique symbol = Symbol("starved");

/** A string holds these bytes as they are: all of ASCII but a quote, a backslash and the control characters. */
const PLAIN = new Uint8Array(0x100).fill(1, Char.Space, Char.FirstNonAscii);
PLAIN[Char.Quote] = PLAIN[Char.Backslash] = 0;

const IN_WORD = Uint8Array.from(PLAIN, (_, code) => Number(/[\w.+-]/.test(String.fromCharCode(code))));
const SHORT_ESCAPES = Uint8Array.from(PLAIN, (_, code) => Number('"\\/bfnrt'.includes(String.fromCharCode(code))));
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

  /** The key at `start`, which the binary has not numbered. */
  name(start: number): Name {
    this.end = this.#closingQuote(start + 1, false) + 1;
    return nameOf(JSON.parse(this.#window.text(start, this.end)));
  }

  /** Fills in a string that the binary has scanned. `type` is that of its token. */
  string(value: Json, end: number, type: number): void {
    const window = this.#window;
    const { start } = value;
    value.kind = JsonKind.String;
    value.isPlain = type === Token.String;
    if (!(type & (Token.Escaped | Token.NotAscii))) value.text = window.ascii(start + 1, end - 1);
    else if (!(type & Token.Escaped)) value.text = window.text(start + 1, end - 1);
    else value.text = JSON.parse(type & Token.NotAscii ? window.text(start, end) : window.ascii(start, end));
  }

  /**
   * This and `word` fill in a value from the bytes at its start, and return where it ends. This is for a string at which
   * the binary has stopped, as it is long, faulty, or has a slip.
   */
  irregularString(value: Json): number {
    const end = this.#closingQuote(value.start + 1, true) + 1;
    const source = this.#window.text(value.start, end);
    value.kind = JsonKind.String;
    value.text = JSON.parse(this.#hasBreak ? escapeBreaks(source) : source);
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

  /** Finds the end of a string, or throws for its first fault. */
  #closingQuote(start: number, isValue: boolean): number {
    const { bytes } = this.#window;
    this.#hasBreak = false;
    for (let at = start; ; ) {
      while (PLAIN[bytes[at] as number]) at++;
      const code = bytes[at] as number;
      if (code === Char.Quote) return at;
      if (code === Char.Backslash) {
        at += SHORT_ESCAPES[bytes[at + 1] as number] ? 2 : this.#escape(at);
      } else if (code >= Char.FirstNonAscii) {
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
    this.#hasBreak = true;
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
