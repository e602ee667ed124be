// Writes blocks of prefix declarations, and checks Turtle that may lack some.

import { ParseError } from "ridley";
import { BlockReader } from "../../../core/internal/reading.js";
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
    new BlockReader().open({ format: "turtle", baseIRI, prefixes }).readAll(text);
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
  new BlockReader().open({ format: "turtle", baseIRI, lax: true, onWarning }).readAll(text);
  return fault;
}
