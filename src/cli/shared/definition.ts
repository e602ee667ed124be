// What is known of a command before its manual and its code are loaded: enough to read its command line.

import type { Command } from "commander";
import { type ExitStatus, reportFailure } from "../../io/messages/failure.js";
import { withFileChoice } from "./documents/file-choice.js";
import { addInputFlags, addOutputFlags, type Flags } from "./flags/flags.js";
import { prepareFlags } from "./flags/preparation.js";
import { withShardNames } from "./flags/shard-names.js";
import type { Manual } from "./help/manual.js";
import type { Outline } from "./help/outline.js";

/** What the code of a command is given. */
export interface Call {
  /** The words after the command's name. */
  readonly words: readonly string[];
  /** The command or subcommand that was named, with the operands and flags that commander read. */
  readonly command: Command;
  /** The help of the command, or of its subcommand if it has one of that name. */
  help(isShort: boolean, subcommand?: string): Promise<string>;
  /** The outline of `ridley` and all its commands. */
  outline(): Promise<Outline>;
}

export interface Definition {
  readonly name: string;
  readonly summary: string;
  /** Whether it is a program of its own, which inherits neither the flags nor the manual of `ridley`. */
  readonly standsAlone?: boolean;
  /** What its errors begin with, if not `ridley`. */
  readonly lead?: string;
  /** Whether each usage error is one line, which ends by pointing to the command's `--help`. */
  readonly pointsToHelp?: boolean;
  /** Whether its code reads these words, in place of commander. Only for a command that stands alone. */
  parsesItself?(words: readonly string[]): boolean;
  /** Adds its arguments, flags and subcommands. It may return a promise. */
  define(command: Command): unknown;
  manual(): Promise<{ MANUAL: Manual }>;
  load(): Promise<{ run(call: Call): Promise<ExitStatus> }>;
}

/** A command that reads documents, and takes the shared flags. */
interface Reader extends Pick<Definition, "name" | "summary" | "manual"> {
  /** The name and description of an argument that comes before the inputs. */
  readonly operand?: readonly [string, string];
  /** The names and descriptions of the inputs, for a command that does not take any number of them. */
  readonly inputs?: readonly (readonly [string, string])[];
  readonly writesRdf: boolean;
  /** The exit status for bad data and failed I/O, if 1 has another meaning. */
  readonly failureStatus?: ExitStatus;
  /** Whether `--graph` and `--exclude` mean something else than they do in the other commands. */
  readonly ownsGraphFlag?: boolean;
  /** Whether it has only the flags of `addFlags`, and not the shared ones. */
  readonly ownsAllFlags?: boolean;
  addFlags?(command: Command): void;
  /** `run` is given any operand, and then the inputs. */
  load(): Promise<{ run(operands: string[], flags: Flags): Promise<ExitStatus> }>;
}

const ANY_INPUTS = ["[input...]", "files, folders, archives or URLs; none, or -, is standard input"] as const;

async function runReader(reader: Reader, command: Command): Promise<ExitStatus> {
  const operands = command.args;
  try {
    return await withFileChoice(withShardNames(command.opts<Flags>()), async (given) => {
      const flags = await prepareFlags(given);
      const { run } = await reader.load();
      if (flags.rejects === undefined) return run(operands, flags);
      const { withRejects } = await import("./documents/rejects.js");
      const hasOperand = reader.operand !== undefined;
      return withRejects(flags.rejects, operands, hasOperand, flags, (own) => run(operands, own));
    });
  } catch (error) {
    if (reader.failureStatus === undefined) throw error;
    return reportFailure(error) && reader.failureStatus;
  }
}

/** The definition of a command that reads documents. */
export function defineReader(reader: Reader): Definition {
  return {
    ...reader,
    define(command): void {
      if (reader.operand) command.argument(...reader.operand);
      for (const input of reader.inputs ?? [ANY_INPUTS]) command.argument(...input);
      if (!reader.ownsAllFlags) addOutputFlags(addInputFlags(command, !reader.ownsGraphFlag), reader.writesRdf);
      reader.addFlags?.(command);
    },
    load: async () => ({ run: ({ command }) => runReader(reader, command) }),
  };
}
