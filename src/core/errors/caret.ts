// The position of something in a document.

/** A place in a document. */
export interface Caret {
  /** From 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** From 0, in bytes of the document as UTF-8. */
  readonly offset: number;
}
