// A worker thread: takes over the reading of a file, and fills each buffer that it is sent with the next blocks.

import { type MessagePort, workerData } from "node:worker_threads";
import { type ReadOptions, useModule } from "ridley";
import { ignore } from "../../../core/internal/input.js";
import { BlockReader, type Notice, Taken } from "../../../core/internal/reading.js";
import { Event, Outcome } from "../../../core/internal/records.js";
import { type Instance, loadState, type Span } from "../../../core/internal/runtime.js";
import { rangeChunks } from "../../open/file-chunks.js";
import { type Packet, PacketWriter } from "./packet.js";

/** So that a reader whose `match` keeps little still hears often of progress. */
const MOST_INPUT = 4 * 1024 * 1024;

export interface WorkerData {
  /** Shared, so that code is optimised once for both threads. */
  readonly module: WebAssembly.Module;
  readonly file: { readonly name: string; readonly descriptor: number; readonly head: Uint8Array };
  /** The options that a reader acts on outside the core. All others are part of the core's state. */
  readonly options: Pick<ReadOptions, "format" | "lax" | "limits">;
  readonly hearsPrefixes: boolean;
  readonly hearsWarnings: boolean;
}

/** A reader that has used up a piece of its input. */
export interface Handover {
  readonly state: Span[];
  readonly hashSeed: number;
  readonly consumed: number;
  readonly statements: number;
}

/** The handover comes first, and each buffer after it is answered with a packet. */
export type Task = Handover | SharedArrayBuffer;

const { port, module, file, options, hearsPrefixes, hearsWarnings } = workerData as WorkerData & { port: MessagePort };
useModule(module);

function isHeard(notice: Notice): boolean {
  return hearsWarnings || notice.event !== Event.Fault || notice.fault.outcome === Outcome.Stopped;
}

/** Puts each block in a packet, with its notices, which the main thread announces. */
class PacketReader extends BlockReader {
  #writer!: PacketWriter;

  takeOver({ state, hashSeed, consumed, statements }: Handover): void {
    this.use((instance) => {
      instance.core.seedHash(hashSeed);
      loadState(instance, state);
    });
    this.statementsRead = statements;
    this.pullFrom(rangeChunks(file.name, file.descriptor, consumed, Infinity).pull, consumed);
  }

  fill(buffer: SharedArrayBuffer): Packet {
    this.#writer = new PacketWriter(buffer);
    const { feed } = this.scanner;
    const end = feed.consumed + MOST_INPUT;
    while (!this.#writer.isFull && feed.consumed < end && this.next());
    return this.#writer.finish(this.isDone);
  }

  protected override take(instance: Instance, _into: never[], notices: readonly Notice[]): Taken {
    const { isStarved, feed } = this.scanner;
    this.#writer.add(instance, notices.filter(isHeard), isStarved ? feed.consumed : -1, this.statementsRead);
    return Taken.Enough;
  }

  protected override deliver(): void {}
}

const reader = new PacketReader().open(
  { ...options, onPrefix: hearsPrefixes ? ignore : undefined },
  { head: file.head },
);
// With no input yet, this only inspects the head, which must not touch the state that is handed over.
reader.next();

port.on("message", (task: Task) => {
  if ("state" in task) reader.takeOver(task);
  else if (!reader.isDone) port.postMessage(reader.fill(task));
});
port.postMessage("ready");
