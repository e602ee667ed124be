// Turns positions in a stream of text, which count UTF-16 units, into carets.

import type { Caret } from "ridley";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Moves only forward, and keeps the text from where it stands. */
export class Locator {
  #text = "";
  /** The position of `#text`, and how much of it has been passed. */
  #start = 0;
  #index = 0;
  #previous = 0;
  #line = 1;
  #column = 1;
  #offset = 0;

  /** The position after all the text so far. */
  get end(): number {
    return this.#start + this.#text.length;
  }

  get position(): number {
    return this.#start + this.#index;
  }

  get caret(): Caret {
    return { line: this.#line, column: this.#column, offset: this.#offset };
  }

  append(text: string): void {
    this.#text = (this.#index > 0 ? this.#text.slice(this.#index) : this.#text) + text;
    this.#start += this.#index;
    this.#index = 0;
  }

  /** Moves to the last `opener` before a position. */
  moveToLast(opener: string, before: number): void {
    this.moveTo(this.#start + this.#text.lastIndexOf(opener, before - this.#start - 1));
  }

  moveTo(position: number): void {
    const text = this.#text;
    const end = Math.min(position - this.#start, text.length);
    if (end <= this.#index) return;
    let [line, column, offset, previous] = [this.#line, this.#column, this.#offset, this.#previous];
    for (let index = this.#index; index < end; index++) {
      const unit = text.charCodeAt(index);
      column++;
      offset++;
      if (unit >= 0x80) {
        offset += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
        if ((unit & 0xfc00) === 0xd800) column--;
      } else if (unit === LINE_FEED || unit === CARRIAGE_RETURN) {
        if (unit !== LINE_FEED || previous !== CARRIAGE_RETURN) line++;
        column = 1;
      }
      previous = unit;
    }
    this.#index = end;
    this.#line = line;
    this.#column = column;
    this.#offset = offset;
    this.#previous = previous;
  }
}
