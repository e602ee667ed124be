// Runs the checks over the statements of a model, and turns their failures into findings.

import type * as RDF from "@rdfjs/types";
import type { Quad } from "ridley";
import { type Model, storageOf } from "../model.js";
import { Column } from "../storage/quad-table.js";
import type { Storage } from "../storage/storage.js";
import { type Check, type Choice, chooseChecks } from "./checks.js";
import { components } from "./digraph.js";
import { type Failure, type Show, termShower } from "./failure.js";
import { Statements } from "./statements.js";
import { Triples } from "./triples.js";
import type { Name } from "./vocabulary.js";

/** What to check. A selector is the name of a check, a regular expression for names, `all` or `everything`. */
export interface ValidateOptions {
  /** Selectors of the checks to run. The default is `all`, which is every check but `explicitInstanceType`. */
  checks?: string | readonly string[] | undefined;
  /** Selectors of checks to leave out. */
  exclude?: string | readonly string[] | undefined;
  /** Check only the statements of this graph. The whole model is still searched, for schemas and for values. */
  graph?: RDF.Quad_Graph | null | undefined;
}

/** A check that has failed. It has a place if the model keeps carets. */
export interface Finding {
  readonly check: Check;
  readonly message: string;
  /** The statement at fault, or the one that requires what is missing. */
  readonly quad: Quad;
  /** The name that the statement's document was loaded under. */
  readonly file: string | undefined;
  /** Where the statement's object begins, from 1. */
  readonly line: number | undefined;
  readonly column: number | undefined;
}

const HIERARCHIES: [Check, Name][] = [
  ["classCycle", "rdfs:subClassOf"],
  ["propertyCycle", "rdfs:subPropertyOf"],
  ["datatypeCycle", "owl:onDatatype"],
];

/** One failure for each loop that has a checked statement, at the last of those. */
function loops(triples: Triples, check: Check, link: Name, isChecked: (row: number) => boolean): Failure[] {
  const rows = triples.using(link);
  const roots = components(rows.map((row) => [triples.subject(row), triples.object(row)]));
  const failures = new Map<number | undefined, Failure>();
  for (const row of rows.filter(isChecked)) {
    const [subject, object] = [triples.subject(row), triples.object(row)];
    if (roots.get(subject) !== roots.get(object)) continue;
    const words = (show: Show): string => `${link} leads from ${show(subject)} to ${show(object)}, and back`;
    failures.set(roots.get(subject), { check, row, words });
  }
  return [...failures.values()];
}

class Reporter {
  readonly #storage: Storage;
  readonly #triples: Triples;
  readonly #choice: Choice;
  readonly #show: Show;

  constructor(model: Model, triples: Triples, choice: Choice) {
    this.#storage = storageOf(model);
    this.#triples = triples;
    this.#choice = choice;
    this.#show = termShower(triples, model.prefixes);
  }

  /** The findings of failures that the statement in `start` led to, each before those of its causes. */
  *findings(failures: readonly Failure[], start: number): Generator<Finding> {
    const seen = new Set<string>();
    const pending = failures.map((failure): [Failure, number] => [failure, start]).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [failure, outer] = next;
      if (failure.isReported) continue;
      failure.isReported = true;
      const { check, words, causes = [] } = failure;
      const row = failure.row === undefined || this.#triples.isKnown(failure.row) ? outer : failure.row;
      for (let at = causes.length - 1; at >= 0; at--) pending.push([causes[at] as Failure, row]);
      if (!check || !words || !this.#choice.enabled.has(check)) continue;

      const reason = causes.find((cause) => !cause.check && cause.words)?.words?.(this.#show);
      const message = words(this.#show) + (reason ? `: ${reason}` : "");
      const key = `${row} ${check} ${message}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const quad = this.#storage.quad(row);
      const { document: file, line, column } = this.#storage.caret(row) ?? {};
      yield { check, message, quad, file, line, column };
    }
  }
}

/** The findings, as they are made, of the statements in the rows that `isWanted` picks. */
export function* findingsOf(model: Model, choice: Choice, isWanted: (row: number) => boolean): Generator<Finding> {
  const triples = new Triples(storageOf(model));
  const reporter = new Reporter(model, triples, choice);
  const isChecked = (row: number): boolean => !triples.isKnown(row) && isWanted(row);

  const enabled = HIERARCHIES.filter(([check]) => choice.enabled.has(check));
  const cycles = enabled.flatMap(([check, link]) => loops(triples, check, link, isChecked));
  if (cycles.length > 0) return yield* reporter.findings(cycles, 0);

  const statements = new Statements(triples, choice);
  const { rows } = triples;
  for (let at = 0; at < rows.length; at++) if (!isChecked(rows[at] as number)) statements.note(rows[at] as number);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    const failures = isChecked(row) ? statements.check(row) : undefined;
    if (failures?.length) yield* reporter.findings(failures, row);
  }
}

/** Tells whether a row of a model is in a graph. */
export function inGraph(model: Model, graph: RDF.Quad_Graph): (row: number) => boolean {
  const storage = storageOf(model);
  const id = storage.terms.id(graph);
  return (row) => storage.cell(row, Column.Graph) === id;
}

/**
 * Checks the statements of a model against the RDFS and OWL schemas in it, and returns what fails: nothing, if it is
 * valid. The terms of RDF, RDFS, OWL and XSD are known already.
 *
 * @example
 * for (const { line, message, check } of validate(model, { exclude: ".*Label" })) console.log(line, message, check);
 */
export function validate(model: Model, { checks, exclude, graph }: ValidateOptions = {}): Finding[] {
  return [...findingsOf(model, chooseChecks(checks, exclude), graph ? inGraph(model, graph) : () => true)];
}
