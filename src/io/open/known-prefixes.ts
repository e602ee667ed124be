// The prefixes that need no request: the well-known ones, and those in rdf.sh's files.

import { serialize } from "ridley";
import { wellKnownPrefixes } from "../../patterns/well-known-prefixes.js";
import { readOptional } from "../output/small-files.js";
import { userFile } from "./user-folders.js";

export { wellKnownPrefixes };

/** A namespace is put between angle brackets in documents and queries, so it holds nothing that could end them. */
const ROW = /^([^\s|#]*)\s*\|\s*([^\s\p{Cc}<>"\\]+)$/u;

/** Throws a `WriteError` unless Turtle can declare this prefix, just as it is spelled. */
export function checkPrefix(name: string, iri: string): void {
  serialize([], { format: "turtle", prefixes: [[name, iri]] });
}

/** The lines `prefix|namespace` of a file. Any other that is not a comment is reported. */
function readTable(path: string, warn: (message: string) => void): [string, string][] {
  const rows: [string, string][] = [];
  for (const [index, line] of readOptional(path).split("\n").entries()) {
    const [isRow, name = "", iri = ""] = ROW.exec(line.trim()) ?? [];
    if (isRow) rows.push([name, iri]);
    else if (/^\s*[^\s#]/.test(line)) warn(`${path}:${index + 1}: ignored, as it is not 'prefix|namespace'`);
  }
  return rows;
}

/** The well-known prefixes with those of the cache, and before them all those of `prefix.local`. */
export async function knownPrefixes(warn: (message: string) => void): Promise<Map<string, string>> {
  const local = readTable(userFile("prefix.local"), warn);
  // rdf.sh caches whatever it is sent, and a name that is missing here is only looked up again.
  const cached = readTable(userFile("prefix.cache"), () => {});
  return wellKnownPrefixes(local, cached);
}
