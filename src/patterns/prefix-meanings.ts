// What the prefixes of a pattern or a list of subjects mean until an input binds them.

import { factory, type ReadOptions } from "ridley";
import type { TermOptions } from "../core/internal/reading.js";
import { prefixEntries } from "../core/internal/terms.js";
import { isScheme, type NameOptions, PREFIXED_NAME } from "./pattern.js";

/** Options that leave each prefixed name for a filter to expand, and the map in which they note its node for that. */
export function deferringPrefixes(reading: Omit<TermOptions, "expand">): [NameOptions, Map<object, [string, string]>] {
  const names = new Map<object, [string, string]>();
  const expand: NameOptions["expand"] = (prefix, local) => {
    const node = factory.namedNode(`${prefix}:${local}`);
    names.set(node, [prefix, local]);
    return node;
  };
  return [{ ...reading, expand, isPrefixed: (_, word) => PREFIXED_NAME.test(word) }, names];
}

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
