// What the properties have in common: the seed, and the styles of output.

import fc from "fast-check";
import type { WriteOptions } from "ridley";

/** A fixed seed keeps CI steady. `RIDLEY_SEED` tries other cases. */
export function runs(numRuns: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.RIDLEY_SEED ?? 1), numRuns };
}

export const BASE = "http://example.org/a/b/c";

export const STYLES: WriteOptions[] = [
  {},
  { ascii: true },
  { terse: true },
  { expanded: true },
  { verbatim: true },
  { baseIRI: BASE },
  { baseIRI: BASE, root: "http://example.org/a/", ascii: true, terse: true },
];

/** Up to `maxLength` of the pieces, joined. */
export function joined(pieces: readonly string[], maxLength: number, minLength = 0): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...pieces), minLength, maxLength });
}

/** `usual`, but `rare` about once in `odds` times. */
export function mostly<A, B>(usual: fc.Arbitrary<A>, rare: fc.Arbitrary<B>, odds: number): fc.Arbitrary<A | B> {
  return fc.oneof({ arbitrary: usual, weight: odds - 1 }, { arbitrary: rare, weight: 1 });
}
