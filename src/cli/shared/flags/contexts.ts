// Turns the flags of contexts into the options of reading.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FileError } from "../../../io/open/file-error.js";
import type { HttpSettings } from "../../../io/open/http/settings.js";
import type { ContextOptions } from "../../../io/open/reading.js";
import { readBytes } from "../../../io/output/small-files.js";
import type { ContextFlags } from "./context-flags.js";

/** The file of a context, and the URL that it stands for. With no URL, it applies to every document. */
type Supplied = readonly [url: string | undefined, path: string];

/** Both a URL and a path can hold `=`, so the split is at the last one that a file follows. */
function splitPair(value: string): Supplied {
  const splits = [...value.matchAll(/=(?=.)/gs)].map(({ index }) => index);
  const split = existsSync(value)
    ? undefined
    : (splits.findLast((index) => existsSync(value.slice(index + 1))) ?? splits.at(-1));
  return split === undefined ? [undefined, value] : [value.slice(0, split), value.slice(split + 1)];
}

function readObject(path: string, expected: string): Record<string, unknown> {
  const text = readBytes(path).toString().trimStart();
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null) return value as Record<string, unknown>;
  } catch (error) {
    throw new FileError("read", path, new Error(`it is not JSON: ${(error as Error).message}`));
  }
  throw new FileError("read", path, new Error(`it is not ${expected}`));
}

/** The entries of a file of `--contexts`, whose paths are relative to that file. */
function readIndex(path: string): Supplied[] {
  const expected = "a JSON object from the URLs of contexts to the paths of their files";
  const index = readObject(path, expected);
  const entries = Object.entries(index);
  if (Array.isArray(index) || "@context" in index || entries.some(([, file]) => typeof file !== "string"))
    throw new FileError("read", path, new Error(`it is not ${expected}: for one context, use --context`));
  return entries.map(([url, file]) => [url, resolve(dirname(path), file as string)]);
}

/** Of several for one URL, the last counts, so `--context` overrides `--contexts`. */
function suppliedBy({ context = [], contexts = [] }: ContextFlags): Supplied[] {
  return [...contexts.flatMap(readIndex), ...context.map(splitPair)];
}

/** The paths of all the files that the flags lead to. */
export function contextFiles(flags: ContextFlags): string[] {
  return [...(flags.contexts ?? []), ...suppliedBy(flags).map(([, path]) => path)];
}

/** A file holds a context, or a document that has one. */
function readContext(path: string): unknown {
  const document = readObject(path, "a JSON-LD context");
  return "@context" in document ? document["@context"] : document;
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
  const contexts = new Map<string, string>();
  const initial: unknown[] = [];
  for (const [url, path] of suppliedBy(flags)) {
    if (url === undefined) initial.push(readContext(path));
    else contexts.set(url, readBytes(path).toString());
  }
  return {
    contexts,
    expandContext: initial.length > 0 ? initial.flat() : undefined,
    rdfDirection: flags.direction && "i18n-datatype",
    loadContext: flags.fetchContexts ? loadContext : undefined,
  };
}
