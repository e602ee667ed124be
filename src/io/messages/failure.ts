// Turns whatever ended a command into a message and an exit status.

import { ParseError, WriteError } from "ridley";
import { visible } from "../../core/internal/errors.js";
import { descriptorOfPath, STANDARD_OUTPUT } from "../open/paths.js";
import { ShardError } from "../threads/jobs.js";
import { reword } from "./advice.js";
import { formatError } from "./diagnostics.js";
import { plainly, say, showStatus } from "./terminal.js";

export enum ExitStatus {
  Success = 0,
  /** Bad data, or failed I/O. */
  Failure = 1,
  Usage = 2,
}

function messageOf(error: unknown): string {
  if (error instanceof ParseError || error instanceof WriteError) return reword(error.message);
  return error instanceof Error ? error.message : String(error);
}

/** The command line is wrong. */
export class UsageError extends Error {}

/** An error that came while one input was being read. */
export class InputError extends Error {
  readonly input: string;

  constructor(input: string, cause: unknown) {
    const place = cause instanceof ParseError && cause.line > 0 ? `:${cause.line}:${cause.column}` : "";
    const reason =
      cause instanceof ParseError ? cause.reason + (cause.hint ? ` (${reword(cause.hint)})` : "") : messageOf(cause);
    super(`${input}${place}: ${reason}`, { cause });
    this.input = input;
  }
}

/** What went wrong, without the name of the input that it was in. */
export function causeOf(error: unknown): unknown {
  return error instanceof InputError ? error.cause : error;
}

/** The error as an `InputError`, if it came from a document, has no name yet, and is not about the command line. */
export function nameFailure(error: unknown, name: string | undefined): unknown {
  if (error instanceof ShardError) return new UsageError(error.message);
  const isComplete = name === undefined || error instanceof InputError || error instanceof UsageError;
  return isComplete ? error : new InputError(name, error);
}

/** The policy of a loop over documents that stops at the first failure, and names the document that it is in. */
export function stopAtFailure(error: unknown, _location: string, input?: { readonly name: string }): never {
  throw nameFailure(error, input?.name);
}

/** Whether the consumer of standard output has gone, as `head` does. That is no failure, as it is for any other pipe. */
export function isClosedPipe(error: unknown): boolean {
  const { code, path = STANDARD_OUTPUT } = (causeOf(error) ?? {}) as NodeJS.ErrnoException;
  return code === "EPIPE" && (path === STANDARD_OUTPUT || descriptorOfPath(path) === 1);
}

/** For a command whose status is its answer, however much of the output was wanted. */
export function ignoreClosedPipe(error: unknown): void {
  if (!isClosedPipe(error)) throw error;
}

export function describeFailure(error: unknown, lead = "ridley"): string {
  if (error instanceof InputError) {
    if (error.cause instanceof ParseError) return formatError(error.input, error.cause);
    if (error.cause instanceof WriteError) return `${visible(error.input)}: ${messageOf(error.cause)}`;
    return describeFailure(error.cause, lead);
  }
  return `${lead}: ${visible(messageOf(error))}`;
}

/** With no colour and no command's name, to be part of another message. Whoever shows it must make it harmless. */
export function describePlainly(error: unknown): string {
  return error instanceof InputError ? plainly(() => describeFailure(error)) : messageOf(error);
}

export function reportFailure(error: unknown, lead?: string): ExitStatus {
  showStatus();
  if (isClosedPipe(error)) return ExitStatus.Success;
  say(describeFailure(error, lead));
  return error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Failure;
}
