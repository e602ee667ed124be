// The text that a cell holds for a term: the bare IRI, `_:label`, the lexical form, or a triple term as in N-Triples.
//
// The core's writer is open for N-Triples, with the prefixes that shorten IRIs.

import { Bytes } from "../companion/bytes";
import { outputStart, printTerm, qualifyIri, reserveInbox, takeOutput } from "../companion/core";
import { firstPart, nextPart, Span } from "../companion/span";
import { Kind, Mark, TermField } from "../layout";
import { Table } from "./cells";

// Punctuation, as the little-endian words that spell it.
/** `_:` */
const LABEL_MARK: u16 = 0x3a5f;
/** `<<( ` */
const TRIPLE_OPENING: u32 = 0x20283c3c;
/** ` )>>` */
const TRIPLE_CLOSING: u32 = 0x3e3e2920;
const SPACE: u8 = 0x20;

function appendOutput(text: Bytes): void {
  const start = outputStart();
  text.append(start, takeOutput());
}

/** Has the core print a part of a triple term. A literal is followed by its suffix. */
function appendPart(text: Bytes, part: Span): void {
  const suffix = nextPart(part);
  const suffixType = part.kind === Kind.Literal ? suffix.type & Mark.Identity : Kind.None;
  const suffixLength: usize = suffixType === Kind.None ? 0 : suffix.length;
  const inbox = reserveInbox(<f64>part.length + <f64>suffixLength);
  memory.copy(inbox, changetype<usize>(part) + TermField.Size, part.length);
  memory.copy(inbox + part.length, changetype<usize>(suffix) + TermField.Size, suffixLength);
  printTerm(part.kind, suffixType, part.length, suffixLength);
  appendOutput(text);
}

function appendTriple(text: Bytes, triple: Span): void {
  const depth = load<i32>(triple.start);
  let part = firstPart(triple);
  for (let place = 0; place < 2 * depth; place++, part = nextPart(part)) {
    if (place % 2 === 0) text.push<u32>(TRIPLE_OPENING);
    appendPart(text, part);
    text.push<u8>(SPACE);
  }
  appendPart(text, part);
  for (let level = 0; level < depth; level++) text.push<u32>(TRIPLE_CLOSING);
}

function spell(text: Bytes, term: Span): Span {
  text.length = 0;
  if (term.kind === Kind.Blank) {
    text.push<u16>(LABEL_MARK);
    text.append(term.start, term.length);
  } else if (term.kind === Kind.Triple) {
    appendTriple(text, term);
  } else {
    memory.copy(reserveInbox(<f64>term.length), term.start, term.length);
    if (!qualifyIri(term.length)) return term;
    appendOutput(text);
  }
  return changetype<Span>(text);
}

/**
 * The start and the length of a term's text, which last until the next call. It overwrites the core's inbox, so records
 * that `encodeBlock` makes must be made with `isRead`.
 * @inline
 */
export function cellOf(table: Table, term: Span): Span {
  const spelled = (1 << Kind.Blank) | (1 << Kind.Triple) | ((<i32>table.shortens) << Kind.Iri);
  return ((spelled >> term.kind) & 1) !== 0 ? spell(table.spelled, term) : term;
}
