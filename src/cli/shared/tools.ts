// The commands that stand on the library's entries. Each is built apart, from `src/NAME/command.ts`, which exports
// the members of `Tool`, so that the other commands never load it.

import { join } from "node:path";
import type { Outline } from "./help/outline.js";

/** Makes the completion script of all the commands, which a tool does not know. */
export type ScriptMaker = (shell: string | undefined, hasAlias: boolean) => Promise<string>;

interface Tool {
  run(words: readonly string[], completionScript: ScriptMaker): Promise<number>;
  outline(): Outline | Promise<Outline>;
}

/** The summary of each. */
export const TOOLS = {
  rdf: "look up, fetch and edit linked data, as rdf.sh does",
  shell: "explore graphs interactively",
  lv2: "list and describe the LV2 plugins that are installed",
};

export function loadTool(name: string): Tool {
  return require(join(__dirname, `${name}-command.cjs`)) as Tool;
}
