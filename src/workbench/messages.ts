// Words errors for the user.

import type { ParseError } from "ridley";
import { harmless } from "../cli/highlighting.js";

export { UsageError } from "../cli/failure.js";

/** `name:line:column: reason`, with the hint if there is one. */
export function formatParseError(name: string, { line, column, reason, hint }: ParseError): string {
  return `${name}${line > 0 ? `:${line}:${column}` : ""}: ${reason}${hint ? ` (${hint})` : ""}`;
}

/** A fault in a named document. Its message is that of `formatParseError`. */
export class DocumentError extends Error {
  override readonly name = "DocumentError";
  declare readonly cause: ParseError;

  constructor(document: string, cause: ParseError) {
    super(formatParseError(document, cause), { cause });
  }
}

/** The message of anything thrown, safe to show on a terminal. */
export function describeError(error: unknown): string {
  return harmless(error instanceof Error ? error.message : String(error));
}
