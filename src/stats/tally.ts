// Counts the statements of any number of documents, from the core's records, with no object or string for any.

import type { ReadOptions } from "ridley";
import { type Chunks, ignore } from "../core/internal/input.js";
import { type Consumer, type ReadExtras, Scanner, stream } from "../core/internal/reading.js";
import { Kind } from "../core/internal/records.js";
import { type Instance, Session } from "../core/internal/runtime.js";
import type { RecordStages } from "../core/internal/stages.js";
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
export class Tally {
  readonly #session = new Session();
  readonly #stages: RecordStages | undefined;
  readonly #tellsObjectsApart: boolean;
  readonly #address: number;
  #statements = 0;

  /**
   * Each block goes through the `stages` first. Telling objects apart is half the work of counting, so a caller that has
   * no use for `distinctObjects` can have it left at 0.
   */
  constructor(stages?: RecordStages, { tellsObjectsApart = true } = {}) {
    this.#tellsObjectsApart = tellsObjectsApart;
    this.#stages = stages;
    this.#address = this.#use((instance) => {
      const lengths = instance.send(`${COMMON_PREFIXES.rdf}type`, XSD_STRING.value);
      return countingIn(instance).openTally(instance.core.reserveInbox(0), ...lengths, Math.random());
    });
  }

  get statements(): number {
    return this.#statements;
  }

  /** Blank nodes keep their labels unless the options have a `blankPrefix`, so that each run gives the same. */
  async read(chunks: Chunks, given: StatisticsOptions, extras: ReadExtras = {}): Promise<void> {
    const options = { ...given, baseIRI: given.baseIRI ?? chunks.url };
    const open = (): Consumer<never> => {
      const scanner = this.#use((instance) => {
        const staged = this.#stages?.open(instance, options) ?? options;
        return new Scanner(this.#session, staged, "", extras);
      });
      return {
        scanner,
        get isDone(): boolean {
          return scanner.isDone;
        },
        next: () => this.#countBlock(scanner),
        close: ignore,
      };
    };
    // It yields nothing, so one step runs it to its end.
    await stream(chunks, open, options.signal).next();
  }

  /** The counts so far. They can be asked for during a read, or after one has failed. */
  result(): Statistics {
    return this.#use((instance) => {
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

  close(): void {
    this.#session.close();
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

  /** Returns false if there is no block until more input comes. */
  #countBlock(scanner: Scanner): boolean {
    const notices = this.#use((instance) => {
      const before = scanner.statements;
      if (!scanner.next(instance)) return undefined;
      this.#stages?.run(instance, scanner);
      this.#statements += scanner.statements - before;
      const { core } = instance;
      countingIn(instance).tallyBlock(this.#address, core.recordsStart(), core.recordsEnd(), this.#tellsObjectsApart);
      return scanner.notices(instance);
    });
    if (!notices) return false;
    for (const notice of notices) scanner.announce(notice);
    scanner.announceProgress();
    return true;
  }

  #use<Result>(work: (instance: Instance) => Result): Result {
    try {
      return work(this.#session.enter());
    } finally {
      this.#session.leave();
    }
  }
}
