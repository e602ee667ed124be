// The `jsonld` binary and its memory. All documents share one, so nothing may be left in it from one step to the next
// but the slice of text and the numbered names, which say whose they are.

import binary from "assemblyscript:jsonld";
import { Area, type Expect, Limit, type Token } from "../../../assembly/jsonld/layout.js";
import { companionIn, coreModule, Instance } from "../../core/internal/runtime.js";

export {
  Area,
  CellField,
  Expect,
  Fixed,
  Limit,
  NameField,
  Role,
  State,
  Stop,
  Token,
  TokenField,
  Use,
} from "../../../assembly/jsonld/layout.js";

/** What `assembly/binaries/jsonld.ts` lists. Each function is documented where it is defined. */
interface Exports {
  scan(start: number, first: Expect, outer: Token): number;
  forgetNames(): void;
  addMembers(start: number, mostDepth: number): number;
  pack(): void;
  countLines(length: number, previous: number): number;
  skim(length: number, open: number, commaDepth: number): number;
}

/** The bytes at hand, as `TextWindow` has them. */
interface Text {
  readonly bytes: Uint8Array;
  readonly edition: number;
  endAfter(index: number): number;
}

const PAGE_SIZE = 0x10000;
/** A slice that has more text after it is replaced when so little of it is left. */
const LEAST_AHEAD = 4096;

export class Binary {
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  /** What to add to an address in the slice to get its index in the text. */
  shift = 0;
  #edition = -1;
  #start = 0;
  #end = 0;
  #isCut = false;

  constructor() {
    const instance = new Instance(coreModule());
    instance.core.memory.grow((Area.End - instance.bytes.length) / PAGE_SIZE);
    this.exports = companionIn<Exports>(instance, "jsonld", binary);
    this.bytes = instance.bytes.fill(0, Area.State, Area.Blanks);
    this.words = instance.integers;
  }

  get(address: number): number {
    return this.words[address >> 2] as number;
  }

  set(address: number, value: number): void {
    this.words[address >> 2] = value;
  }

  /** Whether the slice has the text from `index` on, or at least `ahead` bytes of it. */
  holds(text: Text, index: number, ahead: number = LEAST_AHEAD): boolean {
    return text.edition === this.#edition && index >= this.#start && index + (this.#isCut ? ahead : 0) <= this.#end;
  }

  /** Sees to it that the slice holds the text from `index` on, and returns the address of that. */
  load(text: Text, index: number, ahead?: number): number {
    if (!this.holds(text, index, ahead)) {
      const last = text.endAfter(index);
      const end = Math.min(last, index + Limit.Slice);
      this.bytes.set(text.bytes.subarray(index, end), Area.Slice);
      this.bytes[Area.Slice + end - index] = 0;
      this.shift = index - Area.Slice;
      this.#edition = text.edition;
      this.#start = index;
      this.#end = end;
      this.#isCut = end < last;
    }
    return index - this.shift;
  }

  /** Copies as many of the bytes from `start` to `end` as fit into `Area.Piece`, and returns how many that is. */
  loadPiece(bytes: Uint8Array, start: number, end: number): number {
    const length = Math.min(end - start, Limit.Slice);
    this.bytes.set(bytes.subarray(start, start + length), Area.Piece);
    return length;
  }
}

let shared: Binary | undefined;

/** The one binary, which is started at its first use. */
export function theBinary(): Binary {
  shared ??= new Binary();
  return shared;
}
