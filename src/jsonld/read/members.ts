// Reads a document a step at a time: each step is a member of a top-level array or graph, or the punctuation between.
//
// A step that lacks text or a context changes nothing, and is taken again. Since any key after a `@graph` can change
// what it means, the graph is first skimmed, and the rest of its object is read before its members are. One that is
// longer than the lookahead is taken to mean what the keys before it say, and a later key that says otherwise is refused.

import { quote } from "../../core/internal/errors.js";
import type { Context } from "../context/context.js";
import type { Contexts } from "../context/contexts.js";
import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "../json/characters.js";
import { JsonParser } from "../json/parser.js";
import { STARVED } from "../json/scalars.js";
import { Skimmer } from "../json/skimmer.js";
import { entryOf, Json, JsonKind, NO_NAME } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import type { Description, Expansion } from "./expansion.js";
import type { Findings, Graph } from "./findings.js";
import { graphSplitter, isNamed, openingOf } from "./graphs.js";
import type { Limits } from "./limits.js";
import { endOfMember, nextDocument } from "./recovery.js";
import type { Surrounding } from "./skipped.js";

/** The graphs of a document, and those that are members of them, are read by members. Deeper ones are read whole. */
const DEEPEST_SPLIT = 2;

/** An array whose members are being read. */
interface Level {
  readonly context: Context;
  readonly graph: Graph;
  /** The brackets around each member. */
  readonly depth: number;
  /** The node that it is the graph of, and whether the entries that follow it have been read. */
  readonly owner: Description | undefined;
  readonly isSettled: boolean;
  /** Where its object, or else the array, begins in the document. */
  readonly offset: number;
  /** The source of its object's context and name, as `openingOf` gives it. */
  readonly opening: string;
  last: "bracket" | "comma" | "member";
}

export class Members {
  /** Where the next step begins. */
  at = 0;
  /** How long the text from there must be for a step that lacked text to be sure to go on. */
  wanted = 0;
  /** Whether it can find no fault before that, or before its object ends. */
  isSkimming = false;
  readonly #window: TextWindow;
  readonly #contexts: Contexts;
  readonly #expansion: Expansion;
  readonly #findings: Findings;
  readonly #limits: Limits;
  readonly #parser: JsonParser;
  readonly #levels: Level[] = [];
  /** The end of what this step reads, once that is known to be JSON. */
  #end: number | undefined;
  #hasWholeLine = false;

  constructor(window: TextWindow, contexts: Contexts, expansion: Expansion, findings: Findings, limits: Limits) {
    this.#window = window;
    this.#contexts = contexts;
    this.#expansion = expansion;
    this.#findings = findings;
    this.#limits = limits;
    this.#parser = new JsonParser(window, limits.depth, limits.values);
  }

  /** The brackets that the next step must see closed, beside those that it opens. */
  get open(): number {
    return this.#window.bytes[this.at] === Char.CloseBracket ? 2 : 0;
  }

  /** The arrays that the next member is in, from the outside in. */
  get surroundings(): Surrounding[] {
    return [...this.#levels];
  }

  /** Takes a step. Returns false if the text at hand is used up between two. */
  step(): boolean {
    const { bytes, length, isEnded } = this.#window;
    const level = this.#levels.at(-1);
    const at = skipSpace(bytes, this.at);
    const code = bytes[at];
    this.at = at;
    this.#end = undefined;
    this.wanted = this.#limits.held + 1;
    this.isSkimming = false;
    if (at === length && !(level && isEnded)) return false;
    if (!level) {
      if (code === Char.OpenBracket) this.#openArray();
      else if (code === Char.OpenBrace) this.#member(undefined);
      else this.#parser.fail("a JSON object or array", at);
    } else if (code === Char.CloseBracket && level.last !== "comma") {
      this.#close(level);
    } else if (level.last !== "member") {
      this.#member(level);
    } else {
      if (code !== Char.Comma) this.#parser.fail("',' or ']'", at);
      level.last = "comma";
      this.at++;
    }
    return true;
  }

  /** Moves past what the last step failed on. Returns false if that was only a comma too many or too few. */
  skip(): boolean {
    const { at } = this;
    const window = this.#window;
    const level = this.#levels.at(-1);
    const code = window.bytes[at];
    if (level?.last === "member" && code === Char.OpenBrace) {
      level.last = "comma";
      return false;
    }
    if (level?.last === "comma" && code === Char.CloseBracket) {
      level.last = "member";
      return false;
    }
    const isTail = level !== undefined && code === Char.CloseBracket;
    const outer = isTail ? this.#levels.at(-2) : level;
    const end = this.#end ?? this.#bounded(at, () => this.#findEnd(outer, isTail));
    if (isTail) this.#levels.pop();
    if (end === window.length && window.isEnded && this.#end === undefined) this.#levels.length = 0;
    else if (outer) outer.last = this.#end === undefined && window.bytes[end] === Char.OpenBrace ? "comma" : "member";
    this.at = end;
    return true;
  }

  #findEnd(level: Level | undefined, isTail: boolean): number {
    const { at } = this;
    const window = this.#window;
    if (!level) return nextDocument(window, at, this.#hasWholeLine);
    const column = isTail ? undefined : window.locate(at, [at]).get(at)?.column;
    // A brace that closes nothing is passed, or reading would stay on it.
    const start = window.bytes[at] === Char.CloseBrace ? at + 1 : at;
    return endOfMember(window, start, isTail ? 2 : 0, column);
  }

  #openArray(): void {
    const offset = this.#window.offsetOf(this.at);
    this.#parser.checkDepth(0, this.at++);
    this.#findings.document++;
    const owner = undefined;
    this.#levels.push({
      context: this.#contexts.initial,
      graph: undefined,
      depth: 1,
      owner,
      isSettled: true,
      offset,
      opening: "",
      last: "bracket",
    });
  }

  #member(level: Level | undefined): void {
    const start = this.at;
    const depth = level?.depth ?? 0;
    const splitter =
      this.#levels.length < DEEPEST_SPLIT ? graphSplitter(level?.context, this.#contexts, this.#window) : undefined;
    const json = this.#parse(start, () => this.#parser.value(start, depth, splitter));
    const { unread } = this.#parser;
    if (unread && this.#openGraph(json, unread, level)) return;
    const whole = unread ? this.#whole(depth) : json;
    this.#end = whole.end;
    if (!level) this.#hasWholeLine ||= !this.#window.bytes.subarray(start, whole.end).includes(Char.LineFeed);
    this.#expand(whole, level, undefined);
    this.#commit(level, whole.end);
  }

  #whole(depth: number): Json {
    return this.#parse(this.at, () => this.#parser.value(this.at, depth));
  }

  /** Reads an object but for the members of its graph, which come next. Returns false if it must be read whole. */
  #openGraph(object: Json, unread: Json, level: Level | undefined): boolean {
    const start = this.at;
    const window = this.#window;
    const depth = level?.depth ?? 0;
    const hasId = level !== undefined && isNamed(object, level.context);
    const mayStream = hasId || entryOf(object, "@context") !== undefined;
    const reach = start + (mayStream ? this.#limits.lookahead : this.#limits.held);
    const close = new Skimmer().find(window.bytes, unread.start, Math.min(reach, window.length));
    if (close < 0 && reach > window.length && !window.isEnded) {
      this.wanted = reach - start;
      this.isSkimming = true;
      throw STARVED;
    }
    if (close < 0 && !mayStream && reach <= window.length) throw this.#limits.graphTooLong(start);
    const isSettled = close >= 0 && this.#readRest(object, close + 1, depth);
    if (!isSettled && (!mayStream || (close >= 0 && !this.#isWrongBefore(close, depth)))) return false;
    if (isSettled) this.#end = object.end;
    const owner = this.#expand(object, level, unread);
    if (!owner) return false;
    const opening = openingOf(object, window, owner.inner);
    const offset = window.offsetOf(start);
    this.#commit(level, unread.start + 1);
    const { context, inner: graph } = owner;
    this.#levels.push({ context, graph, depth: depth + 2, owner, isSettled, offset, opening, last: "bracket" });
    return true;
  }

  /** Adds the entries from `start` on to an object, or returns false and adds none. */
  #readRest(object: Json, start: number, depth: number): boolean {
    let last = object.first as Json;
    while (last.next) last = last.next;
    try {
      this.#bounded(start, () => this.#parser.rest(object, start, depth).end);
      return true;
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      last.next = undefined;
      return false;
    }
  }

  /** Whether the first fault is within the graph, whose skimmed end then says nothing. */
  #isWrongBefore(close: number, depth: number): boolean {
    const { shadowed } = this.#parser;
    const known = [...shadowed];
    try {
      this.#whole(depth);
      return false;
    } catch (error) {
      if (error instanceof Flaw) return (error.at as number) <= close;
      throw error;
    } finally {
      shadowed.length = 0;
      for (const entry of known) shadowed.push(entry);
    }
  }

  #close(level: Level): void {
    const { owner } = level;
    const start = this.at + 1;
    const tail = new Json(this.at, NO_NAME, this.at, undefined);
    tail.kind = JsonKind.Object;
    tail.end = start;
    if (owner) this.#parse(start, () => this.#parser.rest(tail, start, level.depth - 2));
    this.#end = tail.end;
    if (owner && !level.isSettled) {
      this.#warnOfShadowed();
      const late = this.#expansion.tail(tail, owner);
      if (late) throw this.#limits.keyTooLate(late, this.#window.offsetOf(start) - level.offset);
      this.#findings.commit(this.at);
    }
    this.#levels.pop();
    this.at = tail.end;
  }

  #parse(start: number, parse: () => Json): Json {
    if (this.#parser.shadowed.length > 0) this.#parser.shadowed.length = 0;
    let json: Json | undefined;
    this.#bounded(start, () => {
      json = parse();
      return this.#parser.unread?.start ?? json.end;
    });
    return json as Json;
  }

  /** Runs `find`, which returns an end. Whatever it meets beyond the limit counts as that, however much text is at hand. */
  #bounded(start: number, find: () => number): number {
    let end: number;
    try {
      end = find();
    } catch (error) {
      const reached = error === STARVED ? this.#window.length : error instanceof Flaw ? (error.at ?? start) : start;
      throw reached - start > this.#limits.held ? this.#limits.memberTooLong(start) : error;
    }
    if (end - start > this.#limits.held) throw this.#limits.memberTooLong(start);
    return end;
  }

  #expand(json: Json, level: Level | undefined, unread: Json | undefined): Description | undefined {
    this.#findings.discard();
    this.#warnOfShadowed();
    return this.#expansion.member(json, level?.context ?? this.#contexts.initial, level?.graph, !level, unread);
  }

  #warnOfShadowed(): void {
    for (const { name, nameStart } of this.#parser.shadowed) {
      const reason = `the key ${quote(name.text)} comes again in its object, and only the last counts`;
      this.#findings.warn("repeat", name.text, nameStart, () => ({ code: "unexpected-token", reason }));
    }
  }

  #commit(level: Level | undefined, end: number): void {
    if (level) level.last = "member";
    else if (++this.#findings.document === 2) this.#findings.remark("the division into documents", this.at);
    this.#findings.commit(this.at);
    this.at = end;
  }
}
