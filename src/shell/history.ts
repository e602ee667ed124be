// The lines typed at a terminal, kept from one run to the next.

import { join } from "node:path";
import { describePlainly } from "../io/messages/failure.js";
import { withoutUserInfo } from "../io/open/http/credentials.js";
import { xdgFolder } from "../io/open/user-folders.js";
import { appendLine, readOptional, replaceFiles } from "../io/output/small-files.js";

export const HISTORY_SIZE = 1000;

export function defaultHistoryFile(): string {
  return join(xdgFolder("state", "ridley"), "shell_history");
}

export class History {
  /** The oldest first. */
  lines: string[] = [];
  #file: string | false;
  readonly #warn: (message: string) => void;

  constructor(file: string | false, warn: (message: string) => void) {
    this.#file = file;
    this.#warn = warn;
  }

  load(): void {
    this.#withFile((file) => {
      const all = readOptional(file).split("\n").filter(Boolean);
      this.lines = all.slice(-HISTORY_SIZE);
      if (all.length > 2 * HISTORY_SIZE) replaceFiles([[file, `${this.lines.join("\n")}\n`]]);
    });
  }

  /** Notes a line, unless it starts with a space. The password of a URL is left out. */
  add(typed: string): void {
    const line = typed.replace(/https?:\/\/\S*/gi, withoutUserInfo);
    if (!/^\S/.test(line) || line === this.lines.at(-1)) return;
    this.lines.push(line);
    this.#withFile((file) => appendLine(file, line));
  }

  /** A file that cannot be used is mentioned once, and then done without. */
  #withFile(work: (file: string) => void): void {
    try {
      if (this.#file) work(this.#file);
    } catch (error) {
      this.#file = false;
      this.#warn(`the history will not be kept: ${describePlainly(error)}`);
    }
  }
}
