// Splits an IRI reference into the parts of RFC 3986, section 3.

import { byteAt } from "../memory/bytes";
import { allocateZeroed } from "../memory/heap";
import { HeldTerm, Term } from "../memory/term";
import { Char, Class, isOf } from "../text/characters";

// As little-endian words.
const HTTP: u64 = 0x3a70747468;
const HTTPS: u64 = 0x3a7370747468;

/** Returns the end of `scheme ":"`, or `start` if the reference has none. */
function skipScheme(start: usize, end: usize): usize {
  if (!isOf(byteAt(start), Class.Letter)) return start;
  let cursor = start;
  while (cursor < end && isOf(byteAt(cursor), Class.Scheme)) cursor++;
  return cursor < end && byteAt(cursor) === Char.Colon ? cursor + 1 : start;
}

/** @inline */
export function hasScheme(start: usize, end: usize): bool {
  const head = load<u64>(start);
  const web = i32((head & 0xffffffffff) === HTTP) | i32((head & 0xffffffffffff) === HTTPS);
  return (web !== 0 && start + 6 <= end) || skipScheme(start, end) !== start;
}

/** The address at which each part begins, with its delimiter. An absent part is empty. See `PartsWord`. */
@unmanaged
export class Parts {
  start: usize = 0;
  authority: usize = 0;
  path: usize = 0;
  /** The last segment of the path, after its slash. */
  name: usize = 0;
  query: usize = 0;
  fragment: usize = 0;
  end: usize = 0;

  @inline get isAbsolute(): bool {
    return this.authority > this.start;
  }

  split(start: usize, end: usize): void {
    let cursor = skipScheme(start, end);
    this.start = start;
    this.authority = cursor;
    if (cursor + 1 < end && byteAt(cursor) === Char.Slash && byteAt(cursor + 1) === Char.Slash) {
      cursor += 2;
      while (cursor < end && byteAt(cursor) !== Char.Slash && !endsPath(byteAt(cursor))) cursor++;
    }
    this.path = this.name = cursor;
    for (; cursor < end && !endsPath(byteAt(cursor)); cursor++) {
      if (byteAt(cursor) === Char.Slash) this.name = cursor + 1;
    }
    this.query = cursor;
    while (cursor < end && byteAt(cursor) !== Char.Hash) cursor++;
    this.fragment = cursor;
    this.end = end;
  }
}

/** @inline */
function endsPath(byte: i32): bool {
  return byte === Char.Question || byte === Char.Hash;
}

/** An IRI that is kept, already split: a base or a root. Until one is given, it is not absolute. */
@unmanaged
export class Anchor extends Parts {
  iri: HeldTerm = changetype<HeldTerm>(0);

  static create(): Anchor {
    const anchor = changetype<Anchor>(allocateZeroed(offsetof<Anchor>()));
    anchor.iri = HeldTerm.create();
    return anchor;
  }

  /** Empties `old`; or makes an anchor, if `old` is 0. */
  static renew(old: Anchor): Anchor {
    if (changetype<usize>(old) === 0) return Anchor.create();
    memory.fill(changetype<usize>(old), 0, offsetof<Parts>());
    old.iri.clear();
    return old;
  }

  keep(iri: Term): void {
    this.iri.keep(iri);
    this.split(this.iri.start, this.iri.end);
  }
}

/** The length of the segment at `at` if that is `.` or `..`, or else 0. */
export function dotSegment(at: usize, end: usize): usize {
  let cursor = at;
  while (cursor < end && cursor < at + 2 && byteAt(cursor) === Char.Dot) cursor++;
  return cursor === end || byteAt(cursor) === Char.Slash ? cursor - at : 0;
}
