// The layout of a sort key: a statement as bytes that compare as the model's terms do. Both languages compile this file.
//
// A key has the terms of a statement in the order of sorting. A term is a rank and, if it has a text, that text and a
// zero. Each byte of a text is raised by one, which UTF-8 leaves room for, so no text holds a zero. A literal is followed
// by its suffix, and a tag by its direction. A triple term is its rank and then its three terms. So no key is the start
// of another.

export enum Rank {
  /** The default graph, or the suffix of a plain string. */
  None = 0,
  Literal = 1,
  Language = 2,
  Triple = 3,
  Iri = 4,
  Blank = 5,
  Variable = 6,
  /** With 1 added for left to right, and 2 for right to left. */
  Direction = 7,
  Last = 9,
}

export enum KeySize {
  /** A key is stored after its length, and filled with zeros to a multiple of this. */
  Word = 4,
  /** In a run, a key is the length that it shares with the one before, its own length, and the rest of its bytes. */
  RunHeader = 8,
  /** What sorting takes for each key, beside the key: an entry in each of two arrays. */
  Entries = 24,
  /** What merging takes for each run, beside its buffers. */
  Source = 32,
  /** The bytes after any area that may be read or overwritten. */
  Padding = 128,
}

export enum KeyOption {
  DropGraphs = 0x1,
  /** The output is ASCII, so more labels have substitutes. */
  Ascii = 0x2,
  /** A tag keeps its capitals: its text is the tag in lower case, by which it sorts, a NUL, and the tag as it is. */
  TagCase = 0x4,
}

/** An order is its four columns, the first in the lowest bits. */
export const COLUMN_BITS = 2;
