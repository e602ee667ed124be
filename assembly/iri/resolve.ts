// Resolves a relative reference against a base, by RFC 3986, section 5.2.

import { byteAt, copyBytes } from "../memory/bytes";
import { Char } from "../text/characters";
import { dotSegment, Parts } from "./parts";

const REFERENCE = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));

/** Section 5.2.4, in place. Returns the new end of the path. */
function removeDotSegments(start: usize, end: usize): usize {
  let input = start;
  let output = start;
  while (input < end) {
    const slash = <usize>(byteAt(input) === Char.Slash);
    const dots = dotSegment(input + slash, end);
    if (dots === 0) {
      do store<u8>(output++, byteAt(input++));
      while (input < end && byteAt(input) !== Char.Slash);
      continue;
    }
    // "/." and "/.." leave the slash after them; a leading "./" or "../" takes it along.
    input += dots + 1;
    if (slash === 0) continue;
    if (dots === 2) while (output > start && byteAt(--output) !== Char.Slash);
    if (input === end) store<u8>(output++, Char.Slash);
  }
  return output;
}

function copySpan(target: usize, start: usize, end: usize): usize {
  return copyBytes(target, start, end - start);
}

/** The room that `resolve` needs. */
export function resolvedSize(base: Parts, length: usize): u64 {
  return <u64>(base.end - base.start) + <u64>length + 1;
}

/** Writes the IRI that a reference with no scheme stands for, and returns its end. */
export function resolve(target: usize, base: Parts, start: usize, end: usize): usize {
  const reference = REFERENCE;
  reference.split(start, end);
  if (reference.query === start) {
    const kept = reference.fragment > reference.query ? base.query : base.fragment;
    return copySpan(copySpan(target, base.start, kept), start, end);
  }

  const hasAuthority = reference.path > start;
  const path = hasAuthority
    ? copySpan(copySpan(target, base.start, base.authority), start, reference.path)
    : copySpan(target, base.start, base.path);
  let cursor = path;
  if (!hasAuthority && byteAt(start) !== Char.Slash) {
    if (base.path > base.authority && base.query === base.path) store<u8>(cursor++, Char.Slash);
    else cursor = copySpan(cursor, base.path, base.name);
  }
  cursor = removeDotSegments(path, copySpan(cursor, reference.path, reference.query));
  return copySpan(cursor, reference.query, end);
}
