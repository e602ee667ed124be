// Spells IRIs for one document, so that each reads back as itself.

import type { WriteOptions } from "ridley";
import { referenceFrom, shortenReference } from "../../core/internal/terms.js";
import { Namespaces } from "../namespaces.js";
import { GEN_DELIM, isAbsoluteIri, PREFIX_NAME, SCHEME } from "../syntax.js";

/** The prefix that a reader would look for in an absolute IRI. */
function apparentPrefix(iri: string): string {
  const colon = iri.indexOf(":");
  return colon < 0 || iri.startsWith("//", colon + 1) ? "" : iri.slice(0, colon);
}

export class Names {
  /** Whether an IRI has been spelled that the context would turn into another, such as `<ex:a>` beside a prefix `ex`. */
  isConfused = false;
  readonly #prefixes: Map<string, string>;
  readonly #namespaces: Namespaces;
  readonly #options: Pick<WriteOptions, "baseIRI" | "root">;

  /** Leaves out the prefixes that a context cannot hold. */
  constructor(prefixes: ReadonlyMap<string, string>, options: Pick<WriteOptions, "baseIRI" | "root">) {
    const isUsable = ([name, iri]: [string, string]): boolean =>
      PREFIX_NAME.test(name) && isAbsoluteIri(iri) && !(apparentPrefix(iri) && prefixes.has(apparentPrefix(iri)));
    this.#prefixes = new Map([...prefixes].filter(isUsable));
    this.#options = options;
    this.#namespaces = new Namespaces(this.#prefixes);
  }

  /** The entries of the context, as JSON. */
  definitions(): string[] {
    const entries = [...this.#prefixes].map(([name, iri]) => {
      const quoted = JSON.stringify(iri);
      return `"${name}": ${GEN_DELIM.test(iri) ? quoted : `{ "@id": ${quoted}, "@prefix": true }`}`;
    });
    return entries.some((entry) => entry.endsWith("}")) ? ['"@version": 1.1', ...entries] : entries;
  }

  /** A key, a class or a datatype. */
  term(iri: string): string {
    return this.#compact(iri) ?? this.#full(iri);
  }

  /** The value of `@id`. */
  id(iri: string): string {
    const { baseIRI, root } = this.#options;
    const compact = this.#compact(iri);
    if (compact !== undefined) return compact;
    // Some readers take any text with `://` for an absolute IRI.
    const reference = baseIRI ? referenceFrom(iri, baseIRI, root) : iri;
    return this.#full(reference.includes(":") ? iri : reference);
  }

  #compact(iri: string): string | undefined {
    const namespace = this.#namespaces.find(iri);
    if (!namespace || iri.startsWith("//", namespace.iri.length)) return undefined;
    return `${namespace.name}:${iri.slice(namespace.iri.length)}`;
  }

  #full(iri: string): string {
    if (SCHEME.test(iri)) {
      this.isConfused ||= this.#prefixes.has(apparentPrefix(iri));
      return iri;
    }
    const reference = iri.startsWith("./") ? shortenReference(iri) : iri;
    return reference.startsWith("@") || this.#prefixes.has(reference) ? `./${reference}` : reference;
  }
}
