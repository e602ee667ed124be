// The converters that `--peer NAME=COMMAND` adds.

import { InvalidArgumentError } from "commander";
import { BASE_IRI, type Syntax } from "../data/syntax.js";
import type { CommandLine } from "./process.js";

export interface GivenPeer {
  name: string;
  command(path: string, from: Syntax, to: Syntax): CommandLine;
}

/** The shell gets their values as arguments, in this order, so that no path is read as code. */
const PLACEHOLDERS = ["{input}", "{from}", "{to}", "{base}"];

export function addPeer(text: string, peers: GivenPeer[] = []): GivenPeer[] {
  const [, name, command] = /^([^=]+)=(.*\S.*)$/s.exec(text) ?? [];
  if (!name || !command) throw new InvalidArgumentError("Expected NAME=COMMAND.");
  if (!command.includes("{input}")) throw new InvalidArgumentError("The command must name its file as {input}.");
  const script = PLACEHOLDERS.reduce((done, word, index) => done.replaceAll(word, () => `"$${index + 1}"`), command);
  return [
    ...peers,
    {
      name,
      command: (path, from, to) => ["bash", "-o", "pipefail", "-c", script, name, path, from, to, BASE_IRI],
    },
  ];
}
