// What is known of a command before its code is loaded: enough to read its command line. `help/manuals.ts` has
// the rest of its help.

import type { Command } from "commander";
import type { ExitStatus } from "../../io/messages/failure.js";
import type { Flags } from "./flags/flags.js";

export interface Definition {
  readonly name: string;
  readonly summary: string;
  /** The name and description of an argument that comes before the inputs. */
  readonly operand?: readonly [string, string];
  /** The names and descriptions of the inputs, for a command that does not take any number of them. */
  readonly inputs?: readonly (readonly [string, string])[];
  readonly writesRdf: boolean;
  /** The exit status for bad data and failed I/O, if 1 has another meaning. */
  readonly failureStatus?: ExitStatus;
  /** Whether `--graph` means something else than it does in the other commands. */
  readonly ownsGraphFlag?: boolean;
  /** Whether it has only the flags of `addFlags`, and not the shared ones. */
  readonly ownsAllFlags?: boolean;
  addFlags?(command: Command): void;
  /** `run` is given any operand, and then the inputs. */
  load(): Promise<{ run(operands: string[], flags: Flags): Promise<ExitStatus> }>;
}
