// A set of nodes in a WebAssembly memory of its own, so that it outlasts any reader. It is given keys from elsewhere.

import { Judging } from "../../../assembly/selection/key-layout.js";
import { newMemory } from "../../core/internal/runtime.js";
import { type Selecting, selectingOn } from "./binary.js";
import { type Budget, SelectionMemoryError } from "./budget.js";

const PAGE_SIZE = 0x10000;
/** Just short of 4 GiB, so that no address wraps. */
const MOST_PAGES = 0xfff0;
/** The room for the keys of some lines, as a multiple of their size. It is enough for IRIs of a dozen bytes or more. */
const KEY_ROOM = 2;

/** One of so many parts into which keys fall by their hashes. */
export interface Part {
  readonly index: number;
  readonly count: number;
}

export class NodeSet {
  readonly #budget: Budget;
  readonly #memory = newMemory();
  readonly #selecting: Selecting;
  /** A set keeps its seed when it is emptied, so that a key always falls into the same part. */
  readonly #chance = Math.random();
  #content = "";
  /** How much of the memory has ever been used. It cannot be given back. */
  #claimed = 0;
  /** Where the keys in hand are. */
  #start = 0;
  #end = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.#selecting = selectingOn(this.#memory, (end) => this.#claim(end));
  }

  get size(): number {
    return this.#selecting.nodeCount();
  }

  /** Empties it, which must come before any other use. An error calls its nodes `content`. */
  open(content: string, heedsScopes = true): this {
    this.#content = content;
    this.#selecting.openNodes(this.#chance, heedsScopes);
    return this;
  }

  /** Takes a copy of some keys in hand, for the methods below to work on. */
  take(keys: Uint8Array): this {
    this.#start = this.#selecting.reserveKeys(keys.length) >>> 0;
    this.#end = this.#start + keys.length;
    this.keys.set(keys);
    return this;
  }

  /** The keys in hand, with their verdicts. */
  get keys(): Uint8Array {
    return new Uint8Array(this.#memory.buffer, this.#start, this.#end - this.#start);
  }

  /** Drops the keys in hand that are not kept, and returns the rest. */
  keptKeys(): Uint8Array {
    this.#end = this.#selecting.keepKeys(this.#start, this.#end) >>> 0;
    return this.keys;
  }

  /** Adds the keys, or those of one part. The ones that were new are kept. Returns how many those are. */
  add(part?: Part): number {
    const { size } = this;
    this.#selecting.addKeys(this.#start, this.#end, part?.index ?? 0, part?.count ?? 1);
    return this.size - size;
  }

  /** The same for just the IRIs among the keys. */
  addIris(): number {
    this.judge(Judging.OtherIris);
    this.keptKeys();
    return this.add();
  }

  /** Adds the IRIs of the usual lines that a part of a list begins with. Returns how many bytes and lines those are. */
  addLines(text: Uint8Array): [size: number, lines: number] {
    const size = (1 + KEY_ROOM) * text.length;
    const start = this.#selecting.reserveKeys(size) >>> 0;
    new Uint8Array(this.#memory.buffer, start).set(text);
    const end = this.#selecting.addLines(start, start + text.length, start + size) >>> 0;
    return [end - start, this.#selecting.linesAdded()];
  }

  /** Gives a new stamp to those of the keys' nodes that have the stamp `old`. A new node has the stamp 0. */
  stamp(old: number, stamp: number): void {
    this.#selecting.stampKeys(this.#start, this.#end, old, stamp);
  }

  /** Gives each subject its verdict, and returns how many are kept. A member must have this stamp. */
  judge(judging = Judging.Members, stamp = 0): number {
    return this.#selecting.judgeKeys(this.#start, this.#end, judging, stamp);
  }

  /** As a graph of blank nodes: follows the links in keys that are judged. Returns whether a new node was reached. */
  follow(round: number): boolean {
    return this.#selecting.followKeys(this.#start, this.#end, round) !== 0;
  }

  /** As such a graph: keeps the subjects that were reached in this round. */
  judgeAsides(round: number): void {
    this.#selecting.judgeAsides(this.#start, this.#end, round);
  }

  #claim(end: number): void {
    if (end <= this.#claimed) return;
    const pages = this.#memory.buffer.byteLength / PAGE_SIZE;
    const needed = Math.ceil(end / PAGE_SIZE);
    if (needed > MOST_PAGES) throw new SelectionMemoryError(`${this.#content} need over 4 GiB, WebAssembly's limit`);
    this.#budget.count(end - this.#claimed, this.#content);
    try {
      // Each growth takes time in proportion to the whole memory, and room that is never used costs nothing.
      if (needed > pages) this.#memory.grow(Math.min(needed + (pages >> 1), MOST_PAGES) - pages);
    } catch (cause) {
      throw new SelectionMemoryError(`the host refused more room for ${this.#content}`, "", { cause });
    }
    this.#claimed = end;
  }
}
