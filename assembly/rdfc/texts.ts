// The pieces of text that lines are made of, and their order.

import { byteAt, copyText } from "../memory/bytes";
import { allocate } from "../memory/heap";
import { Ints, sort } from "./ints";

/** Numbered spans of bytes. */
@unmanaged
export class Texts {
  static zeroed(count: i32): Texts {
    return changetype<Texts>(Ints.zeroed(2 * count));
  }

  @inline start(text: i32): usize {
    return <usize>changetype<Ints>(this).at(2 * text);
  }

  @inline length(text: i32): usize {
    return <usize>changetype<Ints>(this).at(2 * text + 1);
  }

  @inline place(text: i32, start: usize, end: usize): void {
    changetype<Ints>(this).put(2 * text, <i32>start);
    changetype<Ints>(this).put(2 * text + 1, <i32>(end - start));
  }

  @inline copy(text: i32, other: Texts, source: i32): void {
    this.place(text, other.start(source), other.start(source) + other.length(source));
  }

  spell(text: i32, ascii: string): void {
    const start = allocate(<u64>ascii.length);
    this.place(text, start, copyText(start, ascii));
  }
}

let compared: Texts = changetype<Texts>(0);

/** The order of UTF-8 bytes is that of code points. */
function compareTexts(left: i32, right: i32): i32 {
  const first = compared.start(left);
  const second = compared.start(right);
  const length = min(compared.length(left), compared.length(right));
  for (let done: usize = 0; done < length; done += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(first + done), v128.load(second + done)));
    if (differences === 0) continue;
    const at = done + <usize>ctz(differences);
    if (at < length) return byteAt(first + at) - byteAt(second + at);
  }
  return <i32>(compared.length(left) - compared.length(right));
}

/**
 * Copies those of `count` texts that are not empty to `sorted`, in order and each once, from the number `first` on.
 * Gives `ranks` the new number of each, and returns the number after the last.
 */
export function rankTexts(texts: Texts, count: i32, sorted: Texts, first: i32, ranks: Ints): i32 {
  const order = Ints.zeroed(count);
  let used = 0;
  for (let text = 0; text < count; text++) if (texts.length(text) > 0) order.put(used++, text);
  compared = texts;
  sort(order, used, Ints.zeroed(used >> 1), compareTexts);
  let next = first;
  for (let at = 0; at < used; at++) {
    const text = order.at(at);
    if (at === 0 || compareTexts(order.at(at - 1), text) !== 0) sorted.copy(next++, texts, text);
    ranks.put(text, next - 1);
  }
  return next;
}
