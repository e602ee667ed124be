// `ridley check`: reports every error of every input, in one pass.

import { ParseError, type ParseErrorDetails } from "ridley";
import { describeFault, type Fault, faultsOfErrors } from "../../../core/internal/errors.js";
import { reword } from "../../../io/messages/advice.js";
import { formatDiagnostic, plural, type Severity } from "../../../io/messages/diagnostics.js";
import { causeOf, describeFailure, ExitStatus, InputError, ignoreClosedPipe } from "../../../io/messages/failure.js";
import { isLoss } from "../../../io/messages/losses.js";
import { plainly, say, showStatus } from "../../../io/messages/terminal.js";
import { FileError } from "../../../io/open/file-error.js";
import { HttpError } from "../../../io/open/http/error.js";
import type { Output } from "../../../io/output/output.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import type { Flags } from "../../shared/flags/flags.js";
import { settingsFrom } from "../../shared/flags/settings.js";

interface CheckFlags extends Flags {
  json?: boolean;
}

/** Sends findings where they belong: JSON, or any that `-o` asks for, to the output; other text to standard error. */
class Report {
  readonly counts: Record<Severity, number> = { error: 0, warning: 0 };
  readonly #output: Output;
  readonly #flags: CheckFlags;

  constructor(output: Output, flags: CheckFlags) {
    this.#output = output;
    this.#flags = flags;
  }

  add(file: string, severity: Severity, details: ParseErrorDetails, fault: Fault | undefined): void {
    const { line, column, offset, code, reason: message, hint } = details;
    const fields = { file, line, column, offset, severity, code, message, hint: hint && reword(hint) };
    this.#print(severity, fields, () => formatDiagnostic(file, severity, details, fault));
  }

  /** Adds what ended an input, or throws it if it ends the command. */
  addFailure(error: unknown): void {
    const cause = causeOf(error);
    if (error instanceof InputError && cause instanceof ParseError) {
      this.add(error.input, "error", cause, faultsOfErrors.get(cause));
    } else if (cause instanceof HttpError || (cause instanceof FileError && cause.action === "read")) {
      const file = cause instanceof HttpError ? cause.url : cause.path;
      const fields = { file, severity: "error", code: "unreadable", message: cause.message };
      this.#print("error", fields, () => describeFailure(cause));
    } else {
      throw error;
    }
  }

  #print(severity: Severity, fields: object, text: () => string): void {
    this.counts[severity]++;
    const { json, output } = this.#flags;
    if (!json && output === undefined) {
      say(text());
    } else {
      showStatus();
      this.#output.write(Buffer.from(`${json ? JSON.stringify(fields) : plainly(text)}\n`));
    }
  }
}

export async function run(inputs: string[], flags: CheckFlags): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, { writesRdf: false, ignoresGraphs: true });
  const { error: errors, warning: warnings } = await withOutput(settings, async (output) => {
    const report = new Report(output, flags);
    const onFault = (name: string, fault: Fault): void => {
      const isWarning = (settings.read.lax || fault.wording?.isAdvisory) && !(settings.strict && isLoss(fault));
      report.add(name, isWarning ? "warning" : "error", describeFault(fault), fault);
    };
    const listeners = { onFault, onFailure: (error: unknown): void => report.addFailure(error) };
    await streamInputs({ ...settings, read: { ...settings.read, lax: true } }, output, listeners).catch(
      ignoreClosedPipe,
    );
    return report.counts;
  });
  if (errors + warnings > 0 && !flags.json) {
    say(`ridley: ${plural(errors, "error")}${warnings > 0 ? ` and ${plural(warnings, "warning")}` : ""}`);
  }
  return errors > 0 ? ExitStatus.Failure : ExitStatus.Success;
}
