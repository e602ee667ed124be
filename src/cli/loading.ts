// Loads the inputs of a command into a model.

import { totalmem } from "node:os";
import type { Caret } from "ridley";
import { type LoadOptions, Model, type ModelOptions } from "ridley/model";
import { describeFault, type Fault, Outcome, RecordStages, Session } from "../core/internal.js";
import type { Input } from "../io/input.js";
import { optionsFor } from "../io/serial-conversion.js";
import { type LoadExtras, loadChunks } from "../model/internal.js";
import { WarningLog } from "./diagnostics.js";
import { InputError } from "./failure.js";
import { hasOwnLabels, openInput, requireInputs, totalSize } from "./inputs.js";
import { ProgressBar } from "./progress.js";
import { readable } from "./rdfxml/detection.js";
import type { Settings } from "./settings.js";
import { isTerminal, showStatus } from "./terminal.js";

/** The share of the machine's memory that terms and statements may take. Indices and sorting need the rest. */
const MEMORY_SHARE = 0.7;

/** A model that fails with a message before the system would kill the process for its size. */
export function createModel(options: ModelOptions = {}): Model {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return new Model({ ...options, maxBytes: options.maxBytes ?? MEMORY_SHARE * memory });
}

/** What a command can ask of loading, beside its settings. */
export interface Loading extends Pick<LoadExtras, "onDirective"> {
  /** Is told of each place where a warning says that something was left out. */
  onSkip?(caret: Caret): void;
  /** The one input, if it is open already. */
  readonly input?: Input;
  /** Options that take the place of those of the settings. */
  readonly options?: LoadOptions;
}

/**
 * Loads each of `settings.inputs`, with warnings and progress on standard error. Carets have the names of the inputs.
 * One input keeps its labels, and several get a scope each, so load all that a model is to hold in one call.
 */
export async function loadInputs(model: Model, settings: Settings, loading: Loading = {}): Promise<void> {
  const { inputs, read, readBits: bits } = settings;
  requireInputs(inputs);
  const warnings = new WarningLog();
  const progress = new ProgressBar(totalSize(inputs), () => inputs.includes("-") && isTerminal(0));
  const stages = settings.writeExtras.canonical ? new RecordStages({ canonical: true }) : undefined;
  const session = new Session();
  try {
    for (const [index, path] of inputs.entries()) {
      const input = loading.input ?? (await openInput(path, settings.blockSize));
      try {
        const given: LoadOptions = {
          ...read,
          blankPrefix: hasOwnLabels(settings) ? `f${index + 1}_` : "",
          document: input.name,
          onProgress: progress.update,
          ...loading.options,
        };
        const [source, options] = await readable(input, { ...given, onWarning: loading.onSkip }, settings);
        const onFault = (fault: Fault): void => {
          warnings.add(input.name, fault);
          if (fault.outcome === Outcome.Skipped) loading.onSkip?.(describeFault(fault));
        };
        const extras = { bits, onFault, session, stages, onDirective: loading.onDirective };
        await loadChunks(model, source.chunks, optionsFor(source, { ...options, onWarning: undefined }), extras);
      } catch (error) {
        throw new InputError(input.name, error);
      } finally {
        input.close();
        progress.nextInput();
      }
    }
  } finally {
    session.close();
    showStatus();
    warnings.summarize();
  }
}
