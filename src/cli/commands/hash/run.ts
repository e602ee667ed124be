// `ridley hash`: prints the RDFC-1.0 digest of each document and its name, as sha256sum does for files.

import { describeFault, type Fault, visible } from "../../../core/internal/errors.js";
import { describeFailure, type ExitStatus, stopAtFailure } from "../../../io/messages/failure.js";
import { isLoss } from "../../../io/messages/losses.js";
import { paint, say } from "../../../io/messages/terminal.js";
import type { FailurePolicy } from "../../../io/open/document-loop.js";
import type { Input } from "../../../io/open/documents.js";
import { canonicalLines, hasherOf } from "../../../model/internal.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { createWorkModel, loadInputs } from "../../shared/documents/loading.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { goOn, requireWhole, treatSingly } from "../../shared/documents/turns.js";
import type { CanonicalFlags } from "../../shared/flags/canonical-flags.js";
import type { Flags } from "../../shared/flags/flags.js";
import { namingFlags } from "../../shared/flags/limits.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";

type HashFlags = Flags & CanonicalFlags & { maxMemory?: number };

/** Names the first loss, as the warnings of many documents run together. */
function warnOfLosses({ name }: Input, first: Fault, hasMore: boolean): void {
  const { line, column, reason } = describeFault(first);
  const losses = `at ${line}:${column} (${reason})${hasMore ? " and after" : ""}`;
  const text = `the digest does not cover what was dropped or changed ${losses}: to refuse such input, add --strict`;
  say(`${paint("bold", `${visible(name)}:`)} ${paint("yellow", "warning:")} ${text}`);
}

async function digestOf(document: Input, settings: Settings, flags: HashFlags): Promise<string> {
  const model = createWorkModel(flags.maxMemory, flags.dropGraphs);
  const losses: Fault[] = [];
  const onWarning = (fault: Fault): void => {
    if (losses.length < 2 && isLoss(fault)) losses.push(fault);
  };
  // Labels settle ties in RDFC-1.0, so a document has its own here, whatever others are named with it.
  await loadInputs(model, { ...settings, document: { ...document, scope: "" } }, { onWarning });
  if (losses[0]) warnOfLosses(document, losses[0], losses.length > 1);
  return hasherOf(flags.hash).hashPieces(canonicalLines(model, flags));
}

/** One document's failure does not keep the others from their turn. */
export async function run(inputs: string[], flags: HashFlags): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, { writesRdf: false, uses: ["--drop-graphs"] });
  protectInputs(settings);
  // All that a turn throws is a failure to write the list.
  const policy: FailurePolicy = (error, location, input) => (input ? stopAtFailure : goOn)(error, location);
  return withOutput(settings, async (output) => {
    const printDigest = async (document: Input): Promise<string | undefined> => {
      const name = visible(document.name);
      const digest = await digestOf(document, settings, flags).catch((error: unknown) => ({ error }));
      if (typeof digest !== "string") return describeFailure(namingFlags(digest.error), name);
      return void output.write(Buffer.from(`${digest}  ${name}\n`));
    };
    return requireWhole(settings, await treatSingly(settings, printDigest, policy));
  });
}
