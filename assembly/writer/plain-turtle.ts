// Writes the Turtle that a dump becomes: statements of the default graph, with no nesting, prefixes or escapes. It gives
// the same bytes as `putStatement`, and leaves the open description as that would.

import { is, RDF_NIL, RDF_TYPE } from "../iri/vocabulary";
import { Event, Kind, WriteOption } from "../layout";
import { Record, Records } from "../memory/records";
import { Term } from "../memory/term";
import { Char } from "../text/characters";
import { Last, Open } from "./descriptions";
import { putObject } from "./nodes";
import { Output } from "./output";
import { isPlainStatement, writePlain, writePlainIri, writePlainObject } from "./plain-terms";
import { Style } from "./style";

// As little-endian words.
/** " .\n\n" */
const NEXT_SUBJECT: u32 = 0x0a0a2e20;
/** " ;\n\t" */
const NEXT_PREDICATE: u32 = 0x090a3b20;
/** " ,\n\t\t" */
const NEXT_OBJECT: u64 = 0x09090a2c20;

/** @inline */
function writeVerb(target: usize, predicate: Term): usize {
  if (!is(predicate, RDF_TYPE)) return writePlainIri(target, predicate);
  store<u16>(target, Char.LowerA | (Char.Space << 8));
  return target + 2;
}

/** Whether the last thing written is an object in a plain description, on which nothing waits. */
function isInPlainDescription(): bool {
  if (Style.has(WriteOption.Terse | WriteOption.QuadLines) || Open.stack.depth > 0 || Open.anonymous) return false;
  return Open.isDescribing && Open.frame.phase === Last.Object && Open.indent === 0 && Open.deferred.length === 0;
}

/**
 * Writes records from `first` on, until one needs `putStatement` or the output is full, and returns the next. The style
 * must leave IRIs and labels as they are.
 */
export function putPlainTurtle(first: Record): Record {
  if (!isInPlainDescription()) return first;
  const frame = Open.frame;
  let record = first;
  for (; Records.holds(record) && !Output.full; record = record.next) {
    if (record.event !== Event.Statement || record.flags !== 0 || record.graph.kind !== Kind.None) break;
    if (!isPlainStatement(record)) break;
    let cursor = Output.cursor;
    const isSameSubject = frame.subject.equals(record.subject);
    if (isSameSubject && frame.predicate.equals(record.predicate)) {
      store<u64>(cursor, NEXT_OBJECT);
      cursor += 5;
      frame.flags = 1;
    } else {
      if (isSameSubject) {
        store<u32>(cursor, NEXT_PREDICATE);
        cursor += 4;
      } else {
        if (is(record.subject, RDF_NIL)) break;
        store<u32>(cursor, NEXT_SUBJECT);
        cursor = writePlain(cursor + 4, record.subject);
        store<u16>(cursor++ - 1, Char.LineFeed | (Char.Tab << 8));
      }
      cursor = writeVerb(cursor, record.predicate);
      frame.flags = 0;
    }
    frame.subject.assign(record.subject);
    frame.predicate.assign(record.predicate);
    frame.object.assign(record.object);
    frame.suffix.assign(record.suffix);
    // Only these may have a shorthand.
    if (record.suffix.kind === Kind.Iri || record.object.length === RDF_NIL.length) {
      Output.cursor = cursor;
      putObject(record.object, record.suffix);
    } else {
      Output.cursor = writePlainObject(cursor, record) - 1;
    }
  }
  return record;
}
