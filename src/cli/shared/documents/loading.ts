// Loads the inputs of a command into a model.

import { type LoadOptions, Model, type ModelOptions } from "ridley/model";
import { type ReadExtras, readChunks } from "../../../core/internal/reading.js";
import { stagesFor } from "../../../core/internal/stages.js";
import { defaultMemory } from "../../../io/default-memory.js";
import { type Input, optionsFor } from "../../../io/open/documents.js";
import { Loader, type LoadTarget, storageOf, targetOf } from "../../../model/internal.js";
import type { Settings } from "../flags/settings.js";
import { type Listeners, readTogether } from "./turns.js";

/**
 * A model that fails with a message before the system would kill the process for its size. With `dropsGraphs`, all
 * that is loaded into it goes into the default graph.
 */
export function createModel(options: ModelOptions = {}, dropsGraphs = false): Model {
  const model = new Model({ ...options, maxBytes: options.maxBytes ?? defaultMemory() });
  storageOf(model).dropsGraphs = dropsGraphs;
  return model;
}

/** `createModel` for one operation, such as hashing, whose working memory counts against `maxBytes` too. */
export function createWorkModel(maxBytes?: number, dropsGraphs = false): Model {
  const model = createModel({ maxBytes }, dropsGraphs);
  storageOf(model).terms.budget.includesWork = true;
  return model;
}

/** What a command can ask of loading, beside its settings. */
export interface Loading extends Listeners {
  /** Options that take the place of those of the settings and of a document. */
  options?(input: Input): LoadOptions;
  readonly extras?: ReadExtras;
}

/**
 * Loads each of `settings.inputs`, with warnings and progress on standard error. Carets have the names of the inputs.
 * One input keeps its labels, and several get a scope each, so load all that a model is to hold in one call.
 */
export async function loadInputs(model: Model | LoadTarget, settings: Settings, loading: Loading = {}): Promise<void> {
  const stages = stagesFor(settings.writeExtras);
  const loader = new Loader("addBlock" in model ? model : targetOf(model), stages);
  try {
    await readTogether(settings, loading, (input, given, extras) => {
      const options = {
        ...optionsFor(input, { blankPrefix: "", ...given }),
        document: input.name,
        ...loading.options?.(input),
      };
      return readChunks(loader, input.chunks, options, { ...extras, ...loading.extras });
    });
  } finally {
    loader.close();
  }
}
