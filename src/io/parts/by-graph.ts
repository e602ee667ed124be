// Gives each graph a part. Statements wait in one temporary file until the input ends, so only one part is ever open.

import type { WriteOptions } from "ridley";
import { Taken } from "../../core/internal/reading.js";
import { Capacity, Event, Kind, RecordField } from "../../core/internal/records.js";
import { type Instance, Pacer } from "../../core/internal/runtime.js";
import { outputSyntaxOf } from "../../core/internal/syntaxes.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import { cuttingIn } from "./binary.js";
import { directiveAt, isDirective } from "./directives.js";
import { GraphSpool, type Segment } from "./graph-spool.js";
import type { PartTarget } from "./part-writer.js";
import { Splitter } from "./splitter.js";

/** What the default graph is called, here as in a pattern. */
const DEFAULT_NAME = "DEFAULT";
const SLICE_RECORDS = Capacity.Records / 2;
const NO_GRAPH = -1;

function nameAt(instance: Instance, term: number): string {
  const kind: Kind = instance.wordAt(term) & Kind.Mask;
  if (kind === Kind.None) return DEFAULT_NAME;
  return (kind === Kind.Blank ? "_:" : kind === Kind.Variable ? "?" : "") + instance.termText(term);
}

export class GraphSplitter extends Splitter {
  readonly #spool: GraphSpool;
  readonly #refusesGraphs: boolean;
  /** The graphs by name, numbered in the order in which they were met. */
  readonly #graphs = new Map<string, number>();
  /** The graph of the document's last statement. */
  #graph = NO_GRAPH;

  /** Every part begins with the directives as they are at the end, so names cannot be kept as they were spelled. */
  constructor(target: PartTarget, write: WriteOptions, extras: WriteExtras = {}, folder?: string) {
    super(target, { ...write, verbatim: false }, extras);
    this.#spool = new GraphSpool(folder);
    this.#refusesGraphs = !outputSyntaxOf(write).hasGraphs && !write.dropGraphs;
  }

  override base(): void {
    // Only references that are kept as they were spelled need their document's base.
  }

  override close(): void {
    super.close();
    this.#spool.close();
  }

  protected override take(instance: Instance): Taken {
    const { core } = instance;
    const cutting = cuttingIn(instance);
    const end = core.recordsEnd();
    for (let record = core.recordsStart(), next = 0; record < end; record = next) {
      const event: Event = instance.wordAt(record + RecordField.Event);
      const previous = this.#graph;
      next = record + RecordField.Size;
      if (event === Event.Statement) {
        this.#graph = this.#numberOf(instance, nameAt(instance, record + RecordField.Graph));
        next = cutting.graphRunEnd(record, end);
      } else if (isDirective(event)) {
        this.parts.note(directiveAt(instance, record));
      }
      if (event > Event.End || this.#graph === NO_GRAPH) continue;
      const size = cutting.packedSize(record, next) >>> 0;
      const start = core.reserveInbox(size);
      cutting.packRecords(record, next, start, this.#graph !== previous);
      this.#spool.add(this.#graph, instance.view(start, size));
    }
    return Taken.More;
  }

  protected async endDocument(): Promise<void> {
    this.#graph = NO_GRAPH;
  }

  protected async writeRest(signal: AbortSignal | undefined): Promise<void> {
    const { parts } = this;
    const pacer = new Pacer();
    for (const [name, graph] of this.#graphs) {
      await parts.open();
      for (const segment of this.#spool.segmentsOf(graph)) {
        signal?.throwIfAborted();
        this.use((instance) => this.#writeSegment(instance, segment));
        await parts.backlog();
        if (pacer.isDue) await pacer.pause();
      }
      this.use((instance) => parts.end(instance));
      await parts.commit(name);
    }
  }

  #numberOf(instance: Instance, name: string): number {
    const known = this.#graphs.get(name);
    if (known !== undefined) return known;
    if (this.#refusesGraphs && name !== DEFAULT_NAME) this.#refuseBlock(instance);
    this.#graphs.set(name, this.#graphs.size);
    return this.#graphs.size - 1;
  }

  /** Throws the writer's own error for a named graph, before the rest of the input has been read in vain. */
  #refuseBlock(instance: Instance): void {
    do {
      const refusal = this.printer?.write(instance);
      if (refusal) throw refusal;
      this.printer?.flush(instance);
    } while (instance.core.blockIsPending());
  }

  #writeSegment(instance: Instance, [position, length]: Segment): void {
    const { core } = instance;
    const cutting = cuttingIn(instance);
    if (this.parts.isWaiting) this.parts.begin(instance);
    const start = core.reserveInbox(length) >>> 0;
    this.#spool.read(instance.view(start, length), position);
    for (let packed = start, next = 0; packed < start + length; packed = next) {
      next = cutting.unpackedEnd(packed, start + length, SLICE_RECORDS) >>> 0;
      const counts = cutting.unpackRecords(packed, next, core.recordsStart());
      core.cutBlock(core.recordsStart() + (counts & 0xffff) * RecordField.Size, counts >>> 16);
      this.parts.write(instance);
    }
    this.parts.flush(instance);
  }
}
