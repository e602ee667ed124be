// Gathers what the page shows of a document, in memory that does not grow with it.

import type { Term } from "@rdfjs/types";
import { Env, type ParseError, type Quad } from "ridley";
import type { Distinct, Problem, Summary } from "./messages.js";

const MOST_DISTINCT = 10_000;
const MOST_PREDICATES = 10;
const MOST_PREFIXES = 200;
const MOST_STATEMENTS = 50;
const MOST_PROBLEMS = 100;
const LONGEST_TEXT = 300;
const DEEPEST_TRIPLE = 4;
const XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
}

/** Counts how often each key comes, for the first keys to come. */
class Tally {
  readonly counts = new Map<string, { count: number }>();
  #isExact = true;

  add(key: string): void {
    const entry = this.counts.get(key);
    if (entry) entry.count++;
    else if (this.counts.size < MOST_DISTINCT) this.counts.set(key, { count: 1 });
    else this.#isExact = false;
  }

  get distinct(): Distinct {
    return { count: this.counts.size, isExact: this.#isExact };
  }
}

export class Survey {
  readonly problems: Problem[] = [];
  readonly #predicates = new Tally();
  readonly #graphs = new Tally();
  readonly #prefixes = new Tally();
  readonly #env = new Env();
  readonly #first: Quad[] = [];
  #statements = 0;
  #literals = 0;

  addQuads(quads: Quad[]): void {
    this.#first.push(...quads.slice(0, MOST_STATEMENTS - this.#first.length));
    this.#statements += quads.length;
    for (const { predicate, object, graph } of quads) {
      this.#predicates.add(predicate.value);
      if (object.termType === "Literal") this.#literals++;
      if (graph.termType !== "DefaultGraph") this.#graphs.add(graph.value);
    }
  }

  /** A prefix is shown as it was first bound. */
  addPrefix(name: string, iri: string): void {
    const { counts } = this.#prefixes;
    if (!counts.has(name) && counts.size < MOST_PREFIXES) this.#env.setPrefix(name, iri);
    this.#prefixes.add(name);
  }

  addError({ line, column, offset, reason, hint, recovery }: ParseError): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push({ line, column, offset, reason, hint, recovery });
  }

  summarize(): Summary {
    const commonest = [...this.#predicates.counts].sort(([, a], [, b]) => b.count - a.count).slice(0, MOST_PREDICATES);
    const hasGraphs = this.#first.some(({ graph }) => graph.termType !== "DefaultGraph");
    return {
      statements: this.#statements,
      literals: this.#literals,
      graphs: this.#graphs.distinct,
      predicates: this.#predicates.distinct,
      prefixes: this.#prefixes.distinct,
      commonestPredicates: commonest.map(([iri, { count }]) => [this.#name(iri), count]),
      firstPrefixes: [...this.#env.prefixes].map(([name, iri]) => [shorten(name), shorten(iri)]),
      firstStatements: this.#first.map(({ subject, predicate, object, graph }) =>
        [subject, predicate, object, ...(hasGraphs ? [graph] : [])].map((term) => ({
          termType: term.termType,
          text: this.#label(term),
        })),
      ),
      firstProblems: this.problems,
    };
  }

  #name(iri: string): string {
    return shorten(this.#env.qualify(iri) ?? `<${iri}>`);
  }

  /** A term as people read it, cut short if it is long. */
  #label(term: Term, depth = 0): string {
    switch (term.termType) {
      case "NamedNode":
        return this.#name(term.value);
      case "BlankNode":
        return `_:${shorten(term.value)}`;
      case "Literal": {
        const text = JSON.stringify(shorten(term.value));
        if (term.language) return `${text}@${shorten(term.language)}${term.direction ? `--${term.direction}` : ""}`;
        return term.datatype.value === XSD_STRING ? text : `${text}^^${this.#name(term.datatype.value)}`;
      }
      case "Quad": {
        if (depth === DEEPEST_TRIPLE) return "<<( … )>>";
        const parts = [term.subject, term.predicate, term.object].map((part) => this.#label(part, depth + 1));
        return `<<( ${parts.join(" ")} )>>`;
      }
      default:
        return "";
    }
  }
}
