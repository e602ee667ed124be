// A worker thread: takes over the reading of a file, and fills each buffer that it is sent with the next blocks.

import { type MessagePort, workerData } from "node:worker_threads";
import { type ReadOptions, useModule } from "ridley";
import { ignore } from "../../../core/internal/input.js";
import { type Notice, Scanner } from "../../../core/internal/reading.js";
import { Event, Outcome } from "../../../core/internal/records.js";
import { loadState, Session, type Span } from "../../../core/internal/runtime.js";
import { rangeChunks } from "../../open/file-chunks.js";
import { type Packet, PacketWriter } from "./packet.js";

/** So that a reader whose `match` keeps little still hears often of progress. */
const MOST_INPUT = 4 * 1024 * 1024;

export interface WorkerData {
  /** Shared, so that code is optimised once for both threads. */
  readonly module: WebAssembly.Module;
  readonly file: { readonly name: string; readonly descriptor: number; readonly head: Uint8Array };
  /** The options that a scanner acts on outside the core. All others are part of the core's state. */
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
const session = new Session();
const scanner = new Scanner(session, { ...options, onPrefix: hearsPrefixes ? ignore : undefined }, "", {
  head: file.head,
});
const instance = session.enter();
const { feed } = scanner;
// With no input yet, this only inspects the head, which must not touch the state that is handed over.
scanner.next(instance);

function takeOver({ state, hashSeed, consumed, statements }: Handover): void {
  instance.core.seedHash(hashSeed);
  loadState(instance, state);
  scanner.statements = statements;
  feed.encoding = "utf-8";
  feed.consumed = consumed;
  feed.pull = rangeChunks(file.name, file.descriptor, consumed, Infinity).pull;
}

function isHeard(notice: Notice): boolean {
  return hearsWarnings || notice.event !== Event.Fault || notice.fault.outcome === Outcome.Stopped;
}

function fill(buffer: SharedArrayBuffer): Packet {
  const writer = new PacketWriter(buffer);
  const end = feed.consumed + MOST_INPUT;
  while (!writer.isFull && feed.consumed < end && scanner.next(instance)) {
    const notices = scanner.notices(instance).filter(isHeard);
    writer.add(instance, notices, scanner.isStarved ? feed.consumed : -1, scanner.statements);
  }
  return writer.finish(scanner.isDone);
}

port.on("message", (task: Task) => {
  if ("state" in task) takeOver(task);
  else if (!scanner.isDone) port.postMessage(fill(task));
});
port.postMessage("ready");
