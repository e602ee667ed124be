// Makes the terms that a block needs and the ring lacks, from the core's recipes.

import type * as RDF from "@rdfjs/types";
import { BlockWord, Capacity, Kind, Mark } from "../../../assembly/layout.js";
import {
  BlankNode,
  DEFAULT_GRAPH,
  DIR_LANG_STRING,
  LANG_STRING,
  Literal,
  NamedNode,
  Quad,
  Variable,
  XSD_STRING,
} from "../terms/terms.js";
import type { QuadFactory } from "./options.js";
import { type BlockMemory, hostTexts } from "./texts.js";

/** Terms, and language tags. */
export type Ring = (RDF.Term | string | undefined)[];

const RECIPE_WORDS = 3;
/** A term longer than this is dropped from the ring after its block, so that the ring stays small. */
const LONGEST_KEPT = 1024;

export class TermMaker {
  readonly #factory: QuadFactory<RDF.BaseQuad> | undefined;
  readonly #graph: RDF.DefaultGraph;
  readonly #longPlaces: number[] = [];
  #ring: Ring = [];
  #words: Int32Array = new Int32Array();
  #recipe = 0;
  readonly #texts = hostTexts();

  constructor(factory: QuadFactory<RDF.BaseQuad> | undefined) {
    this.#factory = factory;
    this.#graph = factory ? factory.defaultGraph() : DEFAULT_GRAPH;
  }

  /** Follows the recipes of the block whose summary is at the word `summary`, and returns the ring. */
  fill(memory: BlockMemory, summary: number): Ring {
    const { words } = memory;
    const word = (index: BlockWord): number => words[summary + index] as number;
    memory.terms ??= new Array(Capacity.Terms + 1).fill(undefined);
    const ring = memory.terms as Ring;
    ring[Capacity.Terms] = this.#graph;
    this.#ring = ring;
    this.#words = memory.integers;
    this.#recipe = word(BlockWord.Recipes) >>> 2;
    this.#texts.open(memory, summary);
    this.#makeAll(word(BlockWord.FirstTerm), word(BlockWord.RecipesEnd) >>> 2);
    this.#texts.close();
    return ring;
  }

  #makeAll(first: number, end: number): void {
    const words = this.#words;
    const ring = this.#ring;
    for (let place = first; this.#recipe < end; place = (place + 1) & (Capacity.Terms - 1)) {
      const isTriple = words[this.#recipe] === Kind.Triple;
      if (isTriple || (words[this.#recipe + 1] as number) > LONGEST_KEPT) this.#longPlaces.push(place);
      ring[place] = isTriple ? this.#makeTriple() : this.#make();
    }
  }

  /** Drops the long terms of the block from the ring, once its quads have them. */
  release(): void {
    for (const place of this.#longPlaces) this.#ring[place] = undefined;
    this.#longPlaces.length = 0;
  }

  #make(): RDF.Term | string {
    const words = this.#words;
    const recipe = this.#recipe;
    const type = words[recipe] as number;
    const length = words[recipe + 1] as number;
    this.#recipe = recipe + RECIPE_WORDS;

    const value = type & Mark.Wide ? this.#texts.wide(length) : this.#texts.ascii(length);
    const factory = this.#factory;
    const kind: Kind = type & Kind.Mask;
    if (kind === Kind.Iri) return factory ? factory.namedNode(value) : new NamedNode(value);
    if (kind === Kind.Literal) return this.#makeLiteral(value, type, words[recipe + 2] as number);
    if (kind === Kind.Blank) return factory ? factory.blankNode(value) : new BlankNode(value);
    if (kind === Kind.Language) return value.toLowerCase();
    return factory?.variable?.(value) ?? new Variable(value);
  }

  #makeLiteral(value: string, type: number, suffix: number): RDF.Literal {
    const factory = this.#factory;
    if (suffix === Capacity.Terms) return factory ? factory.literal(value) : new Literal(value, "", "", XSD_STRING);
    if (suffix >= 0) {
      const datatype = this.#ring[suffix] as NamedNode;
      return factory ? factory.literal(value, datatype) : new Literal(value, "", "", datatype);
    }
    const language = this.#ring[~suffix] as string;
    const direction = type & Mark.LeftToRight ? "ltr" : type & Mark.RightToLeft ? "rtl" : "";
    if (factory) return factory.literal(value, direction ? { language, direction } : language);
    return new Literal(value, language, direction, direction ? DIR_LANG_STRING : LANG_STRING);
  }

  #makeTriple(): RDF.Term {
    const depth = this.#words[this.#recipe + 1] as number;
    this.#recipe += RECIPE_WORDS;
    const parts = Array.from({ length: 2 * depth + 1 }, () => this.#make() as RDF.Term);
    let object = parts.pop() as RDF.Term;
    while (parts.length > 0) {
      const predicate = parts.pop() as RDF.Quad_Predicate;
      const subject = parts.pop() as RDF.Quad_Subject;
      object = this.#factory
        ? this.#factory.quad(subject, predicate, object, this.#graph)
        : new Quad(subject, predicate, object as RDF.Quad_Object, DEFAULT_GRAPH);
    }
    return object;
  }
}
