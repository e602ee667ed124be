// The model: an indexed set of statements in memory.

import type * as RDF from "@rdfjs/types";
import { type Caret, NamedNode, type Quad, type Sink, type Source, type Term } from "ridley";
import { type Chunks, chunksOf, decompressIfNeeded } from "../core/internal/input.js";
import { type ReadExtras, readChunks } from "../core/internal/reading.js";
import { DEFAULT_GRAPH } from "../core/internal/terms.js";
import { Emitter } from "./emitter.js";
import { Loader, type LoadOptions, type LoadTarget } from "./loader.js";
import { type Copy, contentsOf, Matches, type PatternTerm, RowIterator } from "./matches.js";
import { explainingPath, refuseFile, refuseQuadStream } from "./misuse.js";
import { columnsOf, type Order } from "./orders.js";
import { Block } from "./storage/block.js";
import { collate } from "./storage/collation.js";
import { Column } from "./storage/quad-table.js";
import { ANY, copyRows, type Selection } from "./storage/selection.js";
import { DEFAULT_INDICES, type ModelCaret, Storage } from "./storage/storage.js";

/** How a model keeps its statements. */
export interface ModelOptions {
  /**
   * The indices that searches may use. Each is built when a search first needs it. The default suits every pattern.
   * A pattern that none suits is answered by scanning.
   */
  indices?: readonly Order[] | undefined;
  /** Keep where each statement was read. */
  carets?: boolean | undefined;
  /** The most memory that terms and statements may take, in bytes. Indices and sorting take some more. */
  maxBytes?: number | undefined;
}

/** Where an inserter puts statements. */
export type InserterOptions = Pick<LoadOptions, "graph" | "document">;

/** A model's terms and rows, for the rest of this package. Deleting from the model may replace them. */
export let storageOf: (model: Model) => Storage;

/** An empty model with the dictionary of another, so that a term has the same number in both. They share `maxBytes`. */
export let siblingOf: (model: Model) => Model;

/** A model, or a result of searching one, as rows. */
export function rowsOf(statements: Model | Matches): [Storage, Selection] {
  if (statements instanceof Matches) return contentsOf(statements);
  const storage = storageOf(statements);
  return [storage, storage.select(ANY, ANY, ANY, ANY)];
}

function copyOf(matches: Matches): Copy {
  const model = new Model(matches, contentsOf(matches)[0].options);
  return { model, rows: () => rowsOf(model) };
}

/** A model, as what a `Loader` fills. */
export function targetOf(model: Model): LoadTarget {
  return {
    keepsCarets: storageOf(model).options.carets,
    prefixes: model.prefixes,
    // The storage may be another at each block.
    addBlock: ({ core, bytes }, document) =>
      new Block(storageOf(model), new DataView(bytes.buffer)).load(core.recordsStart(), core.recordsEnd(), document),
  };
}

/** Loads a source that has been opened already. */
export async function loadChunks(
  model: Model,
  chunks: Chunks,
  options: LoadOptions,
  extras?: ReadExtras,
): Promise<void> {
  const loader = new Loader(targetOf(model));
  await readChunks(loader, chunks, options, extras).finally(() => loader.close());
}

/**
 * A set of statements, with indices to search it by. It is an RDF/JS `DatasetCore` and `Store`.
 *
 * An iteration or a search sees the model as it was when that began, so the model can be changed at any time.
 *
 * @example
 * const model = await new Model().load(await fetch(url));
 * for (const { object } of model.match(subject, predicate)) console.log(object.value);
 */
export class Model implements RDF.DatasetCore<Quad, RDF.Quad>, RDF.Store {
  /** The prefixes of the documents loaded, which writing uses. The last binding of a name wins. It can be changed. */
  readonly prefixes: Map<string, string> = new Map();
  #storage: Storage;

  static {
    storageOf = (model) => {
      if (#storage in Object(model)) return model.#storage;
      throw new TypeError("Expected a Model: make one of any quads with `new Model(quads)`");
    };
    siblingOf = (model) => {
      const sibling = new Model();
      sibling.#storage = new Storage(model.#storage.options, model.#storage);
      return sibling;
    };
  }

  constructor(options?: ModelOptions);
  constructor(quads: Iterable<RDF.Quad> | null | undefined, options?: ModelOptions);
  constructor(first?: Iterable<RDF.Quad> | ModelOptions | null, second?: ModelOptions) {
    if (typeof first === "string") throw new TypeError("A Model is made of quads: to read text, use `loadSync`");
    refuseQuadStream("new Model", first);
    const quads = first && Symbol.iterator in first ? first : undefined;
    const options = (quads ? undefined : (first as ModelOptions | undefined)) ?? second ?? {};
    const { indices = DEFAULT_INDICES, carets = false, maxBytes = Infinity } = options;
    if (!(maxBytes > 0)) throw new RangeError("maxBytes must be a positive number");
    // An unknown order is refused now, though an index is made only when it is needed.
    options.indices?.forEach(columnsOf);
    this.#storage = new Storage({ indices: [...indices], carets, maxBytes });
    if (quads) this.addAll(quads);
  }

  /** The number of statements. */
  get size(): number {
    return this.#storage.quads.size;
  }

  /** The statements, in the order in which they were added. */
  [Symbol.iterator](): IterableIterator<Quad> {
    return new RowIterator(...rowsOf(this));
  }

  /**
   * Adds the statements of a document, which may be gzip or bzip2. Its blank nodes are its own, unless `blankPrefix`
   * says otherwise. After an error, the model keeps the statements that came before it.
   */
  async load(source: Source, options: LoadOptions = {}): Promise<this> {
    refuseFile("load", source);
    await loadChunks(this, decompressIfNeeded(chunksOf(source)), options).catch((error: unknown) => {
      throw explainingPath(error, source);
    });
    return this;
  }

  /** `load`, for a document that is in memory and not compressed. */
  loadSync(text: string | Uint8Array, options: LoadOptions = {}): this {
    refuseFile("loadSync", text);
    try {
      new Loader(targetOf(this)).open(options).readAll(text);
    } catch (error) {
      throw explainingPath(error, text);
    }
    return this;
  }

  /** A sink that adds the statements and prefixes that it is given. */
  inserter({ graph: name, document }: InserterOptions = {}): Sink<RDF.Quad> {
    const graph = typeof name === "string" ? new NamedNode(name) : name;
    return {
      statement: (quad, _flags, caret) => {
        const isMoved = graph && quad.graph.termType === "DefaultGraph";
        this.#insert(quad, isMoved ? graph : quad.graph, caret, document);
      },
      prefix: (name, iri) => void this.prefixes.set(name, iri),
    };
  }

  /** Adds a statement of any RDF/JS factory, with its `caret` if it has one. One that is there already stays as it is. */
  add(quad: RDF.Quad): this {
    const { caret } = quad as { caret?: ModelCaret };
    this.#insert(quad, quad.graph, caret, caret?.document);
    return this;
  }

  /** Adds each statement. */
  addAll(quads: Iterable<RDF.Quad>): this {
    refuseQuadStream("addAll", quads);
    if (quads instanceof Model || quads instanceof Matches) this.#storage.copy(...rowsOf(quads));
    else for (const quad of quads) this.add(quad);
    return this;
  }

  /** Removes a statement, if it is there. */
  delete(quad: RDF.Quad): this {
    const row = this.#find(quad);
    if (row >= 0) this.#erase({ rows: [row], start: 0, end: 1 });
    return this;
  }

  /** Removes the statements that match a pattern. */
  deleteMatches(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): this {
    this.#erase(this.#select(subject, predicate, object, graph));
    return this;
  }

  /** Removes a range, or any other statements, and returns how many of them were there. */
  erase(quads: Iterable<RDF.Quad>): number {
    const { size } = this;
    for (const quad of quads) this.delete(quad);
    return size - this.size;
  }

  has(quad: RDF.Quad): boolean {
    return this.#find(quad) >= 0;
  }

  /** Where a statement was first read, if the model keeps carets. Quads from the model have this as `caret`. */
  caret(quad: RDF.Quad): ModelCaret | undefined {
    const row = this.#find(quad);
    return row < 0 ? undefined : this.#storage.caret(row);
  }

  /** The statements that match a pattern, in no stated order. Without a graph, they are those of every graph. */
  match(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): Matches {
    return new Matches(this.#storage, this.#select(subject, predicate, object, graph), copyOf);
  }

  /** The statements that match a pattern, sorted by their terms. The order need not be that of an index. */
  range(
    order: Order,
    subject?: PatternTerm,
    predicate?: PatternTerm,
    object?: PatternTerm,
    graph?: PatternTerm,
  ): Matches {
    const storage = this.#storage;
    const rows = copyRows(this.#select(subject, predicate, object, graph));
    collate(storage.terms, storage.quads.cells, rows, columnsOf(order));
    return new Matches(storage, { rows, start: 0, end: rows.length }, copyOf);
  }

  /** The number of statements that match a pattern. */
  count(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): number {
    const storage = this.#storage;
    return storage.count(
      storage.patternId(subject),
      storage.patternId(predicate),
      storage.patternId(object),
      storage.patternId(graph),
    );
  }

  /** `count`, under the name that query engines look for. */
  countQuads(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): number {
    return this.count(subject, predicate, object, graph);
  }

  /** Whether any statement matches a pattern. */
  ask(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): boolean {
    const { start, end } = this.#select(subject, predicate, object, graph, 1);
    return start < end;
  }

  /** One statement that matches a pattern, if any does. */
  find(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): Quad | undefined {
    const { rows, start, end } = this.#select(subject, predicate, object, graph, 1);
    return start < end ? this.#storage.quad(rows[start] as number) : undefined;
  }

  /**
   * The term that fills the one gap among the subject, predicate and object, in one statement that matches.
   *
   * @example
   * const label = model.get(subject, rdfsLabel)?.value;
   */
  get(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): Term | undefined {
    if (Number(!subject) + Number(!predicate) + Number(!object) !== 1) {
      throw new TypeError("get needs exactly two of the subject, the predicate and the object");
    }
    const { rows, start, end } = this.#select(subject, predicate, object, graph, 1);
    const gap = !subject ? Column.Subject : !predicate ? Column.Predicate : Column.Object;
    return start < end ? this.#storage.terms.term(this.#storage.cell(rows[start] as number, gap)) : undefined;
  }

  /** Whether another dataset has just the same statements. Blank nodes are compared by label, and carets not at all. */
  equals(other: RDF.DatasetCore): boolean {
    if (other.size !== this.size) return false;
    for (const quad of other) if (!this.has(quad)) return false;
    return true;
  }

  /** Adds the quads and prefixes of an RDF/JS stream. The result emits `end` or `error`. */
  import(quads: RDF.Stream): Emitter {
    refuseQuadStream("import", quads);
    quads.on("prefix", (name: string, iri: RDF.NamedNode | string) => {
      this.prefixes.set(name, typeof iri === "string" ? iri : iri.value);
    });
    return consume(quads, (quad) => this.add(quad));
  }

  /** Removes the quads of an RDF/JS stream. The result emits `end` or `error`. */
  remove(quads: RDF.Stream): Emitter {
    return consume(quads, (quad) => this.delete(quad));
  }

  /** `deleteMatches`, with a result that emits `end`. */
  removeMatches(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): Emitter {
    this.deleteMatches(subject, predicate, object, graph);
    const events = new Emitter();
    queueMicrotask(() => events.emit("end"));
    return events;
  }

  /** Removes the statements of a graph. A string is its IRI, or `""` for the default graph. The result emits `end`. */
  deleteGraph(graph: RDF.Quad_Graph | string): Emitter {
    if (typeof graph === "string") return this.deleteGraph(graph === "" ? DEFAULT_GRAPH : new NamedNode(graph));
    if (!graph) throw new TypeError("deleteGraph needs a graph");
    return this.removeMatches(null, null, null, graph);
  }

  #select(
    subject: PatternTerm,
    predicate: PatternTerm,
    object: PatternTerm,
    graph: PatternTerm,
    wanted?: number,
  ): Selection {
    const storage = this.#storage;
    return storage.select(
      storage.patternId(subject),
      storage.patternId(predicate),
      storage.patternId(object),
      storage.patternId(graph),
      wanted,
    );
  }

  #find({ subject, predicate, object, graph = DEFAULT_GRAPH }: RDF.Quad): number {
    const { terms, quads } = this.#storage;
    return quads.find(terms.id(subject), terms.id(predicate), terms.id(object), terms.id(graph));
  }

  #insert(quad: RDF.Quad, graph: RDF.Term | undefined, caret: Caret | undefined, document: string | undefined): void {
    const storage = this.#storage;
    const { terms } = storage;
    const row = storage.quads.add(
      terms.id(quad.subject, true),
      terms.id(quad.predicate, true),
      terms.id(quad.object, true),
      terms.id(graph ?? DEFAULT_GRAPH, true),
    );
    if (row < 0) return;
    storage.spellings.set(row, terms.spellingOf(quad.object));
    if (caret) storage.setCaret(row, document, caret.line, caret.column, caret.offset);
  }

  /** Once most rows are erased, the rest move to new storage. Results and iterations keep the old for themselves. */
  #erase({ rows, start, end }: Selection): void {
    const { quads, options } = this.#storage;
    for (let at = start; at < end; at++) quads.erase(rows[at] as number);
    if (!this.#storage.isSparse) return;
    const storage = new Storage(options);
    storage.copy(...rowsOf(this));
    this.#storage = storage;
  }
}

/** Gives each quad of a stream to `take`, and tells of the end or of the first error. */
function consume(quads: RDF.Stream, take: (quad: RDF.Quad) => void): Emitter {
  const events = new Emitter();
  let isOver = false;
  const finish = (name: "end" | "error", ...values: unknown[]): void => {
    if (!isOver) queueMicrotask(() => events.emit(name, ...values));
    isOver = true;
  };
  quads.on("end", () => finish("end"));
  quads.on("error", (error) => finish("error", error));
  quads.on("data", (quad) => {
    try {
      if (!isOver) take(quad);
    } catch (error) {
      finish("error", error);
    }
  });
  return events;
}
