// Finds the longest of some namespaces that an IRI begins with.

/** A prefix and its IRI. */
export interface Namespace {
  readonly name: string;
  readonly iri: string;
  /** The longest other namespace that this one begins with. */
  parent: Namespace | undefined;
}

function enclosing(nearest: Namespace | undefined, iri: string): Namespace | undefined {
  let namespace = nearest;
  while (namespace && !iri.startsWith(namespace.iri)) namespace = namespace.parent;
  return namespace;
}

export class Namespaces {
  /** In the order of their IRIs. */
  readonly #sorted: Namespace[];

  /** Of several names for one IRI, the first is used. */
  constructor(prefixes: ReadonlyMap<string, string>) {
    const byIri = new Map([...prefixes].reverse().map(([name, iri]) => [iri, name]));
    this.#sorted = [...byIri.keys()].sort().map((iri) => ({ iri, name: byIri.get(iri) as string, parent: undefined }));
    for (const [index, namespace] of this.#sorted.entries())
      namespace.parent = enclosing(this.#sorted[index - 1], namespace.iri);
  }

  /** An IRI is not within itself. */
  find(iri: string): Namespace | undefined {
    const sorted = this.#sorted;
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((sorted[middle] as Namespace).iri < iri) low = middle + 1;
      else high = middle;
    }
    return low > 0 ? enclosing(sorted[low - 1], iri) : undefined;
  }
}
