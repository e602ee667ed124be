// Reports the prefixes of a document's contexts. For a writer, those of a remote context wait until they are used.

import type { EncodedSource } from "../../core/internal/reading.js";
import { XSD } from "../../core/internal/terms.js";
import type { Applied } from "../context/contexts.js";
import { Namespaces } from "../namespaces.js";
import { RDF_TYPE } from "../syntax.js";

/** How many reported prefixes are remembered, and how many contexts may have prefixes that wait. */
const MOST_REMEMBERED = 100_000;
const MOST_WAITING = 8;

/** The datatypes that Turtle and JSON-LD mostly leave unwritten. */
const BARE_DATATYPES = new Set(["", ...["string", "boolean", "integer", "double"].map((name) => XSD + name)]);

/** Kept across documents, as the contexts are. */
const remoteNamespaces = new WeakMap<Applied, Namespaces>();

export class Prefixes {
  readonly #events: EncodedSource;
  readonly #defers: boolean;
  readonly #reported = new Map<string, string>();
  readonly #reportedIris = new Set<string>();
  /** The latest comes first. */
  #waiting: Namespaces[] = [];

  constructor(events: EncodedSource, defers: boolean) {
    this.#events = events;
    this.#defers = defers;
  }

  /** Whether the terms of each statement must be shown to `use`. */
  get areWaiting(): boolean {
    return this.#waiting.length > 0;
  }

  announce(applied: Applied): void {
    const { prefixes, remoteNames } = applied;
    const defers = this.#defers && remoteNames.size > 0;
    if (this.#reported.size > MOST_REMEMBERED) {
      this.#reported.clear();
      this.#reportedIris.clear();
    }
    for (const [name, iri] of prefixes) {
      if (this.#reported.get(name) !== iri && !(defers && remoteNames.has(name))) this.#report(name, iri);
    }
    if (!defers) return;
    const own =
      remoteNamespaces.get(applied) ?? new Namespaces(new Map([...prefixes].filter(([name]) => remoteNames.has(name))));
    remoteNamespaces.set(applied, own);
    this.#waiting = [own, ...this.#waiting.filter((other) => other !== own)].slice(0, MOST_WAITING);
  }

  /** Reports the prefix that would shorten an IRI, unless its name or its namespace is taken. */
  use(iri: string): void {
    for (const namespaces of this.#waiting) {
      const found = namespaces.find(iri);
      if (found && !this.#reportedIris.has(found.iri) && !this.#reported.has(found.name))
        this.#report(found.name, found.iri);
    }
  }

  usePredicate(iri: string): void {
    if (iri !== RDF_TYPE) this.use(iri);
  }

  useDatatype(iri: string): void {
    if (!BARE_DATATYPES.has(iri)) this.use(iri);
  }

  #report(name: string, iri: string): void {
    this.#reported.set(name, iri);
    if (this.#defers) this.#reportedIris.add(iri);
    this.#events.prefix(name, iri);
  }
}
