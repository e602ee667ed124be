// Gives the host's event loop a turn during long work, so that a page stays responsive and signals arrive.

import { hostGlobal } from "./host.js";

/** Shorter than a frame. */
const TURN_MILLISECONDS = 10;

export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const setImmediate = hostGlobal("setImmediate", "timers");
    if (setImmediate) return setImmediate(resolve);
    // A timer is the last resort, as it is slowed down, most of all in a hidden tab.
    if (!globalThis.MessageChannel) return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export class Pacer {
  #turnStart = Date.now();

  /** Whether it is time to `pause`. */
  get isDue(): boolean {
    return Math.abs(Date.now() - this.#turnStart) >= TURN_MILLISECONDS;
  }

  async pause(): Promise<void> {
    await nextTask();
    this.#turnStart = Date.now();
  }
}
