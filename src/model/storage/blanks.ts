// Finds and replaces the blank nodes of a term.

import { Kind } from "../../core/internal/records.js";
import type { Dictionary } from "./dictionary.js";
import { Column } from "./quad-table.js";

/** The term with each of its blank nodes replaced, those within a triple term included, in the order of writing. */
export function replaceBlanks(terms: Dictionary, id: number, replace: (blank: number) => number): number {
  const kind = terms.kind(id);
  if (kind !== Kind.Triple) return kind === Kind.Blank ? replace(id) : id;
  // A loop, as objects may nest deeper than the call stack does.
  const levels: [subject: number, predicate: number, graph: number][] = [];
  let inner = id;
  const part = (column: Column): number => replaceBlanks(terms, terms.part(inner, column), replace);
  for (; terms.kind(inner) === Kind.Triple; inner = terms.part(inner, Column.Object)) {
    levels.push([part(Column.Subject), part(Column.Predicate), part(Column.Graph)]);
  }
  return levels.reduceRight(
    (object, [subject, predicate, graph]) => terms.internTriple(subject, predicate, object, graph, true),
    replaceBlanks(terms, inner, replace),
  );
}
