// Turns statements into lines of tokens. A token is the number of a text, or the complement of that of a blank node.

import { Kind, TermEntry } from "../layout";
import { Buffer } from "../memory/buffer";
import { Ints } from "./ints";
import { entryOf, kindOf, partsOf, Terms, Use } from "./terms";

/** The texts that follow those of the terms. */
export enum Sign {
  Space = 0,
  Datatype = 1,
  OpenTriple = 2,
  CloseTriple = 3,
  LineEnd = 4,
  Count = 5,
}

export const COLUMNS = 4;

export class Lines {
  static count: i32 = 0;
  /** The four terms of each statement, and a tag to write in place of that of its object, or 0. */
  static cells: Ints = changetype<Ints>(0);
  static tags: Ints = changetype<Ints>(0);
  /** The tokens of line `n` are from `starts[n]` up to `starts[n + 1]`. */
  static starts: Ints = changetype<Ints>(0);
  static tokens: Ints = changetype<Ints>(0);
  /** The lines that a writer might refuse. */
  static doubtful: Buffer = changetype<Buffer>(0);
}

/** Blank nodes are numbered in the order in which they are met. */
export class Nodes {
  static count: i32 = 0;
  /** For each term that is a node, its number plus one. */
  static numbers: Ints = changetype<Ints>(0);
  /** The term of each node. */
  static ids: Buffer = changetype<Buffer>(0);
}

let tokens: Buffer = changetype<Buffer>(0);
/** What is still to be written of the triple terms that are open, last first. */
let waiting: Buffer = changetype<Buffer>(0);
let isDoubtful = false;

/** @inline */
function push(list: Buffer, value: i32): void {
  store<i32>(list.reserve(4), value);
  list.length += 4;
}

/** A doubt about a term is settled by the first line that has it. */
function pushText(id: i32): void {
  if (Terms.uses.at(id) === Use.Doubtful) {
    isDoubtful = true;
    Terms.uses.put(id, Use.Plain);
  }
  push(tokens, id);
}

function pushNode(id: i32): void {
  if (Nodes.numbers.at(id) === 0) {
    push(Nodes.ids, id);
    Nodes.numbers.put(id, ++Nodes.count);
  }
  push(tokens, -Nodes.numbers.at(id));
}

function pushSimple(id: i32, tag: i32): void {
  const kind = kindOf(id);
  if (kind === Kind.Blank && !Terms.keepsLabels) pushNode(id);
  else if (kind !== Kind.None) pushText(id);
  if (kind !== Kind.Literal) return;
  const suffix = tag !== 0 ? tag : entryOf(id, TermEntry.Suffix);
  if (kindOf(suffix) !== Kind.Language) push(tokens, Terms.count + (suffix === 0 ? Sign.Space : Sign.Datatype));
  if (suffix !== 0) pushText(suffix);
}

/** A loop, as triple terms may nest deeper than the call stack does. */
function pushTriple(id: i32): void {
  isDoubtful = true;
  for (push(waiting, id); waiting.length > 0; ) {
    waiting.length -= 4;
    const next = load<i32>(waiting.start + waiting.length);
    if (next >= Terms.count) {
      push(tokens, next);
    } else if (kindOf(next) === Kind.Triple) {
      push(tokens, Terms.count + Sign.OpenTriple);
      push(waiting, Terms.count + Sign.CloseTriple);
      for (let position = COLUMNS - 1; position >= 0; position--) push(waiting, partsOf(next).at(position));
    } else {
      pushSimple(next, 0);
    }
  }
}

function hasTermsInPlace(cells: Ints): bool {
  const subject = kindOf(cells.at(0));
  return (
    (subject === Kind.Iri || subject === Kind.Blank) &&
    kindOf(cells.at(1)) === Kind.Iri &&
    cells.at(2) !== 0 &&
    kindOf(cells.at(3)) <= Kind.Blank
  );
}

export function tokenize(): void {
  tokens = Buffer.create();
  waiting = Buffer.create();
  Lines.doubtful = Buffer.create();
  Lines.starts = Ints.zeroed(Lines.count + 1);
  Nodes.count = 0;
  Nodes.ids = Buffer.create();
  Nodes.numbers = Ints.zeroed(Terms.count);
  // A common line has at most this many tokens.
  tokens.reserve(<u64>Lines.count * 7 * 4);
  for (let line = 0; line < Lines.count; line++) {
    const cells = Lines.cells.from(line * COLUMNS);
    isDoubtful = !hasTermsInPlace(cells);
    for (let column = 0; column < COLUMNS; column++) {
      if (kindOf(cells.at(column)) === Kind.Triple) pushTriple(cells.at(column));
      else pushSimple(cells.at(column), column === 2 ? Lines.tags.at(line) : 0);
    }
    push(tokens, Terms.count + Sign.LineEnd);
    Lines.starts.put(line + 1, <i32>(tokens.length >> 2));
    if (isDoubtful) push(Lines.doubtful, line);
  }
  Lines.tokens = changetype<Ints>(tokens.start);
}
