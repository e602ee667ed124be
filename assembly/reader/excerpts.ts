// Gives a fault the source line around it. Where a chunk ends within that excerpt, the fault can wait for the rest, so
// that its message is the same for any chunks. Statements never wait.

import { Event, Kind, PlacedField, ReadOption, RecordField, Status } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, moveBytes } from "../memory/bytes";
import { Record, Records, Side } from "../memory/records";
import { isLineEnd } from "../text/characters";
import { Settings } from "./settings";
import { LOOKBEHIND, Window } from "./window";

/** As much of a fault's text as TypeScript copies. */
const LONGEST_TEXT: usize = 256;
const ENTRY_SIZE = <usize>RecordField.Size + LONGEST_TEXT;

/** The faults that wait, in order. Each entry is a record, followed by its text. */
let waiting = changetype<Buffer>(0);

export function openExcerpts(): void {
  if (changetype<usize>(waiting) === 0) waiting = Buffer.create();
  waiting.length = 0;
}

function placeOf(record: usize): usize {
  return Window.addressOf(<u64>load<f64>(record, PlacedField.Offset));
}

/** Points a fault's record at its line, as far as the window has it. Returns false if more may come. */
function setExcerpt(record: usize): bool {
  const at = placeOf(record);
  let start = at;
  let end = at;
  while (start > Window.start && at - start < LOOKBEHIND && !isLineEnd(byteAt(start - 1))) start--;
  while (end < Window.end && end - at < LOOKBEHIND && !isLineEnd(byteAt(end))) end++;
  changetype<Record>(record).suffix.set(Kind.Literal, start, end - start);
  store<usize>(record, at - start, PlacedField.Indent);
  return !Window.awaits(end);
}

/** Completes a fault, which must be the last record. If it has to wait, it leaves the block. */
export function quoteLine(record: Record): void {
  const address = changetype<usize>(record);
  if ((setExcerpt(address) && waiting.length === 0) || !Settings.has(ReadOption.WholeExcerpts)) return;
  const entry = waiting.reserve(<u64>ENTRY_SIZE);
  waiting.length += ENTRY_SIZE;
  record.object.length = min(record.object.length, LONGEST_TEXT);
  moveBytes(moveBytes(entry, address, RecordField.Size), record.object.start, record.object.length);
  Records.end = address;
  Records.others--;
  Records.faults--;
}

/** Adds to the block the waiting faults whose lines have arrived. */
export function releaseFaults(): void {
  let entry = waiting.start;
  for (; waiting.length > 0 && !Records.full && setExcerpt(entry); entry += ENTRY_SIZE) {
    const text = changetype<Record>(entry).object;
    text.start = Side.reserve(<u64>LONGEST_TEXT);
    Side.keep(moveBytes(text.start, entry + RecordField.Size, text.length));
    moveBytes(changetype<usize>(Records.add(Event.Fault)), entry, RecordField.Size);
    Records.faults++;
    waiting.length -= ENTRY_SIZE;
  }
  moveBytes(waiting.start, entry, waiting.length);
}

/** The first address that the window must keep: `wanted`, or the place of a waiting fault before that. */
export function keptForFaults(wanted: usize): usize {
  for (let at: usize = 0; at < waiting.length; at += ENTRY_SIZE) wanted = min(wanted, placeOf(waiting.start + at));
  return wanted;
}

/** The status of a reader that has stopped, which is not done while a fault waits. */
export function finalStatus(): Status {
  return waiting.length === 0 ? Status.Done : Records.full ? Status.Full : Status.Starved;
}
