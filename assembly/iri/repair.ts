// Tells an IRI that only lacks percent-encoding from one that is damaged.

import { byteAt } from "../memory/bytes";
import { Char } from "../text/characters";

/** Whether the text can only be meant as one IRI, whose forbidden characters stand for themselves. */
export function isOneIri(start: usize, end: usize): bool {
  // After an encoded space, the scheme would be a part of a relative path.
  if (byteAt(start) <= Char.Space) return false;
  let hasSpace = false;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    const beginsAuthority = byte === Char.Slash && byteAt(at - 1) === Char.Slash && byteAt(at - 2) === Char.Colon;
    if (hasSpace && beginsAuthority) return false;
    if (byte <= Char.Space) hasSpace = true;
  }
  return true;
}
