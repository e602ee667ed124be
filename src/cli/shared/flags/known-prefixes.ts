// `--known-prefixes`: adds the well-known prefixes to those that the user and the documents have bound.

import { outputSyntaxOf } from "../../../core/internal/syntaxes.js";
import { prefixEntries } from "../../../core/internal/terms.js";
import type { Settings } from "./settings.js";

type Binding = readonly [name: string, iri: string];

/** The bindings of `known` whose name and namespace are both free of `bound`, and of each other. */
export function unclaimedPrefixes(known: Iterable<Binding>, bound: readonly Binding[]): [string, string][] {
  const names = new Set(bound.map(([name]) => name));
  const namespaces = new Set(bound.map(([, iri]) => iri));
  const free: [string, string][] = [];
  for (const [name, iri] of known) {
    if (names.has(name) || namespaces.has(iri)) continue;
    namespaces.add(iri);
    free.push([name, iri]);
  }
  return free;
}

/** A stream cannot know which prefixes it will need, so it declares them all. */
export function declaringKnownPrefixes(settings: Settings): Settings {
  const { write, wellKnown } = settings;
  if (!write || !wellKnown || outputSyntaxOf(write).isLines) return settings;
  const given = [...prefixEntries(write.prefixes)];
  return { ...settings, write: { ...write, prefixes: [...given, ...unclaimedPrefixes(wellKnown, given)] } };
}
