// Makes a tree of one JSON value, from the tokens of the grammar in `assembly/jsonld/grammar.ts`. Where that stops at
// a slip or a fault, this file repairs or words it. If the text ends too soon, the value is parsed again when there is more.

import { Flaw } from "../flaw.js";
import { Area, type Binary, Expect, State, Stop, Token, TokenField, theBinary } from "./binary.js";
import { Char, skipSpace } from "./characters.js";
import { numberedName, trimNames } from "./names.js";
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
/** Changes whenever any parser fills the tape. */
let scans = 0;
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
  readonly #binary: Binary = theBinary();
  readonly #window: TextWindow;
  readonly #scalars: Scalars;
  readonly #mostDepth: number;
  readonly #bounds: Bounds;
  #fold: Fold | undefined;
  /** Where the next scan begins, what it expects, and whether the last one stopped at something irregular. */
  #at = 0;
  #expected: Expect = Expect.Value;
  #isIrregular = false;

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
  token(start: number): number {
    return this.#scalars.comments(skipSpace(this.#window.bytes, start));
  }

  /** Throws for the comma before the bracket at `at`, or notes its repair. */
  passTrailingComma(at: number): void {
    const isObject = this.#window.bytes[at] === Char.CloseBrace;
    this.#scalars.slip(isObject ? "a key in double quotes" : "a value", at, TRAILING_COMMA);
  }

  /** The value at `start`, which is within `depth` brackets. */
  value(start: number, depth: number, splitter?: Splitter): Json {
    trimNames(this.#binary);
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
    const binary = this.#binary;
    const { words } = binary;
    const scalars = this.#scalars;
    let depth = outerDepth;
    let parent = open;
    let last = previous;
    let name = NO_NAME;
    let nameStart = 0;
    let count = 0;
    let folded = 0;
    let nextCheck = CHECKED_EVERY;
    this.unread = undefined;
    this.#resume(start, open ? Expect.Separator : Expect.Value);
    for (let token = 0, tapeEnd = 0; ; token += TokenField.Size) {
      while (token >= tapeEnd) {
        token = Area.Tape;
        tapeEnd = this.#isIrregular ? this.#passIrregular(parent) : this.#scan(parent);
      }
      const type = words[(token + TokenField.Type) >> 2] as number;
      const kind = type & Token.Mask;
      const at = (words[(token + TokenField.Start) >> 2] as number) + binary.shift;
      if (kind === Token.Key) {
        const number = words[(token + TokenField.Link) >> 2] as number;
        name = number === 0 ? this.#unnumberedName(at) : numberedName(binary, number);
        nameStart = at;
        continue;
      }
      if (kind === Token.Close) {
        const closed = parent as Json;
        const isObject = closed.kind === JsonKind.Object;
        closed.end = at + 1;
        if (last !== undefined) {
          if (isObject && closed.first !== last) this.#dropRepeats(closed);
          if (closed.name.text === CONTEXT) this.#noteContext(closed);
          else if (count > FOLDED_AFTER && isObject) folded += this.#foldIfSmall(closed);
        }
        last = closed;
        parent = closed.parent;
        depth--;
        if (parent === undefined) return closed;
        continue;
      }

      if (count++ === nextCheck) {
        this.#bounds.checkValues(count, count - folded, start);
        nextCheck += CHECKED_EVERY;
      }
      const value = new Json(at, name, name === NO_NAME ? at : nameStart, parent);
      if (last !== undefined) last.next = value;
      else if (parent !== undefined) parent.first = value;
      last = value;
      name = NO_NAME;
      if (kind === Token.String) {
        value.end = (words[(token + TokenField.End) >> 2] as number) + binary.shift;
        scalars.string(value, value.end, type);
      } else if (kind === Token.Word) {
        const { bytes } = this.#window;
        value.end = bytes[at] === Char.Quote ? scalars.irregularString(value) : scalars.word(bytes, value);
        this.#at = Math.max(this.#at, value.end);
      } else if (value.name.text === CONTEXT && this.#isLastContext(value, depth)) {
        value.end = at + lastContext.bytes.length;
        this.#resume(value.end, Expect.Separator);
        tapeEnd = 0;
      } else {
        if (depth >= this.#mostDepth) this.checkDepth(depth, at);
        value.kind = kind === Token.Object ? JsonKind.Object : JsonKind.Array;
        if (kind === Token.Array && splitter && depth === outerDepth + 1 && value.name !== NO_NAME) {
          const known = scans;
          if (splitter(value)) {
            this.unread = value;
            this.#dropRepeats(parent as Json);
            return parent as Json;
          }
          // A splitter that meets a faulty context parses it again, which overwrites the tape.
          if (scans !== known) {
            this.#resume(at + 1, Expect.FirstItem);
            tapeEnd = 0;
          }
        }
        parent = value;
        last = undefined;
        depth++;
      }
      if (parent === undefined) return value;
    }
  }

  #resume(at: number, expected: Expect): void {
    this.#at = at;
    this.#expected = expected;
    this.#isIrregular = false;
  }

  /** Fills the tape with the next tokens within `parent`, and returns its end. */
  #scan(parent: Json | undefined): number {
    const binary = this.#binary;
    scans = (scans + 1) | 0;
    const outer = parent === undefined ? Token.None : parent.kind === JsonKind.Object ? Token.Object : Token.Array;
    const tapeEnd = binary.exports.scan(binary.load(this.#window, this.#at), this.#expected, outer);
    this.#resume(binary.get(State.Cursor) + binary.shift, binary.get(State.Expected));
    // Near the end of the slice, the next scan has more text and may find nothing irregular.
    this.#isIrregular = binary.get(State.Stop) === Stop.Irregular && binary.holds(this.#window, this.#at);
    return tapeEnd;
  }

  /** Passes a slip at which the scan has stopped, throws for a fault, or makes a token. Returns the end of the tape. */
  #passIrregular(parent: Json | undefined): number {
    const at = this.#at;
    const expected = this.#expected;
    const code = this.#window.bytes[at];
    const next = this.token(at);
    if (next > at) {
      this.#resume(next, expected);
      return Area.Tape;
    }
    if (expected === Expect.Key ? code === Char.CloseBrace : expected === Expect.Item && code === Char.CloseBracket) {
      this.passTrailingComma(at);
      this.#resume(at, Expect.Separator);
      return Area.Tape;
    }
    if (expected === Expect.Separator) this.fail(parent?.kind === JsonKind.Object ? "',' or '}'" : "',' or ']'", at);
    if (expected === Expect.Colon) this.fail("':'", at);
    const isKey = expected === Expect.Key || expected === Expect.FirstKey;
    if (isKey && code !== Char.Quote) this.fail("a key in double quotes", at);
    // A word, and a key with no number, are read from the text itself. So is a string that is marked as a word.
    const binary = this.#binary;
    binary.set(Area.Tape + TokenField.Type, isKey ? Token.Key : Token.Word);
    binary.set(Area.Tape + TokenField.Start, at - binary.shift);
    binary.set(Area.Tape + TokenField.Link, 0);
    this.#resume(at, isKey ? Expect.Colon : Expect.Separator);
    return Area.Tape + TokenField.Size;
  }

  #unnumberedName(at: number): Name {
    const name = this.#scalars.name(at);
    this.#at = Math.max(this.#at, this.#scalars.end);
    return name;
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
