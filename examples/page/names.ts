// Writes terms as people read them: as Turtle does, with prefixes, and cut short if they are long.

import { factory, type Quad } from "ridley";
import { TermPrinter } from "../../src/core/internal/terms.js";
import { LIST_NAMES, type ListName, type Statistics } from "../../src/stats/result.js";
import type { Cell, List, Summary } from "./messages.js";

const LONGEST_TEXT = 300;
const MOST_ROWS = 100;

export function cutShort(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
}

export class Names {
  readonly #printer: TermPrinter;

  constructor(prefixes: ReadonlyMap<string, string>) {
    this.#printer = new TermPrinter(prefixes);
  }

  /** The commonest entries of each list. The default graph is not among the graphs. */
  lists(result: Statistics): Summary["lists"] {
    const list = (name: ListName): List<number> => {
      const entries = Object.entries(result[name]).filter(([key]) => key !== "");
      const shown = (key: string): string =>
        cutShort(name === "languages" || key.startsWith("_:") ? key : this.#printer.print(factory.namedNode(key)));
      return {
        rows: entries.slice(0, MOST_ROWS).map(([key, count]) => [shown(key), count]),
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
