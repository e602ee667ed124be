// Finds a relative reference that resolves to exactly a given IRI.

import { byteAt, sameSpans } from "../memory/bytes";
import { Char } from "../text/characters";
import { dotSegment, Parts } from "./parts";

const IRI = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));

/** How much longer than an IRI the base's directory may be. Else each short IRI could cost as much as a huge base. */
const LONGEST_CLIMB: usize = 1024;

/** The reference found: some `../`, or one `./`, and then the rest of the IRI. */
export class Reference {
  static parents: usize = 0;
  static current: bool = false;
  static rest: usize = 0;

  /** The length of what `writeSteps` writes. */
  static get stepsLength(): usize {
    return Reference.current ? 2 : 3 * Reference.parents;
  }
}

function hasDotSegment(start: usize, end: usize): bool {
  for (let cursor = start; cursor < end; cursor++) {
    if (byteAt(cursor) === Char.Slash && dotSegment(cursor + 1, end) !== 0) return true;
  }
  return false;
}

/** Whether the path from `start` would be empty, or be read as an absolute path or a scheme. */
export function needsCurrent(start: usize, end: usize): bool {
  let cursor = start;
  for (; cursor < end && byteAt(cursor) !== Char.Slash; cursor++) if (byteAt(cursor) === Char.Colon) return true;
  return cursor === start;
}

/** Whether the span is, or is below, the directory of the root. */
function isWithin(root: Parts, start: usize, end: usize): bool {
  const length = root.name - root.start;
  return !root.isAbsolute || (end - start >= length && sameSpans(start, start + length, root.start, root.name));
}

function found(rest: usize, parents: usize, current: bool): bool {
  Reference.rest = rest;
  Reference.parents = parents;
  Reference.current = current;
  return true;
}

/**
 * Sets `Reference` and returns true, unless the IRI must stay absolute: it has another scheme or authority, lies
 * outside the root or is reached only through a parent of it, has dot segments that resolution would remove, or is
 * very far above the base.
 *
 * A document that does not declare its base may be saved in the folder that the base names. An empty path would mean
 * the saved file there, so with `isUndeclared` that folder is `./`.
 */
export function relativize(base: Parts, root: Parts, start: usize, end: usize, isUndeclared: bool): bool {
  const origin = base.path - base.start;
  if (end - start < origin || !sameSpans(start, start + origin, base.start, base.start + origin)) return false;
  if (base.name - base.start > end - start + LONGEST_CLIMB) return false;
  const iri = IRI;
  iri.split(start, end);
  if (iri.path - start !== origin) return false;

  const mayOmitPath = !isUndeclared || base.name < base.fragment || base.name === base.path;
  if (mayOmitPath && sameSpans(start, iri.fragment, base.start, base.fragment)) return found(iri.fragment, 0, false);
  if (!isWithin(root, start, end)) return false;
  if (mayOmitPath && iri.fragment > iri.query && sameSpans(start, iri.query, base.start, base.query)) {
    return found(iri.query, 0, false);
  }

  if (iri.query === iri.path || byteAt(iri.path) !== Char.Slash) return false;
  const baseIsRooted = base.query === base.path ? base.path > base.authority : byteAt(base.path) === Char.Slash;
  if (!baseIsRooted || hasDotSegment(iri.path, iri.query) || hasDotSegment(base.path, base.name)) return false;

  let rest = iri.path + 1;
  let parents: usize = 0;
  let shared = true;
  for (let offset: usize = 1; base.path + offset < base.name; offset++) {
    const byte = byteAt(base.path + offset);
    shared = shared && iri.path + offset < iri.query && byteAt(iri.path + offset) === byte;
    if (byte !== Char.Slash) continue;
    if (shared) rest = iri.path + offset + 1;
    else parents++;
  }
  if (parents > 0) return isWithin(root, start, rest) && found(rest, parents, false);
  return found(rest, 0, needsCurrent(rest, iri.query));
}

/** Writes the `./` or `../` steps of the reference found, and returns their end. */
export function writeSteps(target: usize): usize {
  let cursor = target;
  const steps: usize = Reference.current ? 1 : Reference.parents;
  for (let step: usize = 0; step < steps; step++) {
    if (!Reference.current) store<u8>(cursor++, Char.Dot);
    store<u8>(cursor++, Char.Dot);
    store<u8>(cursor++, Char.Slash);
  }
  return cursor;
}
