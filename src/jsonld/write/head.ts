// The start of a document: a context of the prefixes, and what the binary needs to spell IRIs under it.

import type { WriteOptions } from "ridley";
import { GEN_DELIM, isAbsoluteIri, PREFIX_NAME } from "../syntax.js";

type Prefix = [name: string, iri: string];

/** The scheme and the authority of an IRI. */
const ORIGIN = /^[^:]*:(?:\/\/[^/?#]*)?/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The prefix that a reader would look for in an absolute IRI. */
function apparentPrefix(iri: string): string {
  const colon = iri.indexOf(":");
  return colon < 0 || iri.startsWith("//", colon + 1) ? "" : iri.slice(0, colon);
}

/** Leaves out the prefixes that a context cannot hold. */
export function usablePrefixes(prefixes: ReadonlyMap<string, string>): Prefix[] {
  return [...prefixes].filter(
    ([name, iri]) =>
      PREFIX_NAME.test(name) && isAbsoluteIri(iri) && !(apparentPrefix(iri) && prefixes.has(apparentPrefix(iri))),
  );
}

function contextOf(prefixes: readonly Prefix[]): string {
  const entries = prefixes.map(([name, iri]) => {
    const quoted = JSON.stringify(iri);
    return `"${name}": ${GEN_DELIM.test(iri) ? quoted : `{ "@id": ${quoted}, "@prefix": true }`}`;
  });
  if (entries.some((entry) => entry.endsWith("}"))) entries.unshift('"@version": 1.1');
  return entries.length > 0 ? `{\n    ${entries.join(",\n    ")}\n  }` : "{}";
}

/** The text that `beginJsonLd` takes. Neither the prefixes nor the base and the root may have a space. */
export function headOf(prefixes: readonly Prefix[], { baseIRI, root }: WriteOptions): string {
  let words = baseIRI ? `${ORIGIN.exec(baseIRI)?.[0]} ${baseIRI} ${root || ""} ` : "   ";
  const sorted = [...prefixes].sort(([, left], [, right]) => (left < right ? -1 : Number(left > right)));
  // No IRI begins with a namespace that UTF-8 cannot hold.
  for (const [name, iri] of sorted) words += `${name} ${LONE_SURROGATE.test(iri) ? "" : iri} `;
  return `${words}{\n  "@context": ${contextOf(prefixes)},\n  "@graph": [`;
}
