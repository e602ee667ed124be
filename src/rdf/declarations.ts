// The prefix declarations in the text of a Turtle document: where they are, and what they mean.

import { ParseError, parseIri, Reader } from "ridley";
import { declaration } from "./namespaces.js";

/** What looks like a declaration, though it may be in a string or a comment. Only the reader can tell. */
const CANDIDATE =
  /(?<![^\s.>}])(?:@prefix\s*[^\s:<>"'#]*:\s*<([^\s<>"]*)>\s*\.|[Pp][Rr][Ee][Ff][Ii][Xx]\s+[^\s:<>"'#]*:\s*<([^\s<>"]*)>)/g;
const MARK = "urn:x-ridley:declaration:";

export interface Declaration {
  readonly name: string;
  /** Resolved. */
  readonly iri: string;
  readonly isRelative: boolean;
  /** Where it is in the text. One with a comment inside it has no span. */
  readonly span: { readonly start: number; readonly end: number } | undefined;
  /** Whether no statement comes before it. */
  readonly isLeading: boolean;
}

export function declarationBlock(prefixes: ReadonlyMap<string, string>): string {
  return Array.from(prefixes, ([name, iri]) => `${declaration(name, iri)}\n`).join("");
}

export function withoutByteOrderMark(bytes: Buffer): Buffer {
  return bytes.toString("utf8", 0, 3) === "\ufeff" ? bytes.subarray(3) : bytes;
}

/** Reads Turtle as if the prefixes were declared above it, and returns its first fault, placed in the text itself. */
export function checkWithPrefixes(
  text: Uint8Array,
  prefixes: ReadonlyMap<string, string>,
  baseIRI: string | undefined,
): ParseError | undefined {
  const block = Buffer.from(declarationBlock(prefixes));
  try {
    const reader = new Reader({ statement(): void {} }, { format: "turtle", baseIRI });
    reader.write(block);
    reader.write(text);
    reader.finish();
    return undefined;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return new ParseError({ ...error, line: error.line - prefixes.size, offset: error.offset - block.length });
  }
}

/** The first fault of some Turtle that declaring a prefix would not mend. */
export function checkButForPrefixes(text: Uint8Array, baseIRI: string): ParseError | undefined {
  let fault: ParseError | undefined;
  const onWarning = (warning: ParseError): void => {
    if (warning.code !== "undefined-prefix") fault ??= warning;
  };
  const reader = new Reader({ statement(): void {} }, { format: "turtle", baseIRI, lax: true, onWarning });
  reader.write(text);
  reader.finish();
  return fault;
}

/**
 * The declarations of a document, whatever its faults. Before each candidate goes a declaration that holds its number:
 * in a string or a comment that is mere text, and anywhere else the reader reports it.
 */
export function findDeclarations(text: string, baseIRI: string): Declaration[] {
  const candidates = [...text.matchAll(CANDIDATE)];
  const found: Declaration[] = [];
  let candidate: RegExpExecArray | undefined;
  let isLeading = true;
  const leave = (): void => {
    isLeading = false;
  };
  const prefix = (name: string, iri: string): void => {
    if (iri.startsWith(MARK)) {
      candidate = candidates[Number(iri.slice(MARK.length))];
      return;
    }
    const span = candidate && { start: candidate.index, end: candidate.index + candidate[0].length };
    const isRelative = !parseIri(candidate?.[1] ?? candidate?.[2] ?? iri).scheme;
    found.push({ name, iri, isRelative, span, isLeading });
    candidate = undefined;
  };
  const reader = new Reader({ statement: leave, prefix }, { format: "turtle", baseIRI, lax: true, onWarning: leave });
  let count = 0;
  reader.write(text.replace(CANDIDATE, (match) => `${declaration("x-ridley", MARK + count++)} ${match}`));
  reader.finish();
  return found;
}
