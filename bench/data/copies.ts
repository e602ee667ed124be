// Makes any number of distinct statements from real ones, as copies whose nodes and strings are each their own.

import { readFileSync } from "node:fs";
import type { Workspace } from "../harness/workspace.js";
import type { Document, Input } from "./document.js";
import { SYNTAXES } from "./syntax.js";

/** Stands where each copy has its number. */
const MARK = "\u0001\u0001\u0001";
/** A subject, a predicate, and the rest. */
const LINE = /^(\S+) (\S+) (.*)$/;
/** The start of a host or label, in what is no literal. */
const NODE_START = /<[a-z]+:(?:\/\/)?|_:/g;
/** A literal, as the text before its suffix, and that suffix. */
const LITERAL = /^"(.*)("(?:@\S+|\^\^\S+)?)( .*)$/;

function markNodes(text: string): string {
  return text.replace(NODE_START, `$&c${MARK}`);
}

/** Predicates, datatypes and typed values stay as they are, as they would in a larger real dataset. */
function markLine(line: string): string {
  const [, subject = "", predicate, rest = ""] = LINE.exec(line) ?? [];
  const [, value, suffix, graph = ""] = LITERAL.exec(rest) ?? [];
  const object = suffix ? `"${suffix.includes("^") ? "" : MARK}${value}${suffix}${markNodes(graph)}` : markNodes(rest);
  return `${markNodes(subject)} ${predicate} ${object}\n`;
}

export class Copies {
  readonly #lines: string[];
  readonly #document: Document;
  readonly #workspace: Workspace;

  /** `document` has one statement on each line. */
  constructor(document: Document, workspace: Workspace) {
    const lines = readFileSync(document.once().path, "utf8").split("\n").filter(Boolean);
    this.#lines = [...new Set(lines)].map(markLine);
    this.#document = document;
    this.#workspace = workspace;
  }

  /** A file of so many statements, no two alike. */
  write(statements: number): Input {
    const { format } = this.#document;
    const input = { format, bytes: 0, statements };
    const lines = this.#lines;
    function* blocks(): Generator<Uint8Array> {
      for (let done = 0, copy = 0; done < statements; done += lines.length, copy++) {
        const block = Buffer.from(numbered(lines.slice(0, statements - done).join(""), copy));
        input.bytes += block.length;
        yield block;
      }
    }
    const path = this.#workspace.write(SYNTAXES[format].extension, blocks());
    return { ...input, path };
  }

  /** A file of statements from all through `write(statements)`, in a scattered order, with no blank nodes. */
  sample(statements: number, count: number): string {
    const lines = this.#lines;
    const picked: string[] = [];
    // Steps of the golden ratio fall evenly, and never near the last.
    for (let step = 1; picked.length < count; step++) {
      const place = Math.floor((((step * (Math.sqrt(5) - 1)) / 2) % 1) * statements);
      const line = lines[place % lines.length] as string;
      if (!line.includes("_:")) picked.push(numbered(line, Math.floor(place / lines.length)));
    }
    return this.#workspace.write(".nq", picked);
  }
}

function numbered(text: string, copy: number): string {
  return text.replaceAll(MARK, String(copy).padStart(MARK.length, "0"));
}
