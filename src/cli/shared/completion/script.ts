// Prints a completion script, made from the outline of all the commands.

import { ExitStatus } from "../../../io/messages/failure.js";
import type { Call } from "../definition.js";
import { print } from "../terminal/output.js";
import { bashScript, zshScript } from "./bourne.js";
import { fishScript } from "./fish.js";
import { shellNamed } from "./shells.js";
import { tableOf } from "./table.js";

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** Prints the script for the shell that the call names. It completes each of `programs`. */
export async function run({ command, outline }: Call, programs = ["ridley"]): Promise<ExitStatus> {
  print(SCRIPTS[shellNamed(command.args[0])](tableOf(await outline()), programs));
  return ExitStatus.Success;
}
