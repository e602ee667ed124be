// The writer's entry points: open a document, write a block of records, and finish.

import { Refusal } from "../faults";
import { Anchor } from "../iri/parts";
import { Event, Kind, WriteOption } from "../layout";
import { Record, Records } from "../memory/records";
import { HeldTerm } from "../memory/term";
import { closeBlock, Open, openDescriptions } from "./descriptions";
import { putDirective } from "./directives";
import { putLine, putPlainLines } from "./lines";
import { hasNamespaces, openNamespaces } from "./namespaces";
import { Output } from "./output";
import { putPlainTurtle } from "./plain-turtle";
import { openSpacing } from "./spacing";
import { refuse, Style } from "./style";
import { closeDownTo, putEnd, putStatement } from "./turtle";

/** How far into the block the writer is, in bytes. */
let done: usize = 0;

export function openWriter(syntax: i32, options: i32): void {
  Style.syntax = syntax;
  Style.options = options;
  Style.base = Anchor.create();
  Style.root = Anchor.create();
  Style.chopped = HeldTerm.create();
  openNamespaces();
  openSpacing();
  openDescriptions();
}

function settleIriStyle(): void {
  const shortens =
    Style.base.isAbsolute ||
    hasNamespaces() ||
    Style.has(WriteOption.Verbatim | WriteOption.Serdi | WriteOption.KeptRelative);
  Style.copiesIris = !Style.has(WriteOption.Ascii) && (Style.isLineSyntax || !shortens);
}

/** @inline */
function putRecord(record: Record): i32 {
  if (record.event === Event.Statement) {
    if (!Style.hasGraphs && record.graph.kind !== Kind.None) {
      if (!Style.has(WriteOption.DropGraphs)) return refuse(Refusal.NamedGraph, record.graph);
      record.graph.clear();
      record.lineLength = 0;
    }
    if (!Style.isLineSyntax) {
      Output.reserve(0);
      return putStatement(record);
    }
    putLine(record);
  } else if (!Style.isLineSyntax && record.event <= Event.Version) {
    if (record.event === Event.End) putEnd(record.subject);
    else putDirective(record);
    if (record.event !== Event.End) settleIriStyle();
  }
  return Refusal.None;
}

/**
 * Writes records until the block ends, one is refused or the output is full. In the last case `blockIsPending` holds,
 * and the next call goes on.
 */
export function writeBlock(): Refusal {
  const first = changetype<usize>(Records.first);
  let record = changetype<Record>(first + done);
  let refusal: i32 = Refusal.None;
  settleIriStyle();
  for (; Records.holds(record); record = record.next) {
    if (Style.copiesIris && Style.chopped.length === 0) {
      record = Style.isLineSyntax ? putPlainLines(record) : putPlainTurtle(record);
    }
    if (!Records.holds(record) || Output.full) break;
    refusal = putRecord(record);
    if (refusal !== Refusal.None) break;
  }
  done = Records.holds(record) && refusal === Refusal.None ? changetype<usize>(record) - first : 0;
  if (done === 0) {
    Open.graph.pin();
    Open.stack.pin();
  }
  return refusal;
}

export function blockIsPending(): bool {
  return done !== 0;
}

/** Closes whatever is open, so that the output is a valid document. More can still be written after it. */
export function finishWriter(): Refusal {
  const refusal = closeDownTo(0);
  closeBlock();
  return refusal;
}
