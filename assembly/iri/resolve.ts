// Resolves a relative reference against a base, by RFC 3986, section 5.2.
//
// If the base is relative or empty, so is the result. It has no dot segments but those that say where it starts: `./`
// for the document's directory, or a run of `../`. So `a/../b` gives `./b`. Text can be appended to such a form as to
// an IRI, which prefixed names need: `./` and `b` make `./b`, whereas the empty reference and `b` make `b`, which
// stands for the document's own IRI with `b` added.

import { byteAt, copyBytes } from "../memory/bytes";
import { Char } from "../text/characters";
import { dotSegment, Parts } from "./parts";
import { needsCurrent } from "./relativize";

const REFERENCE = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));

/** How many `..` segments of the last path had no parent to remove. */
let climbs: usize = 0;

/** Section 5.2.4, in place. Returns the new end of the path. */
function removeDotSegments(start: usize, end: usize): usize {
  let input = start;
  let output = start;
  climbs = 0;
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
    if (dots === 2 && output === start) climbs++;
    if (dots === 2) while (output > start && byteAt(--output) !== Char.Slash);
    if (input === end) store<u8>(output++, Char.Slash);
  }
  return output;
}

function copySpan(target: usize, start: usize, end: usize): usize {
  return copyBytes(target, start, end - start);
}

/** Puts `.`, or a `..` for each climb, before a path that starts with a slash. Returns its new end. */
function restoreSteps(path: usize, end: usize): usize {
  const size: usize = climbs === 0 ? 1 : 3 * climbs - 1;
  memory.copy(path + size, path, end - path);
  for (let at: usize = 0; at < size; at++) store<u8>(path + at, at % 3 === 2 ? Char.Slash : Char.Dot);
  return end + size;
}

/** Drops the slash that starts a path, unless the path has climbed. Returns its new end. */
function dropSteps(path: usize, end: usize): usize {
  if (climbs > 0) return end;
  memory.copy(path, path + 1, end - path - 1);
  return end - 1;
}

/** The length of a leading `./` that a reference means the same without: 2 or 0. */
export function needlessStep(start: usize, end: usize): usize {
  if (end - start <= 2 || byteAt(start) !== Char.Dot || byteAt(start + 1) !== Char.Slash) return 0;
  REFERENCE.split(start, end);
  return needsCurrent(start + 2, REFERENCE.query) ? 0 : 2;
}

/** The room that `resolve` needs. */
export function resolvedSize(base: Parts, length: usize): u64 {
  return <u64>(base.end - base.start) + <u64>length + 4;
}

/** Writes what a reference with no scheme stands for, and returns its end. For `isBare`, see `BareRelative`. */
export function resolve(target: usize, base: Parts, start: usize, end: usize, isBare: bool): usize {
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
  let isRootless = false;
  if (!hasAuthority && byteAt(start) !== Char.Slash) {
    isRootless = path === target && (base.name === base.path || byteAt(base.path) !== Char.Slash);
    if (isRootless || (base.path > base.authority && base.query === base.path)) store<u8>(cursor++, Char.Slash);
    cursor = copySpan(cursor, base.path, base.name);
  }
  cursor = removeDotSegments(path, copySpan(cursor, reference.path, reference.query));
  if (isRootless) cursor = isBare ? dropSteps(path, cursor) : restoreSteps(path, cursor);
  if (path === target && cursor > path + 1 && byteAt(path) === Char.Slash && byteAt(path + 1) === Char.Slash) {
    // `//` would start an authority, so the path becomes `/.//`.
    memory.copy(path + 2, path, cursor - path);
    store<u8>(path + 1, Char.Dot);
    cursor += 2;
  }
  return copySpan(cursor, reference.query, end);
}
