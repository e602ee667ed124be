// Words the failures of the file system and of other programs.

import { getSystemErrorMap } from "node:util";
import { visible } from "../core/quoting.js";

/** A file could not be read or written. `code` is the system's, such as `ENOENT`, if there is one. */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly code: string | undefined;
  readonly path: string;
  readonly action: "read" | "write";

  constructor(action: "read" | "write", path: string, cause: unknown) {
    const { code, errno, message } = cause as NodeJS.ErrnoException;
    super(`Cannot ${action} ${visible(path)}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`, { cause });
    this.code = code;
    this.path = path;
    this.action = action;
  }
}

/** Runs `work`, and names the file in any error. */
export function withFile<Result>(action: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new FileError(action, path, error);
  }
}
