// The user's cache of JSON-LD contexts: a file for each, whose time is when the server last vouched for it.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import { dirname, join } from "node:path";
import { replaceFiles } from "../output/small-files.js";
import type { Freshness } from "./http/freshness.js";
import type { HttpSettings } from "./http/settings.js";
import { xdgFolder } from "./user-folders.js";

/** A context as it was fetched. */
export interface CachedContext {
  readonly document: string;
  /** Where the redirects and the alternate led. */
  readonly documentUrl: string;
  readonly headers: IncomingHttpHeaders;
  readonly freshness: Freshness;
}

/** A copy serves only runs that trust the same servers, and send the same headers, on which a response may vary. */
export function cachePath(url: string, { insecure, ca, headers }: HttpSettings): string {
  const key = JSON.stringify([url, Boolean(insecure), ca?.toString(), headers]);
  return join(xdgFolder("cache", "ridley"), "contexts", `${createHash("sha256").update(key).digest("hex")}.json`);
}

/** The copy at a path, if there is a sound one. */
export function readCached(path: string): [CachedContext, isFresh: boolean] | [] {
  try {
    const copy: CachedContext = JSON.parse(readFileSync(path, "utf8"));
    if (typeof copy.document !== "string" || typeof copy.documentUrl !== "string" || !copy.headers) return [];
    return [copy, Math.abs(Date.now() - statSync(path).mtimeMs) < copy.freshness.seconds * 1000];
  } catch {
    // A copy that is missing or damaged is fetched anew.
    return [];
  }
}

/** Replaces the copy at a path, or with none removes it. */
export function writeCached(path: string, copy: CachedContext | undefined): void {
  try {
    if (!copy) {
      rmSync(path, { force: true });
      return;
    }
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    replaceFiles([[path, JSON.stringify(copy)]]);
  } catch {
    // A cache that cannot be written only costs time.
  }
}
