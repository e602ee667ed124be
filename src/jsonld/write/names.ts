// Spells IRIs for one document, so that each reads back as itself.

import { relativizeIri, type WriteOptions } from "ridley";
import { shortenReference } from "../../core/internal/terms.js";
import { GEN_DELIM, isAbsoluteIri, PREFIX_NAME, SCHEME } from "../syntax.js";

interface Namespace {
  readonly name: string;
  readonly iri: string;
  /** The longest other namespace that this one begins with. */
  parent: Namespace | undefined;
}

/** The prefix that a reader would look for in an absolute IRI. */
function apparentPrefix(iri: string): string {
  const colon = iri.indexOf(":");
  return colon < 0 || iri.startsWith("//", colon + 1) ? "" : iri.slice(0, colon);
}

export class Names {
  /** Whether an IRI has been spelled that the context would turn into another, such as `<ex:a>` beside a prefix `ex`. */
  isConfused = false;
  readonly #prefixes: Map<string, string>;
  /** In the order of their IRIs. */
  readonly #namespaces: Namespace[];
  readonly #options: Pick<WriteOptions, "baseIRI" | "root">;

  /** Leaves out the prefixes that a context cannot hold. */
  constructor(prefixes: ReadonlyMap<string, string>, options: Pick<WriteOptions, "baseIRI" | "root">) {
    const isUsable = ([name, iri]: [string, string]): boolean =>
      PREFIX_NAME.test(name) && isAbsoluteIri(iri) && !(apparentPrefix(iri) && prefixes.has(apparentPrefix(iri)));
    this.#prefixes = new Map([...prefixes].filter(isUsable));
    this.#options = options;
    const byIri = new Map([...this.#prefixes].reverse().map(([name, iri]) => [iri, name]));
    this.#namespaces = [...byIri.keys()]
      .sort()
      .map((iri) => ({ iri, name: byIri.get(iri) as string, parent: undefined }));
    for (const [index, namespace] of this.#namespaces.entries())
      namespace.parent = enclosing(this.#namespaces[index - 1], namespace.iri);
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
    const reference = baseIRI ? relativizeIri(iri, baseIRI, root) : iri;
    return this.#full(reference.includes(":") ? iri : reference);
  }

  #compact(iri: string): string | undefined {
    const namespaces = this.#namespaces;
    let low = 0;
    for (let high = namespaces.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((namespaces[middle] as Namespace).iri < iri) low = middle + 1;
      else high = middle;
    }
    const namespace = low > 0 ? enclosing(namespaces[low - 1], iri) : undefined;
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

function enclosing(nearest: Namespace | undefined, iri: string): Namespace | undefined {
  let namespace = nearest;
  while (namespace && !iri.startsWith(namespace.iri)) namespace = namespace.parent;
  return namespace;
}
