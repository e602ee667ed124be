// Writes a statement as a line of N-Triples or N-Quads.

import { is, XSD_STRING } from "../iri/vocabulary";
import { Event, Kind } from "../layout";
import { copyBytes } from "../memory/bytes";
import { Record, Records } from "../memory/records";
import { Char } from "../text/characters";
import { isWritable } from "./escapes";
import { putNode, putObject } from "./nodes";
import { Output, put, putBytes, putPair } from "./output";
import { isPlainStatement, LONGEST_PLAIN, writePlain, writePlainIri, writePlainObject } from "./plain-terms";
import { Style } from "./style";

/**
 * Writes records from `first` on, until one needs `putLine` or the output is full, and returns the next. The style must
 * leave IRIs and labels as they are.
 */
export function putPlainLines(first: Record): Record {
  const limit = Output.limit;
  const hasGraphs = Style.hasGraphs;
  let cursor = Output.cursor;
  let record = first;
  for (; Records.holds(record); record = record.next) {
    if (record.event !== Event.Statement) continue;
    if (cursor >= limit) break;
    const isNamed = record.graph.kind !== Kind.None;
    if (isNamed && !hasGraphs) break;
    if (record.lineLength !== 0) {
      if (record.lineLength > LONGEST_PLAIN) break;
      cursor = copyBytes(cursor, record.lineStart, record.lineLength);
    } else {
      if (!isPlainStatement(record)) break;
      if (is(record.suffix, XSD_STRING)) break;
      cursor = writePlainObject(writePlainIri(writePlain(cursor, record.subject), record.predicate), record);
      if (isNamed) cursor = writePlain(cursor, record.graph);
      store<u8>(cursor++, Char.Dot);
    }
    store<u8>(cursor++, Char.LineFeed);
  }
  Output.cursor = cursor;
  return record;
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

export function putLine(record: Record): void {
  const length = record.lineLength;
  if (length !== 0 && Style.chopped.length === 0 && isWritable(record.lineStart, length)) {
    putBytes(record.lineStart, length);
    put(Char.LineFeed);
  } else {
    putAnyLine(record);
  }
}
