// Exit statuses, and messages on standard error.

import { harmless } from "../cli/highlighting.js";
import { DocumentError, describeError, UsageError } from "../workbench/messages.js";

export enum ExitStatus {
  Success = 0,
  /** Bad data, a failed request or failed I/O; or, from `diff`, a difference. */
  Failure = 1,
  Usage = 2,
}

export function say(message: string): void {
  process.stderr.write(`ridley rdf: ${harmless(message)}\n`);
}

/** Whether the consumer of the output has gone, as `head` does. That is no failure. */
export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}

export function reportFailure(error: unknown): ExitStatus {
  const message = describeError(error);
  // With its place first, an editor can jump to it.
  if (error instanceof DocumentError) process.stderr.write(`${message}\n`);
  else say(message);
  return error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Failure;
}
