// Keeps a store from being replaced if another process has replaced it first. It takes no lock, so none is left behind
// by a process that is killed.
//
// A writer makes its draft in a folder beside the file. Then it removes every other draft, checks that the file is
// still the one it knew, and renames. Of two writers that both pass the check, one has removed the other's draft, so
// only one rename can succeed. The same step clears away the drafts of the dead. A file that must be copied into has
// only the check, so two writers that pass it in the same instant are not kept apart.

import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Draft, followLinks, makeNear } from "../../io/output/replacement.js";

/** Tells one state of a file from another. */
export type Stamp = string;

/** The stamp of a file that is missing or empty, and so has nothing to lose. */
export const NOTHING: Stamp = "";

/** The file is not as the writer knew it, or another writer has got in first. */
export class Conflict extends Error {}

/** What `mkdtemp` adds to a name. */
const RANDOM_LENGTH = 6;

export function stampOf(path: string): Stamp {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats?.size ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : NOTHING;
}

/** The absolute path that a name leads to, even if there is nothing yet at the end of its links. */
export function targetOf(path: string): string {
  const target = followLinks(path);
  if (existsSync(target)) return realpathSync.native(target);
  return join(realpathSync.native(dirname(target)), basename(target));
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
  const lead = `.${basename(target)}.saving-`;
  const folder = makeNear(target, (near) => mkdtempSync(join(near, lead)));
  const parent = dirname(target);
  let draft: Draft | undefined;
  try {
    draft = new Draft(target, { path: join(folder, basename(target)), isDurable: true });
    await write(draft.path);
    draft.finish();
    const stamp = stampOf(draft.path);
    // A writer that has lost already must not spoil the work of the next.
    check();
    for (const name of dirname(folder) === parent ? readdirSync(parent) : []) {
      const isDraft = name.startsWith(lead) && name.length === lead.length + RANDOM_LENGTH;
      if (isDraft && name !== basename(folder)) removeFolder(join(parent, name));
    }
    check();
    draft.install();
    return draft.isCopied ? stampOf(target) : stamp;
  } catch (error) {
    throw existsSync(draft?.path ?? folder) ? error : new Conflict("", { cause: error });
  } finally {
    draft?.discard();
    if (!draft?.isKept) removeFolder(folder);
  }
}
