// The table of compressions, and how to know compressed data by its first bytes.

import { ParseError } from "../errors/parse-error.js";

export type Compression = "gzip" | "bzip2" | "zstd" | "xz";

/** Each way in which the data can begin, in hexadecimal, with a dot for any digit. */
export const COMPRESSIONS: readonly { name: Compression; extension: string; magic: readonly string[] }[] = [
  { name: "gzip", extension: "gz", magic: ["1f8b"] },
  // Its letters could also start a prefixed name, so its level and then a block or an end must follow.
  { name: "bzip2", extension: "bz2", magic: ["425a683.31415926", "425a683.17724538"] },
  // A frame, or one of the sixteen kinds of skippable frame.
  { name: "zstd", extension: "zst", magic: ["28b52ffd", "5.2a4d18"] },
  { name: "xz", extension: "xz", magic: ["fd377a585a00"] },
];

const LONGEST_MAGIC = 8;

/** The compression of a document that starts with `head`: `"none"`, or `undefined` if it is too short to tell. */
export function detectCompression(head: Uint8Array): Compression | "none" | undefined {
  let digits = "";
  for (const byte of head.subarray(0, LONGEST_MAGIC)) digits += (0x100 + byte).toString(16).slice(1);
  let found: "none" | undefined = "none";
  for (const { name, magic } of COMPRESSIONS) {
    for (const start of magic) {
      let same = 0;
      while (same < start.length && (start[same] === digits[same] || (start[same] === "." && digits[same]))) same++;
      if (same === start.length) return name;
      if (same === digits.length) found = undefined;
    }
  }
  return found;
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
    compression === "gzip" || compression === "bzip2"
      ? `\`parseStream\` and \`convert\` read ${compression}`
      : "`ridley/node` and the commands read it";
  const reason = `expected text, found ${compression} data`;
  return new ParseError({ code: "compression", reason, hint: how, line: 1, column: 1, offset: 0 });
}
