// Writes a statement as a line of N-Triples or N-Quads.

import { is, XSD_STRING } from "../iri/vocabulary";
import { Kind, Mark, WriteOption } from "../layout";
import { byteAt, copyBytes, copyText } from "../memory/bytes";
import { Record } from "../memory/records";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { isWritable } from "./escapes";
import { putNode, putObject } from "./nodes";
import { Output, put, putPair } from "./output";
import { Style } from "./style";

// What goes before and after each kind of term: for each, up to three bytes and then their number. With a table, the
// kinds of terms cause no branches.
const DELIMITERS_SIZE = 8;
const DELIMITERS = memory.data((Kind.Variable + 1) * DELIMITERS_SIZE, 8);

function delimit(kind: i32, before: string, after: string): void {
  const entry = DELIMITERS + kind * DELIMITERS_SIZE;
  store<u8>(entry, copyText(entry, before) - entry, 3);
  store<u8>(entry, copyText(entry + 4, after) - entry - 4, 7);
}

delimit(Kind.Iri, "<", "> ");
delimit(Kind.Blank, "_:", " ");
delimit(Kind.Literal, '"', '" ');
delimit(Kind.Language, "@", " ");
delimit(Kind.Variable, "?", " ");

const NOT_PLAIN = Mark.Unsafe | Mark.LeftToRight | Mark.RightToLeft;

/**
 * Writes a term that needs no escapes and the space after it, and returns their end.
 * @inline
 */
function writePlain(target: usize, term: Term): usize {
  const entry = DELIMITERS + term.kind * DELIMITERS_SIZE;
  store<u32>(target, load<u32>(entry));
  const end = copyBytes(target + byteAt(entry + 3), term.start, term.length);
  store<u32>(end, load<u32>(entry, 4));
  return end + byteAt(entry + 7);
}

/** @inline */
function isPlainLine(record: Record): bool {
  const marks =
    record.subject.type | record.predicate.type | record.object.type | record.suffix.type | record.graph.type;
  if ((marks & NOT_PLAIN) !== 0 || Style.has(WriteOption.Ascii)) return false;
  return record.object.kind !== Kind.Triple && !is(record.suffix, XSD_STRING);
}

/** @inline */
function putPlainLine(record: Record): void {
  const suffix = record.suffix;
  const graph = record.graph;
  const size = <u64>record.subject.length + <u64>record.predicate.length + <u64>record.object.length;
  let cursor = Output.reserve(size + <u64>suffix.length + <u64>graph.length);
  cursor = writePlain(writePlain(writePlain(cursor, record.subject), record.predicate), record.object);
  if (suffix.kind !== Kind.None) {
    // A suffix takes the place of the space.
    store<u16>(--cursor, Char.Caret | (Char.Caret << 8));
    cursor = writePlain(suffix.kind === Kind.Iri ? cursor + 2 : cursor, suffix);
  }
  if (graph.kind !== Kind.None) cursor = writePlain(cursor, graph);
  store<u16>(cursor, Char.Dot | (Char.LineFeed << 8));
  Output.cursor = cursor + 2;
}

function putAnyLine(record: Record): void {
  putNode(record.subject);
  put(Char.Space);
  putNode(record.predicate);
  put(Char.Space);
  putObject(record.object, record.suffix);
  if (record.graph.kind !== Kind.None) {
    put(Char.Space);
    putNode(record.graph);
  }
  putPair(Char.Space, Char.Dot);
  put(Char.LineFeed);
}

/** @inline */
export function putLine(record: Record): void {
  const length = record.lineLength;
  if (Style.chopped.length !== 0) {
    putAnyLine(record);
  } else if (length !== 0 && isWritable(record.lineStart, length)) {
    Output.cursor = copyBytes(Output.reserve(<u64>length), record.lineStart, length);
    put(Char.LineFeed);
  } else if (isPlainLine(record)) {
    putPlainLine(record);
  } else {
    putAnyLine(record);
  }
}
