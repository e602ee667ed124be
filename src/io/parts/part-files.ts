// The files of one split. It makes their folders, and sees to it that old parts never mix with new.

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { visible } from "../../core/internal/errors.js";
import { withFile } from "../open/file-error.js";
import { fileIdentity, statsOf } from "../open/own-outputs.js";
import type { DraftOptions } from "../output/replacement.js";
import { partPreparer } from "../shards/outputs.js";
import type { Shard } from "../threads/jobs.js";
import { oldParts, partPath, removePart } from "./template.js";

export class PartFiles {
  /** The parts that are in place. */
  readonly paths: string[] = [];
  readonly #template: string;
  readonly #old: string[];
  readonly #prepareShardPart: ((path: string) => DraftOptions) | undefined;

  /** The template of a shard must have its number already. */
  constructor(template: string, shard?: Shard) {
    this.#prepareShardPart = shard && partPreparer(template);
    this.#template = template;
    this.#old = oldParts(template);
  }

  /**
   * Why the parts may not be written, if so. `force` is what to call the way to replace old parts, unless it was given.
   * `used` gives the paths and descriptors that the run reads or writes otherwise, which are never replaced.
   */
  objection(force: string | undefined, used: () => readonly (string | number)[]): string | undefined {
    const [first, ...others] = this.#old;
    if (first === undefined) return undefined;
    const identities = new Set(used().map(fileIdentity));
    for (const path of this.#old) {
      const identity = fileIdentity(path);
      const name = `${visible(path)} fits the template`;
      if (identity && identities.has(identity))
        return `${name}, but this run uses it: put the parts elsewhere, or remove it`;
      if (!identity && statsOf(path)) return `${name}, but is not a regular file: put the parts elsewhere`;
    }
    if (force === undefined) return undefined;
    if (others.length === 0)
      return `${visible(first)} exists and fits the template: remove it, or replace it with ${force}`;
    return `${visible(first)} and ${others.length} more exist and fit the template: remove them, or replace them with ${force}`;
  }

  pathOf(number: number): string {
    return partPath(this.#template, number);
  }

  /** Makes the folder of a part, and returns the options for its draft. */
  prepare(number: number): DraftOptions {
    const path = this.pathOf(number);
    if (this.#prepareShardPart) return this.#prepareShardPart(path);
    withFile("write", path, () => mkdirSync(dirname(path), { recursive: true }));
    return {};
  }

  /** Notes that a part is in place, and returns its path. The old parts go with the first, and no sooner. */
  add(number: number): string {
    const path = this.pathOf(number);
    this.paths.push(path);
    this.removeOld();
    return path;
  }

  /** Call it after success too, as an input with no statement has no first part. */
  removeOld(): void {
    for (const path of this.#old.splice(0)) if (path !== this.paths[0]) removePart(this.#template, path);
  }

  /** What a failure has left, for its message. */
  get remains(): string {
    const { length } = this.paths;
    if (length === 0) return `no part was written${this.#old.length > 0 ? ", and the old parts are unchanged" : ""}`;
    const last = visible(this.paths.at(-1) as string);
    const parts = length === 1 ? `1 whole part remains, ${last}` : `${length} whole parts remain, up to ${last}`;
    return `only ${parts}: the rest of the input is in no part`;
  }
}
