// Writes a row for each subject of any number of documents, with a list of values in each named column.
//
// 1. `read` turns the statements that some column wants into keys, which go to a sorter. `endKeys` sends the last ones.
// 2. `addRows` is given the sorted keys, a piece at a time, and `finish` completes the table.

import type { ReadOptions } from "ridley";
import type { Chunks } from "../core/internal/input.js";
import {
  BlockReader,
  type BlockStage,
  type ChoiceStage,
  type ReadExtras,
  readChunks,
  Taken,
} from "../core/internal/reading.js";
import { RecordField } from "../core/internal/records.js";
import type { Instance, Word } from "../core/internal/runtime.js";
import { type FilterSettings, RecordFilter, type StageSettings, stagesFor } from "../core/internal/stages.js";
import type { Drain } from "../core/internal/writing.js";
import { tabulatingIn } from "./binary.js";
import type { TableSummary, TableWriter } from "./table.js";
import type { OpenTable } from "./writer.js";

/** Keys go to the sorter in pieces of about this many bytes, or of this share of its batch if that is less. */
const PIECE_SIZE = 256 << 10;
const PIECE_SHARE = 1 / 4;

/** A column holds the objects of the statements that pass its filter. */
export interface NamedColumn {
  readonly name: string;
  readonly filter: FilterSettings;
}

/** What sorts the keys of `assembly/table/subject-keys.ts`. */
export interface KeySink {
  readonly batchRoom: number;
  add(keys: Uint8Array, count: number, longestKey: number): void;
}

/** The table is in the heap of the session that reads the documents, so it must be closed. */
export class SubjectTable extends BlockReader {
  /** The columns that have no value so far. */
  readonly empty: Set<NamedColumn>;
  readonly #sorter: KeySink;
  /** The stage of `--skolemize` runs apart from the others, as a subject must have its final name before it is given a row. */
  readonly #skolem: BlockStage | undefined;
  readonly #filters: (readonly [NamedColumn, RecordFilter])[];
  readonly #writer: TableWriter;
  readonly #keys: Word;
  readonly #rows: Word;

  constructor(
    open: OpenTable,
    columns: readonly NamedColumn[],
    sorter: KeySink,
    drain: Drain,
    stages: StageSettings = {},
  ) {
    const [skolem] = stagesFor({ skolem: stages.skolem });
    super([...stagesFor({ ...stages, skolem: undefined }), ...(skolem ? [{ open: skolem.open }] : [])]);
    this.#skolem = skolem;
    const heading = [{ name: "subject" }, ...columns.map(({ name }) => ({ name, isList: true }))];
    const pieceSize = Math.ceil(Math.min(PIECE_SIZE, PIECE_SHARE * sorter.batchRoom));
    this.empty = new Set(columns);
    this.#sorter = sorter;
    this.#filters = this.use((instance) => columns.map((each) => [each, new RecordFilter(instance, each.filter)]));
    this.#writer = this.use((instance) => open(instance, heading, drain));
    this.#keys = this.use((instance) => tabulatingIn(instance).openKeys(Math.max(pieceSize, 1)));
    this.#rows = this.use((instance) => tabulatingIn(instance).openRows(this.#writer.table, columns.length));
  }

  read(chunks: Chunks, options: ReadOptions, extras: ReadExtras): Promise<void> {
    return readChunks(this, chunks, options, { ...extras, choice: extras.choice && this.#choosing(extras.choice) });
  }

  endKeys(): void {
    this.use((instance) => this.#sendKeys(instance));
  }

  addRows(sorted: Uint8Array): void {
    this.use((instance) => {
      const binary = tabulatingIn(instance);
      instance.view(binary.receiveKeys(this.#rows, sorted.length), sorted.length).set(sorted);
      while (!binary.addSortedKeys(this.#rows)) this.#writer.flush(instance);
    });
  }

  finish(): TableSummary {
    return this.use((instance) => {
      tabulatingIn(instance).closeRow(this.#rows);
      return this.#writer.finish(instance);
    });
  }

  protected override take(instance: Instance): Taken {
    const binary = tabulatingIn(instance);
    const start = instance.core.recordsStart();
    const count = (instance.core.recordsEnd() - start) / RecordField.Size;
    if (!this.extras.choice) this.#skolem?.run?.(instance);
    else if (this.extras.limit) this.#giveRows(instance);
    for (const [index, [column, filter]] of this.#filters.entries()) {
      const marks = filter.mark(instance);
      if (!instance.view(marks, count).includes(1)) continue;
      this.empty.delete(column);
      this.#addKeys(instance, (first, end) => {
        const mark = marks + (first - start) / RecordField.Size;
        return binary.addValueKeys(this.#keys, this.#writer.table, index + 1, mark, first, end);
      });
    }
    return Taken.More;
  }

  /**
   * Keeps only the chosen subjects, and gives each a row before `match` or a language can drop all its statements. With a
   * limit that is left to `take`, as the block may go on past the last statement that counts.
   */
  #choosing(choice: ChoiceStage): ChoiceStage {
    const run = (instance: Instance): void => {
      choice.runAlone(instance);
      this.#skolem?.run?.(instance);
      if (!this.extras.limit) this.#giveRows(instance);
    };
    return { ...choice, run, holdsBack: false };
  }

  #giveRows(instance: Instance): void {
    this.#addKeys(instance, (first, end) => tabulatingIn(instance).addRowKeys(this.#keys, first, end));
  }

  /** Runs `add` over the block. It returns the record at which the keys became full, or else the end. */
  #addKeys(instance: Instance, add: (first: Word, end: Word) => Word): void {
    const end = instance.core.recordsEnd();
    for (let next = add(instance.core.recordsStart(), end); next !== end; next = add(next, end)) {
      this.#sendKeys(instance);
    }
  }

  #sendKeys(instance: Instance): void {
    const binary = tabulatingIn(instance);
    const keys = this.#keys;
    const count = binary.keyCount(keys);
    if (count > 0) this.#sorter.add(instance.termBytes(binary.keyBytes(keys)), count, binary.longestKey(keys));
    binary.clearKeys(keys);
  }
}
