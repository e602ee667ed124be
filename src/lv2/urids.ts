// Maps URIs to the integers that stand for them in atoms, and back.

/** The LV2 map and unmap features. A host that has a table of its own, as in WebAssembly, can give that. */
export interface Urids {
  /** The URID of a URI, which is made if need be. It never changes. */
  map(uri: string): number;
  /** The URI of a URID, or `undefined` if it has none. 0 never has one. */
  unmap(urid: number): string | undefined;
}

/** A URID, or a URI to be mapped to one. */
export type UridLike = number | string;

/**
 * Gives URIs the numbers from 1, in the order in which they are first mapped. 0 is reserved.
 *
 * @example
 * const copy = new UridMap([...urids]); // The same numbers, perhaps in a worker
 */
export class UridMap implements Urids, Iterable<string> {
  readonly #urids = new Map<string, number>();
  readonly #uris: string[] = [];

  /** Maps each of `uris` in turn. */
  constructor(uris: Iterable<string> = []) {
    for (const uri of uris) this.map(uri);
  }

  /** How many URIs have been mapped, which is also the highest URID. */
  get size(): number {
    return this.#uris.length;
  }

  /** The URID of a URI, which is made if need be. URIs are compared as strings. */
  map(uri: string): number {
    let urid = this.#urids.get(uri);
    if (urid === undefined) {
      if (typeof uri !== "string" || uri === "") throw new TypeError("A URI must be a string that is not empty");
      urid = this.#uris.push(uri);
      this.#urids.set(uri, urid);
    }
    return urid;
  }

  /** The URI of a URID, or `undefined` if it has none. */
  unmap(urid: number): string | undefined {
    return this.#uris[urid - 1];
  }

  /** The URIs, in the order of their URIDs. */
  [Symbol.iterator](): IterableIterator<string> {
    return this.#uris.values();
  }
}

export function toUrid(urids: Urids, value: UridLike): number {
  if (typeof value === "string") return urids.map(value);
  if (typeof value !== "number" || value >>> 0 !== value) throw new RangeError(`${value} is not a URID`);
  return value;
}
