// The options `where`, `unless` and `subjects`: does what must come before the reading that delivers statements.

import type * as RDF from "@rdfjs/types";
import { ParseError, type Pattern, type ReadOptions } from "ridley";
import type { ChoiceStage, LimitStage } from "../core/internal/reading.js";
import { utf8Encoder } from "../core/internal/runtime.js";
import { type FilterSettings, matchSettings } from "../core/internal/stages.js";
import { nextScope } from "../core/internal/terms.js";
import { defaultMemory } from "../io/default-memory.js";
import { type Input, optionsFor } from "../io/open/documents.js";
import { Rereading } from "../io/open/rereading.js";
import { Budget } from "../io/selection/budget.js";
import { ListedSubjects } from "../io/selection/listed-subjects.js";
import { Selection } from "../io/selection/selection.js";
import type { Sharing } from "../io/threads/jobs.js";
import { presetPrefixes } from "../patterns/prefix-meanings.js";
import { SubjectListParser } from "../patterns/subject-list.js";
import { abandoned } from "./abandoned.js";
import type { SubjectChoice } from "./subject-choice.js";

const LIST_NAME = "subjects";

/** What the reading that delivers statements needs. */
export interface Pass {
  readonly rereading: Rereading | undefined;
  /** What takes the place of the option of this name. */
  readonly blankPrefix: string;
  /** Gives the stage for the next document. */
  choose(): ChoiceStage;
}

/** The caller's loops over the documents. */
interface Loops<Item> {
  survey(rereading: Rereading, turn: (input: Input) => Promise<void>): Promise<unknown>;
  deliver(pass: Pass): AsyncGenerator<Item, unknown>;
  readonly limit: LimitStage | undefined;
}

function filtersOf(patterns: Pattern | readonly Pattern[] | undefined): FilterSettings[] {
  return [patterns ?? []].flat().map((pattern) => matchSettings([pattern]) as FilterSettings);
}

async function listOf(
  subjects: Iterable<RDF.Term | string>,
  { baseIRI, prefixes }: ReadOptions<RDF.BaseQuad>,
  list: ListedSubjects,
): Promise<ListedSubjects> {
  const parser = new SubjectListParser(LIST_NAME, { baseIRI }, list);
  const blankLine = utf8Encoder.encode("\n");
  for (const subject of subjects) {
    if (typeof subject === "string") {
      parser.push(Buffer.from(subject));
    } else if (subject?.termType === "NamedNode" || subject?.termType === "BlankNode") {
      const bytes = Buffer.from(subject.value);
      list[subject.termType === "NamedNode" ? "iri" : "blank"](bytes, 0, bytes.length);
    } else {
      throw new TypeError("subjects must hold only strings, named nodes and blank nodes");
    }
    // So the number of a line in an error is that of its item.
    parser.push(blankLine);
  }
  await presetPrefixes(list.prefixes, prefixes, async () =>
    (await import("../patterns/well-known-prefixes.js")).wellKnownPrefixes(),
  );
  return list;
}

/** Yields what `deliver` does, after a first reading if the options need one. */
export async function* readChosen<Item>(
  options: ReadOptions<RDF.BaseQuad> & SubjectChoice & Sharing,
  { survey, deliver, limit }: Loops<Item>,
): AsyncGenerator<Item, void> {
  // Both readings must give the same labels, so the fresh prefix that a reader would make is made here.
  const freshPrefix = options.blankPrefix === undefined ? `d${nextScope()}_` : undefined;
  const blankPrefix = options.blankPrefix ?? (freshPrefix as string);
  const budget = new Budget(defaultMemory());
  let rereading: Rereading | undefined;
  const close = (): void => {
    rereading?.close();
    budget.close();
  };
  const iteration = {};
  abandoned.register(iteration, close, iteration);
  try {
    const list = options.subjects
      ? await listOf(options.subjects, options, new ListedSubjects(budget, freshPrefix))
      : undefined;
    const selection = new Selection(
      { where: filtersOf(options.where), unless: filtersOf(options.unless), list },
      budget,
    );
    if (selection.readsTwice) {
      rereading = new Rereading();
      const first = { ...options, factory: undefined, onProgress: undefined, blankPrefix };
      await survey(rereading, (input) => selection.survey(input.chunks, optionsFor(input, first)));
      list?.requireBound(LIST_NAME);
      selection.settle();
      rereading.rewind();
    }
    yield* deliver({ rereading, blankPrefix, choose: () => selection.stageFor() });
    const reason = selection.lossIn(options.shard);
    if (reason) options.onWarning?.(new ParseError({ code: "shared-label", reason, line: 0, column: 0, offset: 0 }));
    if (!limit?.isReached) list?.requireBound(LIST_NAME);
  } finally {
    abandoned.unregister(iteration);
    close();
  }
}
