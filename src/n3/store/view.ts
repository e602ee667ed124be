// The result of `Store.match`: a readable stream of quads that is a dataset too.

import type * as RDF from "@rdfjs/types";
import { NOTHING } from "../../model/internal.js";
import { termToId } from "../ids.js";
import { Readable } from "../streams.js";
import { type Contents, Found, type Part, type Pattern } from "./contents.js";
import { Cursor } from "./cursor.js";

/**
 * How the result of `match` follows its store. `lazy`: until it is first changed or used as a dataset, other than by
 * iteration. `snapshot`: not at all. `forwarded`: always, and changes to it are made in the store.
 */
export type MatchSemantics = "lazy" | "snapshot" | "forwarded";

/** The last argument of `match`. */
export interface MatchOptions {
  matchSemantics?: MatchSemantics | undefined;
}

export function checkSemantics(semantics: MatchSemantics): MatchSemantics {
  if (semantics === "lazy" || semantics === "snapshot" || semantics === "forwarded") return semantics;
  throw new Error(`Unknown matchSemantics: ${semantics}`);
}

type Dataset = RDF.Dataset<RDF.Quad, RDF.Quad>;

/** The methods of a view that are those of its statements as a store. */
const COMPARING = ["contains", "equals", "difference", "intersection", "toCanonical"] as const;
const VISITING = ["every", "some", "forEach", "filter", "map", "reduce"] as const;

/** A store, as its views know it. */
export interface Source {
  readonly store: Dataset;
  readonly contents: Contents;
  /** A new store with these statements. */
  copy(found: Found): Source;
}

function isGiven(part: Part, place: number): boolean {
  return Boolean(part) || (place === 3 && part === "");
}

/** The pattern that matches what both do, if anything can. */
function narrow(pattern: Pattern | undefined, further: Pattern): Pattern | undefined {
  const clashes = (part: Part, place: number): boolean =>
    isGiven(part, place) && isGiven(further[place], place) && termToId(part) !== termToId(further[place]);
  if (!pattern || pattern.some(clashes)) return undefined;
  return pattern.map((part, place) => (isGiven(part, place) ? part : further[place])) as unknown as Pattern;
}

/** Where Node's streams have a method of the same name, such as `filter`, this has the dataset's. */
const Stream = Readable as new (options: { objectMode: true }) => Pick<Readable, "push" | "resume" | "on">;

export class View extends Stream {
  readonly #source: Source;
  /** With none, nothing matches. */
  readonly #pattern: Pattern | undefined;
  readonly #semantics: MatchSemantics;
  /** The statements, from when it stops following the store. */
  #frozen: Found | undefined;
  /** The same in a store of their own, from when they are searched or changed. */
  #own: Source | undefined;
  #reading: Iterator<RDF.Quad> | undefined;

  static {
    for (const name of [...COMPARING, ...VISITING]) {
      function value(this: View, ...given: unknown[]): unknown {
        const { filtered } = this;
        return Reflect.apply(filtered[name], filtered, given);
      }
      Object.defineProperty(View.prototype, name, { value, writable: true, configurable: true });
    }
  }

  constructor(source: Source, pattern: Pattern | undefined, semantics: MatchSemantics) {
    super({ objectMode: true });
    this.#source = source;
    this.#pattern = pattern;
    this.#semantics = semantics;
    if (semantics === "snapshot") this.#freeze();
  }

  get size(): number {
    return this.#own ? this.#own.store.size : this.#freeze().size;
  }

  /** The statements as a store. */
  get filtered(): Dataset {
    return this.#copy().store;
  }

  [Symbol.iterator](): Cursor<RDF.Quad> {
    const isLazy = this.#semantics === "lazy";
    if (this.#own) return new Cursor(this.#own.contents.find(), isLazy ? this.#own.contents : undefined);
    if (this.#frozen) return new Cursor(this.#frozen);
    return new Cursor(this.#find(), isLazy ? this.#source.contents : undefined);
  }

  _read(): void {
    this.#reading ??= this[Symbol.iterator]();
    for (let wantsMore = true; wantsMore; ) {
      const { done, value } = this.#reading.next();
      wantsMore = this.push(done ? null : value) && !done;
    }
  }

  match(subject?: Part, predicate?: Part, object?: Part, graph?: Part, options?: MatchOptions): View {
    const semantics = this.#semantics;
    const asked = options?.matchSemantics ?? semantics;
    if (asked !== semantics) {
      throw new Error(`Cannot override matchSemantics on a view: inherited "${semantics}", received "${asked}"`);
    }
    const pattern: Pattern = [subject, predicate, object, graph];
    if (semantics === "forwarded") return new View(this.#source, narrow(this.#pattern, pattern), semantics);
    return new View(this.#copy(), pattern, semantics);
  }

  has(quad: RDF.Quad): boolean {
    if (this.#semantics !== "forwarded") return this.filtered.has(quad);
    return this.#admits(quad) && this.#source.store.has(quad);
  }

  add(quad: RDF.Quad): this {
    this.#target(quad).add(quad);
    return this;
  }

  delete(quad: RDF.Quad): this {
    this.#target(quad).delete(quad);
    return this;
  }

  addAll(quads: Iterable<RDF.Quad>): this {
    this.#freeze();
    for (const quad of quads) this.add(quad);
    return this;
  }

  deleteMatches(subject?: Part, predicate?: Part, object?: Part, graph?: Part): this {
    for (const quad of this.match(subject, predicate, object, graph).toArray()) this.delete(quad);
    return this;
  }

  import<Quads extends RDF.Stream>(stream: Quads): Quads {
    this.#freeze();
    stream.on("data", (quad: RDF.Quad) => {
      try {
        this.add(quad);
      } catch (error) {
        stream.emit("error", error);
      }
    });
    return stream;
  }

  union(other: Dataset): Dataset {
    return this.#current().store.union(other);
  }

  toArray(): RDF.Quad[] {
    return (this.#own?.contents.find() ?? this.#frozen ?? this.#find()).toArray();
  }

  toStream(): RDF.Stream {
    if (this.#frozen) return this.filtered.toStream();
    return new View(this.#source, this.#pattern, "lazy") as unknown as RDF.Stream;
  }

  override toString(): string {
    return this.#current().store.toString();
  }

  #find(): Found {
    const { contents } = this.#source;
    return this.#pattern ? contents.find(...this.#pattern) : new Found(contents.storage, NOTHING, []);
  }

  /** Stops following the store, unless it is forwarded. */
  #freeze(): Found {
    if (this.#semantics === "forwarded") return this.#find();
    this.#frozen ??= this.#find();
    return this.#frozen;
  }

  #copy(): Source {
    const own = this.#own ?? this.#source.copy(this.#freeze());
    if (this.#frozen) this.#own = own;
    return own;
  }

  /** The statements as a store, without freezing them. */
  #current(): Source {
    return this.#frozen ? this.#copy() : this.#source.copy(this.#find());
  }

  #admits({ subject, predicate, object, graph }: RDF.Quad): boolean {
    return narrow(this.#pattern, [subject, predicate, object, graph ?? ""]) !== undefined;
  }

  /** Where to add or delete a quad. */
  #target(quad: RDF.Quad): Dataset {
    if (this.#semantics !== "forwarded") return this.filtered;
    if (!this.#admits(quad)) throw new Error("Quad does not match the forwarded view pattern");
    return this.#source.store;
  }
}
