// What the prefixes of a pattern or a list of subjects mean until an input binds them.

import type { ReadOptions } from "ridley";
import { prefixEntries } from "../core/internal/terms.js";
import { isScheme } from "./pattern.js";

/** Gives each prefix its meaning among those `given`, or else among those `known`, which are loaded only if needed. */
export async function presetPrefixes(
  prefixes: Map<string, string | undefined>,
  given: ReadOptions["prefixes"],
  loadKnown: () => Promise<ReadonlyMap<string, string>>,
): Promise<void> {
  for (const [name, iri] of prefixEntries(given)) if (prefixes.has(name)) prefixes.set(name, iri);
  if (![...prefixes.values()].includes(undefined)) return;
  const known = await loadKnown();
  for (const [name, iri] of prefixes) {
    prefixes.set(name, iri ?? known.get(name) ?? (isScheme(name) ? `${name}:` : undefined));
  }
}
