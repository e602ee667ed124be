// One instance of the core or of another binary with sessions, with views of its memory and the means to pass text in and out.

import { TermField } from "../../../assembly/layout.js";
import { nativeBuffer, type Slicer } from "./buffer.js";
import type { Core, SessionExports } from "./exports.js";
import { hostGlobal, newDecoder } from "./host.js";

/** One UTF-16 code unit is at most this many bytes of UTF-8. */
export const UNIT_SIZE = 3;

export const utf8Encoder: TextEncoder = /* @__PURE__ */ (() => new (hostGlobal("TextEncoder", "util"))())();
export const utf8Decoder: TextDecoder = /* @__PURE__ */ newDecoder("utf-8", { ignoreBOM: true });

/** Shared by all instances, as a session's hash tables move between them. */
let hashSeed: number | undefined;

function outOfMemory(): never {
  throw new RangeError(
    "Out of memory: the document needs more than WebAssembly can give. Lower the limits, or split it",
  );
}

/** Runs what makes a memory. An engine reserves some 10 GB of address space for each, though it uses little. */
function reserving<Result>(make: () => Result): Result {
  try {
    return make();
  } catch (cause) {
    if (!(cause instanceof RangeError && /memory/i.test(cause.message))) throw cause;
    throw new RangeError(
      "Too little address space: WebAssembly reserves about 10 GB of virtual memory, though it uses little of it. " +
        "Raise the limit (ulimit -v), or set NODE_OPTIONS=--disable-wasm-trap-handler",
      { cause },
    );
  }
}

/** Starts any of the binaries, and gives its exports. */
export function instantiate<Exports>(module: WebAssembly.Module, imports: WebAssembly.Imports = {}): Exports {
  return reserving(() => new WebAssembly.Instance(module, imports).exports as Exports);
}

/** A memory of one page, for a binary that imports its memory. */
export function newMemory(): WebAssembly.Memory {
  return reserving(() => new WebAssembly.Memory({ initial: 1 }));
}

export class Instance<Exports extends SessionExports = Core> {
  readonly core: Exports;
  readonly hashSeed: number;
  /** The terms made last, which `TermMaker` reuses. */
  terms: unknown[] | undefined;
  #bytes = new Uint8Array();
  #slicer: Slicer | undefined;
  #words = new Uint32Array();
  #integers = new Int32Array();
  #doubles = new Float64Array();
  /** The heap as it is before any session. */
  readonly #pristine: Uint8Array;

  constructor(module: WebAssembly.Module) {
    const core = instantiate<Exports>(module, { heap: { outOfMemory } });
    this.core = core;
    hashSeed ??= Math.random();
    this.hashSeed = hashSeed;
    core.seedHash(hashSeed);
    core.reserveHeap(core.heapEnd() - core.heapStart());
    core.saveGlobals(core.heapStart());
    this.#pristine = this.bytes.slice(core.heapStart(), core.heapEnd());
  }

  /** The memory. Any call to the core may grow it, which voids the views taken before. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.core.memory.buffer);
    return this.#bytes;
  }

  /** The memory as a `Buffer`, if the host has them. */
  get slicer(): Slicer | undefined {
    if (!this.#slicer?.length) this.#slicer = nativeBuffer()?.from(this.core.memory.buffer);
    return this.#slicer;
  }

  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.core.memory.buffer);
    return this.#words;
  }

  /** The words as signed numbers, which engines handle fastest. */
  get integers(): Int32Array {
    if (this.#integers.length === 0) this.#integers = new Int32Array(this.core.memory.buffer);
    return this.#integers;
  }

  get doubles(): Float64Array {
    if (this.#doubles.length === 0) this.#doubles = new Float64Array(this.core.memory.buffer);
    return this.#doubles;
  }

  /** Forgets the last session. */
  reset(): void {
    const start = this.core.heapStart();
    this.bytes.set(this.#pristine, start);
    this.core.loadGlobals(start);
  }

  wordAt(address: number): number {
    return this.words[address >>> 2] as number;
  }

  view(start: number, length: number): Uint8Array {
    return this.bytes.subarray(start >>> 0, (start >>> 0) + (length >>> 0));
  }

  /** The bytes of the term at `address`. */
  termBytes(address: number): Uint8Array {
    return this.view(this.wordAt(address + TermField.Start), this.wordAt(address + TermField.Length));
  }

  termText(address: number): string {
    return utf8Decoder.decode(this.termBytes(address));
  }

  /** Puts texts in the inbox, one after another, and returns their lengths in bytes. */
  send<Texts extends string[]>(...texts: Texts): { [Index in keyof Texts]: number } {
    return this.put(this.core.reserveInbox(UNIT_SIZE * texts.reduce((sum, text) => sum + text.length, 0)), texts);
  }

  /** As `send`, to an area that has `UNIT_SIZE` bytes for each code unit. */
  put<Texts extends string[]>(area: number, texts: Texts): { [Index in keyof Texts]: number } {
    let start = area;
    return texts.map((text) => {
      const { written } = utf8Encoder.encodeInto(text, this.view(start, UNIT_SIZE * text.length));
      start += written;
      return written;
    }) as { [Index in keyof Texts]: number };
  }

  /** Empties the output, and returns a view of what it held, which the next call to the core overwrites. */
  takeOutput(this: Instance): Uint8Array {
    return this.view(this.core.outputStart(), this.core.takeOutput());
  }
}
