// A fault in a document before it has a line and a column.

import type { ParseErrorCode } from "ridley";

export class Flaw extends Error {
  readonly code: ParseErrorCode;
  readonly hint: string | undefined;
  /** Its index in the text at hand. What is wrong in a context is placed by whoever applies the context. */
  at: number | undefined;
  /** The keys that lead to it within a context. */
  readonly path: string[] = [];
  /** Whether it ends reading even under `lax`, though it is no limit. */
  readonly isFatal: boolean;

  constructor(code: ParseErrorCode, reason: string, at?: number, hint?: string, isFatal = false) {
    super(reason);
    this.code = code;
    this.at = at;
    this.hint = hint;
    this.isFatal = isFatal;
  }

  /** Whether it ends reading even under `lax`. */
  get isLimit(): boolean {
    return this.code === "too-deep" || this.code === "too-long";
  }
}

/** `name` is an error code of the JSON-LD specification. */
export function invalid(name: string, detail: string, at?: number): Flaw {
  return new Flaw("invalid-jsonld", `${name}: ${detail}`, at);
}

/** How deep anything but node objects may nest, as these are read by recursion. */
const DEEPEST_RECURSION = 256;

/** Returns the depth one level further in. */
export function deeper(depth: number, what: string, at?: number): number {
  if (depth < DEEPEST_RECURSION) return depth + 1;
  throw new Flaw("too-deep", `${what} nest more than ${DEEPEST_RECURSION} deep`, at);
}
