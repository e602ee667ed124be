// The work on which two builds are compared. Each input is sized for a run of about a quarter of a second.

import type { Task } from "../children/library.js";
import type { Inputs } from "./inputs.js";

/** The words of a `ridley` command, which the input follows; or a task of `children/library.ts`. */
export type Work = { input(inputs: Inputs): Promise<string> } & ({ command: string[] } | { task: Task });

const convert = (to: string): string[] => ["convert", "--jobs", "1", "-O", to];

/** By their names for `--case`. */
export const CASES: Record<string, Work> = {
  lines: { command: convert("nquads"), input: (inputs) => inputs.lines(90) },
  turtle: { command: convert("nquads"), input: (inputs) => inputs.turtle(25) },
  "turtle-to-turtle": { command: convert("turtle"), input: (inputs) => inputs.turtle(25) },
  filter: { command: ["filter", "--jobs", "1", "?s a ?class"], input: (inputs) => inputs.lines(90) },
  rdfxml: { command: convert("nquads"), input: (inputs) => inputs.dumpAs(".rdf") },
  jsonld: { command: convert("nquads"), input: (inputs) => inputs.dumpAs(".jsonld") },
  quads: { task: "parseStream", input: (inputs) => inputs.turtle(4) },
  parse: { task: "parse", input: (inputs) => inputs.small() },
  stats: { command: ["stats", "--json"], input: (inputs) => inputs.lines(90) },
  sort: { command: ["sort", "-O", "trig"], input: (inputs) => inputs.dump() },
  format: { command: ["format"], input: (inputs) => inputs.turtle(3) },
  files: { command: convert("nquads"), input: (inputs) => inputs.folder(500) },
  startup: { command: ["convert"], input: (inputs) => inputs.small() },
};
