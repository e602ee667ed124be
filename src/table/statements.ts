// Writes a row for each statement of any number of documents, from the core's records, with no object or string for any.

import type { ReadOptions } from "ridley";
import type { Chunks } from "../core/internal/input.js";
import { BlockReader, type BlockStage, type Notice, type ReadExtras, stream, Taken } from "../core/internal/reading.js";
import { type Instance, utf8Decoder, type Word } from "../core/internal/runtime.js";
import { DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../core/internal/terms.js";
import { sendText, tabulatingIn } from "./binary.js";
import type { TableSummary, TableWriter } from "./table.js";
import type { OpenTable } from "./writer.js";

const STATEMENT_COLUMNS = ["subject", "predicate", "object", "kind", "datatype", "language", "direction", "graph"];
/** The fixed texts, in the order of `Word` in `assembly/table/statements.ts`. */
const WORDS = ["iri", "blank", "literal", "triple", XSD_STRING, LANG_STRING, DIR_LANG_STRING, "ltr", "rtl"];

/** Where the bytes of a table go. */
export interface TableOutlet {
  /** Uses or copies the bytes before it returns. */
  write(bytes: Uint8Array): void;
  /** What to wait for before writing more, if the output has fallen behind. */
  backlog(): Promise<void> | undefined;
}

/** Holds the promise of a backlog, which an async generator would itself await if it were yielded bare. */
interface Wait {
  readonly backlog: Promise<void>;
}

function shortened(instance: Instance, iri: string): string {
  return instance.core.qualifyIri(...instance.send(iri)) ? utf8Decoder.decode(instance.takeOutput()) : iri;
}

/** The table is in the heap of the session that reads the documents, so it must be closed. */
export class StatementTable extends BlockReader<Wait> {
  readonly #outlet: TableOutlet;
  readonly #writer: TableWriter;
  readonly #words: Word;
  /** The record to go on from, in a block that the table had no room for. */
  #next: number | undefined;

  constructor(open: OpenTable, outlet: TableOutlet, stages?: BlockStage[]) {
    super(stages);
    const columns = STATEMENT_COLUMNS.map((name) => ({ name }));
    this.#outlet = outlet;
    this.#writer = this.use((instance) => open(instance, columns, (bytes) => outlet.write(bytes)));
    this.#words = this.use((instance) => {
      const binary = tabulatingIn(instance);
      const words = binary.openStatements();
      for (const [place, word] of WORDS.entries()) {
        const text = typeof word === "string" ? word : shortened(instance, word.value);
        binary.keepWord(words, place, ...sendText(instance, text));
      }
      return words;
    });
  }

  /** Adds the rows of a document, no faster than the outlet takes them. */
  async read(chunks: Chunks, options: ReadOptions, extras?: ReadExtras): Promise<void> {
    this.#next = undefined;
    for await (const { backlog } of stream(chunks, () => this.open(options, extras), options.signal, true))
      await backlog;
  }

  /** Completes the table, after the last document. */
  finish(): TableSummary {
    return this.use((instance) => this.#writer.finish(instance));
  }

  protected override take(instance: Instance): Taken {
    const { core } = instance;
    const binary = tabulatingIn(instance);
    const { table } = this.#writer;
    const end = core.recordsEnd();
    const next = binary.addStatements(table, this.#words, this.#next ?? core.recordsStart(), end);
    this.#next = next === end ? undefined : next;
    if (next !== end) return Taken.Part;
    return binary.isFull(table) ? Taken.Enough : Taken.More;
  }

  protected override flush(instance: Instance): void {
    this.#writer.flush(instance);
  }

  protected override deliver(waits: Wait[], notices: readonly Notice[]): void {
    const backlog = this.#outlet.backlog();
    if (backlog) waits.push({ backlog });
    super.deliver(waits, notices);
  }
}
