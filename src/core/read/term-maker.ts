// Makes the terms that a block needs and the ring lacks, from the core's recipes.

import type * as RDF from "@rdfjs/types";
import { BlockWord, Capacity, Kind, Mark } from "../../../assembly/layout.js";
import { type Instance, utf8Decoder } from "../runtime/instance.js";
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

/** Terms, and language tags. */
export type Ring = (RDF.Term | string | undefined)[];

const RECIPE_WORDS = 3;
/** V8 copies a shorter substring. A longer one is a view that keeps the whole of its parent alive. */
const SHORTEST_VIEW = 13;
/** A term longer than this is dropped from the ring after its block, so that the ring stays small. */
const LONGEST_KEPT = 1024;

let utf16Decoder: TextDecoder | undefined;

/** Node refuses to decode 256 MiB of UTF-16 in one call, though a string can be four times as long. */
const WIDE_PIECE_SIZE = 64 * 1024 * 1024;

function decodeWide(bytes: Uint8Array): string {
  utf16Decoder ??= new TextDecoder("utf-16le", { ignoreBOM: true });
  let text = "";
  let rest = bytes;
  for (; rest.length > WIDE_PIECE_SIZE; rest = rest.subarray(WIDE_PIECE_SIZE)) {
    text += utf16Decoder.decode(rest.subarray(0, WIDE_PIECE_SIZE), { stream: true });
  }
  return text + utf16Decoder.decode(rest);
}

export class TermMaker {
  /** Takes the result of a read whose purpose is its side effect, so that the read is not optimised away. */
  touched = 0;
  readonly #factory: QuadFactory<RDF.BaseQuad> | undefined;
  readonly #graph: RDF.DefaultGraph;
  readonly #longPlaces: number[] = [];
  #ring: Ring = [];
  #words: Int32Array = new Int32Array();
  #recipe = 0;
  #ascii = "";
  #asciiStart = 0;
  #wide = "";
  #wideStart = 0;

  constructor(factory: QuadFactory<RDF.BaseQuad> | undefined) {
    this.#factory = factory;
    this.#graph = factory ? factory.defaultGraph() : DEFAULT_GRAPH;
  }

  /** Follows the recipes of the block whose summary is at the word `summary`, and returns the ring. */
  fill(instance: Instance, summary: number): Ring {
    const { words, bytes } = instance;
    const word = (index: BlockWord): number => words[summary + index] as number;
    instance.terms ??= new Array(Capacity.Terms + 1).fill(undefined);
    const ring = instance.terms as Ring;
    ring[Capacity.Terms] = this.#graph;
    this.#ring = ring;
    this.#words = instance.integers;
    this.#recipe = word(BlockWord.Recipes) >>> 2;
    this.#ascii = utf8Decoder.decode(bytes.subarray(word(BlockWord.Ascii), word(BlockWord.AsciiEnd)));
    if (word(BlockWord.WideEnd) > word(BlockWord.Wide)) {
      this.#wide = decodeWide(bytes.subarray(word(BlockWord.Wide), word(BlockWord.WideEnd)));
    }
    this.#asciiStart = this.#wideStart = 0;

    this.#makeAll(word(BlockWord.FirstTerm), word(BlockWord.RecipesEnd) >>> 2);
    this.#ascii = this.#wide = "";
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

  /** A substring that shares nothing with `text`, so that a caller who keeps a term keeps no more. */
  #copy(text: string, start: number, end: number): string {
    if (end - start < SHORTEST_VIEW) return text.substring(start, end);
    // Reading from a concatenation makes the engine copy its two parts into one new string.
    const copy = text[start] + text.substring(start + 1, end);
    this.touched = copy.charCodeAt(1);
    return copy;
  }

  #make(): RDF.Term | string {
    const words = this.#words;
    const recipe = this.#recipe;
    const type = words[recipe] as number;
    const length = words[recipe + 1] as number;
    this.#recipe = recipe + RECIPE_WORDS;

    let value: string;
    if (type & Mark.Wide) {
      value = this.#copy(this.#wide, this.#wideStart, this.#wideStart + length);
      this.#wideStart += length;
    } else {
      value = this.#copy(this.#ascii, this.#asciiStart, this.#asciiStart + length);
      this.#asciiStart += length;
    }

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
