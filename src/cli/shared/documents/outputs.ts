// A command's output, and its clean-up when the command fails or is stopped.

import { rmSync, type Stats } from "node:fs";
import { ignore } from "../../../core/internal/input.js";
import { nextTask } from "../../../core/internal/runtime.js";
import { ExitStatus } from "../../../io/messages/failure.js";
import { showStatus } from "../../../io/messages/terminal.js";
import { committing, type Output, openOutput, standardOutput, unfinishedFiles } from "../../../io/output/output.js";
import type { DraftOptions } from "../../../io/output/replacement.js";
import type { Settings } from "../flags/settings.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes what has been half written, and then stops by the same signal. */
function stop(signal: NodeJS.Signals): void {
  for (const path of unfinishedFiles) rmSync(path, { force: true });
  showStatus();
  process.off(signal, stop).kill(process.pid, signal);
}

/** Opens an output with `open`, and sees to it that a signal leaves no draft of it behind. */
export async function guarded<Opened>(open: () => Promise<Opened>): Promise<Opened> {
  for (const signal of STOP_SIGNALS) process.off(signal, stop).on(signal, stop);
  // With a handler, passing the limit on file size is an error that can be cleaned up after.
  if (process.platform !== "win32") process.off("SIGXFSZ", ignore).on("SIGXFSZ", ignore);
  const output = await open();
  // A pipe or a device leaves nothing to remove, and a handler could not run while a write to one blocks.
  if (unfinishedFiles.size === 0) for (const signal of STOP_SIGNALS) process.off(signal, stop);
  return output;
}

/**
 * Lets the handler of a signal run before a file is replaced. Ctrl-C also stops the producer of a pipe, and that early
 * end of the input can be seen before the signal is. Two tasks have a whole turn of the event loop between them.
 */
export async function heedSignals(): Promise<void> {
  if (unfinishedFiles.size > 0) await nextTask().then(nextTask);
}

/** Puts the rejects so far in place, while the command has `--rejects`. */
let saveRejects: (() => Promise<void>) | undefined;

/** Runs a command so that each of its files waits for `save`, once its text is complete and before it takes its place. */
export async function savingRejectsFirst<Result>(
  save: () => Promise<void>,
  run: () => Promise<Result>,
): Promise<Result> {
  saveRejects = save;
  try {
    return await run();
  } finally {
    saveRejects = undefined;
  }
}

/** Where a command writes. A file that is among the `inputs` is not replaced if it changes meanwhile. */
export interface Destination
  extends Pick<Settings, "output" | "compression" | "sharing">,
    Partial<Pick<Settings, "inputs">> {
  /** The state in which the file was read, if that was before its output is opened. */
  readonly original?: Stats | undefined;
  /** For a part of a shard, what its preparer has returned. */
  readonly draft?: DraftOptions | undefined;
}

/** The output file or standard output, for a command that commits and discards it itself, as one of many parts. */
export async function openDestination(destination: Destination): Promise<Output> {
  const { output: path, compression, inputs, original, sharing } = destination;
  if (path === undefined) return standardOutput();
  const sources = inputs?.map((input) => (input === "-" ? 0 : input));
  const draft = sharing?.shard ? (await import("../../../io/shards/outputs.js")).prepareFile(path) : destination.draft;
  const output = await guarded(() => openOutput(path, compression, { ...draft, sources, original }));
  return { ...output, commit: () => heedSignals().then(() => output.commit(saveRejects)) };
}

/** Runs `work` with the output file, or standard output. The file takes its place only if `work` succeeds. */
export async function withOutput<Result>(
  destination: Destination,
  work: (output: Output) => Promise<Result>,
): Promise<Result> {
  return committing(await openDestination(destination), work).finally(showStatus);
}

/** `withOutput` for the one output of the settings; or with `--out-dir`, for that of each document. */
export async function withOutputs(
  settings: Settings,
  work: (settings: Settings, output: Output) => Promise<unknown>,
): Promise<ExitStatus> {
  const write = (each: Settings): Promise<unknown> => withOutput(each, (output) => work(each, output));
  if (settings.outputFolder !== undefined) return (await import("./output-folder.js")).writeEach(settings, write);
  await write(settings);
  return ExitStatus.Success;
}
