// Makes commander's objects from the definitions: only those that a command line needs, as each slows the start.

import { Command } from "commander";
import { SYNTAXES } from "../../core/internal/syntaxes.js";
import type { Definition } from "./definition.js";
import { print } from "./terminal/output.js";
import { VERSION } from "./version.js";

/** The commands that one command line can reach. */
export interface Tree {
  /** `ridley`, or the command that stands alone. */
  readonly top: Command;
  /** The command that stands alone, if the line names one. */
  readonly alone: Definition | undefined;
  /** The commands under `ridley` that have their flags. */
  readonly defined: readonly Definition[];
  readonly all: readonly Definition[];
}

/** Stops commander when it would print help, so that the code and text of the help are loaded only then. */
export class HelpRequest extends Error {
  readonly command: Command;
  /** Whether the help stands in for an error, as when no command is named. */
  readonly isError: boolean;

  constructor(command: Command, isError: boolean) {
    super("Help was asked for");
    this.command = command;
    this.isError = isError;
  }
}

/** A command that prints no help or error, but throws them. Its subcommands inherit that. */
function topCommand(name: string, summary: string): Command {
  return new Command(name)
    .description(summary)
    .exitOverride()
    .configureOutput({ writeOut: print, outputError: () => {} })
    .addHelpText("beforeAll", ({ command, error }) => {
      throw new HelpRequest(command, error);
    });
}

export async function defineAlone(definition: Definition): Promise<Command> {
  const command = topCommand(`ridley ${definition.name}`, definition.summary);
  await definition.define(command);
  return command;
}

/** `ridley` with the `listed` commands, of which only the `defined` get their flags. */
export async function defineProgram(listed: readonly Definition[], defined: readonly Definition[]): Promise<Command> {
  const program = topCommand("ridley", `read and write ${SYNTAXES.map(({ title }) => title).join(", ")}`)
    .version(VERSION, "-V, --version", "print the version")
    .helpCommand(true);
  for (const definition of listed) {
    const command = program.command(definition.name).description(definition.summary);
    if (defined.includes(definition)) await definition.define(command);
  }
  return program;
}

export async function treeFor(all: readonly Definition[], line: readonly string[]): Promise<Tree> {
  const alone = all.find(({ name, standsAlone }) => standsAlone && name === line[line[0] === "help" ? 1 : 0]);
  const defined = all.filter(({ name, standsAlone }) => !standsAlone && line.includes(name));
  // The other commands are needed only to be listed or suggested, which a line that begins with a command never asks.
  const listed = defined.some(({ name }) => name === line[0]) ? defined : all;
  return { top: await (alone ? defineAlone(alone) : defineProgram(listed, defined)), alone, defined, all };
}
