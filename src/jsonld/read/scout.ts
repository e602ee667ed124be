// Reads an input a second time, ahead of the reader, to find the keys that follow a graph which is too long to hold.

import type { Caret, ReadOptions } from "ridley";
import { type Chunk, type Chunks, Feed, type Reopen } from "../../core/internal/input.js";
import { Pacer, utf8Encoder } from "../../core/internal/runtime.js";
import { Pending } from "../context/remote.js";
import { Flaw } from "../flaw.js";
import { Char } from "../json/characters.js";
import { JsonParser } from "../json/parser.js";
import { STARVED } from "../json/scalars.js";
import { endsInLongArray, Skimmer } from "../json/skimmer.js";
import { emptyObject } from "../json/tree.js";
import { TextWindow } from "../json/window.js";
import type { Limits } from "./limits.js";

/** How much of the end of an input is looked at, to see whether the scan can be spared. */
const END_SIZE = 1 << 20;
/** How many bytes before its place a skimmer may look at. */
const LOOK_BACK = 2;

type Options = Pick<ReadOptions, "encoding" | "lax" | "signal">;

/** The text from just after a graph's closing bracket to the end of its object, which is well formed. */
export interface Tail {
  readonly bytes: Uint8Array;
  readonly caret: Caret;
}

/** One reading of the input, which only moves forward. Its generators yield when they need another chunk. */
class Cursor {
  readonly #feed: Feed;
  readonly #window: TextWindow;
  readonly #parser: JsonParser;
  readonly #limits: Limits;

  constructor(options: Options, limits: Limits) {
    this.#feed = new Feed(options.encoding);
    this.#window = new TextWindow(this.#feed);
    this.#parser = new JsonParser(this.#window, limits, options.lax);
    this.#limits = limits;
  }

  give(chunk: Chunk | undefined): void {
    if (chunk === undefined) this.#feed.isEnded = true;
    else this.#feed.push(chunk);
  }

  /** The tail of the graph that opens at `offset`, unless the text is damaged. */
  *tailOf(offset: number): Generator<void, Tail | undefined> {
    const window = this.#window;
    while (window.offsetOf(window.length) <= offset) if (!(yield* this.#more(window.length))) return undefined;
    const skimmer = new Skimmer();
    let start = offset - window.offsetOf(0);
    if (start < 0) return undefined;
    for (;;) {
      const close = skimmer.find(window.bytes, start, window.length, window.isEnded);
      if (close >= 0) return window.bytes[close] === Char.CloseBracket ? yield* this.#rest(close + 1) : undefined;
      start = Math.min(window.length, LOOK_BACK + Math.max(0, -skimmer.carry));
      if (!(yield* this.#more(window.length - start))) return undefined;
    }
  }

  *#rest(start: number): Generator<void, Tail | undefined> {
    const window = this.#window;
    window.drop(start);
    for (;;) {
      try {
        const { end } = this.#parser.rest(emptyObject(0), 0, 0);
        if (end > this.#limits.held) return undefined;
        return { bytes: window.bytes.slice(0, end), caret: window.locate(0, [0]).get(0) as Caret };
      } catch (error) {
        if (error instanceof Flaw) return undefined;
        if (error !== STARVED) throw error;
      }
      if (window.length > this.#limits.held) return undefined;
      for (const tried = window.length; window.length <= 2 * tried && (yield* this.#more(0)); );
    }
  }

  /** Drops the bytes before `kept` and takes more. Returns false if the end was already known. */
  *#more(kept: number): Generator<void, boolean> {
    const window = this.#window;
    if (window.isEnded) return false;
    window.drop(kept);
    while (!window.fill()) yield;
    return true;
  }
}

function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? utf8Encoder.encode(chunk) : chunk;
}

async function lastBytes(chunks: Chunks): Promise<Uint8Array> {
  const bytes = new Uint8Array(3 * END_SIZE);
  let length = 0;
  for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
    const piece = bytesOf(chunk);
    bytes.set(piece, length);
    length += piece.length;
  }
  return bytes.subarray(0, length);
}

export class Scout {
  readonly #feed: Feed;
  readonly #options: Options;
  readonly #limits: Limits;
  /** A cursor for each level of graphs, as an inner graph begins before the outer one ends. */
  readonly #cursors: Cursor[] = [];
  readonly #chunks: Chunks[] = [];
  /** The last answer, for the step that has waited for it. */
  #last: { readonly offset: number; readonly tail: Tail | undefined } | undefined;

  constructor(feed: Feed, options: Options, limits: Limits) {
    this.#feed = feed;
    this.#options = options;
    this.#limits = limits;
  }

  /**
   * The tail of the graph that opens at `offset` within `level` arrays, if it can be found. Throws `Pending` if that
   * takes time. With `mayBeLast`, an input that ends in a long array is taken to end in this graph, and is not scanned.
   */
  tailOf(offset: number, level: number, mayBeLast: boolean): Tail | undefined {
    const { again } = this.#feed;
    if (this.#last?.offset === offset) return this.#last.tail;
    if (again === undefined) return undefined;
    if (typeof again === "function") {
      const answer = (tail?: Tail): void => {
        this.#last = { offset, tail };
      };
      // A source that fails here fails for the reader too, which can give the failure a place.
      throw new Pending(this.#scan(again, offset, level, mayBeLast).then(answer, () => answer()));
    }
    if (mayBeLast && endsInLongArray(bytesOf(again.slice(-END_SIZE)))) return undefined;
    const cursor = this.#cursor(level);
    const search = cursor.tailOf(offset);
    let step = search.next();
    if (!step.done) {
      cursor.give(again);
      cursor.give(undefined);
      step = search.next();
    }
    this.#last = { offset, tail: step.value as Tail | undefined };
    return this.#last.tail;
  }

  close(): void {
    for (const chunks of this.#chunks) chunks?.cancel();
  }

  #cursor(level: number): Cursor {
    this.#cursors[level] ??= new Cursor(this.#options, this.#limits);
    return this.#cursors[level];
  }

  async #scan(again: Reopen, offset: number, level: number, mayBeLast: boolean): Promise<Tail | undefined> {
    if (mayBeLast && endsInLongArray(await lastBytes(again(END_SIZE)))) return undefined;
    const pacer = new Pacer();
    const cursor = this.#cursor(level);
    this.#chunks[level] ??= again();
    const search = cursor.tailOf(offset);
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step.value;
      if (pacer.isDue) await pacer.pause();
      this.#options.signal?.throwIfAborted();
      cursor.give(await this.#chunks[level].next());
    }
  }
}
