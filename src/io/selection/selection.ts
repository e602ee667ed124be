// Chooses subjects across any number of documents, for the commands and for `ridley/node`.
//
// 1. If there are patterns, `survey` is given each document, and `settle` is called. A list alone needs neither.
// 2. Each document is read with the stage that `stageFor` gives it, as the extra `choice`.
// 3. The budget is closed, however reading ends.
//
// A `scope` tells apart the blank nodes of documents whose labels are not kept apart by a prefix.

import type { ReadOptions } from "ridley";
import type { Chunks } from "../../core/internal/input.js";
import type { ChoiceStage, ReadExtras } from "../../core/internal/reading.js";
import type { Instance } from "../../core/internal/runtime.js";
import type { Shard } from "../threads/jobs.js";
import { keepRecords, keysOf, noteVerdicts, selectingIn, wholeBlock } from "./binary.js";
import { BlankNodes } from "./blank-nodes.js";
import type { Budget } from "./budget.js";
import type { ListedSubjects } from "./listed-subjects.js";
import { NodeSet } from "./node-set.js";
import { type Conditions, Survey } from "./survey.js";

export class Selection {
  /** The filters of the conditions, and the list, if they have matched anything. */
  readonly matched = new Set<object>();
  /** Whether a statement has been kept for its subject. */
  hasChosen = false;
  readonly #blankNodes: BlankNodes;
  readonly #survey: Survey | undefined;
  /** The list, if it is the only condition. */
  readonly #list: ListedSubjects | undefined;
  readonly #chooser: Survey | ListedSubjects;

  /** There must be at least one condition. */
  constructor(conditions: Conditions, budget: Budget) {
    const scratch = new NodeSet(budget);
    this.#blankNodes = new BlankNodes(scratch, budget.openSpool());
    const hasPatterns = conditions.where.length + conditions.unless.length > 0;
    this.#survey = hasPatterns ? new Survey(conditions, budget, scratch, this.matched) : undefined;
    this.#list = hasPatterns ? undefined : conditions.list;
    this.#chooser = this.#survey ?? (this.#list as ListedSubjects);
  }

  get readsTwice(): boolean {
    return this.#survey !== undefined;
  }

  /** After reading: the words for what may be missing because only this shard was read, if anything. */
  lossIn(shard: Shard | undefined): string | undefined {
    if (!shard || shard.count === 1 || !this.#blankNodes.hasReachedAny) return undefined;
    return "the chosen subjects lead to blank nodes, whose statements in other shards are left out";
  }

  async survey(chunks: Chunks, options: ReadOptions, extras: ReadExtras = {}, scope = 0): Promise<void> {
    await this.#survey?.read(chunks, options, extras, scope);
  }

  settle(): void {
    this.#survey?.settle();
  }

  /** The stage for the next document. With `sharesLabels`, its blank nodes may be those of the documents before it. */
  stageFor(scope = 0, sharesLabels = false): ChoiceStage {
    const blankNodes = this.#blankNodes;
    blankNodes.open(sharesLabels);
    return {
      run: (instance) => this.#choose(instance, scope, true),
      runAlone: (instance) => this.#choose(instance, scope, false),
      get holdsBack(): boolean {
        return blankNodes.holdsBack;
      },
      release: (instance) => blankNodes.release(instance, scope),
    };
  }

  #choose(instance: Instance, scope: number, follows: boolean): void {
    const block = wholeBlock(instance);
    let hasBlankNodes = false;
    for (const stretch of this.#list?.stretches(instance) ?? [block]) {
      const keys = keysOf(instance, stretch, scope, { hasObjects: follows });
      if (keys.length === 0) continue;
      const [chosen, kept] = this.#chooser.judge(keys);
      if (kept > 0) this.hasChosen = true;
      const hasOwn = follows && selectingIn(instance).blankKeysMade() > 0;
      noteVerdicts(instance, keys, (hasOwn ? this.#blankNodes.follow(chosen.keys) : chosen).keys, stretch.end);
      hasBlankNodes ||= hasOwn;
    }
    if (hasBlankNodes) this.#blankNodes.setAside(instance);
    keepRecords(instance, block);
  }
}
