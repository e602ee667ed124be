// Gathers the text of the open property element, which may come in many pieces. A single piece is not copied.

import { TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { Term } from "../memory/term";
import { spaceStops } from "../text/vectors";

const PIECE = changetype<Term>(memory.data(TermField.Size, 16));

export class Content {
  /** All of the text, unless it is one piece in the current block. */
  static text: Buffer = changetype<Buffer>(0);
  static hasPiece: bool = false;

  @inline static get piece(): Term {
    return PIECE;
  }

  @inline static clear(): void {
    Content.hasPiece = false;
    Content.text.length = 0;
  }
}

/** Copies the text out of the block. */
export function pinContent(): void {
  if (Content.hasPiece) Content.text.append(PIECE.start, PIECE.length);
  Content.hasPiece = false;
}

/** @inline */
export function addContent(text: Term): void {
  if (!Content.hasPiece && Content.text.length === 0) {
    PIECE.assign(text);
    Content.hasPiece = true;
  } else {
    pinContent();
    Content.text.append(text.start, text.length);
  }
}

/**
 * Skips white space, and may go past `end`.
 * @inline
 */
export function skipSpaces(start: usize, end: usize): usize {
  let cursor = start;
  let stops: u32;
  do {
    stops = spaceStops(cursor);
    cursor += ctz(stops);
  } while (stops === 0 && cursor < end);
  return cursor;
}

/** Whether the text so far is only white space. */
export function isContentBlank(): bool {
  const start = Content.hasPiece ? PIECE.start : Content.text.start;
  const end = Content.hasPiece ? PIECE.end : Content.text.end;
  return skipSpaces(start, end) >= end;
}
