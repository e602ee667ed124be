// Hands over the source that lax reading leaves out, with what is needed to read it again, if that is asked for.

import { Event, Kind, ReadOption } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Settings } from "../reader/settings";
import { Window } from "../reader/window";
import { Class, isOf } from "../text/characters";
import { addEvent, makeRoom } from "./backlog";
import { Context, Holds } from "./context";
import { Document } from "./document";

/** The DOCTYPE, and then each open start tag after a zero byte. */
let surroundings = changetype<Buffer>(0);
/** For each depth, the length of that up to the end of its tag. */
let lengths = changetype<Buffer>(0);

export function openSkipped(): void {
  surroundings = Buffer.create();
  lengths = Buffer.create();
  store<usize>(lengths.reserve(4), 0);
}

/** Notes the current token, which is a part of the DOCTYPE or the start tag of the top frame. */
export function noteSurrounding(): void {
  const depth = <usize>Context.stack.depth;
  if (depth > 0) {
    surroundings.length = load<usize>(lengths.start + 4 * (depth - 1));
    store<u8>(surroundings.reserve(1), 0);
    surroundings.length++;
  }
  surroundings.append(Document.token, Window.cursor - Document.token);
  lengths.length = 4 * depth;
  store<usize>(lengths.reserve(4), surroundings.length);
  lengths.length += 4;
}

/**
 * Adds two records. The first has a literal for its graph, and holds the surroundings, followed by four bytes that
 * count the `rdf:li` so far. The second has the source from `start` to the cursor, and for its graph the subject, if
 * that source stands for a property. For an item of a collection, the count is -1 and the subject is the item's cell.
 */
export function addSkipped(start: usize): void {
  if (Document.isEnded || !Settings.has(ReadOption.Skipped)) return;
  const frame = Context.frame;
  const isItem = frame.kind === Holds.Items && Document.isSkipping;
  const length = load<usize>(lengths.start + 4 * <usize>Context.stack.depth);
  makeRoom();
  const outer = addEvent(Event.Skipped);
  const text = Side.reserve(<u64>(length + 4));
  store<i32>(moveBytes(text, surroundings.start, length), isItem ? -1 : <i32>frame.count);
  Side.keep(text + length + 4);
  outer.object.set(Kind.Literal, text, length + 4);
  outer.graph.type = Kind.Literal;

  let end = Window.cursor;
  while (isOf(byteAt(end - 1), Class.Space)) end--;
  const record = addEvent(Event.Skipped);
  record.object.set(Kind.Literal, start, end - start);
  if (frame.kind === Holds.Properties || isItem) record.graph.assign(frame.subject);
}
