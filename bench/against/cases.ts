// The work on which two builds are compared.
//
// Each run but that of `startup` takes about two thirds of a second. In a shorter one, loading and warming up would
// hide much of a change in the hot path.

import type { Task } from "../children/library.js";
import type { Inputs } from "./inputs.js";

/** The words of a `ridley` command, which the input follows so many `times`; or a task of `children/library.ts`. */
export type Work = { input(inputs: Inputs): Promise<string> } & (
  | { command: string[]; times?: number }
  | { task: Task }
);

const convert = (to: string): string[] => ["convert", "--jobs", "1", "-O", to];

/** The cases of a run without `--case`. They are few, so that each gets enough pairs for a verdict. */
export const USUAL_CASES: Record<string, Work> = {
  lines: { command: convert("nquads"), input: (inputs) => inputs.lines(40), times: 12 },
  turtle: { command: convert("nquads"), input: (inputs) => inputs.turtle(20), times: 6 },
  "turtle-to-turtle": { command: convert("turtle"), input: (inputs) => inputs.turtle(20), times: 4 },
  filter: { command: ["filter", "--jobs", "1", "?s a ?class"], input: (inputs) => inputs.lines(40), times: 12 },
  rdfxml: { command: convert("nquads"), input: (inputs) => inputs.dumpAs(".rdf"), times: 16 },
  jsonld: { command: convert("nquads"), input: (inputs) => inputs.dumpAs(".jsonld"), times: 2 },
  quads: { task: "parseStream", input: (inputs) => inputs.turtle(20) },
  parse: { task: "parse", input: (inputs) => inputs.small() },
  stats: { command: ["stats", "--json"], input: (inputs) => inputs.lines(40), times: 9 },
  sort: { command: ["sort", "-O", "trig"], input: (inputs) => inputs.dump(30) },
  format: { command: ["format"], input: (inputs) => inputs.turtle(20) },
  files: { command: convert("nquads"), input: (inputs) => inputs.folder(1000) },
  startup: { command: ["convert"], input: (inputs) => inputs.small() },
};

/** All the cases, by their names for `--case`. */
export const CASES: Record<string, Work> = {
  ...USUAL_CASES,
  "turtle-to-jsonld": { command: convert("jsonld"), input: (inputs) => inputs.turtle(20), times: 3 },
  canonical: { command: [...convert("nquads"), "-C"], input: (inputs) => inputs.turtle(20), times: 4 },
  latin1: { command: [...convert("nquads"), "--encoding", "latin1"], input: (inputs) => inputs.lines(40), times: 8 },
  utf16: { command: convert("nquads"), input: (inputs) => inputs.wideLines(20), times: 12 },
  "turtle-to-rdfxml": { command: convert("rdfxml"), input: (inputs) => inputs.turtle(20), times: 3 },
};
