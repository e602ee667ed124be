// Looks over the keys of an object, which may come in any order, to tell what kind of object it is.

import { quote } from "../../core/internal/errors.js";
import { type Context, KEYWORD_FORM, type Key, Keyword } from "../context/context.js";
import type { Contexts } from "../context/contexts.js";
import { deeper, type Flaw, invalid } from "../flaw.js";
import { describe, itemsOf, type Json, JsonKind, type Name, unfolded } from "../json/tree.js";
import type { Findings, Warning } from "./findings.js";

const REPEATABLE = Keyword.Type | Keyword.Included;
const OF_VALUE = Keyword.Value | Keyword.Type | Keyword.Language | Keyword.Direction | Keyword.Index;

export function keyOf(name: Name, context: Context): Key {
  if (name.key?.context !== context) name.key = context.key(name.text);
  return name.key;
}

export function mismatch(code: string, expected: string, found: Json): Flaw {
  const shown = found.kind === JsonKind.String ? quote(found.text) : describe(found);
  return invalid(code, `expected ${expected}, found ${shown}`, found.start);
}

function requireString(entry: Json, code: string): Json {
  if (entry.kind === JsonKind.String) return entry;
  throw mismatch(code, "a string", entry);
}

function droppedKey({ name, iri, keyword, isProperty }: Key): Warning {
  const key = `the key ${quote(name)}`;
  if (keyword !== Keyword.None || KEYWORD_FORM.test(name))
    return { code: "unmapped-key", reason: `${key} means nothing here` };
  if (!isProperty) {
    return {
      code: "unmapped-key",
      reason: `${key} has no mapping to an IRI`,
      hint: "define it in the context, or set @vocab",
    };
  }
  const what = iri?.startsWith("_:")
    ? "a blank node, which cannot be a predicate"
    : `the ill-formed IRI ${quote(iri ?? "")}`;
  return { code: "invalid-iri", reason: `${key} stands for ${what}` };
}

/** Warns of an entry that gives no statement for the sake of its key. A term that is defined as null is meant to. */
export function noteDropped(entry: Json, key: Key, findings: Findings): void {
  if (key.term?.iri === null) findings.remark(`the key ${quote(key.name)}`, entry.nameStart);
  else findings.warn("key", key.name, entry.nameStart, () => droppedKey(key));
}

/** The entries of an object that are keywords, those within `@nest` included. */
export class Shape {
  /** Bits of `Keyword`. */
  keywords = 0;
  /** An entry that is a property, if there is one. */
  property: Json | undefined = undefined;
  id: Json | undefined = undefined;
  type: Json | undefined = undefined;
  value: Json | undefined = undefined;
  language: Json | undefined = undefined;
  direction: Json | undefined = undefined;
  /** That of `@list` or `@set`. */
  items: Json | undefined = undefined;

  /** Whether it has no entry but these keywords. */
  isWithin(keywords: number): boolean {
    return this.property === undefined && (this.keywords & ~keywords) === 0;
  }
}

export class Surveyor {
  readonly #contexts: Contexts;
  readonly #findings: Findings;

  constructor(contexts: Contexts, findings: Findings) {
    this.#contexts = contexts;
    this.#findings = findings;
  }

  /** Gives each entry its key, and throws unless the entries can stand together. */
  survey(object: Json, context: Context): Shape {
    const shape = new Shape();
    this.#gather(object, context, shape, 0);
    const { keywords } = shape;
    if (keywords & Keyword.Value) {
      if (!shape.isWithin(OF_VALUE))
        throw invalid(
          "invalid value object",
          "@value can have only @type, @language, @direction and @index beside it",
          object.start,
        );
      if (shape.type && (shape.language || shape.direction))
        throw invalid(
          "invalid value object",
          "a value cannot have both @type and @language or @direction",
          object.start,
        );
    } else if (shape.items && !shape.isWithin(Keyword.Index | (shape.items.key as Key).keyword)) {
      throw invalid("invalid set or list object", "@list and @set can have only @index beside them", object.start);
    }
    return shape;
  }

  #gather(object: Json, context: Context, shape: Shape, depth: number): void {
    for (let entry = object.first; entry !== undefined; entry = entry.next) {
      const key = keyOf(entry.name, context);
      const { keyword } = key;
      entry.key = key;
      if (keyword === Keyword.None || keyword === Keyword.Other) {
        if (entry.kind === JsonKind.Null && key.term?.type !== "@json") continue;
        if (key.isProperty) shape.property = entry;
        if (key.predicate === null) noteDropped(entry, key, this.#findings);
      } else if (keyword === Keyword.Nest) {
        this.#gatherNested(entry, key, shape, deeper(depth, "the values of @nest", entry.start));
      } else if (keyword !== Keyword.Context && !(keyword === Keyword.Language && entry.kind === JsonKind.Null)) {
        if (shape.keywords & keyword & ~REPEATABLE)
          throw invalid("colliding keywords", `two keys stand for ${key.iri}`, entry.nameStart);
        shape.keywords |= keyword;
        this.#noteKeyword(entry, keyword, shape);
      }
    }
  }

  #gatherNested(entry: Json, { context: outer, term }: Key, shape: Shape, depth: number): void {
    const context = term?.scoped ? this.#contexts.scoped(outer, term.scoped, true, entry.nameStart) : outer;
    for (const nested of itemsOf(entry)) {
      if (nested.kind !== JsonKind.Object) throw mismatch("invalid @nest value", "an object", nested);
      for (let inner = unfolded(nested).first; inner; inner = inner.next) {
        if (keyOf(inner.name, context).keyword === Keyword.Value)
          throw invalid("invalid @nest value", "a nested object cannot have @value", inner.nameStart);
      }
      this.#gather(nested, context, shape, depth);
    }
  }

  #noteKeyword(entry: Json, keyword: Keyword, shape: Shape): void {
    switch (keyword) {
      case Keyword.Id:
        shape.id = requireString(entry, "invalid @id value");
        break;
      case Keyword.Type:
        if (entry.kind !== JsonKind.String)
          for (const item of itemsOf(entry)) requireString(item, "invalid type value");
        // Two keys for @type are like an array, which no value can have.
        shape.type = shape.type ? entry.parent : entry;
        break;
      case Keyword.Value:
        shape.value = entry;
        break;
      case Keyword.Language:
        shape.language = requireString(entry, "invalid language-tagged string");
        break;
      case Keyword.Direction:
        if (entry.text !== "ltr" && entry.text !== "rtl")
          throw mismatch("invalid base direction", "'ltr' or 'rtl'", entry);
        shape.direction = entry;
        break;
      case Keyword.Index:
        this.#findings.remark("an @index", requireString(entry, "invalid @index value").nameStart);
        break;
      case Keyword.List:
      case Keyword.Set:
        shape.items = entry;
        break;
      case Keyword.Reverse:
        if (entry.kind !== JsonKind.Object) throw mismatch("invalid @reverse value", "an object", entry);
        break;
    }
  }
}
