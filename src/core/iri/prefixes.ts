// The forms in which a caller can give prefixes.

import type * as RDF from "@rdfjs/types";

/** Namespaces by prefix name, as an object, a `Map` or any pairs. A name has no colon. */
export type Prefixes =
  Readonly<Record<string, string | RDF.NamedNode>> | Iterable<readonly [string, string | RDF.NamedNode]>;

export function* prefixEntries(prefixes: Prefixes = []): Generator<[string, string]> {
  for (const [name, iri] of Symbol.iterator in prefixes ? prefixes : Object.entries(prefixes)) {
    yield [name, typeof iri === "string" ? iri : iri.value];
  }
}
