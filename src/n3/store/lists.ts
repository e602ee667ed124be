// Finds the RDF lists of a store, for `extractLists`.

import type * as RDF from "@rdfjs/types";
import { FIRST, NIL, REST } from "../nesting.js";
import type { Contents } from "./contents.js";

/** The options of `Store.extractLists`. */
export interface ExtractListOptions {
  /** Remove the `rdf:first` and `rdf:rest` statements, unless any list is malformed. */
  remove?: boolean | undefined;
  /** Leave out a malformed list, rather than throw. */
  ignoreErrors?: boolean | undefined;
  /** Accept a list whose nodes have other properties too. `remove` leaves such a list whole. */
  allowExtraArcs?: boolean | undefined;
}

interface List {
  /** The first node, if anything but the list mentions it. */
  head: RDF.Term | undefined;
  readonly items: RDF.Term[];
  readonly statements: RDF.Quad[];
  hasExtraArcs: boolean;
}

/** Follows a list back from its last link. Returns what is wrong with it, if it is malformed. */
function listEndingWith(contents: Contents, last: RDF.Quad, allowExtraArcs = false): List | string {
  const list: List = { head: undefined, items: [], statements: [], hasExtraArcs: false };
  for (let link: RDF.Quad | undefined = last; link; ) {
    const node: RDF.Term = link.subject;
    const own = contents.find(node).toArray();
    const mentions: RDF.Quad[] = contents.find(null, null, node).toArray();
    const firsts = own.filter(({ predicate }) => FIRST.equals(predicate));
    const others = own.filter(({ predicate }) => !FIRST.equals(predicate) && !REST.equals(predicate));
    const [first] = firsts;
    if (own.some(({ graph }) => !graph.equals(last.graph))) return `${node.value} not confined to single graph`;
    if (firsts.length > 1) return `${node.value} has multiple rdf:first arcs`;
    if (own.length - firsts.length - others.length > 1) return `${node.value} has multiple rdf:rest arcs`;
    const extra = mentions.length > 0 ? others[0] : undefined;
    if (extra && !allowExtraArcs) return `${node.value} has non-list arc ${extra.predicate.value}`;
    list.hasExtraArcs ||= extra !== undefined;
    if (!extra && others.length > 1) return `${node.value} has non-list arcs out`;
    if (mentions.length > 1) return `${node.value} can't have coreferences`;
    if (!first) return `${node.value} has no list head`;
    list.items.push(first.object);
    list.statements.push(first, link);
    link = mentions.find(({ predicate }) => REST.equals(predicate));
    if (!link && others.length + mentions.length > 0) list.head = node;
  }
  list.items.reverse();
  return list;
}

/** The items of each list by the value of its first node, and the statements that `remove` asks to have removed. */
export function findLists(
  contents: Contents,
  { remove, ignoreErrors, allowExtraArcs }: ExtractListOptions,
): [lists: Record<string, RDF.Term[]>, removed: RDF.Quad[]] {
  const lists: Record<string, RDF.Term[]> = Object.create(null);
  const statements: RDF.Quad[][] = [];
  let removes = remove;
  for (const last of contents.find(null, REST, NIL).toArray()) {
    const list = listEndingWith(contents, last, allowExtraArcs);
    if (typeof list === "string") {
      if (!ignoreErrors) throw new Error(list);
      removes = false;
    } else {
      if (list.head) lists[list.head.value] = list.items;
      if (!list.hasExtraArcs) statements.push(list.statements);
    }
  }
  return [lists, removes ? statements.flat() : []];
}
