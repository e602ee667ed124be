// Reads a file into quads on two threads: a worker reads, scans and decodes, and this thread makes only the objects.
//
// This thread reads alone until the worker has started, and then hands over the state of its core. It keeps that
// state too, so if the worker fails it skips the blocks that were delivered, and goes on alone.

import type * as RDF from "@rdfjs/types";
import type { ReadOptions } from "ridley";
import { ignore } from "../../../core/internal/input.js";
import { type BlockMemory, QuadReader } from "../../../core/internal/reading.js";
import { coreModule, saveState } from "../../../core/internal/runtime.js";
import type { Input } from "../../open/documents.js";
import { WorkerThread } from "../worker-thread.js";
import { BlockField, emptyBuffer, memoryOf, type Packet, recycled } from "./packet.js";
import type { Task, WorkerData } from "./worker.js";

/** How many packets the worker may be ahead. */
const PACKETS = 4;

export class ReadAhead<Q extends RDF.BaseQuad> extends QuadReader<Q> {
  readonly #input: Input;
  readonly #worker: WorkerThread<Task, Packet> | undefined;
  readonly #packets: Packet[] = [];
  #phase: "alone" | "ahead" | "done" = "alone";
  /** The memory of the packet that was begun last, and where the first packet's next block is described. */
  #memory: BlockMemory | undefined;
  #at = 0;
  /** How many blocks have been delivered that this thread's scanner has not read. */
  #lead = 0;
  #waiting: Promise<void> | undefined;
  #wake: () => void = ignore;

  /** The input must be a plain file in one of the core's syntaxes. */
  constructor(input: Input, options: ReadOptions<Q>) {
    super(options);
    this.#input = input;
    this.#worker = this.#start();
  }

  override get waiting(): Promise<void> | undefined {
    return this.#waiting;
  }

  override get isDone(): boolean {
    return this.#phase === "done" || super.isDone;
  }

  override next(into: Q[][]): boolean {
    const worker = this.#worker;
    if (this.#phase === "alone" && worker && this.#mayHandOver(worker)) this.#handOver(worker);
    if (this.#phase === "ahead") return this.#nextAhead(worker as WorkerThread<Task, Packet>, into);
    return this.#lead > 0 ? this.#skip() : super.next(into);
  }

  /** Ends the worker, and closes the file once the worker can no longer read it. */
  readonly release = async (): Promise<void> => {
    const stopped = this.#worker?.stop();
    if (this.#phase === "ahead") {
      this.#worker?.holdProcess(true);
      await stopped;
    }
    this.#input.close();
  };

  #start(): WorkerThread<Task, Packet> | undefined {
    const { name, file } = this.#input;
    const { format, lax, limits, onPrefix, onWarning } = this.options;
    const data: WorkerData = {
      module: coreModule(),
      file: { name, ...(file as NonNullable<Input["file"]>) },
      options: { format, lax: Boolean(lax), limits: { depth: limits?.depth, tokenSize: limits?.tokenSize } },
      hearsPrefixes: Boolean(onPrefix),
      hearsWarnings: Boolean(onWarning),
    };
    try {
      const worker = new WorkerThread<Task, Packet>(
        "scan-worker.cjs",
        data,
        (packet) => this.#packets.push(packet),
        () => this.#wake(),
      );
      // An iteration that is dropped must not keep the process alive.
      worker.holdProcess(false);
      return worker;
    } catch {
      // The host forbids threads, as Node's permission model does.
      return undefined;
    }
  }

  #mayHandOver(worker: WorkerThread<Task, Packet>): boolean {
    const { isStarved, feed } = this.scanner;
    if (!isStarved || feed.isEnded || feed.encoding !== "utf-8") return false;
    worker.poll();
    return worker.state === "ready";
  }

  #handOver(worker: WorkerThread<Task, Packet>): void {
    const { consumed } = this.scanner.feed;
    const statements = this.statementsRead;
    this.use((instance) =>
      worker.send({ state: saveState(instance), hashSeed: instance.hashSeed, consumed, statements }),
    );
    for (let count = 0; count < PACKETS; count++) worker.send(emptyBuffer());
    this.#phase = "ahead";
  }

  #nextAhead(worker: WorkerThread<Task, Packet>, into: Q[][]): boolean {
    this.options.signal?.throwIfAborted();
    if (this.#packets.length === 0) worker.poll();
    const packet = this.#packets[0];
    if (packet) this.#deliver(worker, packet, into);
    else if (worker.state === "dead") this.#phase = "alone";
    else this.#waiting = this.#change(worker);
    return this.#waiting === undefined;
  }

  async #change(worker: WorkerThread<Task, Packet>): Promise<void> {
    worker.holdProcess(true);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    worker.holdProcess(false);
    this.#waiting = undefined;
  }

  /** Does for the packet's next block what a `QuadReader` does for one of its own. */
  #deliver(worker: WorkerThread<Task, Packet>, packet: Packet, into: Q[][]): void {
    const { blocks, notices } = packet;
    const at = this.#at;
    if (at === 0) this.#memory = memoryOf(packet, this.#memory?.terms);
    const { quads } = this.decoder.make(this.#memory as BlockMemory, blocks[at + BlockField.Summary] as number);
    if (quads.length > 0) into.push(quads);
    this.#lead++;
    this.#at += BlockField.Count;
    if (this.#at === blocks.length) {
      this.#at = 0;
      this.#packets.shift();
      if (packet.isLast) this.#phase = "done";
      else worker.send(recycled(packet));
    }
    const firstNotice = at === 0 ? 0 : blocks[at - BlockField.Count + BlockField.Notices];
    for (const notice of notices.slice(firstNotice, blocks[at + BlockField.Notices])) this.announce(notice);
    const bytes = blocks[at + BlockField.Bytes] as number;
    const statements = blocks[at + BlockField.Statements] as number;
    if (bytes >= 0) this.options.onProgress?.({ bytes, totalBytes: this.#input.chunks.totalBytes, statements });
  }

  /** Reads a block that the worker has delivered already. */
  #skip(): boolean {
    const hasRead = this.use((instance) => this.scan(instance));
    if (hasRead) this.#lead--;
    return hasRead;
  }
}
