// Words the failures of the file system and of other programs.

import { open } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { visible } from "../../core/internal/errors.js";

/** What went wrong, without the code, call and path that Node adds. */
export function reasonOf(cause: unknown): string {
  const { code, errno, message, path } = cause as NodeJS.ErrnoException;
  // Node gives such a name with replacement characters, by which the file cannot be found again.
  if (code === "ENOENT" && path?.includes("\ufffd")) return "it is missing, or its name is not UTF-8: rename it";
  return code === "EISDIR" && errno ? "it is a directory" : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}

/** A file could not be read or written. `code` is the system's, such as `ENOENT`, if there is one. */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly code: string | undefined;
  readonly path: string;
  readonly action: "read" | "write";

  constructor(action: "read" | "write", path: string, cause: unknown) {
    super(`Cannot ${action} ${visible(path) || "''"}: ${reasonOf(cause)}`, { cause });
    this.code = (cause as NodeJS.ErrnoException).code;
    this.path = path;
    this.action = action;
  }
}

/** Opens what may be a named pipe, which waits for its other end, and leaves the event loop free meanwhile. */
export function openWhenReady(action: "read" | "write", path: string): Promise<number> {
  return new Promise((resolve, reject) => {
    open(path, action === "read" ? "r" : "a", (error, descriptor) => {
      if (error) reject(new FileError(action, path, error));
      else resolve(descriptor);
    });
  });
}

/** Runs `work`, and names the file in any error. */
export function withFile<Result>(action: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new FileError(action, path, error);
  }
}
