// What `--check` and `--write` have in common in `sort` and `format`: each document is dealt with on its own.

import { visible } from "../core/internal.js";
import { type Input, openDocuments } from "../io/documents.js";
import { descriptorOfPath, isHttpUrl } from "../io/paths.js";
import { formatWarning } from "./diagnostics.js";
import { describeFailure, ExitStatus, InputError, isClosedPipe, UsageError } from "./failure.js";
import type { Settings } from "./settings.js";
import { say } from "./terminal.js";

/** How many documents may be waiting for the disk at once. */
const MOST_UNSETTLED = 16;

/** Refuses, before any file is touched, an input that `--write` could not replace. */
export function requireFiles(inputs: readonly string[]): void {
  const path = inputs.find((input) => input === "-" || isHttpUrl(input) || descriptorOfPath(input) !== undefined);
  if (path === undefined) return;
  throw new UsageError(
    `--write needs the names of files, and cannot rewrite ${isHttpUrl(path) ? "a URL" : "standard input"}`,
  );
}

export async function readWhole({ chunks }: Input): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next())
    pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}

export function inArchive({ name }: Input, advice: string): string {
  return `${visible(name)}: not rewritten, as it is in an archive: ${advice}`;
}

/**
 * Returns what is wrong with a document, if anything. It may call `release` once it has read all it needs, and the next
 * document then has its turn meanwhile.
 */
export type Settle = (input: Input, release: () => void) => Promise<string | undefined>;

/** One document's failure does not keep the others from their turn. */
export async function settleEach({ inputs, open }: Settings, settle: Settle): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const onFailure = (name: string, error: unknown): void => {
    if (isClosedPipe(error)) throw error;
    say(describeFailure(error instanceof InputError ? error : new InputError(name, error)));
    status = Math.max(status, error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Failure);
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
