// The bounds on what is held, and the refusals of what passes them.

import type { ReadOptions } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE } from "../../core/internal/reading.js";
import { nodeModule } from "../../core/internal/runtime.js";
import { Flaw } from "../flaw.js";
import type { Bounds } from "../json/parser.js";
import type { Json } from "../json/tree.js";

const DEFAULT_LOOKAHEAD = 8 * 1024 * 1024;
/** Within what engines allow for one string. */
const LONGEST_TEXT = 500_000_000;
/** A value takes far more memory than its text, so a member may have only one for so many bytes of the limit. */
const BYTES_FOR_A_VALUE = 64;

/** The bytes of the heap that a member may need: for each of its values, each that is kept, and each byte of its text. */
const HEAP_FOR_A_VALUE = 50;
const HEAP_FOR_A_KEPT_VALUE = 270;
const HEAP_FOR_A_BYTE = 6;
/** A member that needs no more fits any heap, so the heap's size is not asked for. */
const SMALL_NEED = 48 * 1024 * 1024;

/** V8 counts this much for new objects in the size of its heap, and a member's tree cannot stay there. */
const YOUNG_SPACE = 48 * 1024 * 1024;

const SPLIT = "list the nodes in a top-level array or @graph";
const RAISE = "raise the limit with `limits.tokenSize`";

/** The most that the JavaScript heap can hold, if the host tells. */
function heapSize(): number {
  const v8 = nodeModule<{ getHeapStatistics?(): { heap_size_limit: number } }>("node:v8");
  const { memory } = (globalThis.performance ?? {}) as { memory?: { jsHeapSizeLimit: number } };
  const size = v8?.getHeapStatistics?.().heap_size_limit || memory?.jsHeapSizeLimit || Infinity;
  return Math.max(size - YOUNG_SPACE, size / 2);
}

export class Limits implements Bounds {
  readonly depth: number;
  /** In bytes. */
  readonly held: number;
  readonly lookahead: number;
  readonly #values: number;
  #heap: number | undefined;

  constructor({ limits = {} }: Pick<ReadOptions, "limits">) {
    const { depth = DEFAULT_DEPTH, tokenSize = DEFAULT_TOKEN_SIZE, lookahead = DEFAULT_LOOKAHEAD } = limits;
    if (!(lookahead >= 0)) throw new RangeError("limits.lookahead must be a number of at least 0");
    this.depth = depth;
    this.held = Math.min(tokenSize, LONGEST_TEXT);
    this.lookahead = Math.min(Math.floor(lookahead), this.held);
    this.#values = Math.floor(Math.min(Math.max(tokenSize, DEFAULT_TOKEN_SIZE), 2 ** 35) / BYTES_FOR_A_VALUE);
  }

  checkValues(count: number, kept: number, start: number): void {
    if (count > this.#values) {
      const reason = `expected at most ${this.#values} values in one member, found more`;
      throw new Flaw("too-long", reason, start, `${SPLIT}, or ${RAISE}`);
    }
    this.#checkHeap(count * HEAP_FOR_A_VALUE + kept * HEAP_FOR_A_KEPT_VALUE, start);
  }

  /** Throws unless the member at `start` may have so many bytes. */
  checkLength(length: number, start: number): void {
    this.#checkHeap(Math.min(length, this.held) * HEAP_FOR_A_BYTE, start);
    if (length <= this.held) return;
    const reason = `expected at most ${this.held} bytes in a member, which is held until it ends, found more`;
    throw new Flaw("too-long", reason, start, `${SPLIT}, or ${RAISE}`);
  }

  #checkHeap(need: number, start: number): void {
    if (need <= SMALL_NEED) return;
    this.#heap ??= heapSize();
    if (need <= this.#heap) return;
    const heap = `a JavaScript heap of ${Math.round(this.#heap / 2 ** 20)} MiB`;
    const reason = `this member, which is held until it ends, is too large for ${heap}`;
    throw new Flaw("too-long", reason, start, `${SPLIT}, or enlarge the heap, in Node with --max-old-space-size`);
  }

  graphTooLong(at: number): Flaw {
    const reason = `expected at most ${this.held} bytes in a @graph that precedes its @context, found more`;
    return new Flaw("too-long", reason, at, `put @context first, even if it is {}, or ${RAISE}`);
  }

  /** `length` is that of the object up to the end of its graph. */
  keyTooLate({ name, nameStart }: Json, length: number): Flaw {
    const cause = `the key ${quote(name.text)} changes the meaning of a @graph that was too long to hold`;
    const reason = `${cause}, so discard the statements already read: they may be in the wrong graph`;
    const limits = length > this.held ? "`limits.lookahead` and `limits.tokenSize`" : "`limits.lookahead`";
    const remedy = length > LONGEST_TEXT ? "" : `, or raise ${limits} to ${length}`;
    return new Flaw("too-long", reason, nameStart, `put it before @graph${remedy}`);
  }
}
