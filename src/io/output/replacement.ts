// Replaces a file only by a whole one. A draft is written beside it, given its owner and permissions, and renamed.
// Where a rename is impossible, or would change the owner or leave another link old, the draft is copied into the file.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  rename,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, sep } from "node:path";
import { promisify } from "node:util";
import { visible } from "../../core/internal/errors.js";
import { reasonOf } from "../open/file-error.js";
import { isUnchanged } from "../open/file-state.js";
import { statsOf } from "../open/own-outputs.js";
import { flush, flushAside, flushFolder, hasCode, overwrite, withDescriptor } from "./disk.js";

/** The drafts being written, for a process that is told to stop to remove. */
export const unfinishedFiles = new Set<string>();

const DRAFT_LEAD = ".ridley-";
const PERMISSIONS = 0o7777;
const OWNER_ONLY = 0o600;
const COPY_SIZE = 1024 * 1024;
/** The errors of a folder that cannot be written. */
const CLOSED_FOLDER = ["EACCES", "EPERM", "EROFS"];
/** The errors of a rename that a copy gets round. A bind-mounted file is busy, or on another device. */
const NO_RENAME = [...CLOSED_FOLDER, "EBUSY", "EXDEV"];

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

/** Has `make` create something in the folder of `target`; or among the temporary files, if only `target` can be written. */
export function makeNear<Made>(target: string, make: (folder: string) => Made): Made {
  try {
    return make(dirname(target));
  } catch (error) {
    if (!hasCode(error, CLOSED_FOLDER) || !statsOf(target)) throw error;
    return make(tmpdir());
  }
}

/** Gives a draft the owner, group and permissions of the old file, and returns whether it has them. */
function inheritAccess(descriptor: number, { uid, gid, mode }: Stats): boolean {
  try {
    fchownSync(descriptor, uid, gid);
    fchmodSync(descriptor, mode & PERMISSIONS);
    return true;
  } catch {
    // Only a privileged user can give a file away. A file system that lacks these calls may give all files the same.
    const own = fstatSync(descriptor);
    return own.uid === uid && own.gid === gid && own.mode === mode;
  }
}

function* piecesOf(descriptor: number): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(COPY_SIZE);
  for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
    yield buffer.subarray(0, length);
  }
}

/**
 * Removes the drafts of a series that other processes have left beside a file, as one that is killed outright does.
 * A process that is still writing its draft then fails, and replaces nothing.
 */
export function removeStrayDrafts(file: string, series: string): void {
  try {
    const target = followLinks(file);
    const drafts = readdirSync(dirname(target)).filter((name) => name.startsWith(`${DRAFT_LEAD}${series}-`));
    for (const path of drafts.map((name) => beside(target, name))) if (!unfinishedFiles.has(path)) rmSync(path);
  } catch {
    // A draft is hidden and has no reader, so one that cannot be found or removed is no reason to fail.
  }
}

/** How a file is to be replaced. */
export interface DraftOptions {
  /** The permissions of a file that is new. */
  readonly mode?: number | undefined;
  /** Where to put the draft, if not beside the file. */
  readonly path?: string | undefined;
  /** A word for the draft's name, by which `removeStrayDrafts` finds it. */
  readonly series?: string | undefined;
  /** Whether a new file is flushed too, and the folder after the rename. Over an old file, a draft always is. */
  readonly isDurable?: boolean | undefined;
  /** The paths and descriptors that the new text is made from. If the file is one of them, it must not change meanwhile. */
  readonly sources?: readonly (string | number)[] | undefined;
  /** The state in which the file was read, if that was before the draft was opened. It must not change either. */
  readonly original?: Stats | undefined;
}

/** A file's next content. Write to `descriptor`, then `finish` and `install`, or `commit`. Always `discard` at the end. */
export class Draft {
  readonly path: string;
  readonly descriptor: number;
  /** Whether a copy into the file began and did not end. The draft is then the only whole text, and stays. */
  isKept = false;
  /** Whether it is copied into the file, and not renamed. */
  isCopied: boolean;
  readonly #file: string;
  readonly #target: string;
  readonly #old: Stats | undefined;
  readonly #options: DraftOptions;
  #isOpen = true;

  constructor(file: string, options: DraftOptions = {}) {
    const target = followLinks(file);
    const old = statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    if (old) accessSync(file, constants.W_OK);
    const create = (path: string): [string, number] => [path, openSync(path, "wx", old ? OWNER_ONLY : options.mode)];
    const series = options.series ? `${options.series}-` : "";
    const name = `${DRAFT_LEAD}${series}${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    [this.path, this.descriptor] = options.path
      ? create(options.path)
      : makeNear(target, (folder) => create(folder + sep + name));
    unfinishedFiles.add(this.path);
    this.#file = file;
    this.#target = target;
    this.#old = old;
    this.#options = options;
    // A draft that is not beside its file may be where others can read it, so it stays private.
    this.isCopied = old !== undefined && !options.path && this.path !== beside(target, name);
  }

  /** Completes the draft, and closes it. */
  finish(): void {
    if (this.#prepare()) flush(this.descriptor);
    this.#close();
  }

  /** Puts the finished draft in the file's place. */
  install(): void {
    this.#requireUnchanged();
    try {
      if (!this.isCopied) renameSync(this.path, this.#target);
    } catch (error) {
      this.#chooseCopy(error);
    }
    this.#conclude();
  }

  /** Does both, with `onFinished` between. It waits for the disk on another thread, so the waits of many files can overlap. */
  async commit(onFinished?: () => Promise<void>): Promise<void> {
    if (this.#prepare()) await flushAside(this.descriptor);
    this.#close();
    if (onFinished) {
      this.#requireUnchanged();
      await onFinished();
    }
    if (!this.#old || this.isCopied) return this.install();
    this.#requireUnchanged();
    await renameAside(this.path, this.#target).catch((error: unknown) => this.#chooseCopy(error));
    this.#conclude();
  }

  /** Leaves any old file as it was. Does nothing after `install`. */
  discard(): void {
    if (!unfinishedFiles.delete(this.path)) return;
    try {
      if (this.#isOpen) this.#close();
    } catch {
      // The text is not wanted, and the error that made it so is the one to report.
    }
    rmSync(this.path, { force: true });
  }

  #close(): void {
    this.#isOpen = false;
    closeSync(this.descriptor);
  }

  /** Chooses between a rename and a copy. Returns whether to flush, lest a crash leave neither the old text nor the new. */
  #prepare(): boolean {
    const old = this.#old;
    if (old) this.isCopied ||= old.nlink > 1 || !inheritAccess(this.descriptor, old);
    return old !== undefined || this.#options.isDurable === true;
  }

  #requireUnchanged(): void {
    const { original, sources = [] } = this.#options;
    const known = original ?? this.#old;
    if (!known || (!original && sources.length === 0)) return;
    const now = statSync(this.#file, { throwIfNoEntry: false });
    if (isUnchanged(known, now)) return;
    const isThisFile = (source: string | number): boolean => {
      const stats = statsOf(source);
      if (!stats) return source === this.#file;
      return [known, now].some((state) => state?.dev === Number(stats.dev) && state.ino === Number(stats.ino));
    };
    if (original || sources.some(isThisFile)) {
      throw new Error("it has changed since it was read, so it is left as it is");
    }
  }

  #chooseCopy(renameError: unknown): void {
    if (!this.#old || !hasCode(renameError, NO_RENAME)) throw renameError;
    this.isCopied = true;
  }

  #conclude(): void {
    if (this.isCopied) this.#copy();
    unfinishedFiles.delete(this.path);
    if (this.isCopied) rmSync(this.path, { force: true });
    else if (this.#options.isDurable) flushFolder(dirname(this.#target));
  }

  #copy(): void {
    try {
      withDescriptor(this.path, constants.O_RDONLY, (source) =>
        withDescriptor(this.#target, constants.O_WRONLY, (target) => {
          this.isKept = true;
          overwrite(target, 0, piecesOf(source));
        }),
      );
      this.isKept = false;
    } catch (cause) {
      if (!this.isKept) throw cause;
      unfinishedFiles.delete(this.path);
      const message = `${reasonOf(cause)}. It may be half written: its whole new text is kept in ${visible(this.path)}`;
      throw Object.assign(new Error(message, { cause }), { code: (cause as NodeJS.ErrnoException).code });
    }
  }
}
