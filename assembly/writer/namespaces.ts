// The writer's prefixes, and the search for the longest one that abbreviates an IRI.

import { hasScheme } from "../iri/parts";
import { isSame } from "../iri/vocabulary";
import { Kind, WriteOption } from "../layout";
import { byteAt, copyShort, sameBytes } from "../memory/bytes";
import { allocate } from "../memory/heap";
import { Table } from "../memory/table";
import { HELD_TERM_SIZE, Term } from "../memory/term";
import { Char, Class, isNameCharacter, isNameStart, isOf, isPercent, writePercent } from "../text/characters";
import { Decoded, decode } from "../text/utf8";
import { nameStops } from "../text/vectors";
import { Output } from "./output";
import { Style } from "./style";

const SIEVE_LENGTHS: usize = 128;
/** After the sieve come this many recent results of `byNamespace`, by the last bytes of their namespaces. */
const RECENT_BITS = 7;
const RECENT_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
const SIEVE_SIZE = SIEVE_LENGTHS * sizeof<u32>();
const AREA_SIZE = SIEVE_SIZE + (sizeof<usize>() << RECENT_BITS);
/** Each lookup hashes a whole namespace, so an IRI gets only this many that are longer than the sieve is exact for. */
const MOST_LONG_LOOKUPS = 32;
/** The bytes that a prefix counts for, beside its text. */
const BINDING_SIZE: usize = 128;

let byName = changetype<Table>(0);
let byNamespace = changetype<Table>(0);
/** For each length, a bit for the last byte of each namespace that long. It rules out most lookups. */
let sieve: usize = 0;
/** Bit `length % 32` is set for each namespace that ends as a local part could, as in `obo/GO_`. */
let nameEnds: u32 = 0;
let longest: usize = 0;
/** About how many bytes the two tables hold. */
let kept: usize = 0;

/** The prefixed name that `qualify` found. */
export class Qualified {
  static prefix: Term = changetype<Term>(0);
  static local: usize = 0;
}

export function openNamespaces(): void {
  byName = Table.renew(byName);
  byNamespace = Table.renew(byNamespace);
  if (sieve === 0) sieve = allocate(<u64>AREA_SIZE);
  memory.fill(sieve, 0, AREA_SIZE);
  nameEnds = 0;
  longest = kept = 0;
}

/** About how many bytes the prefixes take. `openNamespaces` forgets them all, and IRIs are then written in full. */
export function namespacesSize(): usize {
  return kept;
}

export function hasNamespaces(): bool {
  return longest > 0;
}

/** @inline */
function sieveEntry(length: usize): usize {
  return sieve + (length % SIEVE_LENGTHS) * sizeof<u32>();
}

/** Whether binding the prefix to this namespace would change nothing. */
export function isBound(name: Term, namespace: Term): bool {
  const bound = byName.obtain(name.start, name.length);
  return bound.kind !== Kind.None && isSame(bound, namespace);
}

/** Binds a prefix. Of several names for a namespace, the first is used. */
export function bind(name: Term, namespace: Term): void {
  if (isBound(name, namespace)) return;
  const bound = byName.obtain(name.start, name.length);
  if (bound.kind !== Kind.None) {
    const previous = byNamespace.obtain(bound.start, bound.length);
    if (isSame(previous, name)) previous.clear();
  }
  if (bound.kind === Kind.None || byNamespace.find(namespace.start, namespace.length) === null) {
    kept += name.length + namespace.length + BINDING_SIZE;
  }
  bound.keep(namespace);
  const owner = byNamespace.obtain(namespace.start, namespace.length);
  if (owner.kind === Kind.None) owner.keep(name);
  if (namespace.length === 0) return;
  const entry = sieveEntry(namespace.length);
  store<u32>(entry, load<u32>(entry) | (1 << byteAt(namespace.end - 1)));
  if (isOf(byteAt(namespace.end - 1), Class.Scheme | Class.Name) || byteAt(namespace.end - 1) === Char.Colon) {
    nameEnds |= 1 << (<u32>namespace.length);
  }
  longest = max(longest, namespace.length);
}

/** Whether PN_LOCAL holds the character `code`, which is at `at` in the local part from `start` to `end`. */
function isRawInLocal(code: i32, at: usize, start: usize, end: usize): bool {
  if (code === Char.Percent) return isPercent(at, end);
  if (code === Char.Dot) return at > start && at + 1 < end;
  return code === Char.Colon || (at === start ? isNameStart(code) : isNameCharacter(code));
}

function isRawLocal(start: usize, end: usize): bool {
  for (let cursor = start; cursor < end; cursor += Decoded.length) {
    const code = decode(cursor);
    if (code >= Char.NonAscii && Style.has(WriteOption.Ascii)) return false;
    if (!isRawInLocal(code, cursor, start, end)) return false;
  }
  return true;
}

/** Whether serdi writes this as a local part. It escapes ASCII punctuation, and percent-encodes the rest. */
function isEscapableLocal(start: usize, end: usize): bool {
  for (let cursor = start; cursor < end; cursor++) {
    const byte = byteAt(cursor);
    if (byte >= Char.NonAscii && Style.has(WriteOption.Ascii)) return false;
    if (!isOf(byte, Class.Name | Class.Escapable) && byte !== Char.Colon) return false;
  }
  return true;
}

/** Tries the empty namespace, which is the document's own IRI when references are kept relative. */
function qualifyInDocument(start: usize, end: usize): bool {
  if (!Style.has(WriteOption.KeptRelative) || hasScheme(start, end) || !isRawLocal(start, end)) return false;
  Qualified.prefix = byNamespace.obtain(start, 0);
  Qualified.local = start;
  return Qualified.prefix.kind !== Kind.None;
}

/**
 * Where the prefix is noted that `qualify` last found for a namespace like this one.
 * @inline
 */
function recentSlot(start: usize, length: usize): usize {
  const hash = (load<u64>(start + length - 8) + <u64>length) * RECENT_MULTIPLIER;
  return sieve + SIEVE_SIZE + <usize>(hash >> (64 - RECENT_BITS)) * sizeof<usize>();
}

/**
 * Whether a run of ASCII letters, digits, `_`, `-`, `.` and `:` is a local part as it stands, and is not empty.
 * @inline
 */
function isPlainLocal(start: usize, end: usize): bool {
  return start < end && <u32>(byteAt(start) - Char.Minus) >= 2 && byteAt(end - 1) !== Char.Dot;
}

/**
 * `qualify` for most IRIs, in which the last place where a namespace could end is the end of one that was found lately.
 * Returns false for any other.
 * @inline
 */
export function qualifyQuickly(start: usize, end: usize): bool {
  if (longest === 0 || end - start >= SIEVE_LENGTHS) return false;
  const ends = rotr<u32>(nameEnds, <u32>(end - start) + 1);
  let local = end;
  let stops: u32;
  do {
    stops = nameStops(local - 32) | ends;
    local -= <usize>clz(stops);
    if (local <= start) return false;
  } while (stops === 0);
  const prefix = load<Term>(recentSlot(start, local - start));
  if (changetype<usize>(prefix) === 0) return false;
  // In a table, the key lies before its value.
  const namespace = changetype<Term>(changetype<usize>(prefix) - HELD_TERM_SIZE);
  if (namespace.length !== local - start || !sameBytes(namespace.start, start, local - start)) return false;
  Qualified.prefix = prefix;
  Qualified.local = local;
  return prefix.kind !== Kind.None && isPlainLocal(local, end);
}

/**
 * Finds the longest namespace that leaves a local part which needs no escapes, and sets `Qualified`. It goes back
 * through the IRI 32 bytes at a time, and looks only where a namespace could end.
 */
export function qualify(start: usize, end: usize): bool {
  if (longest === 0) return qualifyInDocument(start, end);
  const escapes = Style.has(WriteOption.Serdi);
  /** Whether the local part so far is only ASCII letters, digits, `_`, `-`, `.` and `:`. */
  let isSimple = true;
  let longLookups = 0;
  for (let last = end; last > start; last -= 32) {
    const others = nameStops(last - 32);
    let stops = last - start < SIEVE_LENGTHS ? others | rotr<u32>(nameEnds, <u32>(last - start) + 1) : u32.MAX_VALUE;
    while (stops !== 0) {
      const local = last - <usize>clz(stops);
      if (local <= start) break;
      const bit = <u32>i32.MIN_VALUE >> clz(stops);
      stops ^= bit;
      const length = local - start;
      const byte = byteAt(local - 1);
      const mayMatch = (load<u32>(sieveEntry(length)) & (1 << byte)) !== 0 && length <= longest;
      if (mayMatch && (length < SIEVE_LENGTHS || ++longLookups <= MOST_LONG_LOOKUPS)) {
        const prefix = byNamespace.find(start, length);
        if (prefix !== null && prefix.kind !== Kind.None) {
          const isPlain = isSimple && isPlainLocal(local, end);
          if (isPlain || (escapes ? isEscapableLocal(local, end) : isRawLocal(local, end))) {
            store<Term>(recentSlot(start, length), prefix);
            Qualified.prefix = prefix;
            Qualified.local = local;
            return true;
          }
        }
      }
      if ((others & bit) === 0) continue;
      if (!escapes && byte < Char.NonAscii && byte !== Char.Percent) return qualifyInDocument(start, end);
      isSimple = false;
    }
  }
  return qualifyInDocument(start, end);
}

function putEscapedLocal(start: usize, end: usize): void {
  let target = Output.reserve(<u64>(end - start) * 3);
  for (let cursor = start; cursor < end; ) {
    const code = decode(cursor);
    const isRaw = isRawInLocal(code, cursor, start, end);
    if (!isRaw && code < Char.NonAscii) store<u8>(target++, Char.Backslash);
    for (const next = cursor + Decoded.length; cursor < next; cursor++) {
      if (isRaw || code < Char.NonAscii) store<u8>(target++, byteAt(cursor));
      else target = writePercent(target, byteAt(cursor));
    }
  }
  Output.cursor = target;
}

/** Writes the prefixed name that `qualify` found for the IRI that ends at `end`. */
export function putQualified(end: usize): void {
  const prefix = Qualified.prefix;
  const local = Qualified.local;
  const colon = copyShort(Output.reserve(<u64>(prefix.length + end - local)), prefix.start, prefix.length);
  store<u8>(colon, Char.Colon);
  Output.cursor = colon + 1;
  if (Style.has(WriteOption.Serdi)) putEscapedLocal(local, end);
  else Output.cursor = copyShort(colon + 1, local, end - local);
}
