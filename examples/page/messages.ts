// What the page and its worker say to each other.

import type { Format } from "ridley";

/** A document, and how to read it. */
export interface Input {
  file: File;
  format: Format | undefined;
  baseIRI: string | undefined;
  lax: boolean;
}

export interface Output {
  format: Format;
  dropGraphs: boolean;
  gzip: boolean;
  /** The file to stream to. Without one, the result comes back as a blob. */
  handle: FileSystemFileHandle | undefined;
}

/** To survey a document or, with an output, to convert it. */
export interface Job {
  input: Input;
  output?: Output;
}

/** A piece of a line, split around the character at fault. */
export type Excerpt = [before: string, at: string, after: string];

export interface Problem {
  line: number;
  column: number;
  offset: number;
  reason: string;
  hint: string | undefined;
  recovery: string | undefined;
  excerpt?: Excerpt | undefined;
}

export interface Cell {
  termType: string;
  text: string;
}

/** A number of different things. Only so many are told apart, so that memory does not grow with the document. */
export interface Distinct {
  count: number;
  isExact: boolean;
}

export interface Summary {
  statements: number;
  literals: number;
  graphs: Distinct;
  predicates: Distinct;
  prefixes: Distinct;
  commonestPredicates: [name: string, count: number][];
  firstPrefixes: [name: string, iri: string][];
  firstStatements: Cell[][];
  firstProblems: Problem[];
}

export type Outcome =
  { kind: "done"; blob?: Blob | undefined } | { kind: "cancelled" } | { kind: "failed"; message: string };

/** How a job stands. The last update has an outcome. */
export interface Update {
  bytes: number;
  seconds: number;
  errors: number;
  summary?: Summary | undefined;
  outcome?: Outcome | undefined;
}
