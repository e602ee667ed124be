// What a syntax offers for saving the text that lax reading skips, so that it means the same when it is read again.

import { textOfUnits } from "../input/transcoder.js";
import type { Notice } from "../read/notices.js";
import type { SyntaxInfo } from "../syntaxes.js";

/** Adds to the file of rejects. A string is written as UTF-8. */
export type RejectsDrain = (...pieces: (string | Uint8Array)[]) => void;

/** The document in which text is skipped. */
export interface RejectsSource {
  readonly name: string;
  readonly syntax: SyntaxInfo;
  /** Whether it is the only document. If not, a comment names it before its rejects. */
  readonly isAlone: boolean;
  /** What is put before its blank node labels. */
  readonly scope: string;
}

/** Writes the rejects of all the documents in one syntax. */
export interface RejectsWriter {
  /** Returns the listener for the notices of one document. */
  listenTo(source: RejectsSource, baseIRI: string | undefined): (notice: Notice) => void;
  /** The text that would close what is open, if the rejects ended here. */
  ending?(): string;
}

/** One character for each byte, so that skipped text can be searched and edited even if it is not UTF-8. */
export const toByteString: (bytes: Uint8Array) => string = textOfUnits;

/** The inverse of `toByteString`. */
export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
