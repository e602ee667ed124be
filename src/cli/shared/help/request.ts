// What stops commander when it would print help, so that the code and text of the help are loaded only then.

import type { Command } from "commander";

export class HelpRequest extends Error {
  readonly command: Command;
  /** Whether the help stands in for an error, as when no command is named. */
  readonly isError: boolean;
  readonly isShort: boolean;

  constructor(command: Command, isError: boolean) {
    super("Help was asked for");
    this.command = command;
    this.isError = isError;
    this.isShort = isError || (command.args.includes("-h") && !command.args.includes("--help"));
  }
}
