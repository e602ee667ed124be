// Where references that were kept relative sort. The order is that of the IRIs which they would be in a document deep
// in a tree of folders: `/`, `../`, `./`, the document itself, `#a`, `./a`, `../a`, `/a`, `//host`. Files that have been
// sorted are checked against this order, so it must not change.

import { Kind } from "../../core/internal/records.js";
import { allocate } from "./budget.js";
import type { Dictionary } from "./dictionary.js";

/** Every band fits in this many bits. */
export const BAND_BITS = 28;
/** The band of the document's own IRI. All bands lie between 0 and twice this. */
const OWN = 1 << (BAND_BITS - 2);
const ROOT = OWN - 2;
const HOST = OWN - 1;

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const STEPS = /^(?:\/\/?|\.\/|(?:\.\.\/)*)/;

export function isRelative(reference: string): boolean {
  return !SCHEME.test(reference);
}

function bandOf(reference: string): number {
  const steps = STEPS.exec(reference)?.[0] ?? "";
  const distance = { "": 0, "./": 1, "/": ROOT, "//": HOST }[steps] ?? Math.min(1 + steps.length / 3, ROOT - 1);
  return steps === reference ? OWN - distance : OWN + distance;
}

/** For each term, a band that counts before its text does; or nothing, if no IRI is relative. */
export function referenceBands(terms: Dictionary): Int32Array | undefined {
  const bands = allocate(Int32Array, terms.size);
  let isNeeded = false;
  for (let id = 0; id < terms.size; id++) {
    if (terms.kind(id) !== Kind.Iri) continue;
    const iri = terms.text(id);
    if (!isRelative(iri)) {
      // Only a scheme that starts in upper case comes before the references.
      bands[id] = iri < "a" ? 0 : 2 * OWN;
    } else {
      bands[id] = bandOf(iri);
      isNeeded = true;
    }
  }
  return isNeeded ? bands : undefined;
}
