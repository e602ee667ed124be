// The `ridley/stats` entry: says what a document holds.

export type { Counts, Statistics } from "./result.js";
export { statistics } from "./statistics.js";
export type { StatisticsOptions } from "./tally.js";
