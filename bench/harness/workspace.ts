// The temporary folder of a run, which is removed however the run ends.

import { closeSync, fsyncSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join, sep } from "node:path";

export class Workspace {
  readonly folder: string = mkdtempSync(join(tmpdir(), "ridley-bench-"));
  #files: string[] = [];

  constructor() {
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    }
  }

  /** A fresh path, for a file that lasts until `clear`. */
  reserve(extension: string): string {
    const path = join(this.folder, `file${this.#files.length}${extension}`);
    this.#files.push(path);
    return path;
  }

  write(extension: string, chunks: Iterable<Uint8Array | string>): string {
    const path = this.reserve(extension);
    const descriptor = openSync(path, "w");
    try {
      for (const chunk of chunks) writeFileSync(descriptor, chunk);
      // Otherwise the kernel would write it out in the middle of a timed run.
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    return path;
  }

  /** A folder of `count` files, whose names sort by their numbers. */
  writeFolder(extension: string, count: number, content: (number: number) => string): string {
    const folder = this.reserve("");
    mkdirSync(folder);
    for (let number = 0; number < count; number++) {
      writeFileSync(join(folder, String(number).padStart(6, "0") + extension), content(number));
    }
    return folder;
  }

  clear(): void {
    for (const path of this.#files.splice(0)) rmSync(path, { recursive: true, force: true });
  }

  /** The message of an error, without this machine's paths. */
  describe(error: unknown): string {
    const message = error instanceof Error ? error.message : String(error);
    // An error from a page has its stack in its message.
    return message.replace(/\n {4}at .*/g, "").replaceAll(this.folder + sep, "");
  }
}
