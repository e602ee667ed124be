// What `--write` has in common in `sort` and `format`: the inputs that cannot be rewritten.

import { visible } from "../../../core/internal/errors.js";
import { UsageError } from "../../../io/messages/failure.js";
import type { Input } from "../../../io/open/documents.js";
import { descriptorOfPath, isHttpUrl } from "../../../io/open/paths.js";

/** Refuses, before any file is touched, an input that `--write` could not replace. */
export function requireFiles(inputs: readonly string[]): void {
  const path = inputs.find((input) => input === "-" || isHttpUrl(input) || descriptorOfPath(input) !== undefined);
  if (path === undefined) return;
  throw new UsageError(
    `--write needs the names of files, and cannot rewrite ${isHttpUrl(path) ? "a URL" : "standard input"}`,
  );
}

export function inArchive({ name }: Input, advice: string): string {
  return `${visible(name)}: not rewritten, as it is in an archive: ${advice}`;
}
