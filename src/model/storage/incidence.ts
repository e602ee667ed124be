// Which blank nodes each statement has, and which statements each blank node is in. Both are numbered from 0.

import { Kind } from "../../core/internal.js";
import { allocate } from "./budget.js";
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

export class Incidence {
  /** The nodes of statement `s` are `nodes[starts[s]]` up to `nodes[starts[s + 1]]`. One may be there twice. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  /** The statements of node `n` are `uses[useStarts[n]]` up to `uses[useStarts[n + 1]]`, each once and in order. */
  readonly useStarts: Int32Array;
  readonly uses: Int32Array;

  constructor(starts: Int32Array, nodes: Int32Array, nodeCount: number) {
    this.starts = starts;
    this.nodes = nodes;
    this.useStarts = allocate(Int32Array, nodeCount + 1);
    this.#countUses();
    this.uses = allocate(Int32Array, this.#sumUses());
    this.#listUses();
  }

  get statementCount(): number {
    return this.starts.length - 1;
  }

  get nodeCount(): number {
    return this.useStarts.length - 1;
  }

  #countUses(): void {
    const { starts, nodes, useStarts } = this;
    const lastEnds = allocate(Int32Array, useStarts.length);
    for (let next = 1, at = 0; next < starts.length; next++) {
      for (const end = starts[next] as number; at < end; at++) {
        const node = nodes[at] as number;
        if (lastEnds[node] !== end) (useStarts[node] as number)++;
        lastEnds[node] = end;
      }
    }
  }

  /** Turns each count into the end of that node's statements. */
  #sumUses(): number {
    const { useStarts } = this;
    let sum = 0;
    for (let node = 0; node < useStarts.length; node++) {
      sum += useStarts[node] as number;
      useStarts[node] = sum;
    }
    return sum;
  }

  /** Fills each node's span from its end, which leaves its start. */
  #listUses(): void {
    const { starts, nodes, useStarts, uses } = this;
    const lastEnds = allocate(Int32Array, useStarts.length);
    for (let statement = starts.length - 2; statement >= 0; statement--) {
      const end = starts[statement + 1] as number;
      for (let at = starts[statement] as number; at < end; at++) {
        const node = nodes[at] as number;
        if (lastEnds[node] !== end) uses[--(useStarts[node] as number)] = statement;
        lastEnds[node] = end;
      }
    }
  }
}
