// Turns the IRIs of properties and classes into the names of elements, and keeps the prefixes that they need.

import { COMMON_PREFIXES } from "../../core/internal/terms.js";
import { ITS_NS, NAME, NOT_IN_IRI, RDF_NS, SCHEME, SYNTAX_NAMES, XML_NS, XMLNS_NS } from "../syntax.js";

/**
 * The names for namespaces that the document has no prefix for. Any other is `ns1`, `ns2` and so on. With one more
 * here, files that are sorted would fail `sort --check`.
 */
const CUSTOMARY = new Map<string, string>(
  (["owl", "rdfs", "skos", "dc", "dcterms", "foaf"] as const).map((name) => [COMMON_PREFIXES[name], name]),
);
const MOST_CACHED = 10_000;
/** The most characters of namespaces that a stream keeps, and of names in the cache. */
const MOST_KEPT = 2 << 20;
/** The characters that a prefix counts for, beside its text. */
const BINDING_SIZE = 64;
const NOT_ASCII = /[^\0-\x7f]/;
/** Parsers trim a namespace, and XML has no way to write the others. */
const NOT_IN_NAMESPACE = /\s$|[\p{Cs}\ufffe\uffff]/u;

export interface Name {
  /** With its prefix. */
  readonly text: string;
  readonly namespace: string;
}

function isNamespace(iri: string): boolean {
  const isReserved = iri === XML_NS || iri === XMLNS_NS || (iri.startsWith(RDF_NS) && iri !== RDF_NS);
  return !isReserved && SCHEME.test(iri) && !NOT_IN_IRI.test(iri) && !NOT_IN_NAMESPACE.test(iri);
}

export class Namespaces {
  /** The prefix of each namespace. Neither is bound again until it is forgotten, so no declaration hides the root's. */
  readonly prefixes = new Map<string, string>();
  /** An IRI keeps its name for as long as this stays the same. */
  generation = 0;
  readonly #taken = new Set<string>();
  /** Of the namespaces, so that a long name is not looked up at each of its letters. */
  readonly #lengths = new Set<number>();
  readonly #names = new Map<string, Name | undefined>();
  readonly #ascii: boolean;
  #generated = 0;
  /** The characters bound since the last `forget`, and those in `#names`. */
  #boundSize = 0;
  #cachedSize = 0;

  constructor(ascii: boolean) {
    this.#ascii = ascii;
    this.bind("rdf", RDF_NS);
    this.bind("its", ITS_NS);
  }

  /** Whether the prefixes take so much memory that a stream should `forget` them. */
  get isCrowded(): boolean {
    return this.#boundSize > MOST_KEPT;
  }

  /** Unbinds all but the namespaces that are `kept`, and that of ITS. */
  forget(kept: ReadonlySet<string>): void {
    for (const [namespace, prefix] of this.prefixes) {
      if (kept.has(namespace) || namespace === ITS_NS) continue;
      this.prefixes.delete(namespace);
      this.#taken.delete(prefix);
    }
    this.#clearNames();
    this.#boundSize = 0;
  }

  /** Does nothing if XML cannot have the binding, or either side of it is in use. */
  bind(prefix: string, namespace: string): void {
    const isFree = !this.#taken.has(prefix) && !this.prefixes.has(namespace);
    if (!isFree || (prefix !== "" && !this.#isName(prefix)) || /^xml/i.test(prefix) || !isNamespace(namespace)) return;
    this.#taken.add(prefix);
    this.#lengths.add(namespace.length);
    this.prefixes.set(namespace, prefix);
    this.#boundSize += prefix.length + namespace.length + BINDING_SIZE;
  }

  /** The name of an element that stands for an IRI, if there can be one. */
  nameOf(iri: string): Name | undefined {
    if (!this.#names.has(iri)) {
      if (this.#names.size === MOST_CACHED || this.#cachedSize > MOST_KEPT) this.#clearNames();
      this.#cachedSize += iri.length;
      this.#names.set(iri, this.#qualify(iri));
    }
    return this.#names.get(iri);
  }

  #clearNames(): void {
    this.#names.clear();
    this.#cachedSize = 0;
    this.generation++;
  }

  #isName(text: string): boolean {
    return NAME.test(text) && !(this.#ascii && NOT_ASCII.test(text));
  }

  /** Where the longest name that ends an IRI begins, and then each shorter one. */
  #splits(iri: string): number[] {
    const splits: number[] = [];
    let at = iri.length;
    for (const character of Array.from(iri).reverse()) {
      if (!this.#isName(`a${character}`)) break;
      at -= character.length;
      if (NAME.test(character)) splits.push(at);
    }
    return splits.reverse();
  }

  #qualify(iri: string): Name | undefined {
    if (iri.startsWith(RDF_NS) && SYNTAX_NAMES.has(iri.slice(RDF_NS.length))) return undefined;
    const splits = this.#splits(iri);
    const at =
      splits.findLast((split) => this.#lengths.has(split) && this.prefixes.has(iri.slice(0, split))) ??
      splits.slice(0, 2).find((split) => isNamespace(iri.slice(0, split)));
    if (at === undefined) return undefined;
    const namespace = iri.slice(0, at);
    const customary = CUSTOMARY.get(namespace);
    if (customary) this.bind(customary, namespace);
    while (!this.prefixes.has(namespace)) this.bind(`ns${++this.#generated}`, namespace);
    const prefix = this.prefixes.get(namespace) as string;
    return { text: `${prefix}${prefix && ":"}${iri.slice(at)}`, namespace };
  }
}
