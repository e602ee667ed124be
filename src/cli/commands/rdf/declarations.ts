// Writes blocks of prefix declarations, and checks Turtle that may lack some.

import { ParseError, Reader } from "ridley";
import { declaration } from "./namespaces.js";

export function declarationBlock(prefixes: ReadonlyMap<string, string>): string {
  return Array.from(prefixes, ([name, iri]) => `${declaration(name, iri)}\n`).join("");
}

export function withoutByteOrderMark(bytes: Buffer): Buffer {
  return bytes.toString("utf8", 0, 3) === "\ufeff" ? bytes.subarray(3) : bytes;
}

/** Reads Turtle with some prefixes bound already, and returns its first fault. */
export function checkWithPrefixes(
  text: Uint8Array,
  prefixes: ReadonlyMap<string, string>,
  baseIRI: string | undefined,
): ParseError | undefined {
  try {
    const reader = new Reader({ statement(): void {} }, { format: "turtle", baseIRI, prefixes });
    reader.write(text);
    reader.finish();
    return undefined;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return error;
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
