// Decodes single blocks of bzip2 data, with the binary of that name. Nothing is kept from one call to the next.

import { Limit, Place, Verdict } from "../../../../assembly/bzip2/layout.js";
import { instantiate } from "../../runtime/instance.js";
import { bitsAt, HEAD_BITS, MARK_BITS } from "./marks.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly bitPosition: { value: number };
  readonly blockSize: { value: number };
  readonly textUsed: { value: number };
  readHeader(start: number, end: number): Verdict;
  readSymbols(): Verdict;
  unsort(): void;
  expandRuns(start: number, end: number): number;
  extendChecksum(remainder: number, length: number): number;
}

/** A block whose checksum is right. */
export interface Bzip2Block {
  /** Its length in the compressed data. */
  readonly bits: number;
  /** Its size before its runs are expanded, which the level of its stream limits. */
  readonly size: number;
  /** At the start of the buffer that was given. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Whether the runs are still to be expanded, as the buffer was too small. They can make 46 MB. */
  readonly hasRuns: boolean;
}

export function blockBuffer(): ArrayBuffer {
  return new ArrayBuffer(Limit.Output);
}

/** An instance is slow to make, so all streams share one, for as long as any of them holds it. */
let shared: WeakRef<Exports> | undefined;

export class Bzip2Decoder {
  readonly module: WebAssembly.Module;
  readonly #exports: Exports;
  readonly #memory: Uint8Array;

  constructor(module: WebAssembly.Module) {
    this.module = module;
    this.#exports = shared?.deref() ?? instantiate<Exports>(module);
    // Some edge runtimes have no `WeakRef`.
    if (typeof WeakRef === "function") shared = new WeakRef(this.#exports);
    this.#memory = new Uint8Array(this.#exports.memory.buffer);
  }

  /** Decodes the block whose mark is at the bit `start`, into a `blockBuffer`. Of a bad one, says what is wrong. */
  decode(source: Uint8Array, start: number, buffer: ArrayBuffer): Bzip2Block | Verdict {
    const exports = this.#exports;
    const input = source.subarray(0, Limit.Input);
    const stored = this.#memory.subarray(Place.InputEnd - input.length, Place.InputEnd);
    stored.set(input);
    stored.reverse();
    const verdict = exports.readHeader(start + HEAD_BITS, 8 * input.length) || exports.readSymbols();
    if (verdict) return verdict === Verdict.Short && input.length === Limit.Input ? Verdict.Corrupt : verdict;
    exports.unsort();

    const size = exports.blockSize.value;
    let remainder = -1;
    let length = 0;
    let pieces = 0;
    for (let used = 0; used < size; used = exports.textUsed.value, pieces++) {
      length = exports.expandRuns(used, size);
      remainder = exports.extendChecksum(remainder, length);
    }
    if (exports.textUsed.value > size || ~remainder >>> 0 !== bitsAt(input, start + MARK_BITS, 32)) {
      return Verdict.Corrupt;
    }
    const hasRuns = pieces > 1;
    const bytes = hasRuns ? this.#copy(Place.Text, size, buffer) : this.#copy(Place.Output, length, buffer);
    return { bits: exports.bitPosition.value - start, size, bytes, hasRuns };
  }

  /** The content of a block. Each piece lasts until the next is asked for. */
  *contentOf({ bytes, size, hasRuns }: Bzip2Block): Generator<Uint8Array> {
    if (!hasRuns) return yield bytes;
    const text = bytes.slice();
    for (let used = 0; used < size; ) {
      this.#memory.set(text, Place.Text);
      const length = this.#exports.expandRuns(used, size);
      used = this.#exports.textUsed.value;
      yield this.#copy(Place.Output, length, bytes.buffer);
    }
  }

  #copy(start: number, length: number, buffer: ArrayBuffer): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(buffer, 0, length);
    bytes.set(this.#memory.subarray(start, start + length));
    return bytes;
  }
}
