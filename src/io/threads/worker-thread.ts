// Starts a worker thread, and carries its messages.

import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";

/**
 * One worker. Its script finds `data` and a `port` in `workerData`, and posts `"ready"` to that port before any reply.
 * It may never become ready, and may die at any time, so the caller must be able to do the work itself.
 */
export class WorkerThread<Task, Reply> {
  state: "starting" | "ready" | "dead" = "starting";
  readonly #port: MessagePort;
  readonly #worker: Worker;
  readonly #onReply: (reply: Reply) => void;
  #stopped: Promise<unknown> | undefined;

  /** `script` is a file in `dist/`, such as `worker.cjs`. `onChange` follows each event that `poll` did not take. */
  constructor(script: string, data: object, onReply: (reply: Reply) => void, onChange: () => void) {
    const { port1, port2 } = new MessageChannel();
    this.#onReply = onReply;
    this.#port = port1.on("message", (message: Reply | "ready") => {
      this.#take(message);
      onChange();
    });
    this.#worker = new Worker(new URL(script, import.meta.url), {
      workerData: { ...data, port: port2 },
      transferList: [port2],
      execArgv: [],
      // Or Node would open this thread's streams, which makes a pipe non-blocking and slow to write.
      stdout: true,
      stderr: true,
    });
    const die = (): void => {
      this.state = "dead";
      onChange();
    };
    this.#worker.on("error", die).on("exit", die);
  }

  /** The buffers of `transfer` are moved to the worker, and not copied. */
  send(task: Task, transfer: ArrayBuffer[] = []): void {
    this.#port.postMessage(task, transfer);
  }

  /** Whether the process stays alive for this worker, as it does at first. */
  holdProcess(isHeld: boolean): void {
    for (const handle of [this.#port, this.#worker]) handle[isHeld ? "ref" : "unref"]();
  }

  /** Takes the messages that have come, without a turn of the event loop. */
  poll(): void {
    for (let next = receiveMessageOnPort(this.#port); next; next = receiveMessageOnPort(this.#port)) {
      this.#take(next.message);
    }
  }

  /** Resolves when the thread has ended, and so no longer uses any descriptor. It can be called again. */
  async stop(): Promise<void> {
    this.#port.close();
    this.#stopped ??= this.#worker.terminate();
    await this.#stopped;
  }

  #take(message: Reply | "ready"): void {
    if (message !== "ready") this.#onReply(message);
    else if (this.state === "starting") this.state = "ready";
  }
}
