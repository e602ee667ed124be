// Ridley as built in `dist/`, which is what users run.

import { fileURLToPath } from "node:url";
import type * as Ridley from "ridley";
import { BASE_IRI, type Syntax } from "../data/syntax.js";
import type { CommandLine } from "./process.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const LIBRARY_URL = new URL("../../dist/index.js", import.meta.url).href;
const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** `ridley`, with no flags. */
export const RIDLEY_COMMAND: CommandLine = [process.execPath, CLI];

/** The library, for preparing and checking data. Whatever is timed runs in a child instead. */
export function loadRidley(): Promise<typeof Ridley> {
  return import(LIBRARY_URL);
}

/** A `ridley` command on `jobs` threads. */
export function ridleyCommand(name: string, flags: string[], jobs: number | "auto" = 1): CommandLine {
  return [...RIDLEY_COMMAND, name, ...(jobs === "auto" ? [] : ["--jobs", String(jobs)]), ...flags];
}

export function ridleyConvert(path: string, from: Syntax, to: Syntax, jobs: number | "auto" = 1): CommandLine {
  return ridleyCommand("convert", ["-I", from, "-O", to, "-B", BASE_IRI, path], jobs);
}
