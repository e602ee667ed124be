// Tells whether an input is RDF/XML: by the flags, then its name, then its first bytes. Only then is that code loaded.

import { readSync } from "node:fs";
import type { ReadOptions } from "ridley";
import { type Chunks, concat, visible } from "../../core/internal.js";
import { withFile } from "../../io/file-error.js";
import type { Input } from "../../io/input.js";
import { extensionOfPath, isRdfXmlPath } from "../../io/paths.js";
import { ShardError } from "../../io/threads/sharing.js";
import type { Settings } from "../settings.js";

const HEAD_SIZE = 1024;
/** No IRI holds white space, so no Turtle begins so. A web page is left to the Turtle reader, which names it. */
const XML = /^\s*<(?!(?:!doctype\s+)?html)(?:!--|!doctype\s|[^\s<>/]+\s+[^\s<>]+\s*=\s*["'])/i;
const TURTLE = /^\s*(?:[@#]|prefix\s|base\s|<[^\s<>]*:\/\/[^\s<>]*>)/i;
/** Too little to tell by. */
const UNDECIDED = /^\s*(?:<[^>]*|[a-z]{1,6})?$/i;

/** Enough to see ASCII by, in UTF-16 too. */
function textOf(head: Uint8Array): string {
  const text = Buffer.from(head.subarray(0, HEAD_SIZE)).toString("latin1");
  return text.replace(/^[\xef\xbb\xbf\xfe\xff]+|\0/g, "");
}

/** The start of a stream, and all of it again. A failure waits for its turn, when the reader can give it a place. */
async function lookAhead(source: Chunks): Promise<[string, Chunks]> {
  let head: Uint8Array = new Uint8Array();
  let last: ReturnType<Chunks["next"]> | undefined;
  do {
    last = source.next();
    const chunk = await last.catch(() => undefined);
    if (chunk === undefined) break;
    head = concat(head, Buffer.from(chunk));
    last = undefined;
  } while (head.length < HEAD_SIZE && UNDECIDED.test(textOf(head)));
  const taken = [Promise.resolve(head), last];
  return [textOf(head), Object.create(source, { next: { value: () => taken.shift() ?? source.next() } })];
}

/** Returns the input to go on with, as looking at a stream uses it up. */
export async function detectRdfXml(input: Input, { read, xml }: Settings): Promise<[boolean, Input]> {
  if (!xml || xml.reads || read.format || input.format) return [Boolean(xml?.reads), input];
  // OWL has several syntaxes, and such a file often holds Turtle.
  const isOwl = extensionOfPath(input.name) === "owl";
  if (!isOwl && isRdfXmlPath(input.name)) return [true, input];
  const judge = (start: string): boolean => (isOwl ? !TURTLE.test(start) : XML.test(start));
  const { file } = input;
  if (file) {
    const head = new Uint8Array(HEAD_SIZE);
    withFile("read", input.name, () => readSync(file.descriptor, head, 0, HEAD_SIZE, 0));
    return [judge(textOf(head)), input];
  }
  const [start, chunks] = await lookAhead(input.chunks);
  return [judge(start), { ...input, chunks }];
}

/** The input and its options as the core is to read them: unchanged, unless the input is RDF/XML. */
export async function readable<Options extends ReadOptions>(
  given: Input,
  options: Options,
  settings: Settings,
): Promise<[Input, Options]> {
  const [isXml, input] = await detectRdfXml(given, settings);
  if (!isXml) return [input, options];
  if (settings.sharing?.shard) throw new ShardError(`Cannot read a shard of ${visible(input.name)}: it is RDF/XML`);
  const turtle = (await import("./input.js")).asTurtle(input, options);
  return [turtle, { ...options, encoding: undefined }];
}
