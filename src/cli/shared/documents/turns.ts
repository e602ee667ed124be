// The commands' two uses of the loop over documents: reading them together, and treating each singly.

import { ParseError, type ReadOptions } from "ridley";
import { type Fault, visible } from "../../../core/internal/errors.js";
import type { ReadExtras } from "../../../core/internal/reading.js";
import { formatWarning, WarningLog } from "../../../io/messages/diagnostics.js";
import { ExitStatus, isClosedPipe, nameFailure, reportFailure, UsageError } from "../../../io/messages/failure.js";
import { refuseLoss, UNDER_STRICT } from "../../../io/messages/losses.js";
import { isTerminal, paint, say, showStatus } from "../../../io/messages/terminal.js";
import { type FailurePolicy, forEachDocument, type Turn } from "../../../io/open/document-loop.js";
import type { Input } from "../../../io/open/documents.js";
import { FileError } from "../../../io/open/file-error.js";
import type { Settings } from "../flags/settings.js";
import { ProgressBar } from "../terminal/progress.js";
import { identityOf, requireInputs, totalSize } from "./inputs.js";

export interface Listeners {
  /** Takes each fault that reading survives, which is otherwise shown as a warning, or refused by `--strict`. */
  onFault?(name: string, fault: Fault): void;
  /** Is told of those that are shown. */
  onWarning?(fault: Fault): void;
  /** Takes what ends a document, and the rest are then still read. */
  onFailure?(error: unknown): void;
  /** Asked only when the bar is due, as the answer can be slow to get. */
  hidesProgress?(): boolean;
}

/** The listener for the comments of an input that the output replaces. It warns of the first, or refuses it. */
function warnOfComments({ name, syntax }: Input, { strict }: Settings): ReadOptions["onComment"] {
  let hasWarned = false;
  return (text, { line, column }) => {
    if (hasWarned) return;
    hasWarned = true;
    const place = paint("bold", `${visible(name)}:${line}:${column}:`);
    const loss = syntax.namesLosses ? text : "its comments";
    if (strict)
      throw new Error(`${name}:${line}:${column}: the output would replace this file, without ${loss} ${UNDER_STRICT}`);
    say(`${place} ${paint("yellow", "warning:")} the output replaces this file, without ${loss}`);
  };
}

/** Damage inside a member fails the member, and then its archive for the same reason. */
function isSameDamage(ofMember: unknown, ofArchive: unknown): boolean {
  if (!(ofMember instanceof ParseError)) return ofMember === ofArchive;
  return ofArchive instanceof FileError && ofArchive.message.endsWith(ofMember.reason);
}

/**
 * Runs `work` with settings under which `readTogether` keeps just the chosen subjects, after a first reading of all the
 * inputs if that is needed. With `goesOn`, a document that fails is left for `work` to report.
 */
export async function choosingSubjects<Result>(
  settings: Settings,
  goesOn: boolean,
  work: (settings: Settings) => Promise<Result>,
): Promise<Result> {
  if (!settings.subjectFlags) return work(settings);
  const { withSelection } = await import("./choosing.js");
  return withSelection(settings.subjectFlags, settings, { read: readTogether, goesOn }, work);
}

/** Gives `read` each document, with the options that the flags ask for, under one progress bar and one log of warnings. */
export async function readTogether(
  settings: Settings,
  listeners: Listeners,
  read: (input: Input, options: ReadOptions, extras: ReadExtras) => Promise<unknown>,
): Promise<void> {
  if (settings.subjectFlags) {
    const goesOn = listeners.onFailure !== undefined;
    return choosingSubjects(settings, goesOn, (chosen) => readTogether(chosen, listeners, read));
  }
  const { document, output } = settings;
  // The first of two readings must see every statement, and leaves the warnings to the second.
  const isFirst = settings.open.rereading?.isSecond === false;
  const limit = isFirst ? undefined : settings.limit;
  const inputs = document ? [document.location] : settings.inputs;
  if (!listeners.onFailure) requireInputs(inputs);
  const warnings = new WarningLog();
  const warn = (name: string, fault: Fault): void => {
    if (settings.strict) refuseLoss(name, fault);
    warnings.add(name, fault);
    listeners.onWarning?.(fault);
  };
  const onFault = listeners.onFault ?? warn;
  const isHidden = (): boolean => listeners.hidesProgress?.() || (inputs.includes("-") && isTerminal(0));
  // The size takes a system call for each file, and only a terminal shows the bar.
  const progress = new ProgressBar(isTerminal(2) ? totalSize(inputs) : undefined, isHidden);
  if (settings.open.rereading) progress.shareWith(settings.open.rereading);
  // A shard cannot be read with its comments.
  const replaced = settings.write && output && !settings.sharing?.shard ? identityOf(output) : undefined;
  let last: { readonly location: string; readonly error: unknown } | undefined;
  const policy: FailurePolicy = (error, location, input) => {
    const failure = nameFailure(error, input?.name);
    if (!listeners.onFailure) throw failure;
    if (input) last = { location, error };
    if (input || last?.location !== location || !isSameDamage(last.error, error)) listeners.onFailure(failure);
    return ExitStatus.Failure;
  };
  try {
    await forEachDocument(
      document ? () => [document] : inputs,
      { ...settings.open, onFault: isFirst ? undefined : onFault, limit },
      policy,
      async (input) => {
        progress.nextInput();
        const onComment =
          replaced && replaced === identityOf(input.location) ? warnOfComments(input, settings) : undefined;
        const extras = {
          hearsInstructions: onComment !== undefined,
          bits: settings.readBits,
          choice: settings.choose?.(input),
          limit,
          ...input.shard?.extras,
          onFault: (fault: Fault): void => onFault(input.name, fault),
          ...(await settings.hearRejects?.(input, settings)),
        };
        await read(input, { onComment, ...settings.read, onProgress: progress.update }, extras);
      },
    );
  } finally {
    showStatus();
    warnings.summarize();
  }
}

/** The policy that reports a failure and goes on. The documents share standard output, so a closed pipe ends them all. */
export const goOn: FailurePolicy = (error, location, input) => {
  if (isClosedPipe(error)) throw error;
  return reportFailure(nameFailure(error, input?.name ?? location));
};

/** Gives each document a turn, which returns what is wrong with it, if anything. Returns the worst status. */
export async function treatSingly(
  { inputs, open, strict, limit }: Settings,
  turn: Turn<string | undefined>,
  policy = goOn,
): Promise<ExitStatus> {
  let least = ExitStatus.Success;
  const onFault = (name: string, fault: Fault): void => {
    if (strict) refuseLoss(name, fault);
    say(formatWarning(name, fault));
  };
  const worst = await forEachDocument(inputs, { ...open, onFault, limit }, policy, async (input, release) => {
    const complaint = await turn(input, release);
    if (complaint === undefined) return;
    say(complaint);
    least = ExitStatus.Failure;
  });
  return Math.max(least, worst);
}

/** Throws if a list with a line for each document has gaps and would replace a file, which then stays as it is. */
export function requireWhole({ output }: Settings, status: ExitStatus): ExitStatus {
  if (status === ExitStatus.Success || output === undefined) return status;
  throw new (status === ExitStatus.Usage ? UsageError : Error)(`${output} was not written`);
}
