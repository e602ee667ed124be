// The commands that stand on the library's entries. Each is built apart, from `src/NAME/command.ts`, which exports
// `run(words)`, so that the other commands never load it.

import { join } from "node:path";

interface Tool {
  run(words: readonly string[]): Promise<number>;
}

/** The summary of each. */
export const TOOLS: Readonly<Record<string, string>> = {
  rdf: "look up, fetch and edit linked data, as rdf.sh does",
  shell: "explore graphs interactively",
  lv2: "list and describe LV2 plugins",
};

export function loadTool(name: string): Tool {
  return require(join(__dirname, `${name}-command.cjs`)) as Tool;
}
