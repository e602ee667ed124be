// Writes only the start of a document: to show it, and to learn which well-known prefixes the output needs.

import { factory } from "ridley";
import { chunksOf, decompressIfNeeded } from "../../src/core/internal/input.js";
import { TermPrinter } from "../../src/core/internal/terms.js";
import { DeclaredPrefixes } from "../../src/patterns/short-names.js";
import { prefixesToWrite } from "../../src/patterns/well-known-prefixes.js";
import type { OutputStart } from "./messages.js";
import { targetOf } from "./targets.js";
import { type Prefixes, type Writing, write } from "./writing.js";

/** The most that is read, once decompressed. It is more than the reader of JSON-LD holds back of a `@graph`. */
const MOST_BYTES = 12 << 20;
/** How many characters of output are shown, and how many are searched for prefixes. */
const SHOWN_LENGTH = 100_000;
const SEARCHED_LENGTH = 500_000;
/** Goes before each prefix in a trial, so that no IRI or literal, such as `<geo:1,2>`, looks like a use of one. */
const MARK = "ridley-trial-";
/** It does not match where the prefix is declared, in any syntax. */
const MARKED_USE = new RegExp(String.raw`(?<=${MARK})[\w.-]+(?=:(?! <))`, "g");

/** Ends the writing of a start. Unlike the end of the input, it is not taken for a statement that was cut short. */
class Enough extends Error {}

async function* startOfFile(file: Blob): AsyncGenerator<Uint8Array> {
  const chunks = decompressIfNeeded(chunksOf(file));
  try {
    let size = 0;
    for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
      if (size >= MOST_BYTES) throw new Enough();
      size += chunk.length;
      yield chunk as Uint8Array;
    }
  } finally {
    chunks.cancel();
  }
}

/** All of the output, or else as many whole lines as fit in `length`. */
export async function writeStart(writing: Writing, length = SHOWN_LENGTH): Promise<OutputStart> {
  const decoder = new TextDecoder();
  let text = "";
  try {
    const remark = await write(startOfFile(writing.file), writing, {
      write(bytes): void {
        if (text.length <= length) text += decoder.decode(bytes, { stream: true });
      },
      backlog(): undefined {
        if (text.length > length) throw new Enough();
      },
    });
    if (text.length <= length) return { text, isWhole: true, remark };
  } catch (error) {
    if (!(error instanceof Enough)) throw error;
  }
  return { text: text.slice(0, text.lastIndexOf("\n", length) + 1 || length).toWellFormed(), isWhole: false };
}

/**
 * The well-known prefixes that the output has a use for, and that clash with none of the document's. They must be
 * declared before the statements, so they are those that the start of the output and the commonest names use.
 */
export async function prefixesInUse(writing: Writing): Promise<Prefixes> {
  const { format, naming } = writing.output;
  if (targetOf(format).isLines) return new Map();
  const all = new DeclaredPrefixes([...naming.declared]).followedBy(await prefixesToWrite());
  const free = [...all].filter(([name]) => !naming.declared.has(name));
  const marked = new Map(free.map(([name, iri]) => [MARK + name, iri]));
  // The writing that follows meets any error again, and reports it.
  const trial = await writeStart({ ...writing, prefixes: marked }, SEARCHED_LENGTH).catch(() => undefined);
  const printer = new TermPrinter([...naming.declared, ...marked]);
  const later = trial?.isWhole ? [] : naming.vocabulary.map((iri) => printer.print(factory.namedNode(iri)));
  const used = new Set([trial?.text, ...later].join("\n").match(MARKED_USE));
  return new Map(free.filter(([name]) => used.has(name)).sort());
}
