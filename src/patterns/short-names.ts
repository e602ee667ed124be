// The prefixes with which `ridley stats` and the page shorten names.

import { wellKnownPrefixes } from "./well-known-prefixes.js";

/** How many characters of prefixes are kept, as documents may declare any number. */
const ROOM = 256 * 1024;

/** The first name of a namespace counts, and the first namespace of a name. */
export class DeclaredPrefixes {
  readonly #prefixes = new Map<string, string>();
  readonly #namespaces = new Set<string>();
  #size = 0;

  constructor(given: readonly (readonly [string, string])[] = []) {
    for (const [name, iri] of given) this.#bind(name, iri);
  }

  readonly add = (name: string, iri: string): void => {
    if (this.#size + name.length + iri.length <= ROOM) this.#bind(name, iri);
  };

  async withWellKnown(): Promise<ReadonlyMap<string, string>> {
    return this.followedBy(await wellKnownPrefixes());
  }

  /** The prefixes so far, and then those of `others` that clash with none. */
  followedBy(others: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
    return new DeclaredPrefixes([...this.#prefixes, ...others]).#prefixes;
  }

  #bind(name: string, iri: string): void {
    if (this.#prefixes.has(name) || this.#namespaces.has(iri)) return;
    this.#prefixes.set(name, iri);
    this.#namespaces.add(iri);
    this.#size += name.length + iri.length;
  }
}
