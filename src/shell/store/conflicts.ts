// Keeps a store from being replaced if another process has replaced it first. It takes no lock, so none is left behind
// by a process that is killed.
//
// A writer makes its draft in a folder beside the file. Then it removes every other draft, checks that the file is
// still the one it knew, and renames. Of two writers that both pass the check, one has removed the other's draft, so
// only one rename can succeed. The same step clears away the drafts of the dead.

import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Draft, followLinks, openDraft } from "../../io/output/replacement.js";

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

/** Makes a rename last through a crash. Windows cannot open a folder. */
async function flushFolder(path: string): Promise<void> {
  const folder = process.platform === "win32" ? undefined : await open(path);
  await folder?.sync().finally(() => folder.close());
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
  const parent = dirname(target);
  const lead = `.${basename(target)}.saving-`;
  const folder = mkdtempSync(join(parent, lead));
  let draft: Draft | undefined;
  try {
    draft = openDraft(target, { path: join(folder, basename(target)) });
    await write(draft.path);
    draft.finish({ flush: true });
    const stamp = stampOf(draft.path);
    // A writer that has lost already must not spoil the work of the next.
    check();
    for (const name of readdirSync(parent)) {
      const isDraft = name.startsWith(lead) && name.length === lead.length + RANDOM_LENGTH;
      if (isDraft && name !== basename(folder)) removeFolder(join(parent, name));
    }
    check();
    draft.install();
    await flushFolder(parent);
    return stamp;
  } catch (error) {
    throw existsSync(draft?.path ?? folder) ? error : new Conflict("", { cause: error });
  } finally {
    draft?.discard();
    removeFolder(folder);
  }
}
