// The stages that work on records, and canonical forms of literals, for the other folders. Not public.

export { canonicalForm } from "../stages/datatypes.js";
export { isLanguageRange, type PatternField, passes, testsOf } from "../stages/pattern.js";
export { type FilterSettings, filterSettings, matchSettings, RecordFilter } from "../stages/record-filter.js";
export { canonicalText, type StageSettings, stagesFor } from "../stages/record-stages.js";
export type { SkolemSettings } from "../stages/skolemize.js";
export { limitOf } from "../stages/statement-limit.js";
export { durationParts } from "../stages/times.js";
