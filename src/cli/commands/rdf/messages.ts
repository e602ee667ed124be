// Remarks and failures on standard error, under the name of this command.

import { type ExitStatus, reportFailure } from "../../../io/messages/failure.js";
import { harmless } from "../../../io/messages/highlighting.js";
import { say } from "../../../io/messages/terminal.js";

const LEAD = "ridley rdf";

export function remark(message: string): void {
  say(`${LEAD}: ${harmless(message)}`);
}

export function report(error: unknown): ExitStatus {
  return reportFailure(error, LEAD);
}
