// Knows compressed data by its first bytes.

import { ParseError } from "./parse-error.js";
import { startsWith } from "./transcoder.js";

export type Compression = "gzip" | "bzip2" | "zstd" | "xz";

const MAGIC_NUMBERS: readonly [Compression, readonly number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
  // A skippable frame, with which pzstd begins.
  ["zstd", [0x50, 0x2a, 0x4d, 0x18]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00]],
];

/** These letters could also start a prefixed name, so what follows them is checked too. */
const BZIP2 = [0x42, 0x5a, 0x68];
/** What follows bzip2's magic number and its level: a block, or the end of an empty stream. */
const BZIP2_SECTIONS = [
  [0x31, 0x41, 0x59, 0x26],
  [0x17, 0x72, 0x45, 0x38],
];

/** The compression of a document that starts with `head`: `"none"`, or `undefined` if it is too short to tell. */
export function detectCompression(head: Uint8Array): Compression | "none" | undefined {
  for (const [compression, magic] of MAGIC_NUMBERS) {
    const found = startsWith(head, magic);
    if (found !== false) return found && compression;
  }
  if (startsWith(head, BZIP2) === false) return "none";
  const sections = BZIP2_SECTIONS.map((section) => startsWith(head.subarray(BZIP2.length + 1), section));
  return sections.includes(true) ? "bzip2" : sections.includes(undefined) ? undefined : "none";
}

/** Compressed data is damaged. Reading turns this into a `ParseError` at the end of the text that was recovered. */
export class CompressionError extends Error {
  constructor(compression: Compression, problem: string, options?: ErrorOptions) {
    super(`expected whole ${compression} data, but ${problem}`, options);
  }
}

/** The error for compressed data that reached the reader as it is. */
export function compressedError(compression: Compression): ParseError {
  const how =
    compression === "gzip" ? "`parseStream` and `convert` read gzip" : "`ridley/node` and the commands read it";
  const reason = `expected text, found ${compression} data`;
  return new ParseError({ code: "compression", reason, hint: how, line: 1, column: 1, offset: 0 });
}
