// What a syntax offers for saving the text that lax reading skips, so that it means the same when it is read again.

import { textOfUnits } from "../input/transcoder.js";
import type { Notice } from "../read/notices.js";
import type { SyntaxInfo } from "../syntaxes.js";

/** A blank node in the rejects, which is written with the label that it has in the output. */
export interface RejectedNode {
  /** Its label in the document, which gets the document's scope and may be renamed. */
  readonly label: string;
  /** Whether the reader has named the node, so that `label` is the output's already. */
  readonly isNamed?: boolean;
  /** How the syntax spells a label, if not as it is. */
  readonly spell?: (label: string) => string;
}

/** A string is written as UTF-8. */
export type RejectsPiece = string | Uint8Array | RejectedNode;

/** Adds to the file of rejects. */
export type RejectsDrain = (...pieces: RejectsPiece[]) => void;

/** The document in which text is skipped. */
export interface RejectsSource {
  readonly name: string;
  readonly syntax: SyntaxInfo;
  /** Whether it is the only document. If not, a comment names it before its rejects. */
  readonly isAlone: boolean;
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

/** Where a blank node's label starts and ends in a byte string, and the node. */
export type LabelPlace = readonly [start: number, end: number, node: RejectedNode];

/** Writes a byte string, with a node in each of these places. */
export function writeWithNodes(write: RejectsDrain, text: string, places: Iterable<LabelPlace>): void {
  let written = 0;
  for (const [start, end, node] of places) {
    write(fromByteString(text.slice(written, start)), node);
    written = end;
  }
  write(fromByteString(text.slice(written)));
}
