// Deals with each document on its own, for `--check`, `--write` and `--out-dir`.

import { formatWarning } from "../../../io/messages/diagnostics.js";
import { describeFailure, ExitStatus, InputError, isClosedPipe, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { type Input, openDocuments } from "../../../io/open/documents.js";
import type { Settings } from "../flags/settings.js";

/** How many documents may be waiting for the disk at once. */
const MOST_UNSETTLED = 16;

/**
 * Returns what is wrong with a document, if anything. It may call `release` once it has read all it needs, and the next
 * document then has its turn meanwhile.
 */
export type Settle = (input: Input, release: () => void) => Promise<string | undefined>;

/** The documents share standard output, so a closed pipe ends them all. */
function reportByName(error: unknown, name: string): ExitStatus {
  if (isClosedPipe(error)) throw error;
  say(describeFailure(error instanceof InputError ? error : new InputError(name, error)));
  return error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Failure;
}

/** One document's failure goes to `report`, and does not keep the others from their turn. Returns the worst status. */
export async function settleEach(
  { inputs, open }: Settings,
  settle: Settle,
  report = reportByName,
): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const onFailure = (name: string, error: unknown): void => {
    status = Math.max(status, report(error, name));
  };
  const attempt = async (input: Input, release: () => void): Promise<void> => {
    try {
      const complaint = await settle(input, release);
      if (complaint === undefined) return;
      say(complaint);
      status = Math.max(status, ExitStatus.Failure);
    } catch (error) {
      onFailure(input.name, error);
    }
  };
  const unsettled: Promise<void>[] = [];
  for await (const input of openDocuments(inputs, {
    ...open,
    onFailure,
    onFault: (name, fault) => say(formatWarning(name, fault)),
  })) {
    await new Promise<void>((release, fail) => unsettled.push(attempt(input, release).then(release, fail)));
    if (unsettled.length > MOST_UNSETTLED) await unsettled.shift();
  }
  await Promise.all(unsettled);
  return status;
}
