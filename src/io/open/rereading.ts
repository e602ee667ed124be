// Lets the opener give the same documents twice, as choosing subjects by their statements needs.
//
// 1. Give one `Rereading` to the opener, as the option `rereading`, and read the documents. Each pipe, stream or URL is
//    kept in a temporary file as it arrives, still compressed. Of a regular file, only its state is noted.
// 2. Call `rewind`, and open the same locations with the same option. Nothing is requested again.
// 3. Call `close`, however reading ends.
//
// The opener's own warnings, and the paths that it skips, are told only to the first reading that listens for them.

import { type Stats, statSync } from "node:fs";
import type { Fault } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";
import { Spool } from "../output/spool.js";
import { FileError } from "./file-error.js";
import { isUnchanged } from "./file-state.js";
import type { FileChoice } from "./folders.js";
import type { Origin } from "./origin.js";
import { Recording } from "./recording.js";

/** A regular file, as it was just before its first reading. */
interface KnownFile {
  readonly path: string;
  readonly stats: Stats;
}

/** The options through which the opener tells of what it meets. */
interface Listeners {
  readonly onFault?: ((name: string, fault: Fault) => void) | undefined;
  readonly files?: FileChoice | undefined;
}

function changeOf({ path, stats }: KnownFile): FileError | undefined {
  if (isUnchanged(stats, statSync(path, { throwIfNoEntry: false }))) return undefined;
  const reason = "it has changed since its first reading began, and choosing subjects reads it twice";
  return new FileError("read", path, new Error(reason));
}

export class Rereading {
  /** When the first reading began, in milliseconds since the process did. */
  readonly startTime: number = 1000 * process.uptime();
  readonly #spool: Spool;
  readonly #files = new Map<string, KnownFile>();
  /** What opens each location again that is not a regular file. A list, as a location may be given more than once. */
  readonly #replays = new Map<string, (() => Origin)[]>();
  /** How often each of those has been opened since `rewind`. */
  readonly #openings = new Map<string, number>();
  readonly #listings = new Map<string, readonly string[]>();
  readonly #heard = { faults: false, skips: false };
  #isSecond = false;

  /** The temporary file goes in `tempDir`, or else in the system's folder. It is made only if it is needed. */
  constructor(tempDir?: string) {
    this.#spool = new Spool(0, tempDir);
  }

  /** Whether `rewind` has been called. */
  get isSecond(): boolean {
    return this.#isSecond;
  }

  /** Starts the second reading. Throws a `FileError` if a file has changed. */
  rewind(): void {
    for (const location of this.#files.keys()) this.requireUnchanged(location);
    this.#openings.clear();
    this.#isSecond = true;
  }

  /** Frees the temporary file. */
  close(): void {
    this.#spool.close();
  }

  /** The opener's options, without the listeners that would hear a second time what the first reading told. */
  withoutRepeats<Options extends Listeners>(options: Options): Options {
    const { onFault, files } = options;
    const heard = this.#heard;
    if (!this.#isSecond) {
      heard.faults ||= onFault !== undefined;
      heard.skips ||= files?.onSkip !== undefined;
      return options;
    }
    // Whether there is an `onSkip` decides which folders are entered, so one must stay.
    const quiet = heard.skips ? { ...files, onSkip: ignore } : files;
    return { ...options, onFault: heard.faults ? undefined : onFault, files: quiet };
  }

  /** What `expand` made of these locations the first time, as a folder may gain files meanwhile. */
  locations(given: readonly string[], expand: () => readonly string[]): readonly string[] {
    const key = given.join("\0");
    const locations = this.#listings.get(key) ?? expand();
    this.#listings.set(key, locations);
    return locations;
  }

  /** The bytes at a location, from `open` or from what the first reading kept. */
  async open(location: string, open: () => Origin | Promise<Origin>): Promise<Origin> {
    this.requireUnchanged(location);
    if (this.#isSecond) {
      const count = this.#openings.get(location) ?? 0;
      const replay = this.#replays.get(location)?.[count];
      if (replay) this.#openings.set(location, count + 1);
      return replay ? replay() : open();
    }
    const keep = (replay: () => Origin): unknown =>
      this.#replays.set(location, [...(this.#replays.get(location) ?? []), replay]);
    try {
      const origin = await open();
      const { path, stats } = origin;
      if (stats) {
        if (!this.#files.has(location)) this.#files.set(location, { path, stats });
        return origin;
      }
      const recording = new Recording(origin, this.#spool);
      keep(() => recording.replay());
      return recording.record();
    } catch (error) {
      keep(() => {
        throw error;
      });
      throw error;
    }
  }

  /** The error for the file at a location, if it has changed since it was first opened. */
  changeAt(location: string): FileError | undefined {
    const file = this.#files.get(location);
    return file && changeOf(file);
  }

  /** Throws that error. */
  requireUnchanged(location: string): void {
    const change = this.changeAt(location);
    if (change) throw change;
  }
}
