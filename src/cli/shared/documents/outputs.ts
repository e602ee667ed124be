// A command's output, and its clean-up when the command fails or is stopped.

import { rmSync } from "node:fs";
import { ignore } from "../../../core/internal/input.js";
import { nextTask } from "../../../core/internal/runtime.js";
import type { CompressionSettings } from "../../../io/compression/levels.js";
import { ExitStatus } from "../../../io/messages/failure.js";
import { showStatus } from "../../../io/messages/terminal.js";
import { type Output, openOutput, standardOutput, unfinishedFiles } from "../../../io/output/output.js";
import type { Settings } from "../flags/settings.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes what has been half written, and then stops by the same signal. */
function stop(signal: NodeJS.Signals): void {
  for (const path of unfinishedFiles) rmSync(path, { force: true });
  showStatus();
  process.off(signal, stop).kill(process.pid, signal);
}

async function openGuardedOutput(path: string, compression: CompressionSettings | undefined): Promise<Output> {
  for (const signal of STOP_SIGNALS) process.off(signal, stop).on(signal, stop);
  // With a handler, passing the limit on file size is an error that can be cleaned up after.
  if (process.platform !== "win32") process.off("SIGXFSZ", ignore).on("SIGXFSZ", ignore);
  const output = await openOutput(path, compression);
  // A pipe or a device leaves nothing to remove, and a handler could not run while a write to one blocks.
  if (unfinishedFiles.size === 0) for (const signal of STOP_SIGNALS) process.off(signal, stop);
  return output;
}

/** Runs `work` with the output file, or standard output. The file takes its place only if `work` succeeds. */
export async function withOutput<Result>(
  { output: path, compression }: Pick<Settings, "output" | "compression">,
  work: (output: Output) => Promise<Result>,
): Promise<Result> {
  const output = path === undefined ? standardOutput() : await openGuardedOutput(path, compression);
  try {
    const result = await work(output);
    // Ctrl-C also stops the producer of a pipe, and that early end of the input can be seen before the signal is.
    // Two tasks have a whole turn of the event loop between them, in which the handler runs.
    if (unfinishedFiles.size > 0) await nextTask().then(nextTask);
    await output.commit();
    return result;
  } finally {
    output.discard();
    showStatus();
  }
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
