// Turns the flags of contexts into the options of reading.

import { existsSync } from "node:fs";
import type { ReadOptions } from "ridley";
import type { HttpSettings } from "../../../io/open/http/settings.js";
import { readBytes } from "../../../io/output/small-files.js";
import type { ContextFlags } from "./context-flags.js";

export type ContextOptions = Pick<ReadOptions, "contexts" | "loadContext">;

/** Both a URL and a path can hold `=`, so the split is at the last one that a file follows. */
function readPair(pair: string): [url: string, document: string] {
  const splits = [...pair.matchAll(/=(?=.)/gs)].map(({ index }) => index);
  const split = splits.findLast((index) => existsSync(pair.slice(index + 1))) ?? (splits.at(-1) as number);
  return [pair.slice(0, split), readBytes(pair.slice(split + 1)).toString()];
}

/** It reads the files that the flags name. `http` is asked for only when there is a request to make. */
export function contextOptionsOf(flags: ContextFlags, http: () => HttpSettings | undefined): ContextOptions {
  const loaded = new Map<string, Promise<object>>();
  const loadContext = (url: string): Promise<object> => {
    const loading =
      loaded.get(url) ?? import("../../../io/open/context-loader.js").then(({ loadContext }) => loadContext(url, http));
    loaded.set(url, loading);
    // The shell may be asked again when the network is back.
    loading.catch(() => loaded.delete(url));
    return loading;
  };
  return {
    contexts: flags.context && new Map(flags.context.map(readPair)),
    loadContext: flags.fetchContexts ? loadContext : undefined,
  };
}
