// Prints the help that was asked for.

import { quote } from "../../../core/internal/errors.js";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { standardOutput } from "../../../io/output/output.js";
import type { Manual } from "./manual.js";
import type { HelpRequest } from "./request.js";
import { helpText } from "./text.js";

/** `manual` is that of the program: the command at the top. */
export function printHelp(request: Pick<HelpRequest, "command" | "isShort" | "isError">, manual: Manual): ExitStatus {
  const [first, topic] = request.command.args;
  if (request.isError && first === "help" && topic !== undefined) {
    throw new UsageError(`unknown command ${quote(topic)}: -h lists the commands`);
  }
  const text = helpText(request, manual);
  // Node's own streams would end in a stack trace if the pipe were closed or the disk full.
  if (request.isError) say(text.trimEnd());
  else standardOutput().write(Buffer.from(text));
  return request.isError ? ExitStatus.Usage : ExitStatus.Success;
}
