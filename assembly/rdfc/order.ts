// Sorts lines by their text, and writes them.
//
// No text is the start of another that could stand in its place, so lines sort as their tokens do once the texts are
// numbered in order. `_` comes after all else that can start a token, so the labels can be numbered later, at the end.

import { Buffer } from "../memory/buffer";
import { copyBytes, copyText } from "../memory/bytes";
import { allocate } from "../memory/heap";
import { Char } from "../text/characters";
import { Ints, sort } from "./ints";
import { Terms } from "./terms";
import { rankTexts, Texts } from "./texts";
import { Lines, Nodes, Sign } from "./tokens";

const LABEL_START = "_:c14n";
const MOST_DIGITS = 10;

export class Order {
  static output: Buffer = changetype<Buffer>(0);
  /** The token of the node that is written as `_:a`, or 0. Any other node is written as `_:z`. */
  static owner: i32 = 0;
}

let sorted: Texts = changetype<Texts>(0);
let spare: Ints = changetype<Ints>(0);
/** The text `_:a`, which `_:z` follows. The labels take their place. */
let firstLabel = 0;

/** Numbers the texts in order, and the tokens with them. */
export function rankTokens(): void {
  const texts = Terms.texts;
  const count = Terms.count + Sign.Count;
  texts.spell(Terms.count + Sign.Space, " ");
  texts.spell(Terms.count + Sign.Datatype, "^^");
  texts.spell(Terms.count + Sign.OpenTriple, "<<( ");
  texts.spell(Terms.count + Sign.CloseTriple, ")>> ");
  texts.spell(Terms.count + Sign.LineEnd, ".\n");
  const ranks = Ints.zeroed(count);
  sorted = Texts.zeroed(count + max(2, Nodes.count));
  firstLabel = rankTexts(texts, count, sorted, 0, ranks);
  sorted.spell(firstLabel, "_:a ");
  sorted.spell(firstLabel + 1, "_:z ");
  const tokens = Lines.tokens;
  for (let at = Lines.starts.at(Lines.count) - 1; at >= 0; at--)
    if (tokens.at(at) >= 0) tokens.put(at, ranks.at(tokens.at(at)));
  spare = Ints.zeroed(Lines.count >> 1);
  Order.output = Buffer.create();
}

function spellLabel(labels: Texts, node: i32, number: i32): void {
  const start = allocate(<u64>(LABEL_START.length + MOST_DIGITS + 1));
  let end = copyText(start, LABEL_START) + 1;
  for (let rest = number; rest >= 10; rest /= 10) end++;
  store<u8>(end, Char.Space);
  for (let rest = number, at = end - 1; at >= start + <usize>LABEL_START.length; rest /= 10) {
    store<u8>(at--, Char.Zero + (rest % 10));
  }
  labels.place(node, start, end + 1);
}

/** Labels the nodes `c14n0`, `c14n1` and so on, in the order given. */
export function labelNodes(order: Ints): void {
  const labels = Texts.zeroed(Nodes.count);
  const ranks = Ints.zeroed(Nodes.count);
  for (let number = 0; number < Nodes.count; number++) spellLabel(labels, order.at(number), number);
  rankTexts(labels, Nodes.count, sorted, firstLabel, ranks);
  const tokens = Lines.tokens;
  for (let at = Lines.starts.at(Lines.count) - 1; at >= 0; at--)
    if (tokens.at(at) < 0) tokens.put(at, ranks.at(~tokens.at(at)));
}

/** @inline */
function textOf(token: i32): i32 {
  return token >= 0 ? token : firstLabel + <i32>(token !== Order.owner);
}

function compareLines(left: i32, right: i32): i32 {
  const first = Lines.tokens.from(Lines.starts.at(left));
  const second = Lines.tokens.from(Lines.starts.at(right));
  const length = Lines.starts.at(left + 1) - Lines.starts.at(left);
  for (let at = 0; at < length; at++) {
    const difference = textOf(first.at(at)) - textOf(second.at(at));
    if (difference !== 0) return difference;
  }
  return 0;
}

export function sortLines(lines: Ints, count: i32): void {
  sort(lines, count, spare, compareLines);
}

export function putLine(line: i32): void {
  const output = Order.output;
  for (let at = Lines.starts.at(line); at < Lines.starts.at(line + 1); at++) {
    const text = textOf(Lines.tokens.at(at));
    copyBytes(output.reserve(<u64>sorted.length(text)), sorted.start(text), sorted.length(text));
    output.length += sorted.length(text);
  }
}
