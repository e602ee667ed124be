// The errors for a file that is given to a model as a path or as `parseFile`, which only `loadFile` can take.

import { ParseError } from "ridley";

const ADVICE = "to load a file, use `loadFile` from ridley/node";
const LONGEST_PATH = 4096;
/** One line that ends in an extension, or one word with a slash. */
const PATH = /^[^\n<>"{}]*\.[a-z]\w*$|^[^\s<>"{}/\\]*[/\\][^\s<>"{}]*$/i;

/** Refuses the result of `parseFile` or `parseStream`, which is neither a document, an iterable nor an RDF/JS stream. */
export function refuseQuadStream(taker: string, value: unknown): void {
  if (typeof (value as { batches?: unknown } | undefined)?.batches !== "function") return;
  throw new TypeError(`${taker} cannot take the quads of parseFile or parseStream: ${ADVICE}, or else \`add\` each`);
}

/** Refuses what can only be meant as a file, where the content of a document is expected. */
export function refuseFile(taker: string, source: unknown): void {
  refuseQuadStream(taker, source);
  if (source instanceof URL) throw new TypeError(`${taker} takes the content of a document, not its URL: ${ADVICE}`);
}

/** The error to throw in place of one that reading `source` gave. */
export function explainingPath(error: unknown, source: unknown): unknown {
  const isPath = typeof source === "string" && source.length < LONGEST_PATH && PATH.test(source);
  if (!isPath || !(error instanceof ParseError)) return error;
  return new ParseError({ ...error, hint: `a string is the content of a document, not its path: ${ADVICE}` });
}
