// Writes terms as people read them: as Turtle does, with prefixes, and cut short if they are long.

import { factory, type Quad } from "ridley";
import { TermPrinter } from "../../src/core/internal/terms.js";
import { LIST_NAMES, type ListName, type Statistics } from "../../src/stats/result.js";
import type { Cell, List, Ranked, Summary } from "./messages.js";

const LONGEST_TEXT = 300;
const MOST_ROWS = 100;

/** The pattern for an entry of each list. */
const PATTERNS: Record<ListName, (term: string) => string> = {
  predicates: (term) => `?s ${term} ?o`,
  classes: (term) => `?s a ${term}`,
  languages: (tag) => `?s ?p *@${tag}`,
  datatypes: (term) => `?s ?p *^^${term}`,
  graphs: (term) => `?s ?p ?o ${term}`,
};
/** The terms that Turtle writes without a name, as `a`, a list or a bare literal. */
const UNNAMED =
  /^http:\/\/www\.w3\.org\/.*#(?:type|first|rest|(?:dirLangS|langS|s)tring|integer|decimal|double|boolean)$/;

/** The IRIs of the commonest predicates, classes and datatypes that output will name. */
export function vocabularyOf({ predicates, classes, datatypes }: Statistics): string[] {
  const iris = [predicates, classes, datatypes].flatMap((counts) => Object.keys(counts).slice(0, MOST_ROWS));
  return iris.filter((iri) => !UNNAMED.test(iri));
}

export function cutShort(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
}

export class Names {
  readonly #printer: TermPrinter;
  readonly #patternPrinter: TermPrinter;

  /** `meaningOf` gives the namespace that a prefix is sure to have in a pattern. */
  constructor(prefixes: ReadonlyMap<string, string>, meaningOf: (name: string) => string | undefined) {
    this.#printer = new TermPrinter(prefixes);
    this.#patternPrinter = new TermPrinter([...prefixes].filter(([name, iri]) => meaningOf(name) === iri));
  }

  /** The commonest entries of each list. The default graph is not among the graphs. */
  lists(result: Statistics): Summary["lists"] {
    const list = (name: ListName): List<Ranked> => {
      const entries = Object.entries(result[name]).filter(([key]) => key !== "");
      const spelled = (key: string, printer: TermPrinter): string =>
        name === "languages" || key.startsWith("_:") ? key : printer.print(factory.namedNode(key));
      return {
        rows: entries
          .slice(0, MOST_ROWS)
          .map(([key, count]) => [
            cutShort(spelled(key, this.#printer)),
            { count, pattern: PATTERNS[name](spelled(key, this.#patternPrinter)) },
          ]),
        length: entries.length,
        isCut: result.cut.includes(name),
      };
    };
    return Object.fromEntries(LIST_NAMES.map((name) => [name, list(name)])) as Summary["lists"];
  }

  /** There is a fourth cell if any of the statements is in a named graph. */
  rows(quads: readonly Quad[]): Cell[][] {
    const hasGraphs = quads.some(({ graph }) => graph.termType !== "DefaultGraph");
    return quads.map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, ...(hasGraphs ? [graph] : [])].map((term) => ({
        termType: term.termType,
        text: cutShort(this.#printer.print(term)),
      })),
    );
  }
}
