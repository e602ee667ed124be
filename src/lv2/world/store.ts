// The files that have been read, as one model with a graph for each, and the searches on it.

import { readFileSync, statSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { factory, fileIriToPath, ParseError, type Quad, type Term } from "ridley";
import { Model } from "ridley/model";
import { RDFS } from "../namespaces.js";
import { filterLanguage } from "./language.js";

/** A term of a pattern. A string is an IRI, and `null` or `undefined` is any term. */
export type QueryTerm = RDF.Term | string | null | undefined;

/** Something wrong in the installed data, which the world went on without. */
export interface WorldWarning {
  /** One line, which begins with the file and any position. */
  readonly message: string;
  /** The path of the file or folder at fault. */
  readonly file: string;
  /** From 1, for a syntax error. */
  readonly line: number | undefined;
  /** From 1, for a syntax error. */
  readonly column: number | undefined;
  /** The `ParseError` or the system's error, if there was one. */
  readonly cause: Error | undefined;
}

interface LoadedFile {
  /** The IRI of the bundle for which it was read. */
  readonly bundle: string;
  isWhole: boolean;
}

export const MANIFEST = "manifest.ttl";
const SEE_ALSO = `${RDFS}seeAlso`;

function termOf(term: QueryTerm): RDF.Term | null | undefined {
  return typeof term === "string" ? factory.namedNode(term) : term;
}

function keyOf(term: Term): string {
  const suffix = term.termType === "Literal" ? `${term.language} ${term.datatype.value}` : "";
  return `${term.value}\0${term.termType} ${suffix}`;
}

function pathOf(iri: string): string {
  try {
    return fileIriToPath(iri);
  } catch {
    return iri;
  }
}

/** `rdfs:seeAlso` also points to web pages and C headers. */
export function isDataFile({ termType, value }: Term): boolean {
  return termType === "NamedNode" && /^file:.*\.ttl$/is.test(value);
}

export class Store {
  /** For each plugin that several bundles have, the bundles whose statements about it do not count. */
  readonly overruled = new Map<string, ReadonlySet<string>>();
  /** Changes whenever what is known of a plugin may have. */
  generation = 0;
  readonly #model = new Model();
  readonly #documents = new Map<string, LoadedFile>();
  readonly #language: string;
  readonly #onWarning: (warning: WorldWarning) => void;

  constructor(language: string, onWarning: (warning: WorldWarning) => void) {
    this.#language = language;
    this.#onWarning = onWarning;
  }

  warn(iri: string, fault: string | Error): void {
    const file = pathOf(iri);
    const cause = typeof fault === "string" ? undefined : fault;
    const { code, line, column, reason, hint } = cause instanceof ParseError ? cause : ({} as Partial<ParseError>);
    // The system's message ends with the call and the path.
    const text = reason ?? cause?.message.replace(/^E\w+: (.*?), \w+ '.*$/s, "$1") ?? fault;
    // LV2 data is always UTF-8, so the advice to name another encoding does not apply.
    const advice = hint && code !== "invalid-encoding" ? ` (${hint})` : "";
    const message = `${file}${line ? `:${line}:${column}` : ""}: ${text}${advice}`;
    this.#onWarning({ message, file, line, column, cause });
  }

  /** Reads a file unless that has been tried, and tells whether it is whole. Statements before a fault are kept. */
  read(iri: string, bundle: string): boolean {
    const known = this.#documents.get(iri);
    if (known) return known.isWhole;
    const document: LoadedFile = { bundle, isWhole: false };
    this.#documents.set(iri, document);
    try {
      const path = fileIriToPath(iri);
      // Opening a named pipe would wait for ever.
      if (!statSync(path).isFile()) throw new Error("not a regular file");
      this.#model.loadSync(readFileSync(path), { format: "turtle", baseIRI: iri, graph: factory.namedNode(iri) });
      document.isWhole = true;
    } catch (error) {
      this.warn(iri, error as Error);
    }
    return document.isWhole;
  }

  /** Reads the Turtle files that a resource's `rdfs:seeAlso` names, and tells whether all are whole. */
  readAbout(resource: QueryTerm): boolean {
    const links = this.match(resource, SEE_ALSO).filter(({ object }) => isDataFile(object));
    return links.map((link) => this.read(link.object.value, this.bundleOf(link))).every(Boolean);
  }

  /** The IRI of the bundle that a statement came with. */
  bundleOf({ graph }: Quad): string {
    return (this.#documents.get(graph.value) as LoadedFile).bundle;
  }

  /** Removes the files that pass a test, which is given each one's IRI and that of its bundle. */
  forget(test: (file: string, bundle: string) => boolean): void {
    for (const [iri, document] of this.#documents) {
      if (!test(iri, document.bundle)) continue;
      this.#model.deleteMatches(null, null, null, factory.namedNode(iri));
      this.#documents.delete(iri);
    }
    this.generation++;
  }

  match(subject?: QueryTerm, predicate?: QueryTerm, object?: QueryTerm, file?: string): Quad[] {
    const quads = [...this.#model.match(termOf(subject), termOf(predicate), termOf(object), termOf(file))];
    if (this.overruled.size === 0) return quads;
    return quads.filter((quad) => !this.overruled.get(quad.subject.value)?.has(this.bundleOf(quad)));
  }

  /** The terms that fill the one gap in a pattern, each once, sorted, and in the best language. */
  nodes(subject: QueryTerm, predicate: QueryTerm, object?: QueryTerm, filters: boolean = true): Term[] {
    if (Number(!subject) + Number(!predicate) + Number(!object) !== 1) {
      throw new TypeError("A search for nodes needs exactly two of the subject, the predicate and the object");
    }
    const gap = !subject ? "subject" : !predicate ? "predicate" : "object";
    return this.choose(
      this.match(subject, predicate, object).map((quad) => quad[gap] as Term),
      filters,
    );
  }

  /** The terms, each once, sorted, and in the best language. */
  choose(terms: Term[], filters: boolean = true): Term[] {
    const distinct = new Map(terms.map((term) => [keyOf(term), term]));
    const sorted = [...distinct.keys()].sort().map((key) => distinct.get(key) as Term);
    return filters ? filterLanguage(sorted, this.#language) : sorted;
  }
}

export function irisIn(terms: readonly Term[]): string[] {
  return terms.filter(({ termType }) => termType === "NamedNode").map(({ value }) => value);
}

export function textIn(terms: readonly Term[]): string | undefined {
  return terms.find(({ termType }) => termType === "Literal")?.value;
}

export function numberIn(terms: readonly Term[]): number | undefined {
  const text = textIn(terms)?.trim().replace("INF", "Infinity");
  const number = text === "true" ? 1 : text === "false" ? 0 : Number(text || Number.NaN);
  return Number.isNaN(number) ? undefined : number;
}
