// The `ridley/model` entry: an indexed set of statements in memory. It imports only the core.

export { type Canonical, canonicalize } from "./canonical/canonicalize.js";
export type { HashName } from "./canonical/hashing.js";
export type { CanonicalOptions } from "./canonical/labelling.js";
export { WorkLimitError } from "./canonical/work.js";
export { type Difference, diff } from "./comparison/diff.js";
export type { LoadOptions } from "./loader.js";
export type { Matches, PatternTerm } from "./matches.js";
export { type InserterOptions, Model, type ModelOptions } from "./model.js";
export type { Order } from "./orders.js";
export type { ModelCaret } from "./storage/storage.js";
export * from "./validation/index.js";
export type { ModelWriteOptions } from "./writing/document.js";
export { modelBytes, serializeModel, writeModel } from "./writing/write.js";
