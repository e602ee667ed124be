// Loads the documents at a path into a model.

import { type LoadOptions, Model, type ModelOptions } from "ridley/model";
import { optionsFor } from "../io/open/documents.js";
import type { FilePath } from "../io/open/paths.js";
import { loadChunks } from "../model/internal.js";
import { readAt, type SelectionOptions } from "./reading.js";

export async function loadAt(path: FilePath, options: LoadOptions & ModelOptions & SelectionOptions): Promise<Model> {
  const model = new Model(options);
  // No turn yields anything, so one step runs them all.
  await readAt(path, options, (input, own, extras) =>
    loadChunks(model, input.chunks, optionsFor(input, own), extras),
  ).next();
  return model;
}
