// SHA-256 and SHA-384 for hosts that have no synchronous hash, on a small binary of our own.

import binary from "assemblyscript:sha2";
import { instantiate, moduleOf, utf8Encoder } from "../../core/internal/runtime.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  constants(): number;
  state(): number;
  inbox(): number;
  inboxSize(): number;
  compress(length: number, wordSize: number, rounds: number): void;
}

/** The first state comes from eight primes, after those that are skipped. Sizes are in bytes. */
const VARIANTS = {
  sha256: { wordSize: 4, rounds: 64, skippedPrimes: 0, digestSize: 32 },
  sha384: { wordSize: 8, rounds: 80, skippedPrimes: 8, digestSize: 48 },
};

const BLOCK_WORDS = 16;
const STATE_WORDS = 8;
const END_MARK = 0x80;
const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let number = 2; primes.length < count; number++)
    if (primes.every((prime) => number % prime)) primes.push(number);
  return primes;
}

/** The standard's constants: the first bits after the point in the root of each prime, as words of the machine. */
function rootFractions(primes: number[], degree: bigint, wordSize: number): Uint8Array {
  const bits = BigInt(8 * wordSize);
  const bytes = primes.flatMap((prime) => {
    const scaled = BigInt(prime) << (degree * bits);
    let root = 0n;
    for (let bit = 8n << bits; bit > 0n; bit >>= 1n) if ((root | bit) ** degree <= scaled) root |= bit;
    return Array.from({ length: wordSize }, (_, byte) => Number(BigInt.asUintN(8, root >> BigInt(8 * byte))));
  });
  return Uint8Array.from(bytes);
}

export class Sha2 {
  readonly #variant: (typeof VARIANTS)[keyof typeof VARIANTS];
  readonly #exports: Exports;
  readonly #firstState: Uint8Array;
  readonly #state: Uint8Array;
  readonly #inbox: Uint8Array;
  #filled = 0;

  constructor(name: keyof typeof VARIANTS) {
    this.#variant = VARIANTS[name];
    const { wordSize, rounds, skippedPrimes } = this.#variant;
    const exports = instantiate<Exports>(moduleOf("sha2", binary));
    const { buffer } = exports.memory;
    const primes = firstPrimes(rounds);
    new Uint8Array(buffer).set(rootFractions(primes, 3n, wordSize), exports.constants());
    this.#exports = exports;
    this.#firstState = rootFractions(primes.slice(skippedPrimes, skippedPrimes + STATE_WORDS), 2n, wordSize);
    this.#state = new Uint8Array(buffer, exports.state(), STATE_WORDS * wordSize);
    this.#inbox = new Uint8Array(buffer, exports.inbox(), exports.inboxSize());
  }

  hash(data: string | Uint8Array): string {
    if (typeof data !== "string") return this.hashPieces([data]);
    const { read, written } = utf8Encoder.encodeInto(data, this.#inbox);
    if (read < data.length || written === this.#inbox.length) return this.hashPieces([utf8Encoder.encode(data)]);
    this.#state.set(this.#firstState);
    this.#filled = written;
    return this.#finish(written);
  }

  hashPieces(pieces: Iterable<Uint8Array>): string {
    const inbox = this.#inbox;
    let length = 0;
    this.#state.set(this.#firstState);
    this.#filled = 0;
    for (const piece of pieces) {
      length += piece.length;
      for (let at = 0; at < piece.length; ) {
        const part = piece.subarray(at, at + inbox.length - this.#filled);
        inbox.set(part, this.#filled);
        at += part.length;
        this.#filled += part.length;
        if (this.#filled === inbox.length) this.#compress(inbox.length);
      }
    }
    return this.#finish(length);
  }

  #compress(length: number): void {
    this.#exports.compress(length, this.#variant.wordSize, this.#variant.rounds);
    this.#filled = 0;
  }

  /** A message ends with a mark, zeros, and its length in bits in the last two words of a block. */
  #finish(length: number): string {
    const { wordSize, digestSize } = this.#variant;
    const inbox = this.#inbox;
    const blockSize = BLOCK_WORDS * wordSize;
    let end = Math.ceil((this.#filled + 1 + 2 * wordSize) / blockSize) * blockSize;
    inbox.fill(0, this.#filled, end)[this.#filled] = END_MARK;
    if (end > inbox.length) {
      this.#compress(inbox.length);
      end = blockSize;
      inbox.fill(0, 0, end);
    }
    for (let bits = 8 * length, at = end - 1; bits > 0; bits = Math.floor(bits / 256)) inbox[at--] = bits % 256;
    this.#compress(end);
    let digest = "";
    // The bytes of each word are taken from the highest.
    for (let at = 0; at < digestSize; at++) digest += HEX[this.#state[at ^ (wordSize - 1)] as number];
    return digest;
  }
}
