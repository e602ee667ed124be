// A fault in a document, before its place is known.

import type { ParseErrorCode } from "ridley";

/** The reader turns one into a `ParseError`. */
export class Flaw extends Error {
  readonly code: ParseErrorCode;
  readonly hint: string | undefined;

  constructor(code: ParseErrorCode, reason: string, hint?: string) {
    super(reason);
    this.code = code;
    this.hint = hint;
  }
}
