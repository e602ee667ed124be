// A made-up base under which a file is read and written again, so that its relative references, and only those, come
// back relative. Its real URL would not do: the file may name its neighbours by absolute IRIs too.

import { randomBytes } from "node:crypto";
import { WriteError } from "ridley";
import type { Model } from "ridley/model";
import { Kind } from "../../core/internal.js";
import { storageOf } from "../../model/internal.js";

/** Enough for any usual run of `../`, so that the result does not depend on where the file is. */
const LEAST_DEPTH = 16;

export class StandIn {
  readonly base: string;
  /** Outside this, an IRI came from a reference that starts with a slash. */
  readonly root: string;
  /** Random, so that no document has it; after a fixed start, so that it always sorts alike. */
  readonly #name: string;
  readonly #token = randomBytes(6).toString("hex");
  readonly #scheme = `a+${this.#token}:`;

  /** It is deeper than `realBase`, so a reference that climbs out of it has climbed to the top of that too. */
  constructor(realBase: string) {
    this.#name = `!!${this.#token}`;
    this.root = `${this.#scheme}//${this.#name}/${this.#name}/`;
    const depth = Math.max(LEAST_DEPTH, realBase.split("/").length);
    this.base = this.root + `${this.#name}/`.repeat(depth) + this.#name;
  }

  /** Whether an IRI came from a relative reference. */
  holds(iri: string): boolean {
    return iri.startsWith(this.#scheme);
  }

  isUsedBy(model: Model): boolean {
    const { terms } = storageOf(model);
    for (let id = 0; id < terms.size; id++) if (terms.kind(id) === Kind.Iri && this.holds(terms.text(id))) return true;
    return false;
  }

  /** Gives back their form to the references that a writer leaves in full: `</path>` and `<//host/path>`. */
  restore(output: Buffer, opener: "<" | '="'): Buffer {
    if (!output.includes(this.#token)) return output;
    const text = output
      .toString()
      .replaceAll(`${opener}${this.#scheme}//${this.#name}/`, `${opener}/`)
      .replaceAll(`${opener}${this.#scheme}`, opener);
    if (!text.includes(this.#token)) return Buffer.from(text);
    throw new WriteError("relative-iri", "Cannot write a name under a relative prefix as a relative reference: use -o");
  }
}
