// Reads `[ ]` and `( )` as objects, and the punctuation between them, without the tokenizer. The grammar's own steps
// make their statements. It accepts nothing that the grammar would not, reports nothing, and stops before whatever else
// it meets, in the state that the grammar would be in.

import { Token } from "../faults";
import { RecordField } from "../layout";
import { byteAt } from "../memory/bytes";
import { Record, Records } from "../memory/records";
import { Char, Class, isOf } from "../text/characters";
import { Cell, Context, Nest, Role, State } from "./context";
import { beginNested, openBrackets } from "./nesting";
import { Settings } from "./settings";
import { closeBrackets, closeList, deliverObject } from "./statements";
import { coverNames, IRREGULAR, NameStops, nextStop, SPACE_OFFSET } from "./stops";
import { readProperties, scanNextSubject } from "./turtle-fast-path";
import { scanA, scanBareLiteral, scanColdResource, scanLiteral } from "./turtle-terms";
import { Window } from "./window";

/** The verb or the item that has been scanned ahead. */
const AHEAD = changetype<Record>(memory.data(RecordField.Size, 16));

/** Skips white space, and maps the input that follows. */
function findToken(cursor: usize): usize {
  coverNames(cursor);
  return nextStop(NameStops.origin + SPACE_OFFSET, cursor);
}

/** Whether the token at `at` is `)`, and not `)>>`. */
function closesList(at: usize): bool {
  return byteAt(at) === Char.CloseParen && at + 1 < NameStops.end && byteAt(at + 1) !== Char.Greater;
}

/** An item that white space or punctuation follows. */
function scanItem(at: usize): usize {
  AHEAD.suffix.clear();
  let end = byteAt(at) === Char.Quote ? scanLiteral(AHEAD, at) : scanColdResource(AHEAD.object, at);
  if (end === IRREGULAR) end = scanBareLiteral(AHEAD, at);
  return end < NameStops.end && isOf(byteAt(end), Class.Separator) ? end : IRREGULAR;
}

/** Reads the items of a list. Each is taken only when the next one, or the end of the list, shows it to be whole. */
function readItems(): void {
  let end = scanItem(findToken(Window.cursor));
  while (end !== IRREGULAR && !Records.full) {
    Context.frame.object.assign(AHEAD.object);
    Context.frame.suffix.assign(AHEAD.suffix);
    const at = findToken(end);
    const next = scanItem(at);
    if (next === IRREGULAR && !closesList(at)) return;
    Context.objectFlags = 0;
    deliverObject();
    Window.cursor = end;
    end = next;
  }
}

/** Enters the `[` at `at`, together with the verb that shows it to have content. */
function takeOpenBracket(at: usize): usize {
  const start = findToken(at + 1);
  const end = scanA(AHEAD.predicate, start) ? start + 1 : scanColdResource(AHEAD.predicate, start);
  if (end === IRREGULAR || end >= NameStops.end) return IRREGULAR;
  openBrackets(Role.Object);
  Context.frame.predicate.assign(AHEAD.predicate);
  Context.state = State.Object;
  return end;
}

/** Takes a bracket that stands in place of an object. */
function takeBracket(at: usize): usize {
  const mayNest = Context.stack.depth < Settings.maxDepth;
  if (byteAt(at) === Char.OpenBracket && mayNest) return takeOpenBracket(at);
  if (byteAt(at) === Char.OpenParen && mayNest) beginNested(Token.OpenParen, Role.Object);
  // `()` is an object like any other, which must wait for what follows it.
  else if (closesList(at) && Context.frame.kind === Nest.List && Context.frame.phase !== Cell.None) closeList();
  else return IRREGULAR;
  return at + 1;
}

/** Takes what follows a semicolon, or an object whose statement has been made. */
function takePunctuation(at: usize): usize {
  const byte = byteAt(at);
  const kind = Context.frame.kind;
  if (byte === Char.Dot && kind === Nest.Document && isOf(byteAt(at + 1), Class.Space)) return scanNextSubject(at);
  if (byte === Char.CloseBracket && kind === Nest.Brackets) closeBrackets();
  else if (byte === Char.Semicolon) Context.state = State.NextVerb;
  else if (byte === Char.Comma && Context.state === State.Punctuation) Context.state = State.Object;
  else return IRREGULAR;
  return at + 1;
}

/** Takes brackets and punctuation until something else comes. Returns whether there were any. */
function readStructure(): bool {
  const start = Window.cursor;
  while (!Records.full) {
    const state = Context.state;
    if (state !== State.Object && state !== State.NextVerb && state !== State.Punctuation) break;
    const at = findToken(Window.cursor);
    if (at + 1 >= NameStops.end) break;
    const end = state === State.Object ? takeBracket(at) : takePunctuation(at);
    if (end === IRREGULAR) break;
    Window.cursor = end;
  }
  return Window.cursor !== start;
}

/** The grammar must expect a verb or an object, in the document, in `[ ]` or in `( )`. */
export function readTurtle(): void {
  do {
    if (Context.frame.kind === Nest.List) readItems();
    else readProperties();
  } while (readStructure() && !Records.full && Context.state !== State.Statement && Context.state <= State.Object);
}
