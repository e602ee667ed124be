// What the page and its worker say to each other.

import type { ParseErrorDetails } from "ridley";
import type { ListName } from "../../src/stats/result.js";

/** A document, and how to read it. */
export interface Input {
  file: File;
  /** Without one, the file's content and name tell. */
  format: string | undefined;
  baseIRI: string | undefined;
  /** Without one, it is UTF-8, unless the file says otherwise. */
  encoding: string | undefined;
  lax: boolean;
  /** The statements to keep, as the user typed it; or `""` for all. */
  pattern: string;
  /** What earlier reading found the document to bind the pattern's prefixes to. */
  patternPrefixes: ReadonlyMap<string, string>;
  /** The remote contexts of JSON-LD that the user has given, by URL. */
  contexts: ReadonlyMap<string, string>;
  /** The context that the user has given for any JSON. */
  expandContext: string | undefined;
}

/** What a survey has learnt that decides which well-known prefixes the output declares. */
export interface Naming {
  /** The document's own prefixes. */
  declared: ReadonlyMap<string, string>;
  /** The IRIs of its commonest predicates, classes and datatypes. */
  vocabulary: string[];
}

export interface Output {
  /** A syntax, or `"csv"`. */
  format: string;
  naming: Naming;
  dropGraphs: boolean;
  /** Whether RDF/XML may use the markup of RDF 1.2. */
  allowsRdf12: boolean;
  gzip: boolean;
  /** The file to stream to. Without one, the result comes back as a blob. */
  handle?: FileSystemFileHandle | undefined;
}

/** To survey a document or, with an output, to convert it. */
export interface Job {
  input: Input;
  output?: Output;
}

export type Conversion = Required<Job>;

export interface OutputStart {
  text: string;
  isWhole: boolean;
  /** What had to be changed in the data. */
  remark?: string | undefined;
}

export type Preview = OutputStart | { fault: string };

/** A preview is made beside any job. Its answer has the same serial number. */
export interface PreviewRequest {
  serial: number;
  /** Without one, the last preview is only stopped. */
  conversion: Conversion | undefined;
}

export type Request = Job | "cancel" | PreviewRequest;
export type Reply = Update | { serial: number; preview: Preview };

/** A piece of a line, split around the character at fault. */
export type Excerpt = [before: string, at: string, after: string];

/** An error or a warning, as it is listed. */
export interface Finding extends ParseErrorDetails {
  /** Whether the document is valid in spite of it. */
  isWarning: boolean;
  excerpt: Excerpt | undefined;
}

export interface Cell {
  termType: string;
  text: string;
}

/** The first rows of a list. */
export interface List<Value> {
  rows: [name: string, value: Value][];
  length: number;
  /** Whether there were more entries than `length`, but too many to keep. */
  isCut: boolean;
}

export interface Ranked {
  count: number;
  /** Matches the statements that were counted. */
  pattern: string;
}

export interface Summary {
  /** The title of the syntax that the document is read as. */
  syntax: string | undefined;
  statements: number;
  subjects: { count: number; isEstimate: boolean };
  lists: Record<ListName, List<Ranked>>;
  prefixes: List<string>;
  naming: Naming;
  patternPrefixes: ReadonlyMap<string, string>;
  /** Why the pattern is surely a mistake, in words that follow “The pattern”. */
  patternDoubt: string | undefined;
  firstStatements: Cell[][];
  findings: Finding[];
}

/** Why a document was not read. `message` says what to do. */
export type Refusal =
  { kind: "wrong-kind" | "bad-pattern"; message: string } | { kind: "missing-context"; message: string; url?: string };

export type Outcome =
  | { kind: "done"; blob?: Blob | undefined; remark?: string | undefined }
  | { kind: "cancelled" }
  | { kind: "stopped" | "failed"; message: string }
  | Refusal;

/** How a job stands. The last update has an outcome. */
export interface Update {
  bytes: number;
  seconds: number;
  errors: number;
  warnings: number;
  summary?: Summary | undefined;
  outcome?: Outcome | undefined;
}

export function isRefusal(outcome: Outcome): outcome is Refusal {
  return ["wrong-kind", "bad-pattern", "missing-context"].includes(outcome.kind);
}

/** Carries a refusal up to where the worker reports it. */
export class RefusalError extends Error {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    super(refusal.message);
    this.refusal = refusal;
  }
}
