// Finds where a file first differs from what it should be, as both texts arrive, and shows that place.

import { visible } from "../../../core/internal/errors.js";
import { utf8Decoder } from "../../../core/internal/runtime.js";
import { paint } from "../../../io/messages/terminal.js";

const LINE_FEED = 0x0a;
/** How many bytes of a line are shown on each side of the difference. */
const SHOWN = 60;

export enum Side {
  Original,
  Wanted,
}

function commonLength(left: Uint8Array, right: Uint8Array): number {
  const length = Math.min(left.length, right.length);
  if (Buffer.compare(left.subarray(0, length), right.subarray(0, length)) === 0) return length;
  return left.findIndex((byte, index) => byte !== right[index]);
}

/** One line, in which white space can be seen wherever it may be all that differs. */
function showLine(before: Buffer, rest: Buffer): string {
  const end = rest.indexOf(LINE_FEED);
  const shown = Buffer.concat([before.subarray(-SHOWN), rest.subarray(0, end < 0 ? SHOWN : end)]);
  const isCut = end < 0 && rest.length > SHOWN;
  // A cut may have split a character.
  const text = utf8Decoder.decode(shown).replace(/^\ufffd+|\ufffd+$/g, "");
  const marked = text.replaceAll("\t", "→").replace(/ +(?=\r?$)/, (spaces) => (isCut ? "" : "·".repeat(spaces.length)));
  const tail = isCut ? "…" : end < 0 ? "(end of file)" : "";
  return (before.length > SHOWN ? "…" : "") + visible(marked.replaceAll("\r", "␍")) + tail;
}

export class FirstDifference {
  line = 1;
  /** The pieces of the side that is ahead, which the other has yet to match. */
  #ahead: Uint8Array[] = [];
  #leader = Side.Original;
  /** The end of what the sides have in common on the current line. */
  #before: Buffer = Buffer.alloc(0);
  /** How each side goes on from the difference. */
  #rests: [Buffer, Buffer] | undefined;

  get isFound(): boolean {
    return this.#rests !== undefined;
  }

  /** Takes the next piece of one side, which must not change afterwards. */
  add(side: Side, piece: Uint8Array): void {
    let bytes = piece;
    while (!this.#rests && side !== this.#leader && this.#ahead.length > 0 && bytes.length > 0) {
      const other = this.#ahead[0] as Uint8Array;
      const length = commonLength(bytes, other);
      this.#pass(bytes.subarray(0, length));
      bytes = bytes.subarray(length);
      if (length === other.length) this.#ahead.shift();
      else this.#ahead[0] = other.subarray(length);
      if (length < other.length && bytes.length > 0) this.#part();
    }
    if (this.#rests) {
      this.#rests[side] = Buffer.concat([this.#rests[side], bytes.subarray(0, SHOWN + 1)]).subarray(0, SHOWN + 1);
    } else if (bytes.length > 0) {
      this.#leader = side;
      this.#ahead.push(bytes);
    }
  }

  /** Ends both sides, and returns whether they differ. */
  finish(): boolean {
    if (this.#ahead.length > 0) this.#part();
    return this.isFound;
  }

  /** The line as it is, and as it should be. */
  show(): string[] {
    const [original, wanted] = (this.#rests ?? []).map((rest) => showLine(this.#before, rest));
    return [paint("red", `  - ${original}`.trimEnd()), paint("green", `  + ${wanted}`.trimEnd())];
  }

  #pass(common: Uint8Array): void {
    const bytes = Buffer.from(common.buffer, common.byteOffset, common.length);
    let start = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, start)) {
      start = end + 1;
      this.line++;
    }
    const parts = start > 0 ? [bytes.subarray(start)] : [this.#before, bytes];
    this.#before = Buffer.concat(parts).subarray(-SHOWN - 1);
  }

  #part(): void {
    this.#rests = [Buffer.alloc(0), Buffer.alloc(0)];
    for (const piece of this.#ahead.splice(0)) this.add(this.#leader, piece);
  }
}
