// What a shell works on: a model, the names of its graphs, its prefixes, and the store that they came from.

import type * as RDF from "@rdfjs/types";
import { factory, type Pattern } from "ridley";
import { Model } from "ridley/model";
import { COMMON_PREFIXES } from "../core/internal/terms.js";
import { checkPrefix } from "../io/open/known-prefixes.js";
import { type NameOptions, readPattern, readTerm } from "../patterns/pattern.js";
import { graphOfName, Notation } from "./notation.js";
import type { Stamp } from "./store/conflicts.js";

const FIRST_PREFIXES = ["rdf", "rdfs", "owl", "xsd"] as const;

/** The labels of the nth document that a shell loads start with `fn_`. */
const OWN_SCOPE = /^f(\d{1,9})_/;
/** What `Model.load` and the factory make, counting from 1 again in each process. */
const PROCESS_SCOPE = /^d\d+(?:_|$)/;

function keyOf({ termType, value }: RDF.Term): string {
  return `${termType} ${value}`;
}

export class Workspace {
  readonly model = new Model({ carets: true });
  /** For names whose prefix is not bound. */
  wellKnown: ReadonlyMap<string, string> = new Map();
  /** Where `save` writes, and the state in which this shell last saw that file. */
  store: { readonly name: string; readonly path: string; readonly stamp: Stamp } | undefined;
  /** The `owl:imports` statements that came from the user or from local files. Only these may name a file. */
  readonly localImports = new Model();
  /** The graphs, empty ones too, each with the IRIs of the documents loaded into it. */
  readonly #graphs = new Map<string, { name: RDF.Quad_Graph; documents: Set<string> }>();
  readonly #typedPrefixes = new Set<string>();
  readonly #names: NameOptions = {
    isPrefixed: (scheme) => this.namespaceOf(scheme) !== undefined,
    expand: (prefix, local) => {
      const namespace = this.namespaceOf(prefix);
      if (namespace === undefined) {
        throw new Error(`the prefix '${prefix}:' is not bound (bind it with: prefix ${prefix}: IRI)`);
      }
      checkPrefix(prefix, namespace);
      this.#typedPrefixes.add(prefix);
      return factory.namedNode(namespace + local);
    },
  };
  #scopes = 0;
  #savedSize: number | undefined = 0;
  #notation: { key: string; value: Notation } | undefined;

  constructor() {
    for (const name of FIRST_PREFIXES) this.model.prefixes.set(name, COMMON_PREFIXES[name]);
  }

  /** Whether there are changes that no store has. Those that a program makes to the model show only in its size. */
  get isChanged(): boolean {
    return this.#savedSize !== this.model.size;
  }

  set isChanged(value: boolean) {
    this.#savedSize = value ? undefined : this.model.size;
  }

  /** With the prefixes as they are now. */
  get notation(): Notation {
    const key = [...this.model.prefixes].join("\n");
    if (this.#notation?.key !== key) this.#notation = { key, value: new Notation(this.model.prefixes) };
    return this.#notation.value;
  }

  /** Every graph, in the order in which they were met. */
  graphs(): RDF.Quad_Graph[] {
    const names = (): RDF.Quad_Graph[] => [...this.#graphs.values()].map(({ name }) => name);
    // A program may have added to the model. Counting is far quicker than making every quad.
    const counted = names().reduce((sum, name) => sum + this.sizeOf(name), 0);
    if (counted < this.model.size) for (const { graph } of this.model) this.addGraph(graph as RDF.Quad_Graph);
    return names();
  }

  sizeOf(graph: RDF.Quad_Graph): number {
    return this.model.count(null, null, null, graph);
  }

  hasGraph(graph: RDF.Quad_Graph): boolean {
    return this.#graphs.has(keyOf(graph)) || this.model.ask(null, null, null, graph);
  }

  /** Makes a graph if there is none of that name. Gives the IRIs of its documents, which can be added to. */
  addGraph(name: RDF.Quad_Graph): Set<string> {
    const key = keyOf(name);
    const entry = this.#graphs.get(key) ?? { name, documents: new Set<string>() };
    this.#graphs.set(key, entry);
    return entry.documents;
  }

  dropGraph(graph: RDF.Quad_Graph): void {
    for (const model of [this.model, this.localImports]) model.deleteMatches(null, null, null, graph);
    this.#graphs.delete(keyOf(graph));
  }

  /** Puts other graphs and prefixes in place of all that there are. */
  reset(model: Model, graphs: readonly RDF.Quad_Graph[]): void {
    this.model.deleteMatches().addAll(model).prefixes.clear();
    for (const [name, iri] of model.prefixes) this.model.prefixes.set(name, iri);
    this.localImports.deleteMatches();
    this.#graphs.clear();
    for (const graph of graphs) this.addGraph(graph);
  }

  /** A start for blank node labels that no node here has. */
  newScope(): string {
    return `f${++this.#scopes}_`;
  }

  /** Keeps later documents from using a label that comes from elsewhere. */
  reserve(label: string): void {
    this.#scopes = Math.max(this.#scopes, Number(OWN_SCOPE.exec(label)?.[1] ?? 0));
  }

  /** Maps the labels of one store to labels that no later node can have. Most stay as they are. */
  relabeller(): (label: string) => string {
    const scope = `s${Math.random().toString(36).slice(2, 10)}_`;
    return (label) => {
      this.reserve(label);
      return PROCESS_SCOPE.test(label) ? scope + label : label;
    };
  }

  namespaceOf(prefix: string): string | undefined {
    return this.model.prefixes.get(prefix) ?? this.wellKnown.get(prefix);
  }

  readTerm(word: string, hasVariables = false): RDF.Quad_Object {
    for (const [, label = ""] of word.matchAll(/_:(\w+)/g)) this.reserve(label);
    return readTerm(word, this.#names, hasVariables);
  }

  readPattern(text: string): Pattern {
    return readPattern(text, this.#names);
  }

  /** Binds any well-known prefix with which these terms were typed, so that they are shown and saved with it. */
  bindPrefixesOf(terms: readonly RDF.Term[]): void {
    for (const name of this.#typedPrefixes) {
      const iri = this.namespaceOf(name);
      if (iri && terms.some(({ value }) => value.startsWith(iri))) this.model.prefixes.set(name, iri);
    }
    this.#typedPrefixes.clear();
  }

  readGraph(word: string): RDF.Quad_Graph {
    const graph = graphOfName(word) ?? (word.includes(":") ? this.readTerm(word) : factory.literal(word));
    if (graph.termType !== "Literal" && graph.termType !== "Quad") return graph;
    throw new Error(`'${word}' cannot name a graph: use letters, digits, '_', '-' and '.', or an IRI`);
  }

  readExistingGraph(word: string): RDF.Quad_Graph {
    const graph = this.readGraph(word);
    if (this.hasGraph(graph) || graph.termType === "DefaultGraph") return graph;
    throw new Error(`there is no graph '${word}' (list shows the graphs, and create makes one)`);
  }
}
