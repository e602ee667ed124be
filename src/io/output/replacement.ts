// Replaces a file only by a whole one: a draft is written beside it, given its owner and permissions, and renamed.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  rename,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { promisify } from "node:util";

/** The drafts being written, for a process that is told to stop to remove. */
export const unfinishedFiles = new Set<string>();

const PERMISSIONS = 0o7777;
const UNCHANGED = -1;

const flushAside = promisify(fsync);
const renameAside = promisify(rename);

/** Unlike `join`, it leaves `..` to the system, for which it means something else after a link to a folder. */
function beside(path: string, name: string): string {
  return isAbsolute(name) ? name : dirname(path) + sep + name;
}

/** Where a path leads, even if there is nothing yet at the end of its links. */
export function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  // This throws if the links form a loop.
  statSync(path, { throwIfNoEntry: false });
  return followLinks(beside(path, readlinkSync(path)));
}

function inheritAccess(descriptor: number, old: Stats): void {
  for (const owner of [old.uid, UNCHANGED]) {
    try {
      fchownSync(descriptor, owner, old.gid);
      break;
    } catch {
      // Only a privileged user can give a file away, but any member of a group can give it to the group.
    }
  }
  fchmodSync(descriptor, old.mode & PERMISSIONS);
}

/** A file's next content. Write to `descriptor`, then call `finish` and `install`, and always `discard` at the end. */
export interface Draft {
  readonly path: string;
  readonly descriptor: number;
  /** Closes the draft. If there is an old file it is always flushed, or a crash could leave neither of the two. */
  finish(options?: { flush: boolean }): void;
  install(): void;
  /** Does both, and waits for the disk on another thread, so that the waits of many files can overlap. */
  commit(): Promise<void>;
  /** Leaves any old file as it was. Does nothing after `install`. */
  discard(): void;
}

/** `mode` is for a file that is new. `path` places the draft, which must be on the file's own file system. */
export function openDraft(file: string, options: { mode?: number | undefined; path?: string } = {}): Draft {
  const target = followLinks(file);
  const old = statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  if (old) accessSync(file, constants.W_OK);
  const path = options.path ?? beside(target, `.ridley-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(path, "wx", old ? 0o600 : options.mode);
  unfinishedFiles.add(path);
  let isOpen = true;
  const close = (): void => {
    isOpen = false;
    closeSync(descriptor);
  };
  return {
    path,
    descriptor,
    finish({ flush } = { flush: false }): void {
      if (old) inheritAccess(descriptor, old);
      if (old || flush) fsyncSync(descriptor);
      close();
    },
    install(): void {
      renameSync(path, target);
      unfinishedFiles.delete(path);
    },
    async commit(): Promise<void> {
      if (old) {
        inheritAccess(descriptor, old);
        await flushAside(descriptor);
        close();
        await renameAside(path, target);
        unfinishedFiles.delete(path);
      } else {
        this.finish();
        this.install();
      }
    },
    discard(): void {
      if (!unfinishedFiles.delete(path)) return;
      try {
        if (isOpen) closeSync(descriptor);
      } finally {
        rmSync(path, { force: true });
      }
    },
  };
}
