// Reads a document a step at a time: each step is a member of a top-level array or graph, or the punctuation between.
//
// A step that lacks text or a context changes nothing, and is taken again. Since any key after a `@graph` can change
// what it means, the graph is first skimmed, and the rest of its object is read before its members are. If the graph is
// longer than the lookahead, the scout fetches that rest. Failing that, the graph is taken to mean what the keys before
// it say, and a later key that says otherwise is refused.

import { quote } from "../../core/internal/errors.js";
import type { Contexts } from "../context/contexts.js";
import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "../json/characters.js";
import { JsonParser } from "../json/parser.js";
import { STARVED } from "../json/scalars.js";
import { emptyObject, entryOf, type Json } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import { mergedId } from "./damage.js";
import type { Description, Expansion } from "./expansion.js";
import type { FastPath } from "./fast-path.js";
import type { Findings } from "./findings.js";
import { GraphSearch, graphSplitter, isNamed, openingOf } from "./graphs.js";
import { Inspector, looksLikeDocument } from "./inspector.js";
import type { Level } from "./levels.js";
import type { Limits } from "./limits.js";
import { endOfMember, nextDocument } from "./recovery.js";
import type { Scout } from "./scout.js";
import type { Surrounding } from "./skipped.js";

/** The graphs of a document, and those that are members of them, are read by members. Deeper ones are read whole. */
const DEEPEST_SPLIT = 2;

export class Members {
  /** Where the next step begins. */
  at = 0;
  /** How long the text from there must be for a step that lacked text to be sure to go on. */
  wanted = 0;
  /** The search that it waits for instead, if it can find no fault before its graph ends. */
  awaited: GraphSearch | undefined;
  /** Whether the input has had nothing but space and comments so far. */
  isEmpty = true;
  readonly #window: TextWindow;
  readonly #contexts: Contexts;
  readonly #expansion: Expansion;
  readonly #findings: Findings;
  readonly #limits: Limits;
  readonly #parser: JsonParser;
  readonly #scout: Scout;
  readonly #fastPath: FastPath;
  readonly #inspector: Inspector;
  readonly #isLax: boolean;
  readonly #levels: Level[] = [];
  /** The end of what this step reads, once that is known to be JSON. */
  #end: number | undefined;
  #search: GraphSearch | undefined;

  constructor(
    window: TextWindow,
    contexts: Contexts,
    expansion: Expansion,
    findings: Findings,
    limits: Limits,
    scout: Scout,
    fastPath: FastPath,
  ) {
    this.#window = window;
    this.#contexts = contexts;
    this.#expansion = expansion;
    this.#findings = findings;
    this.#limits = limits;
    this.#parser = new JsonParser(window, limits, findings.isLax);
    this.#scout = scout;
    this.#fastPath = fastPath;
    this.#inspector = new Inspector(this, this.#levels, window, this.#parser, limits);
    this.#isLax = findings.isLax;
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
    if (this.#isLax && level?.last === "bracket") this.#noteLayout(level, at);
    this.at = at;
    this.#end = undefined;
    this.wanted = this.#limits.held + 1;
    this.awaited = undefined;
    if (at === length && !(level && isEnded)) return false;
    if (code === Char.Slash && this.#passComments()) return true;
    if (!level) {
      this.isEmpty = false;
      if (code === Char.OpenBracket) this.#openArray();
      else if (code === Char.OpenBrace) this.#member(undefined);
      else this.#parser.fail("a JSON object or array", at);
    } else if (code === Char.CloseBracket) {
      if (level.last === "comma") this.#passTrailingComma(level);
      else this.#close(level);
    } else if (level.last !== "member") {
      if (level.last === "comma" && code === Char.OpenBrace) this.at = this.#fastPath.run(at, level);
      if (this.at === at) this.#member(level);
      else level.hadContext = false;
    } else {
      if (code !== Char.Comma) this.#parser.fail("',' or ']'", at);
      level.last = "comma";
      this.at++;
    }
    return true;
  }

  /** Moves past what the last step failed on. Returns false if that was only a missing comma. */
  skip(flaw: Flaw): boolean {
    const { at } = this;
    const window = this.#window;
    const level = this.#levels.at(-1);
    const code = window.bytes[at];
    if (level?.last === "member" && code === Char.OpenBrace) {
      level.last = "guess";
      return false;
    }
    const isTail = level !== undefined && code === Char.CloseBracket;
    const outer = isTail ? this.#levels.at(-2) : level;
    const end = this.#end ?? this.#bounded(at, () => this.#findEnd(outer, isTail));
    const isLast = end === window.length && window.isEnded && this.#end === undefined;
    if (this.#end === undefined) this.#inspector.checkSkipped(flaw, end, isTail, isLast);
    if (isTail) this.#levels.pop();
    if (isLast) this.#levels.length = 0;
    else if (outer) outer.last = this.#end === undefined && window.bytes[end] === Char.OpenBrace ? "guess" : "member";
    this.at = end;
    return true;
  }

  #findEnd(level: Level | undefined, isTail: boolean): number {
    const { at } = this;
    const window = this.#window;
    if (!level) return nextDocument(window, at, this.#inspector.hasWholeLine);
    const own = window.bytes[at] === Char.OpenBrace ? this.#columnAt(at) : undefined;
    const margin = Math.min(level.column ?? 0, own ?? Infinity);
    const layout = { column: own ?? level.column, margin, isNested: level !== this.#levels[0] };
    return endOfMember(window, at, isTail ? 2 : 0, layout);
  }

  #columnAt(at: number): number | undefined {
    return this.#window.locate(at, [at]).get(at)?.column;
  }

  #noteLayout(level: Level, at: number): void {
    const { bytes } = this.#window;
    level.isIndented ||= bytes.subarray(this.at, at).includes(Char.LineFeed);
    if (level.isIndented && bytes[at] === Char.OpenBrace) level.column ??= this.#columnAt(at);
  }

  /** Returns false if the slash at hand begins no comment. */
  #passComments(): boolean {
    const start = this.at;
    this.#forgetSlips();
    const end = this.#bounded(start, () => this.#parser.token(start));
    this.#reportSlips();
    this.#findings.requireExcerpts();
    this.#findings.commit(start);
    this.at = end;
    return end > start;
  }

  #passTrailingComma(level: Level): void {
    this.#forgetSlips();
    this.#parser.passTrailingComma(this.at);
    this.#reportSlips();
    this.#findings.requireExcerpts();
    this.#findings.commit(this.at);
    level.last = "member";
  }

  #openArray(): void {
    const offset = this.#window.offsetOf(this.at);
    this.#parser.checkDepth(0, this.at++);
    this.#findings.document++;
    this.#levels.push({
      context: this.#contexts.initial,
      graph: undefined,
      depth: 1,
      owner: undefined,
      close: undefined,
      isLikeDocument: false,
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
    const { bytes } = this.#window;
    const isLine = !level && !this.#inspector.hasWholeLine && !bytes.subarray(start, whole.end).includes(Char.LineFeed);
    // Strict reading ends at the damage in any case, and waits to see it only after a member that may have lost a line.
    const isOpenEnded = level !== undefined && (bytes[whole.end - 2] as number) <= Char.Space;
    if (this.#isLax || isOpenEnded || this.#parser.shadowed.length > 0)
      this.#inspector.checkSequel(whole, level, isLine);
    this.#end = whole.end;
    this.#inspector.hasWholeLine ||= isLine;
    this.#expand(whole, level, undefined);
    this.#commit(whole, level, whole.end);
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
    const isShort = reach > window.length;
    const open = window.offsetOf(unread.start);
    if (this.#search?.open !== open) this.#search = new GraphSearch(open, window.offsetOf(reach));
    if (!this.#search.advance(window)) {
      this.awaited = this.#search;
      throw STARVED;
    }
    const skimmed = this.#search.close === undefined ? -1 : this.#search.close - window.offsetOf(0);
    let close: number | undefined;
    if (skimmed >= 0) {
      if (window.bytes[skimmed] === Char.CloseBracket && this.#readRest(object, skimmed + 1, depth)) {
        if (this.#isLax || level) this.#inspector.checkSequel(object, level);
        close = window.offsetOf(skimmed);
        this.#end = object.end;
      } else if (!mayStream || !(this.#inspector.endsAfter(skimmed) || this.#isWrongBefore(skimmed, depth))) {
        return false;
      }
    } else if (!isShort) {
      if (!mayStream || !(hasId || entryOf(object, "@id"))) close = this.#fetchRest(object, unread, mayStream, depth);
      if (close === undefined && !mayStream) throw this.#limits.graphTooLong(start);
    } else if (!mayStream) {
      return false;
    }
    const owner = this.#expand(object, level, unread);
    if (!owner) return false;
    const opening = openingOf(object, window, owner.inner);
    const offset = window.offsetOf(start);
    const isLikeDocument = level !== undefined && looksLikeDocument(object, level);
    this.#commit(object, level, unread.start + 1);
    const { context, inner: graph } = owner;
    this.#levels.push({
      context,
      graph,
      depth: depth + 2,
      owner,
      close,
      isLikeDocument,
      offset,
      opening,
      last: "bracket",
    });
    return true;
  }

  /** Adds the entries after a graph that is too long to hold, if the scout finds them. Returns where the graph closes. */
  #fetchRest(object: Json, unread: Json, mayStream: boolean, depth: number): number | undefined {
    const window = this.#window;
    const level = this.#levels.length;
    const tail = this.#scout.tailOf(window.offsetOf(unread.start), level, mayStream && level === 0);
    if (!tail) return undefined;
    this.#parser.rest(object, window.annex(tail.bytes, tail.caret), depth);
    return tail.caret.offset - 1;
  }

  /** Adds the entries from `start` on to an object, or returns false and adds none. */
  #readRest(object: Json, start: number, depth: number): boolean {
    let last = object.first as Json;
    while (last.next) last = last.next;
    const { length } = this.#parser.repairs;
    try {
      this.#bounded(start, () => this.#parser.rest(object, start, depth).end);
      return true;
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      last.next = undefined;
      this.#parser.repairs.length = length;
      return false;
    }
  }

  /** Whether the first fault is within the graph, whose skimmed end then says nothing. */
  #isWrongBefore(close: number, depth: number): boolean {
    const { shadowed, repairs } = this.#parser;
    const known = [...shadowed];
    const repaired = [...repairs];
    try {
      this.#whole(depth);
      return false;
    } catch (error) {
      if (error instanceof Flaw) return (error.at as number) <= close;
      throw error;
    } finally {
      this.#forgetSlips();
      for (const repair of repaired) repairs.push(repair);
      for (const entry of known) shadowed.push(entry);
    }
  }

  #close(level: Level): void {
    const { owner } = level;
    const start = this.at + 1;
    const tail = emptyObject(this.at);
    tail.end = start;
    if (owner) this.#parse(start, () => this.#parser.rest(tail, start, level.depth - 2));
    const isSettled = level.close === this.#window.offsetOf(this.at);
    if (this.#isLax) this.#inspector.checkClosed(level, tail.end);
    this.#end = tail.end;
    if (owner && !isSettled) {
      this.#reportSlips();
      const late = this.#expansion.tail(tail, owner);
      if (late) throw this.#limits.keyTooLate(late, this.#window.offsetOf(start) - level.offset);
      this.#findings.requireExcerpts();
      this.#findings.commit(this.at);
    }
    this.#levels.pop();
    this.at = tail.end;
  }

  #parse(start: number, parse: () => Json): Json {
    this.#forgetSlips();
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
      this.#limits.checkLength(reached - start, start);
      throw error;
    }
    this.#limits.checkLength(end - start, start);
    return end;
  }

  #expand(json: Json, level: Level | undefined, unread: Json | undefined): Description | undefined {
    this.#findings.discard();
    const { shadowed } = this.#parser;
    if (this.#isLax || shadowed.length > 0) this.#reportSlips();
    const owner = this.#expansion.member(json, level?.context ?? this.#contexts.initial, level?.graph, !level, unread);
    const merged = this.#isLax && shadowed.length > 0 ? mergedId(shadowed) : undefined;
    if (merged) throw merged;
    return owner;
  }

  #forgetSlips(): void {
    const { shadowed, repairs } = this.#parser;
    if (shadowed.length + repairs.length > 0) shadowed.length = repairs.length = 0;
  }

  /** Notes the repairs and the repeated keys of the last parse. */
  #reportSlips(): void {
    const { shadowed, repairs } = this.#parser;
    if (shadowed.length + repairs.length === 0) return;
    for (const repair of repairs) this.#findings.repair(repair);
    for (const { name, nameStart } of shadowed) {
      const reason = `the key ${quote(name.text)} comes again in its object, and only the last counts`;
      this.#findings.warn("repeat", name.text, nameStart, () => ({ code: "unexpected-token", reason }));
    }
  }

  #commit(json: Json, level: Level | undefined, end: number): void {
    this.#findings.requireExcerpts();
    if (level && this.#isLax) level.hadContext = entryOf(json, "@context") !== undefined;
    if (level) level.last = "member";
    else if (++this.#findings.document === 2) this.#findings.remark("the division into documents", this.at);
    this.#findings.commit(this.at);
    this.at = end;
  }
}
