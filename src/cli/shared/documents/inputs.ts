// A command's inputs: what is learnt of them before any is read, and each document in turn.

import { accessSync, type BigIntStats, constants, fstatSync, statSync } from "node:fs";
import { ParseError, type ReadOptions } from "ridley";
import type { Fault } from "../../../core/internal/errors.js";
import type { ReadExtras } from "../../../core/internal/reading.js";
import { WarningLog } from "../../../io/messages/diagnostics.js";
import { InputError, UsageError } from "../../../io/messages/failure.js";
import { isTerminal, showStatus } from "../../../io/messages/terminal.js";
import { type Input, openDocuments } from "../../../io/open/documents.js";
import { FileError, withFile } from "../../../io/open/file-error.js";
import { refuseFolder } from "../../../io/open/folders.js";
import { isHttpUrl, toPath } from "../../../io/open/paths.js";
import { ShardError } from "../../../io/threads/jobs.js";
import type { Settings } from "../flags/settings.js";
import { ProgressBar } from "../terminal/progress.js";
import { warnOfComments } from "./lost-comments.js";

/** The regular file at a path or behind a descriptor, if there is one. */
function regularFile(file: string | number): BigIntStats | undefined {
  try {
    // An inode number can be too large for a double.
    const options = { bigint: true } as const;
    const stats = typeof file === "number" ? fstatSync(file, options) : statSync(toPath(file), options);
    return stats.isFile() ? stats : undefined;
  } catch {
    // Opening it will say why.
    return undefined;
  }
}

function inputFile(path: string): BigIntStats | undefined {
  return regularFile(path === "-" ? 0 : path);
}

/** What is the same for every name of one regular file, links included. */
export function identityOf(path: string): string | undefined {
  const file = inputFile(path);
  return file && `${file.dev}:${file.ino}`;
}

/** Whether statements are written over the file that a document is read from. */
function isReplaced({ location }: Input, { write, output, sharing }: Settings): boolean {
  // A shard cannot be read with its comments.
  const target = write && output !== undefined && !sharing?.shard ? identityOf(output) : undefined;
  return target !== undefined && target === identityOf(location);
}

/** The size of several inputs together, if all have one. */
function totalSize(paths: readonly string[]): number | undefined {
  const files = paths.length > 1 ? paths.map(inputFile) : [undefined];
  return files.every((file) => file !== undefined) ? files.reduce((sum, { size }) => sum + Number(size), 0) : undefined;
}

/** Finds a mistyped name now, rather than after the inputs before it have taken hours. */
export function requireInputs(paths: readonly string[]): void {
  for (const path of paths.slice(1)) {
    refuseFolder(path);
    if (path !== "-" && !isHttpUrl(path)) withFile("read", path, () => accessSync(toPath(path), constants.R_OK));
  }
}

/** Refuses to append statements to an input, which would never end, and to replace one with anything but statements. */
export function protectInputs({ inputs, output, write }: Settings): void {
  const target = write ? (output === undefined ? regularFile(1) : undefined) : regularFile(output ?? "");
  if (!target) return;
  const path = inputs.find((input) => {
    const file = inputFile(input);
    return file?.dev === target.dev && file.ino === target.ino;
  });
  if (path === undefined) return;
  const name = path === "-" ? "<stdin>" : path;
  throw new UsageError(
    write
      ? `the input ${name} is also standard output: to rewrite a file, use ridley convert -o`
      : `-o would replace the input ${name} with output that holds none of its statements`,
  );
}

/** Damage inside a member fails the member, and then its archive for the same reason. */
function isSameDamage(ofMember: unknown, ofArchive: unknown): boolean {
  if (!(ofMember instanceof ParseError)) return ofMember === ofArchive;
  return ofArchive instanceof FileError && ofArchive.message.endsWith(ofMember.reason);
}

export interface Listeners {
  /** Takes each fault that reading survives, which is otherwise shown as a warning and counted. */
  onFault?(name: string, fault: Fault): void;
  /** Is told of those that are shown. */
  onWarning?(fault: Fault): void;
  /** Takes what ends a document, and the rest are then still read. */
  onFailure?(error: unknown): void;
  /** Asked only when the bar is due, as the answer can be slow to get. */
  hidesProgress?(): boolean;
}

/** Gives `read` each document, with the options that the flags ask for. Warnings and progress go to standard error. */
export async function readEach(
  settings: Settings,
  listeners: Listeners,
  read: (input: Input, options: ReadOptions, extras: ReadExtras) => Promise<void>,
): Promise<void> {
  const { inputs, document } = settings;
  const { onFailure } = listeners;
  if (!onFailure) requireInputs(inputs);
  const warnings = new WarningLog();
  const warn = (name: string, fault: Fault): void => {
    warnings.add(name, fault);
    listeners.onWarning?.(fault);
  };
  const onFault = listeners.onFault ?? warn;
  const isHidden = (): boolean => listeners.hidesProgress?.() || (inputs.includes("-") && isTerminal(0));
  const progress = new ProgressBar(totalSize(inputs), isHidden);
  let reported: { readonly location: string; readonly error: unknown } | undefined;
  const onOpenFailure = (location: string, error: unknown): void => {
    if (reported?.location !== location || !isSameDamage(reported.error, error)) onFailure?.(error);
  };
  const options = {
    ...settings.open,
    onFault,
    onFailure: onFailure && onOpenFailure,
  };
  try {
    for await (const input of document ? [document] : openDocuments(inputs, options)) {
      try {
        const onComment = isReplaced(input, settings) ? warnOfComments(input) : undefined;
        const extras = {
          hearsInstructions: onComment !== undefined,
          bits: settings.readBits,
          onFault: (fault: Fault): void => onFault(input.name, fault),
          onRejects: settings.hearRejects?.(input, settings.read.baseIRI),
        };
        await read(input, { onComment, ...settings.read, onProgress: progress.update }, extras);
      } catch (error) {
        const failure = error instanceof ShardError ? new UsageError(error.message) : new InputError(input.name, error);
        if (!onFailure) throw failure;
        reported = { location: input.location, error };
        onFailure(failure);
      }
      progress.nextInput();
    }
  } finally {
    showStatus();
    warnings.summarize();
  }
}
