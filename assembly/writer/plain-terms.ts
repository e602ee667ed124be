// Tells which statements need no escapes, and copies their terms, for the writer's fast paths.

import { Kind, Mark } from "../layout";
import { copyBytes, copyText } from "../memory/bytes";
import { Record } from "../memory/records";
import { Term } from "../memory/term";
import { Char } from "../text/characters";

// What goes before and after each kind of term: for each, up to three bytes and then their number. With a table, the
// kinds of terms cause no branches.
const DELIMITERS_SIZE = 8;
const DELIMITERS = memory.data((Kind.Language + 1) * DELIMITERS_SIZE, 8);

function delimit(kind: i32, before: string, after: string): void {
  const entry = DELIMITERS + kind * DELIMITERS_SIZE;
  store<u8>(entry, copyText(entry, before) - entry, 3);
  store<u8>(entry, copyText(entry + 4, after) - entry - 4, 7);
}

delimit(Kind.Iri, "<", "> ");
delimit(Kind.Blank, "_:", " ");
delimit(Kind.Literal, '"', '" ');
delimit(Kind.Language, "@", " ");

/** A statement whose terms are all shorter than this fits in any output that is not yet full. A power of two. */
export const LONGEST_PLAIN: usize = 32 * 1024;

const MARKS = Mark.Unsafe | Mark.LeftToRight | Mark.RightToLeft;
/** The bits that a plain term lacks. Variables have the bit of triple terms too. */
const ODD_NODE = memory.data<i32>([MARKS | Kind.Triple, 0, -(<i32>LONGEST_PLAIN), 0], 16);
const ODD_SUFFIX = memory.data<i32>([MARKS, 0, -(<i32>LONGEST_PLAIN), 0], 16);

/** @inline */
function bitsOf(term: Term): v128 {
  return v128.load(changetype<usize>(term));
}

/**
 * Whether a statement has only short IRIs, blank nodes and literals, with nothing to escape.
 * @inline
 */
export function isPlainStatement(record: Record): bool {
  const nodes = v128.or(
    v128.or(bitsOf(record.subject), bitsOf(record.predicate)),
    v128.or(bitsOf(record.object), bitsOf(record.graph)),
  );
  const suffix = v128.and(bitsOf(record.suffix), v128.load(ODD_SUFFIX));
  return !v128.any_true(v128.or(v128.and(nodes, v128.load(ODD_NODE)), suffix));
}

/**
 * Writes a term and the space after it, and returns their end.
 * @inline
 */
export function writePlain(target: usize, term: Term): usize {
  const entry = <usize>term.kind * DELIMITERS_SIZE;
  store<u32>(target, load<u32>(entry, DELIMITERS));
  const end = copyBytes(target + load<u8>(entry, DELIMITERS + 3), term.start, term.length);
  store<u32>(end, load<u32>(entry, DELIMITERS + 4));
  return end + load<u8>(entry, DELIMITERS + 7);
}

/**
 * `writePlain` for a term that is known to be an IRI.
 * @inline
 */
export function writePlainIri(target: usize, iri: Term): usize {
  store<u8>(target, Char.Less);
  const end = copyBytes(target + 1, iri.start, iri.length);
  store<u16>(end, Char.Greater | (Char.Space << 8));
  return end + 2;
}

/**
 * `writePlain` for an object and its suffix, if it has one.
 * @inline
 */
export function writePlainObject(target: usize, record: Record): usize {
  const end = writePlain(target, record.object);
  const suffix = record.suffix;
  if (suffix.kind === Kind.None) return end;
  // A suffix takes the place of the space.
  store<u16>(end - 1, Char.Caret | (Char.Caret << 8));
  return writePlain(suffix.kind === Kind.Iri ? end + 1 : end - 1, suffix);
}
