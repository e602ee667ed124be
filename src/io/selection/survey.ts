// The first of two readings, which finds the subjects that each condition matches.

import type { ReadOptions } from "ridley";
import { Judging } from "../../../assembly/selection/key-layout.js";
import type { Chunks } from "../../core/internal/input.js";
import { BlockReader, type ReadExtras, readChunks, Taken } from "../../core/internal/reading.js";
import type { Instance } from "../../core/internal/runtime.js";
import { canonicalText, type FilterSettings, RecordFilter, stagesFor } from "../../core/internal/stages.js";
import { keysOf, selectingIn, wholeBlock } from "./binary.js";
import type { Budget } from "./budget.js";
import type { ListedSubjects } from "./listed-subjects.js";
import { CANDIDATES, CHOSEN, narrow } from "./narrowing.js";
import { NodeSet } from "./node-set.js";
import type { PieceSpool } from "./piece-spool.js";

/** What a chosen subject must be. */
export interface Conditions {
  /** It has a statement that passes each of these, and none that passes any of `unless`. */
  readonly where: readonly FilterSettings[];
  readonly unless: readonly FilterSettings[];
  readonly list: ListedSubjects | undefined;
  /** Whether literals are matched in their canonical forms. */
  readonly canonical?: boolean | undefined;
}

/** The options that hear of a document or drop statements, which are for the second reading. */
const FOR_LATER: ReadOptions = {
  match: undefined,
  languages: undefined,
  positions: undefined,
  onPrefix: undefined,
  onComment: undefined,
  onWarning: undefined,
};

/** How many of the latest subjects are remembered, so that few are spooled twice; and a rough size for each. */
const MOST_RECENT = 1 << 14;
const RECENT_SIZE = 256;

interface Test {
  readonly settings: FilterSettings;
  readonly filter: RecordFilter;
  /** Where its subjects go. Without one, it is the only condition, and they are chosen at once. */
  readonly spool: PieceSpool | undefined;
}

export class Survey extends BlockReader {
  readonly #list: ListedSubjects | undefined;
  readonly #room: number;
  readonly #matched: Set<object>;
  readonly #chosen: NodeSet;
  readonly #scratch: NodeSet;
  readonly #tests: Test[];
  readonly #required: PieceSpool[];
  readonly #excluded: PieceSpool;
  /** The subjects that the list has; or, if nothing else is required of them, all the subjects. */
  readonly #subjects: PieceSpool | undefined;
  #scope = 0;
  #judging = Judging.Members;

  /** `matched` gets each filter, and the list, that matches anything. */
  constructor(conditions: Conditions, budget: Budget, scratch: NodeSet, matched: Set<object>) {
    const { where, unless, list, canonical } = conditions;
    super(stagesFor({ canonical }));
    this.#list = list;
    this.#room = budget.workRoom;
    this.#matched = matched;
    this.#chosen = new NodeSet(budget).open(CHOSEN);
    this.#scratch = scratch.open(CANDIDATES);
    const spools = where.length === 1 && unless.length === 0 && !list ? [] : where.map(() => budget.openSpool());
    this.#subjects = list || where.length === 0 ? budget.openSpool() : undefined;
    this.#required = this.#subjects ? [...spools, this.#subjects] : spools;
    this.#excluded = budget.openSpool();
    this.#tests = this.use((instance) =>
      [...where, ...unless].map((settings, index) => ({
        settings,
        filter: new RecordFilter(instance, settings, canonical ? canonicalText : undefined),
        spool: index < where.length ? spools[index] : this.#excluded,
      })),
    );
  }

  /** Reads one more document. Its options must give the labels that the second reading's do. */
  read(chunks: Chunks, options: ReadOptions, extras: ReadExtras, scope = 0): Promise<void> {
    this.#scope = scope;
    return readChunks(this, chunks, { ...options, ...FOR_LATER }, extras);
  }

  /** After the last document: works out which subjects are chosen. */
  settle(): void {
    this.close();
    const [required, excluded] = [this.#required, this.#excluded];
    if (required.length === 0) return;
    const isOnlyExcluding = !this.#list && this.#subjects !== undefined;
    this.#judging = narrow({ required, excluded, isOnlyExcluding }, this.#chosen, this.#scratch, this.#room);
    for (const spool of [...required, excluded]) spool.close();
  }

  /** Once it is settled: keeps the chosen subjects. Returns the set that has the keys, and how many are kept. */
  judge(keys: Uint8Array): [judge: NodeSet, kept: number] {
    return [this.#chosen, this.#chosen.take(keys).judge(this.#judging)];
  }

  protected override take(instance: Instance): Taken {
    const block = wholeBlock(instance);
    for (const { settings, filter, spool } of this.#tests) {
      const keys = keysOf(instance, block, this.#scope, { marks: filter.mark(instance) });
      if (keys.length === 0) continue;
      this.#matched.add(settings);
      if (spool) spool.append(keys, selectingIn(instance).keysMade());
      else this.#chosen.take(keys).add();
    }
    if (this.#list) this.#noteListed(instance, this.#list);
    else if (this.#subjects) this.#noteAll(keysOf(instance, block, this.#scope));
    return Taken.More;
  }

  #noteListed(instance: Instance, list: ListedSubjects): void {
    for (const stretch of list.stretches(instance)) {
      const keys = keysOf(instance, stretch, this.#scope);
      if (keys.length === 0) continue;
      const [judge, count] = list.judge(keys);
      if (count > 0) this.#matched.add(list);
      this.#subjects?.append(judge.keptKeys(), count);
    }
  }

  #noteAll(keys: Uint8Array): void {
    const recent = this.#scratch;
    if (recent.size > Math.min(MOST_RECENT, this.#room / RECENT_SIZE)) recent.open(CANDIDATES);
    const count = recent.take(keys).addIris();
    this.#subjects?.append(recent.keptKeys(), count);
  }
}
