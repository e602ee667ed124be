// Turns whatever ended a command into a message and an exit status.

import { ParseError, WriteError } from "ridley";
import { visible } from "../core/internal.js";
import { formatError } from "./diagnostics.js";
import { say, showStatus } from "./terminal.js";

export enum ExitStatus {
  Success = 0,
  /** Bad data, or failed I/O. */
  Failure = 1,
  Usage = 2,
}

/** The command line is wrong. */
export class UsageError extends Error {}

/** An error that came while one input was being read. */
export class InputError extends Error {
  readonly input: string;

  constructor(input: string, cause: unknown) {
    super(input, { cause });
    this.input = input;
  }
}

/** Whether the consumer of the output has gone, as `head` does. That is no failure. */
export function isClosedPipe(error: unknown): boolean {
  const cause = error instanceof InputError ? error.cause : error;
  return (cause as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}

export function describeFailure(error: unknown): string {
  if (error instanceof InputError) {
    if (error.cause instanceof ParseError) return formatError(error.input, error.cause);
    if (error.cause instanceof WriteError) return `${visible(error.input)}: ${error.cause.message}`;
    return describeFailure(error.cause);
  }
  return `ridley: ${visible(error instanceof Error ? error.message : String(error))}`;
}

export function reportFailure(error: unknown): ExitStatus {
  showStatus();
  if (isClosedPipe(error)) return ExitStatus.Success;
  say(describeFailure(error));
  return error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Failure;
}
