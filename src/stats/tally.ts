// Counts the statements of any number of documents, from the core's records, with no object or string for any.

import type { ReadOptions } from "ridley";
import type { Chunks } from "../core/internal/input.js";
import { BlockReader, type BlockStage, type ReadExtras, readChunks, Taken } from "../core/internal/reading.js";
import { Kind } from "../core/internal/records.js";
import type { Instance } from "../core/internal/runtime.js";
import { COMMON_PREFIXES, DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../core/internal/terms.js";
import { countingIn } from "./binary.js";
import { type Counts, DISTINCT_NAMES, LIST_NAMES, type ListName, type Statistics } from "./result.js";

/** The options of reading, but for those that shape quads. */
export type StatisticsOptions = Omit<ReadOptions, "factory" | "positions">;

/** What the binary counts outside its lists, in its order, and where each belongs. */
const COMMON: readonly (readonly [ListName, string])[] = [
  ["datatypes", XSD_STRING.value],
  ["datatypes", LANG_STRING.value],
  ["datatypes", DIR_LANG_STRING.value],
  ["graphs", ""],
];

function keyOf(instance: Instance, term: number): string {
  const kind: Kind = instance.wordAt(term);
  const text = instance.termText(term);
  if (kind === Kind.Language) return text.toLowerCase();
  return kind === Kind.Blank ? `_:${text}` : kind === Kind.Variable ? `?${text}` : text;
}

/** Adds up the counts of each key, as one can have several spellings. */
function ranked(entries: readonly (readonly [string, number])[]): Counts {
  const counts = new Map<string, number>();
  for (const [key, count] of entries) if (count > 0) counts.set(key, (counts.get(key) ?? 0) + count);
  return Object.fromEntries([...counts].sort(([one, left], [other, right]) => right - left || (one < other ? -1 : 1)));
}

/** The counts are in the heap of the session that reads the documents, so it must be closed. */
export class Tally extends BlockReader {
  readonly #tellsObjectsApart: boolean;
  readonly #address: number;
  #statements = 0;
  #memberships: number | undefined;

  /**
   * Each block goes through the `stages` first. Telling objects apart is half the work of counting, so a caller that has
   * no use for `distinctObjects` can have it left at 0.
   */
  constructor(stages?: BlockStage[], { tellsObjectsApart = true } = {}) {
    super(stages);
    this.#tellsObjectsApart = tellsObjectsApart;
    this.#address = this.use((instance) => {
      const lengths = instance.send(`${COMMON_PREFIXES.rdf}type`, XSD_STRING.value);
      return countingIn(instance).openTally(instance.core.reserveInbox(0), ...lengths, Math.random());
    });
  }

  get statements(): number {
    return this.#statements;
  }

  /** Whether `classes` has the number of distinct subjects of each class, as `countMembers` asks. */
  get hasMemberCounts(): boolean {
    const memberships = this.#memberships;
    return memberships !== undefined && !this.use((instance) => countingIn(instance).isEstimate(memberships));
  }

  /** Before reading: has `classes` count subjects in place of statements. It can do so for 250,000 of them in all. */
  countMembers(): void {
    this.#memberships = this.use((instance) => countingIn(instance).countMembers(this.#address, Math.random()));
  }

  /** Blank nodes keep their labels unless the options have a `blankPrefix`, so that each run gives the same. */
  read(chunks: Chunks, options: StatisticsOptions, extras?: ReadExtras): Promise<void> {
    return readChunks(this, chunks, options, extras);
  }

  /** The counts so far. They can be asked for during a read, or after one has failed. */
  result(): Statistics {
    return this.use((instance) => {
      const counting = countingIn(instance);
      const names = [...DISTINCT_NAMES, ...LIST_NAMES];
      const part = (name: (typeof names)[number]): number => counting.partOf(this.#address, names.indexOf(name));
      const statements = this.#statements;
      const sizes = DISTINCT_NAMES.map((name) => [name, Math.min(statements, counting.distinctSize(part(name)))]);
      return {
        statements,
        ...Object.fromEntries(sizes),
        ...Object.fromEntries(LIST_NAMES.map((name) => [name, this.#counts(instance, name, part(name))])),
        estimated: DISTINCT_NAMES.filter((name) => counting.isEstimate(part(name))),
        cut: LIST_NAMES.filter((name) => counting.isCut(part(name))),
      };
    });
  }

  protected override take(instance: Instance): Taken {
    const { core } = instance;
    this.#statements += core.statementCount();
    countingIn(instance).tallyBlock(this.#address, core.recordsStart(), core.recordsEnd(), this.#tellsObjectsApart);
    return Taken.More;
  }

  #counts(instance: Instance, name: ListName, list: number): Counts {
    const counting = countingIn(instance);
    const entries = Array.from({ length: counting.listLength(list) }, (_, index): [string, number] => [
      keyOf(instance, counting.termAt(list, index) >>> 0),
      counting.countAt(list, index),
    ]);
    for (const [place, [owner, key]] of COMMON.entries()) {
      if (owner === name) entries.push([key, counting.commonCount(this.#address, place)]);
    }
    return ranked(entries);
  }
}
