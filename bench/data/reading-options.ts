// A value for each reading option that keeps every statement, so that only the option's own cost shows.

import { readFileSync } from "node:fs";
import type * as Ridley from "ridley";
import { ALPHABETS } from "./dump.js";

export const GRAPH = "http://example.org/graph";
export const CONTEXT_URL = "https://example.org/context.jsonld";
export const LANGUAGES = Object.keys(ALPHABETS);

type Make = (factory: typeof Ridley.factory, path: string) => object;

function ignore(): void {}

/** These suit any input. */
export const COMMON_OPTIONS = {
  "no format": () => ({ format: undefined }),
  prefixes: () => ({ prefixes: { ex: "http://example.org/" } }),
  graph: () => ({ graph: GRAPH }),
  match: (factory) => ({ match: { graph: factory.defaultGraph() } }),
  factory: (factory) => ({ factory: Object.create(factory) }),
  blankPrefix: () => ({ blankPrefix: "" }),
  "lax, onWarning": () => ({ lax: true, onWarning: ignore }),
  positions: () => ({ positions: true }),
  encoding: () => ({ encoding: "utf-8" }),
  limits: () => ({ limits: { depth: 100 } }),
  signal: () => ({ signal: new AbortController().signal }),
  onPrefix: () => ({ onPrefix: ignore }),
  onComment: () => ({ onComment: ignore }),
  onProgress: () => ({ onProgress: ignore }),
  maxStatements: () => ({ maxStatements: Number.MAX_SAFE_INTEGER }),
} satisfies Record<string, Make>;

/** These suit a generated dump in N-Triples. */
export const SELECTING_OPTIONS = {
  languages: () => ({ languages: LANGUAGES }),
  where: (factory) => ({ where: [{ graph: factory.defaultGraph() }] }),
  unless: (factory) => ({ unless: [{ predicate: factory.namedNode(GRAPH) }] }),
  subjects: (factory, path) => ({
    subjects: Array.from(new Set(readFileSync(path, "utf8").match(/(?<=^<)[^>]*/gm)), (iri) => factory.namedNode(iri)),
  }),
} satisfies Record<string, Make>;

export const JSON_LD_OPTIONS = {
  contexts: () => ({ contexts: { [CONTEXT_URL]: { "@context": {} } } }),
  loadContext: () => ({ loadContext: () => ({ "@context": {} }) }),
  expandContext: () => ({ expandContext: { "@context": {} } }),
  rdfDirection: () => ({ rdfDirection: "i18n-datatype" }),
} satisfies Record<string, Make>;

export const READING_OPTIONS: Record<string, Make> = { ...COMMON_OPTIONS, ...SELECTING_OPTIONS, ...JSON_LD_OPTIONS };
