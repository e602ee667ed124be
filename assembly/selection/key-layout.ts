// The layout of a key, which names a node of a block outside the core's memory. Both languages compile this file.
//
// Keys lie one after another, with no alignment. A run of statements with one subject has one key. The keys of the blank
// nodes in their objects may follow it.

/** Byte offsets in a key. */
export enum KeyField {
  /** The length of the text. */
  Length = 0,
  /** A number that tells apart the blank nodes of documents whose labels may be the same. */
  Scope = 4,
  /** The address of the first record of the run. */
  Record = 8,
  /** Room for a set to note the key's hash in. */
  Hash = 12,
  /** One byte: a `Kind`, with `OBJECT_BIT` if the node is not the subject. */
  Kind = 16,
  /** One byte: a `Verdict`. */
  Verdict = 17,
  Text = 18,
}

export const OBJECT_BIT = 0x80;

/** What becomes of a subject's statements. */
export enum Verdict {
  Dropped = 0,
  Kept = 1,
  /** The subject is a blank node, which a later statement may yet lead to. */
  Aside = 2,
}

/** Which subjects a set keeps. */
export enum Judging {
  Members = 0,
  /** Those too that another set has kept. */
  MoreMembers = 1,
  /** The IRIs that it lacks. */
  OtherIris = 2,
}

/** The bytes after any area that may be read. */
export const PADDING = 128;
