// Checks the text after each member and array, and the text that is skipped, for the signs of damage in `damage.ts`.

import type { Flaw } from "../flaw.js";
import { Char, skipSpace } from "../json/characters.js";
import type { JsonParser } from "../json/parser.js";
import { entryOf, type Json } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import {
  closesLeftOf,
  isContainer,
  joinedDocuments,
  LOST_LINE,
  nextToken,
  strayAtTop,
  strayInArray,
  unclosedGraph,
} from "./damage.js";
import type { Level } from "./levels.js";
import type { Limits } from "./limits.js";
import { refuseConflict } from "./recovery.js";

/** A step that waits for the token after its member is taken again at each chunk, until this much space has come. */
const LONGEST_GAP = 1024;
/** How the text of a graph's object ends if no key follows the graph, and what shows such a key. */
const PLAIN_END = /\]\s*\}\s*$/;
const LATE_KEY = /\]\s*,\s*"@(?:id|context)"/;

/** The step that is being taken, as `Members` has it. A check that lacks text says how much is wanted. */
interface Step {
  readonly at: number;
  wanted: number;
}

/** In a top-level array, a context of a member's own is no sign, unless the member before had none. */
export function looksLikeDocument(json: Json, { owner, hadContext }: Level): boolean {
  return isContainer(json) || (entryOf(json, "@context") !== undefined && (!!owner || hadContext === false));
}

export class Inspector {
  /** Whether the input has had a whole document on one line. */
  hasWholeLine = false;
  readonly #step: Step;
  readonly #levels: readonly Level[];
  readonly #window: TextWindow;
  readonly #parser: JsonParser;
  readonly #limits: Limits;

  constructor(step: Step, levels: readonly Level[], window: TextWindow, parser: JsonParser, limits: Limits) {
    this.#step = step;
    this.#levels = levels;
    this.#window = window;
    this.#parser = parser;
    this.#limits = limits;
  }

  /** Throws if what follows a member or a document shows that it is damaged, or is in the wrong place. */
  checkSequel(json: Json, level: Level | undefined, isLine = false): void {
    const window = this.#window;
    const { end } = json;
    if (level) {
      const { bytes } = window;
      if (bytes[end] === Char.Comma && bytes[skipSpace(bytes, end + 1)] === Char.OpenBrace) return;
      this.#checkInArray(end, level, () => looksLikeDocument(json, level), json.start);
      return;
    }
    const hasContext = entryOf(json, "@context") !== undefined;
    const isOwnLine = this.hasWholeLine || (isLine && hasContext);
    const stray = this.#lookPast(end, () => strayAtTop(window, end, isOwnLine));
    // Lines that each hold a document with its context may well be separated by commas.
    if (stray >= 0 && !(isOwnLine && hasContext && window.bytes[stray] === Char.Comma))
      this.#parser.fail("a JSON object or array", stray, LOST_LINE);
  }

  /** Ends reading if what follows an array, whose members have been passed on, shows that it does not end at `end`. */
  checkClosed({ isLikeDocument }: Level, end: number): void {
    const outer = this.#levels.at(-2);
    const window = this.#window;
    const look = (): number => (outer ? strayInArray(window, nextToken(window, end)) : strayAtTop(window, end, false));
    const stray = this.#lookPast(end, look);
    if (stray >= 0) throw unclosedGraph(stray);
    if (outer) this.#checkInArray(end, outer, () => isLikeDocument, this.#step.at);
  }

  /** Throws if the text that is skipped, up to `end`, may change the meaning of what is read before or after it. */
  checkSkipped(flaw: Flaw, end: number, isTail: boolean, isLast: boolean): void {
    const { at } = this.#step;
    const levels = this.#levels;
    const level = levels.at(-1);
    if (level || !this.hasWholeLine) refuseConflict(this.#window, at, end);
    if (!level || !(isTail || isLast)) return;
    if (isLast && level.isLikeDocument && levels.at(-2)?.owner) throw joinedDocuments(at);
    const isCut = flaw.code === "unexpected-end";
    // An array of documents that is appended just after the key `@graph` lacks only the last brace.
    if (isTail && isCut && level.owner && level.hadContext) throw joinedDocuments(at);
    const text = this.#window.text(at, end);
    // The keys that follow a graph may be in this text, unless they have been read.
    if (isTail && level.close === undefined && level.owner?.inner === undefined && text.trim() !== "]")
      throw unclosedGraph(flaw.at ?? at);
    const isOpen = levels.some(({ owner, close }) => owner && owner.inner === undefined && close === undefined);
    if (isLast && isOpen && !isCut && (LATE_KEY.test(text) || !(PLAIN_END.test(text) || text.trim() === "")))
      throw unclosedGraph(flaw.at ?? at);
  }

  endsAfter(close: number): boolean {
    return this.#lookPast(close + 1, () => nextToken(this.#window, close + 1)) === this.#window.length;
  }

  #checkInArray(end: number, level: Level, isLikeDocument: () => boolean, start: number): void {
    const window = this.#window;
    const stray = this.#lookPast(end, () => strayInArray(window, nextToken(window, end)));
    if (stray >= 0) this.#parser.fail("',' or ']'", stray, LOST_LINE);
    const next = nextToken(window, end);
    const isLast = next === window.length;
    if (!isLast && window.bytes[next] !== Char.OpenBrace && window.bytes[next] !== Char.OpenBracket) return;
    if (isLikeDocument() || (isLast && level.last === "guess")) throw joinedDocuments(start);
    if (isLast && closesLeftOf(window, end, level.column ?? 0)) throw unclosedGraph(end - 1);
  }

  /** Runs `look` on the text from `end` on, which may not have come yet. */
  #lookPast(end: number, look: () => number): number {
    const { length } = this.#window;
    try {
      return look();
    } catch (error) {
      this.#limits.checkLength(length - end, end);
      if (length - end < LONGEST_GAP) this.#step.wanted = length - this.#step.at + 1;
      throw error;
    }
  }
}
