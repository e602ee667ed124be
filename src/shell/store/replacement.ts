// Replaces a file by a whole new one, unless another process has replaced it first. It takes no lock, so none is left
// behind by a process that is killed.
//
// A writer makes its draft in a folder beside the file. Then it removes every other draft, checks that the file is
// still the one it knew, and renames. Of two writers that both pass the check, one has removed the other's draft, so
// only one rename can succeed. The same step clears away the drafts of the dead.

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** Tells one state of a file from another. */
export type Stamp = string;

/** The stamp of a file that is missing or empty, and so has nothing to lose. */
export const NOTHING: Stamp = "";

/** The file is not as the writer knew it, or another writer has got in first. */
export class Conflict extends Error {}

/** What `mkdtemp` adds to a name. */
const RANDOM_LENGTH = 6;
const PERMISSIONS = 0o777;

export function stampOf(path: string): Stamp {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats?.size ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : NOTHING;
}

/** The absolute path that a name leads to, even if there is nothing yet at the end of its links. */
export function targetOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const folder = realpathSync(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false });
  return isLink ? targetOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

function flush(path: string, mode: string): void {
  const descriptor = openSync(path, mode);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Has `write` fill an empty file, and puts that at `target` if the stamp there is still `known`. Gives the new one. */
export async function replaceFile(target: string, known: Stamp, write: (draft: string) => unknown): Promise<Stamp> {
  const check = (): void => {
    if (stampOf(target) !== known) throw new Conflict();
  };
  check();
  const old = statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  if (old) accessSync(target, constants.W_OK);
  const parent = dirname(target);
  const lead = `.${basename(target)}.saving-`;
  const folder = mkdtempSync(join(parent, lead));
  const draft = join(folder, basename(target));
  try {
    closeSync(openSync(draft, "wx"));
    await write(draft);
    flush(draft, "r+");
    if (old) chmodSync(draft, old.mode & PERMISSIONS);
    const stamp = stampOf(draft);
    // A writer that has lost already must not spoil the work of the next.
    check();
    for (const name of readdirSync(parent)) {
      const isDraft = name.startsWith(lead) && name.length === lead.length + RANDOM_LENGTH;
      if (isDraft && name !== basename(folder)) removeFolder(join(parent, name));
    }
    check();
    renameSync(draft, target);
    // Windows cannot open a folder.
    if (process.platform !== "win32") flush(parent, "r");
    return stamp;
  } catch (error) {
    throw existsSync(draft) ? error : new Conflict("", { cause: error });
  } finally {
    removeFolder(folder);
  }
}
