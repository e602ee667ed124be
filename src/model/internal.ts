// What the other folders take from the model beyond its public entry. None of it is promised to users.

export { canonicalLines } from "./canonical/canonicalize.js";
export { hasherOf } from "./canonical/hashing.js";
export { labelCanonically } from "./canonical/labelling.js";
export { sortedLines } from "./canonical/lines.js";
export { bothVersions, type Changes, changesBetween } from "./comparison/difference.js";
export { changesBlankNodes, introducedChanges } from "./comparison/introduced-changes.js";
export { descriptionOf } from "./description.js";
export { Loader, type LoadTarget } from "./loader.js";
export { loadChunks, siblingOf, storageOf, targetOf } from "./model.js";
export { columnsOf, ORDERS } from "./orders.js";
export { OutOfMemoryError } from "./storage/budget.js";
export { Column } from "./storage/quad-table.js";
export { referenceBands } from "./storage/references.js";
export { ANY, inOrder, NOTHING, type Selection } from "./storage/selection.js";
export { DEFAULT_INDICES, Storage } from "./storage/storage.js";
export type { TermMaker } from "./storage/term-maker.js";
export { MISSING } from "./storage/term-table.js";
export { type Choice, chooseChecks } from "./validation/checks.js";
export { findingsOf, inGraph } from "./validation/validator.js";
export type { LaidOutDocument } from "./writing/document.js";
export { substituteInLines } from "./writing/labels.js";
export { RowOutline, type Span } from "./writing/outline.js";
export { type OutlinePlugin, type PrintExtras, printModel } from "./writing/printing.js";
