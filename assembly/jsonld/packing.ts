// Gathers the statements of a block, and packs them in the form that `assembly/bridge/encoding.ts` turns into records.

import { Event, Kind, Mark, RecordField } from "../layout";
import { Area, CellField, Fixed, Limit, State } from "./layout";
import { add, get, put, set } from "./state";
import { decodeString } from "./strings";

/** A row is the cells of a subject, a predicate, an object and a suffix. */
const ROW_SIZE: i32 = 16;
const PAIR_SIZE: i32 = 8;

/**
 * Returns false if `object` is 0, or the block is full.
 * @inline
 */
export function addStatement(subject: i32, predicate: i32, object: i32, suffix: i32): bool {
  if (object === 0 || get(State.Statements) === Limit.Statements) return false;
  const row = Area.Rows + ROW_SIZE * add(State.Statements, 1);
  v128.store(row, i32x4(subject, predicate, object, suffix));
  return true;
}

/** @inline */
function addPair(first: i32, second: i32): void {
  const pair = Area.Words + add(State.WordsSize, PAIR_SIZE);
  set(pair, 0, first);
  set(pair, 4, second);
}

/**
 * Copies whole vectors, and returns the end of the copy.
 * @inline
 */
function copy(target: i32, source: i32, length: i32): i32 {
  for (let done: i32 = 0; done < length; done += 16) v128.store(target + done, v128.load(source + done));
  return target + length;
}

/** `place` is where the term will be among the records. A cell that comes again is given by its first place. */
function packCell(cell: i32, place: i32): void {
  const kind = get(cell, CellField.Kind);
  if (kind === Kind.None) {
    addPair(Kind.None, 0);
  } else if (get(cell, CellField.Block) === get(State.Block)) {
    addPair(Mark.Repeated, get(cell, CellField.Place));
  } else {
    set(cell, CellField.Block, get(State.Block));
    set(cell, CellField.Place, place);
    const start = Area.Text + get(State.TextSize);
    const middle = copy(start, get(cell, CellField.Head), get(cell, CellField.HeadLength));
    const tail = get(cell, CellField.Tail);
    const length = get(cell, CellField.TailLength);
    const end = get(cell, CellField.IsEscaped) ? decodeString(tail, tail + length, middle) : copy(middle, tail, length);
    put(State.TextSize, end - Area.Text);
    addPair(kind, end - start);
  }
}

/** Fills `Area.Words` and `Area.Text` from the block, whose blank nodes have their labels, and starts a new block. */
export function pack(): void {
  add(State.Block, 1);
  put(State.WordsSize, 0);
  put(State.TextSize, 0);
  for (let index: i32 = 0; index < get(State.Statements); index++) {
    const row = Area.Rows + ROW_SIZE * index;
    const record = RecordField.Size * index;
    const object = get(row, 8);
    addPair(Event.Statement, 0);
    packCell(get(row, 0), record + RecordField.Subject);
    packCell(get(row, 4), record + RecordField.Predicate);
    packCell(object, record + RecordField.Object);
    if (get(object, CellField.Kind) === Kind.Literal) packCell(get(row, 12), record + RecordField.Suffix);
    packCell(Fixed.Graph, record + RecordField.Graph);
  }
  put(State.Statements, 0);
  put(State.Cells, 0);
  put(State.Blanks, 0);
}
