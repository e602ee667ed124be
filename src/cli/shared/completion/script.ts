// Makes a completion script from the definitions of all the commands.

import type { Command } from "commander";
import { serdiOutline } from "../../commands/serdi/manual.js";
import { MANUAL } from "../help/manuals.js";
import { type Outline, outlineOf } from "../help/outline.js";
import { loadTool, TOOLS } from "../tools.js";
import { bashScript, zshScript } from "./bourne.js";
import { fishScript } from "./fish.js";
import { shellNamed } from "./shells.js";
import { tableOf } from "./table.js";

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** The program has only the name and summary of a command that reads its own arguments. */
async function inFull(command: Outline): Promise<Outline> {
  if (command.name === "serdi") return serdiOutline();
  return Object.hasOwn(TOOLS, command.name) ? loadTool(command.name).outline() : command;
}

export async function scriptFor(program: Command, shell: string | undefined, hasAlias: boolean): Promise<string> {
  const script = SCRIPTS[shellNamed(shell)];
  const outline = outlineOf(program, MANUAL);
  const commands = await Promise.all(outline.commands.map(inFull));
  return script(tableOf({ ...outline, commands }), hasAlias ? ["rdf", "ridley"] : ["ridley"]);
}
