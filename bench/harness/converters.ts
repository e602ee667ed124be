// Makes a side of a command that converts a file to standard output.

import { devNull } from "node:os";
import type { Digest } from "../data/digest.js";
import { digestFile, type Input } from "../data/document.js";
import { SYNTAXES, type Syntax } from "../data/syntax.js";
import type { Side } from "./comparison.js";
import { type CommandLine, run } from "./process.js";
import type { Workspace } from "./workspace.js";

export interface Converter extends Pick<Side, "name" | "role" | "runs"> {
  command(path: string, from: Syntax, to: Syntax): CommandLine;
}

/** The sides of a case often share a probe, which need be read only once. */
const PROBE_DIGESTS = new WeakMap<Input, Digest>();

/** A converter that is checked on `probe`, and timed as a whole process on `input`. */
export function converterSide(
  { name, role, runs, command }: Converter,
  { input, probe, to }: { input: Input; probe: Input; to: Syntax },
  workspace: Workspace,
): Side {
  return {
    name,
    role,
    runs,
    input,
    async check() {
      const output = workspace.reserve(SYNTAXES[to].extension);
      await run(command(probe.path, probe.format, to), { stdout: output });
      const expected = PROBE_DIGESTS.get(probe) ?? (await digestFile(probe.path, probe.format));
      PROBE_DIGESTS.set(probe, expected);
      return { actual: await digestFile(output, to), expected };
    },
    time: () => run(command(input.path, input.format, to), { stdout: devNull }),
  };
}

/** The rate of just reading the file. */
export function readingSide(input: Input, runs: number): Side {
  return { name: "cat", role: "floor", runs, input, time: () => run(["cat", input.path], { stdout: devNull }) };
}
