// The bounds on what is held, and the refusals of what passes them.

import type { ReadOptions } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE } from "../../core/internal/reading.js";
import { Flaw } from "../flaw.js";
import type { Json } from "../json/tree.js";

const DEFAULT_LOOKAHEAD = 8 * 1024 * 1024;
/** Within what engines allow for one string. */
const LONGEST_TEXT = 500_000_000;
/** A value takes far more memory than its text, so a member may have only one for so many bytes of the limit. */
const BYTES_FOR_A_VALUE = 64;

const RAISE = "raise the limit with `limits.tokenSize`";

export class Limits {
  readonly depth: number;
  /** In bytes. */
  readonly held: number;
  readonly lookahead: number;
  readonly values: number;

  constructor({ limits = {} }: Pick<ReadOptions, "limits">) {
    const { depth = DEFAULT_DEPTH, tokenSize = DEFAULT_TOKEN_SIZE, lookahead = DEFAULT_LOOKAHEAD } = limits;
    if (!(lookahead >= 0)) throw new RangeError("limits.lookahead must be a number of at least 0");
    this.depth = depth;
    this.held = Math.min(tokenSize, LONGEST_TEXT);
    this.lookahead = Math.min(Math.floor(lookahead), this.held);
    this.values = Math.floor(Math.min(Math.max(tokenSize, DEFAULT_TOKEN_SIZE), 2 ** 35) / BYTES_FOR_A_VALUE);
  }

  memberTooLong(at: number): Flaw {
    const reason = `expected at most ${this.held} bytes in a member, which is held until it ends, found more`;
    return new Flaw("too-long", reason, at, `list the nodes in a top-level array or @graph, or ${RAISE}`);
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
