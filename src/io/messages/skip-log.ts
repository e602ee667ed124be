// Says what was left out of folders and archives unasked, in one line for each reason.

import { visible } from "../../core/internal/errors.js";
import type { Skip } from "../open/folders.js";
import { plural } from "./diagnostics.js";
import { UNDER_STRICT } from "./losses.js";
import { say } from "./terminal.js";

const MOST_NAMED = 3;

/** The pattern with which a shell names a file and all beside it that have its extension. */
function globLike(path: string): string {
  return path.replace(/[^/\\]*(?=\.[^.]*$)/, "*");
}

const WORDINGS: Record<Skip, (names: string, count: number, first: string) => string> = {
  foreign: (names) => `did not enter ${names}: to read such a folder, name it`,
  ignored: (names) => `did not read ${names}, which git ignores: to read such a path, name it`,
  output: (names) => `did not read ${names}, as this command writes there`,
  unsigned: (names, count, first) =>
    `did not read ${plural(count, ".json or .xml file")} with no sign of RDF in the first 4 KiB (${names}): ` +
    `to read such a file, name it as an input, as ${visible(globLike(first))} does, unpacked if it is in an archive`,
};

export class SkipLog {
  /** Sets, as a command may search one folder twice. */
  readonly #paths = new Map<Skip, Set<string>>();
  readonly #isStrict: boolean;

  /** A strict log throws at the first path that is left out, unless that is the command's own output. */
  constructor(isStrict = false) {
    this.#isStrict = isStrict;
  }

  readonly add = (reason: Skip, path: string): void => {
    if (this.#isStrict && reason !== "output") throw new Error(`${WORDINGS[reason](path, 1, path)} ${UNDER_STRICT}`);
    this.#paths.set(reason, (this.#paths.get(reason) ?? new Set<string>()).add(path));
  };

  summarize(show = say): void {
    for (const [reason, paths] of this.#paths) {
      const more = paths.size > MOST_NAMED ? ` and ${paths.size - MOST_NAMED} more` : "";
      const sorted = [...paths].sort();
      const names = visible(sorted.slice(0, MOST_NAMED).join(", "));
      show(`ridley: ${WORDINGS[reason](names + more, paths.size, sorted[0] as string)}`);
    }
  }
}
