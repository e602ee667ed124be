// Keeps a reference relative for as long as a document has no base, as N3.js does. The reader must always resolve, so
// it is given a stand-in base, which is then cut from the IRIs that it makes.

import { resolveIri } from "ridley";

/** Random, so that no document has an IRI of its own in this scheme. */
const SCHEME = `relative-${Math.random().toString(36).slice(2)}:`;
const AUTHORITY = `${SCHEME}//${SCHEME}`;
const STAND_IN = `${AUTHORITY}/${SCHEME}/`;

export function isAbsolute(reference: string | undefined): reference is string {
  return /^[a-z][a-z\d+.-]*:/i.test(reference ?? "");
}

/** The base to give the reader, for a `baseIRI` that may be absent or relative. */
export function baseFor(baseIRI: string | undefined): string {
  if (isAbsolute(baseIRI)) return baseIRI;
  // The reader refuses these characters, and its message should quote the caller's own text.
  if (baseIRI && /[ <>]/.test(baseIRI)) return baseIRI;
  return baseIRI ? resolveIri(baseIRI, STAND_IN) : STAND_IN;
}

/** An IRI from the reader, without what it took from the stand-in. */
export function restoreReference(iri: string): string {
  if (iri.charCodeAt(0) !== SCHEME.charCodeAt(0) || !iri.startsWith(SCHEME)) return iri;
  const taken = [STAND_IN, AUTHORITY].find((start) => iri.startsWith(start)) ?? SCHEME;
  return iri.slice(taken.length);
}
