// Finds the login for a host in `.netrc`, the file that curl and ftp read.

import { homedir } from "node:os";
import { join } from "node:path";
import { readOptional } from "../../../io/output/small-files.js";

/** A word, which may be in quotes. */
const WORD = /"((?:[^"\\]|\\.)*)"|\S+/gs;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

interface Entry {
  /** The `default` entry has none. */
  machine?: string;
  login?: string;
  password?: string;
}

function entriesOf(text: string): Entry[] {
  const words = new RegExp(WORD);
  const next = (): string | undefined => {
    const [word, quoted] = words.exec(text) ?? [];
    if (word === undefined) words.lastIndex = text.length;
    return quoted?.replace(/\\(.)/gs, (_, character: string) => ESCAPES[character] ?? character) ?? word;
  };
  const skipTo = (end: RegExp): void => {
    const distance = text.slice(words.lastIndex).search(end);
    words.lastIndex = distance < 0 ? text.length : words.lastIndex + distance;
  };
  const entries: Entry[] = [];
  for (let word = next()?.toLowerCase(); word !== undefined; word = next()?.toLowerCase()) {
    if (word.startsWith("#")) skipTo(/\n/);
    else if (word === "macdef") skipTo(/\n\r?\n/);
    else if (word === "account") next();
    else if (word === "default") entries.push({});
    else if (word === "machine") entries.push({ machine: next()?.toLowerCase() ?? "" });
    else if (word === "login" || word === "password") Object.assign(entries.at(-1) ?? {}, { [word]: next() });
  }
  return entries;
}

/** `user:password` for the host of a URL, if the file has an entry for it or a default one. */
export function netrcLogin({ hostname }: URL): string | undefined {
  const entries = entriesOf(readOptional(join(homedir(), ".netrc")));
  const host = hostname.replace(/^\[|\]$/g, "");
  const { login, password } =
    entries.find(({ machine }) => machine === host) ?? entries.find(({ machine }) => machine === undefined) ?? {};
  return login || password ? `${login ?? ""}:${password ?? ""}` : undefined;
}
