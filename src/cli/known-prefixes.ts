// The prefixes that need no request: the well-known ones, and those in rdf.sh's files.

import { readOptional } from "../io/small-files.js";
import { userFile } from "./user-folders.js";

/** A namespace is put between angle brackets in documents and queries, so it holds nothing that could end them. */
const ROW = /^([^\s|#]*)\s*\|\s*([^\s\p{Cc}<>"\\]+)$/u;

/** The namespaces of `@zazuko/prefixes` by prefix name, in a map that is the caller's own. */
export async function wellKnownPrefixes(): Promise<Map<string, string>> {
  // It is only an ES module, which the commands cannot `require` on every Node 20.
  const { default: prefixes } = await import("@zazuko/prefixes");
  return new Map(Object.entries(prefixes));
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

/** Those of `prefix.local`, then the well-known ones, then those of the cache. The first of a name counts. */
export async function knownPrefixes(warn: (message: string) => void): Promise<Map<string, string>> {
  const local = readTable(userFile("prefix.local"), warn);
  // rdf.sh caches whatever it is sent, and a name that is missing here is only looked up again.
  const cached = readTable(userFile("prefix.cache"), () => {});
  const known = new Map<string, string>();
  for (const [name, iri] of [...local, ...(await wellKnownPrefixes()), ...cached]) {
    if (!known.has(name)) known.set(name, iri);
  }
  return known;
}
