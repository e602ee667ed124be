// The algorithms Expansion and Deserialize JSON-LD to RDF, in one pass from a tree of JSON to statements.
//
// A node is linked to as soon as it is met, and described later from a queue. So nodes can nest without recursion,
// and the statements about each stay together.

import type { Bases } from "../context/bases.js";
import { type Context, type Key, Keyword, type Term } from "../context/context.js";
import type { Contexts } from "../context/contexts.js";
import { deeper, invalid } from "../flaw.js";
import { isFolded, itemsOf, type Json, JsonKind, nameAsValue, unfolded } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import { RDF_TYPE } from "../syntax.js";
import type { Findings, Graph, Node } from "./findings.js";
import { type Additions, freeLink, Link, Linker, Role } from "./links.js";
import { Scopes } from "./scopes.js";
import { keyOf, mismatch, noteDropped, Surveyor } from "./shape.js";
import { type TermOptions, Terms } from "./terms.js";

const MAPS = Keyword.Index | Keyword.Id | Keyword.Type;
const OF_GRAPH = Keyword.Graph | Keyword.Id | Keyword.Index;
/** The keywords that can follow a graph without changing what it means. */
const HARMLESS = Keyword.Type | Keyword.Index | Keyword.Included | Keyword.Reverse;

/** A node object, with all that is needed to read its entries. */
export interface Description {
  readonly subject: Node | null;
  readonly graph: Graph;
  /** Where the members of its `@graph` go. */
  readonly inner: Graph;
  readonly context: Context;
  readonly typeContext: Context;
}

interface Task extends Description {
  readonly object: Json;
}

export class Expansion {
  readonly #findings: Findings;
  readonly #scopes: Scopes;
  readonly #surveyor: Surveyor;
  readonly #terms: Terms;
  readonly #linker: Linker;
  #queue: Task[] = [];
  #document: Json | undefined;
  #unread: Json | undefined;
  #owner: Description | undefined;

  constructor(window: TextWindow, contexts: Contexts, bases: Bases, findings: Findings, options: TermOptions) {
    this.#findings = findings;
    this.#scopes = new Scopes(contexts, window, findings);
    this.#surveyor = new Surveyor(contexts, findings);
    this.#terms = new Terms(window, bases, findings, options);
    this.#linker = new Linker(findings);
  }

  /**
   * Reads a document, or a member of an array or a graph. If it has an `unread` array that proves to be its `@graph`,
   * returns the node that the members of that belong to.
   */
  member(json: Json, context: Context, graph: Graph, isDocument: boolean, unread?: Json): Description | undefined {
    this.#queue = [];
    this.#document = isDocument ? json : undefined;
    this.#unread = unread;
    this.#owner = undefined;
    this.#value(json, context, undefined, freeLink(graph), false, 0);
    for (const task of this.#queue) this.#describe(task.object, task);
    return this.#owner;
  }

  /** Reads the entries that follow a graph which has been read. Returns the first that would have changed its meaning. */
  tail(object: Json, owner: Description): Json | undefined {
    const { context } = owner;
    const isBare = owner.inner === undefined;
    for (let entry = object.first; entry; entry = entry.next) {
      const { keyword, isProperty } = keyOf(entry.name, context);
      if (keyword === Keyword.Other || (keyword === Keyword.None && (!isProperty || entry.kind === JsonKind.Null)))
        continue;
      if (isBare || keyword & ~HARMLESS) return entry;
      if (keyword === Keyword.Type && itemsOf(entry).some(({ text }) => owner.typeContext.term(text)?.scoped))
        return entry;
    }
    this.#queue = [{ ...owner, object }];
    this.#surveyor.survey(object, context);
    for (const task of this.#queue) this.#describe(task.object, task);
    return undefined;
  }

  /** `key` is the active property. */
  #value(json: Json, context: Context, key: Key | undefined, link: Link, isInMap: boolean, depth: number): void {
    if (json.kind === JsonKind.Object) {
      if (isFolded(json)) this.#folded(json, context, key, link, isInMap, depth);
      else this.#object(json, context, key, link, isInMap, depth);
    } else if (json.kind !== JsonKind.Array) {
      if (json.kind !== JsonKind.Null) this.#scalar(json, context, key, link);
    } else if (link.role === Role.Item || link.role === Role.ListWanted) {
      this.#list(json, context, key, link, depth);
    } else {
      const inner = deeper(depth, "arrays", json.start);
      for (let item = json.first; item !== undefined; item = item.next)
        this.#value(item, context, key, link, isInMap, inner);
    }
  }

  /** Describes a folded object at once, so that its entries need not wait in the queue. */
  #folded(object: Json, context: Context, key: Key | undefined, link: Link, isInMap: boolean, depth: number): void {
    const [fold, queue] = [object.first, this.#queue];
    this.#queue = [];
    this.#object(unfolded(object), context, key, link, isInMap, depth);
    for (const task of this.#queue) this.#describe(task.object, task);
    this.#queue = queue;
    object.first = fold;
  }

  #scalar(json: Json, outer: Context, key: Key | undefined, given: Link): void {
    const context = this.#scopes.ofProperty(outer, key, json.start);
    const term = context === outer ? key?.term : context.term((key as Key).name);
    const link = given.additions?.wraps ? this.#linker.wrap(given, json.start) : given;
    const value = this.#terms.scalar(json, context, term);
    const isNode = json.kind === JsonKind.String && (term?.type === "@id" || term?.type === "@vocab");
    if (isNode) this.#linker.node(link, value as Node | null, json.start);
    else this.#linker.literal(link, value, json.start);
  }

  #list(json: Json, context: Context, key: Key | undefined, link: Link, depth: number): void {
    const list = this.#linker.openList(link, json.start);
    if (!list) return;
    const inner = deeper(depth, "lists", json.start);
    for (const item of itemsOf(json)) this.#value(item, context, key, list, false, inner);
    this.#linker.closeList(list, json.end - 1);
  }

  #object(object: Json, outer: Context, key: Key | undefined, given: Link, isInMap: boolean, depth: number): void {
    const { start } = object;
    const typeContext = this.#scopes.enter(object, outer, key, isInMap);
    const context = this.#scopes.withTypes(object, typeContext);
    const shape = this.#surveyor.survey(object, context);
    const { keywords, items } = shape;
    if (items && keywords & Keyword.Set) {
      this.#value(items, context, key && context.key(key.name), given, false, deeper(depth, "sets", start));
      return;
    }
    const value = shape.value && this.#terms.valueObject(shape, typeContext);
    if (shape.value ? value === undefined : keywords === Keyword.Language && !shape.property) return;

    const wraps = given.additions?.wraps;
    const isWrapped = wraps === "all" || (wraps && !(keywords & Keyword.Graph && shape.isWithin(OF_GRAPH)));
    const link = isWrapped ? this.#linker.wrap(given, start) : given;
    if (value !== undefined) {
      this.#linker.literal(link, value, start);
    } else if (items) {
      this.#list(items, context, key && context.key(key.name), link, depth);
    } else {
      const subject = shape.id ? this.#terms.node(shape.id, context, false) : this.#linker.anonymous(link);
      this.#linker.node(link, subject, start);
      if (!shape.isWithin(Keyword.Id)) {
        const isBare = object === this.#document && shape.isWithin(Keyword.Graph);
        this.#queue.push({
          object,
          subject,
          graph: link.graph,
          inner: isBare ? undefined : subject,
          context,
          typeContext,
        });
      } else if (shape.id && link.role >= Role.Free) {
        this.#findings.remark("a node with no statements", start);
      }
    }
  }

  /** Reads the entries of a node object, or of one that is nested in it with `@nest`. */
  #describe(object: Json, node: Description): void {
    const { subject, graph } = node;
    for (let entry = object.first; entry !== undefined; entry = entry.next) {
      const key = entry.key as Key;
      switch (key.keyword) {
        case Keyword.None:
          if (key.isProperty) this.#property(entry, key, node, false);
          break;
        case Keyword.Type:
          for (const type of itemsOf(entry))
            this.#findings.statement(
              subject,
              RDF_TYPE,
              this.#terms.node(type, node.typeContext, true),
              graph,
              type.start,
            );
          break;
        case Keyword.Graph:
          if (entry === this.#unread) this.#owner = node;
          else this.#value(entry, key.context, undefined, freeLink(node.inner), false, 0);
          break;
        case Keyword.Included:
          this.#value(entry, key.context, undefined, freeLink(graph, Role.Included), false, 0);
          break;
        case Keyword.Reverse:
          this.#reverse(unfolded(entry), key.context, node);
          break;
        case Keyword.Nest:
          for (const nested of itemsOf(entry)) this.#describe(nested, node);
          break;
        case Keyword.Language:
        case Keyword.Direction:
          if (entry.kind !== JsonKind.Null) noteDropped(entry, key, this.#findings);
          break;
      }
    }
  }

  #reverse(object: Json, outer: Context, node: Description): void {
    const context = this.#scopes.enter(object, outer, undefined, false);
    for (let entry = object.first; entry; entry = entry.next) {
      const key = keyOf(entry.name, context);
      if (key.keyword === Keyword.Context) continue;
      if (key.keyword !== Keyword.None)
        throw invalid("invalid reverse property map", `@reverse cannot hold ${key.iri}`, entry.nameStart);
      if (key.predicate === null) noteDropped(entry, key, this.#findings);
      if (key.isProperty) this.#property(entry, key, node, true);
    }
  }

  #property(entry: Json, key: Key, { subject, graph }: Description, isInReverse: boolean): void {
    const { term, context, predicate } = key;
    if (key.hasStray) this.#terms.checkStrays(predicate as string, entry.nameStart);
    const container = term?.container ?? 0;
    const isReverse = isInReverse !== (term?.isReverse ?? false);
    if (isReverse && container === Keyword.List && entry.kind !== JsonKind.Null)
      throw invalid("invalid reverse property value", "a list cannot be a subject", entry.start);
    const role = isReverse ? Role.Reverse : container === Keyword.List ? Role.ListWanted : Role.Property;
    const wrapsAll = (container & ~Keyword.Set) === Keyword.Graph;
    const link = new Link(role, subject, predicate, graph, wrapsAll ? { wraps: "all" } : undefined);
    if (term?.type === "@json") {
      this.#linker.literal(
        wrapsAll ? this.#linker.wrap(link, entry.start) : link,
        this.#terms.json(entry),
        entry.start,
      );
    } else if (entry.kind === JsonKind.Object && container & Keyword.Language) {
      this.#languageMap(unfolded(entry), key, link);
    } else if (entry.kind === JsonKind.Object && container & MAPS) {
      for (let item = unfolded(entry).first; item; item = item.next) this.#mapEntry(item, key, link);
    } else {
      this.#value(entry, context, key, link, false, 0);
    }
  }

  /**
   * Whether the key of an entry in a map stands for `@none`. As in jsonld.js, an alias in the property's scoped context
   * counts too: IIIF's context has one there.
   */
  #isNone({ name, nameStart }: Json, property: Key): boolean {
    if (keyOf(name, property.context).iri === "@none") return true;
    const scoped = this.#scopes.ofProperty(property.context, property, nameStart);
    return scoped !== property.context && scoped.key(name.text).iri === "@none";
  }

  #languageMap(map: Json, key: Key, link: Link): void {
    const { context, term } = key;
    const direction = term?.direction === undefined ? context.direction : term.direction;
    for (let entry = map.first; entry; entry = entry.next) {
      const language = this.#isNone(entry, key) ? null : entry.name.text;
      for (const item of itemsOf(entry)) {
        if (item.kind === JsonKind.Null) continue;
        if (item.kind !== JsonKind.String) throw mismatch("invalid language map value", "a string", item);
        this.#linker.literal(link, this.#terms.string(item, language, direction), item.start);
      }
    }
  }

  /** One entry of an index, id or type map. */
  #mapEntry(entry: Json, key: Key, { role, subject, predicate, graph }: Link): void {
    const { container, index: indexName } = key.term as Term;
    const outer = key.context;
    const index = nameAsValue(entry);
    let context = outer;
    if (container & Keyword.Type) {
      context = outer.previous ?? outer;
      context = this.#scopes.ofType(context, context, index);
    }
    const additions: Additions = { wraps: container & Keyword.Graph ? "nodes" : undefined };
    if (!this.#isNone(entry, key)) {
      if (container & Keyword.Id) additions.id = this.#terms.node(index, outer, false);
      else if (container & Keyword.Type) additions.type = this.#terms.node(index, outer, true);
      else if (indexName === undefined) this.#findings.remark("the key of an index", index.start);
      else additions.index = this.#indexProperty(index, outer.key(indexName));
    }
    const link = new Link(role, subject, predicate, graph, additions);
    this.#value(entry, context, context.key(key.name), link, true, 0);
  }

  #indexProperty(index: Json, key: Key): NonNullable<Additions["index"]> {
    if (key.predicate === null) noteDropped(index, key, this.#findings);
    else if (key.hasStray) this.#terms.checkStrays(key.predicate, index.start);
    return { predicate: key.predicate, value: this.#terms.scalar(index, key.context, key.term) };
  }
}
