// Decides a file's syntax and loads the code for it, or refuses a file that is not RDF.

import { ParseError, parseStream, type ReadOptions } from "ridley";
import { chunksOf, decompressIfNeeded, detectCompression, peek } from "../../src/core/internal/input.js";
import {
  ANY_SYNTAX,
  chooseSyntax,
  identify,
  type SyntaxInfo,
  startOf,
  syntaxOf,
} from "../../src/core/internal/syntaxes.js";
import { archiveKindOf } from "../../src/io/archives/kinds.js";
import { labelOfPath, pluginsFor } from "../../src/io/open/syntaxes.js";
import { lookalikeReason } from "../../src/io/open/unsupported-formats.js";
import { type Input, RefusalError } from "./messages.js";

const HEAD_SIZE = 4096;
/** How much of a doubtful file is read on trial. */
const TRIAL_SIZE = 256 * 1024;
/** The trial ends sooner if statements or faults lead by this many. */
const DECISIVE_LEAD = 1000;

const TERM = String.raw`(?:<[^<>\n]*>|[\w.-]*:[^\s,"]*)`;
/** Comments, and then a directive or the first two terms of a statement. Prose, CSV and YAML have neither. */
const BEGINS_STATEMENT = new RegExp(
  String.raw`^(?:\s|#.*[\r\n])*(?:@(?:prefix|base|version)\b|(?:prefix\s+[\w.-]*:|base)\s*<|(?:graph\s|<<|[\s[\]{(])*${TERM}(?:\s*[<{]|\s+(?:[\w.-]*:\w|a\s)))`,
  "i",
);
const END_TAG = /<\/[\w:.-]+>/;
const RDF_ELEMENT = /<(?:[\w.-]+:)?RDF[\s>]/;

function refuse(reason: string): never {
  throw new RefusalError({ kind: "wrong-kind", message: `This document cannot be read: ${reason}.` });
}

/** The first bytes of a file's content, under any gzip or bzip2. */
async function headOf(file: Blob): Promise<Uint8Array> {
  const [head, chunks] = await peek(decompressIfNeeded(chunksOf(file)), ({ length }) => length >= HEAD_SIZE);
  // Damage is reported with its place when the file is read, unless there is nothing before it.
  if (head.length === 0) await chunks.next().catch(({ message }: Error) => refuse(message));
  chunks.cancel();
  return head;
}

/** Refuses what the first bytes show to be something else. */
function refuseOtherKinds(head: Uint8Array, start: string, name: string): void {
  if (start.trim() === "" && head.length < HEAD_SIZE) refuse("it is empty");
  const compression = detectCompression(head) ?? "none";
  const command = "Unpack it first, or read it with the ridley command";
  if (compression !== "none") refuse(`it is compressed with ${compression}. ${command}`);
  const archive = archiveKindOf(head, name);
  if (archive) refuse(`it is a ${archive} archive. ${command}`);
  const seen = identify(start);
  const reason = typeof seen === "string" ? `it seems to be ${seen}, not RDF` : lookalikeReason(start);
  if (reason) refuse(reason);
}

/** Whether a text begins so like a syntax that its faults are worth listing, however many there are. */
function beginsAs(syntax: SyntaxInfo, text: string): boolean {
  if (syntax.name === "rdfxml") return RDF_ELEMENT.test(text);
  return syntax.generic?.sign.test(text) ?? (BEGINS_STATEMENT.test(text) && !END_TAG.test(text));
}

/** Whether the start of a file, read past its errors, gives more faults than statements. */
async function isMostlyFaults(file: Blob, options: ReadOptions): Promise<boolean> {
  const enough = new AbortController();
  let balance = 0;
  const quads = parseStream(file, {
    ...options,
    lax: true,
    signal: AbortSignal.any([enough.signal, options.signal ?? []].flat()),
    onWarning: () => --balance < -DECISIVE_LEAD && enough.abort(),
    onProgress: ({ bytes }) => bytes >= TRIAL_SIZE && enough.abort(),
  });
  try {
    for await (const { length } of quads.batches()) {
      balance += length;
      if (balance > DECISIVE_LEAD) break;
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof ParseError) balance--;
    else if (!enough.signal.aborted) throw error;
  }
  return balance < 0;
}

function mismatch(syntax: SyntaxInfo, start: string, isChosen: boolean): string {
  if (isChosen && chooseSyntax(start, { syntax, isLoose: false }) !== syntax) {
    return `it is not ${syntax.title}. Set “Syntax” to “Detect”`;
  }
  const kind = syntax.begins?.test(start) && syntax.generic?.extension.toUpperCase();
  return kind ? `it seems to be ${kind}, but not ${syntax.title}` : "it does not seem to be RDF";
}

/** The syntax of a document, and the options with which to read it. Throws a `RefusalError` if it is not RDF. */
export async function openDocument(input: Input, cancellation: AbortController): Promise<[SyntaxInfo, ReadOptions]> {
  const { file, format, baseIRI, encoding, lax, contexts, expandContext } = input;
  const head = await headOf(file);
  const start = startOf(head, "", true) as string;
  refuseOtherKinds(head, start, file.name);

  const syntax = format ? syntaxOf(format) : chooseSyntax(start, labelOfPath(file.name));
  const options: ReadOptions = {
    format: syntax.name,
    syntaxes: await pluginsFor(syntax),
    baseIRI,
    encoding,
    lax,
    contexts,
    expandContext,
    signal: cancellation.signal,
    // Nothing is fetched. Even lax reading must stop, as it would skip all that the context governs.
    loadContext(url): never {
      const message = `This document needs the JSON-LD context <${url}>. The page fetches nothing, so download that context yourself, and choose its file.`;
      cancellation.abort(new RefusalError({ kind: "missing-context", message, url }));
      throw cancellation.signal.reason;
    },
  };

  // Without the zeros, UTF-16 shows its ASCII too.
  const text = new TextDecoder().decode(head).replace(/^\uFFFD+|\0/g, "");
  // Any XML with namespaces reads as statements of a sort, so only the user can vouch for one that lacks RDF's.
  if (syntax.name === "rdfxml" && !format && !syntax.generic?.sign.test(text) && !beginsAs(syntax, text)) {
    const isCutShort = head.length >= HEAD_SIZE && /<!(?:--|DOCTYPE)/.test(text);
    if (!isCutShort && identify(start) !== ANY_SYNTAX) refuse(mismatch(syntax, start, false));
  }
  const isJson = syntax.name === "jsonld" && syntax.begins?.test(start);
  if ((isJson && expandContext) || beginsAs(syntax, text) || !(await isMostlyFaults(file, options)))
    return [syntax, options];
  const reason = mismatch(syntax, start, Boolean(format));
  if (!isJson) refuse(reason);
  const message = `This document cannot be read: ${reason}. Plain JSON needs a context, which says what its keys mean.`;
  throw new RefusalError({ kind: "missing-context", message });
}
