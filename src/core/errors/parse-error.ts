// The error for a document that cannot be read.

import type { Caret } from "./caret.js";

/** The kinds of `ParseError`. Later releases may add more. */
export type ParseErrorCode =
  | "unexpected-token"
  | "unexpected-end"
  | "invalid-encoding"
  | "unclosed-iri"
  | "invalid-iri"
  | "unclosed-string"
  | "invalid-escape"
  | "invalid-name"
  | "invalid-language"
  | "invalid-literal"
  | "undefined-prefix"
  | "relative-iri"
  | "too-deep"
  | "too-long"
  | "invalid-jsonld"
  | "missing-context"
  | "unmapped-key"
  | "no-statements"
  | "compression"
  | "archive"
  | "retried"
  | "shared-label"
  | "guarded-cell"
  | "separator-in-value"
  | "mislabelled";

/** What a `ParseError` is made from. */
export interface ParseErrorDetails extends Caret {
  readonly code: ParseErrorCode;
  readonly reason: string;
  readonly hint?: string | undefined;
  readonly recovery?: "skipped" | "repaired" | "kept" | undefined;
}

/** A fault in a document, and its place. Under `lax`, one that is not thrown is a warning. */
export class ParseError extends Error implements Caret {
  override readonly name = "ParseError";
  readonly code: ParseErrorCode;
  /** What was expected and what was found: the message, without the place and the hint. */
  readonly reason: string;
  /** The likely cause, or what to do about it. */
  readonly hint: string | undefined;
  /** In a warning, what was done: the rest of the statement was skipped, the token repaired, or an invalid literal kept. */
  readonly recovery: "skipped" | "repaired" | "kept" | undefined;
  /** From 1. It is 0, like the column, if `Canon` was given no position. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** From 0, in bytes of the document as UTF-8. */
  readonly offset: number;
  /** The file or the member that it is in, if `ridley/node` was reading a folder or an archive. */
  declare readonly document?: string;

  constructor({ code, reason, hint, recovery, line, column, offset }: ParseErrorDetails, options?: ErrorOptions) {
    super(`${line > 0 ? `Line ${line}, column ${column}: ` : ""}${reason}${hint ? ` (${hint})` : ""}`, options);
    this.code = code;
    this.reason = reason;
    this.hint = hint;
    this.recovery = recovery;
    this.line = line;
    this.column = column;
    this.offset = offset;
  }
}
