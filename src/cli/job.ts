// What the commands that read RDF have in common: the output and its clean-up, and each input in turn.

import { rmSync } from "node:fs";
import { type Fault, ignore, nextTask } from "../core/internal.js";
import { Converter } from "../io/converter.js";
import type { Input } from "../io/input.js";
import { type Outlet, type Output, openOutput, standardOutput, unfinishedFiles } from "../io/output.js";
import { ShardError } from "../io/threads/sharing.js";
import { WarningLog } from "./diagnostics.js";
import { InputError, UsageError } from "./failure.js";
import { hasOwnLabels, openInput, protectInputs, requireInputs, totalSize } from "./inputs.js";
import { ProgressBar } from "./progress.js";
import { readable } from "./rdfxml/detection.js";
import type { Settings } from "./settings.js";
import { isTerminal, showStatus } from "./terminal.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes what has been half written, and then stops by the same signal. */
function stop(signal: NodeJS.Signals): void {
  for (const path of unfinishedFiles) rmSync(path, { force: true });
  showStatus();
  process.off(signal, stop).kill(process.pid, signal);
}

async function openGuardedOutput(path: string): Promise<Output> {
  for (const signal of STOP_SIGNALS) process.off(signal, stop).on(signal, stop);
  // With a handler, passing the limit on file size is an error that can be cleaned up after.
  if (process.platform !== "win32") process.off("SIGXFSZ", ignore).on("SIGXFSZ", ignore);
  const output = await openOutput(path);
  // A pipe or a device leaves nothing to remove, and a handler could not run while a write to one blocks.
  if (unfinishedFiles.size === 0) for (const signal of STOP_SIGNALS) process.off(signal, stop);
  return output;
}

/** Runs `work` with the file at `path`, or standard output. The file takes its place only if `work` succeeds. */
export async function withOutput<Result>(
  path: string | undefined,
  work: (output: Output) => Promise<Result>,
): Promise<Result> {
  const output = path === undefined ? standardOutput() : await openGuardedOutput(path);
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

/** Reads the inputs of a command into one conversion. */
export class Job {
  readonly #settings: Settings;
  readonly #converter: Converter;
  readonly #progress: ProgressBar | undefined;
  readonly #onFault: (name: string, fault: Fault) => void;
  #opened = 0;

  /** `onFault` is told of each fault that lax reading survives. */
  constructor(settings: Settings, output: Outlet, onFault: (name: string, fault: Fault) => void, showsProgress = true) {
    protectInputs(settings);
    this.#settings = settings;
    this.#onFault = onFault;
    this.#converter = new Converter(output, { ...settings, hasSeveralInputs: settings.inputs.length > 1 });
    // Asked only when the bar is due, as the answer can be slow to get.
    const sharesTerminal = (): boolean =>
      (settings.write !== undefined && settings.output === undefined && isTerminal(1)) ||
      (settings.inputs.includes("-") && isTerminal(0));
    this.#progress = showsProgress ? new ProgressBar(totalSize(settings.inputs), sharesTerminal) : undefined;
  }

  /** Reads the input at `path`, and returns its number of statements. */
  async readPath(path: string): Promise<number> {
    return this.read(await openInput(path, this.#settings.blockSize));
  }

  async read(input: Input): Promise<number> {
    const { read, readBits } = this.#settings;
    const blankPrefix = hasOwnLabels(this.#settings) ? `f${++this.#opened}_` : read.blankPrefix;
    try {
      const given = { ...read, blankPrefix, onProgress: this.#progress?.update };
      const [source, options] = await readable(input, given, this.#settings);
      const onFault = (fault: Fault): void => this.#onFault(input.name, fault);
      return await this.#converter.read(source, options, { bits: readBits, onFault });
    } catch (error) {
      throw error instanceof ShardError ? new UsageError(error.message) : new InputError(input.name, error);
    } finally {
      input.close();
      this.#progress?.nextInput();
    }
  }
}

/** Reads every input, with warnings on standard error, and returns the number of statements. */
export async function readAll(settings: Settings, output: Outlet): Promise<number> {
  if (!settings.xml?.writes) return convertAll(settings, output);
  return (await import("./rdfxml/output.js")).throughTurtle(settings, output, convertAll);
}

async function convertAll(settings: Settings, output: Outlet): Promise<number> {
  requireInputs(settings.inputs);
  const warnings = new WarningLog();
  const job = new Job(settings, output, (name, fault) => warnings.add(name, fault));
  let statements = 0;
  try {
    for (const path of settings.inputs) statements += await job.readPath(path);
  } finally {
    warnings.summarize();
  }
  return statements;
}
