// The syntaxes that are measured. Every program compared knows them by the same names.

export type Syntax = "nquads" | "ntriples" | "turtle";

export const SYNTAXES: Record<Syntax, { title: string; extension: string; mediaType: string }> = {
  nquads: { title: "N-Quads", extension: ".nq", mediaType: "application/n-quads" },
  ntriples: { title: "N-Triples", extension: ".nt", mediaType: "application/n-triples" },
  turtle: { title: "Turtle", extension: ".ttl", mediaType: "text/turtle" },
};

/** Given to every side, so that relative references resolve alike. */
export const BASE_IRI = "http://example.org/base/";
