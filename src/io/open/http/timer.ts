// The time limits and the cancelling that all the exchanges of one request share.

import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_TIMEOUT_SECONDS } from "./error.js";
import type { HttpSettings } from "./settings.js";

/** The longest delay that a timer can hold, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Runs from the start of a request. `stop` must be called, however the request ends. */
export class RequestTimer {
  /** How long the server may keep silent, in seconds. */
  readonly timeout: number;
  readonly #settings: HttpSettings;
  readonly #deadline: number;
  readonly #controller = new AbortController();

  constructor(settings: HttpSettings) {
    this.timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
    this.#settings = settings;
    this.#deadline = performance.now() + (settings.maxTime ?? Infinity) * 1000;
    if (settings.signal?.aborted) this.stop();
    else settings.signal?.addEventListener("abort", this.stop);
  }

  /** Is aborted by `stop`, or by the user's signal and then with its reason. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** How much of `maxTime` remains. */
  get secondsLeft(): number {
    return (this.#deadline - performance.now()) / 1000;
  }

  /** Closes any connection of the request, and ends any pause. */
  readonly stop = (): void => {
    const { signal } = this.#settings;
    signal?.removeEventListener("abort", this.stop);
    this.#controller.abort(signal?.reason);
  };

  /** Waits for the server. Only this counts as silence, so a slow consumer never times out. */
  async limit<Result>(step: () => Promise<Result>): Promise<Result> {
    const { timeout, secondsLeft } = this;
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_, reject) => {
      const seconds = secondsLeft < timeout ? this.#settings.maxTime : timeout;
      const expire = (): void => reject(new Error(`timed out after ${seconds} s`));
      if (secondsLeft <= 0) expire();
      else timer = setTimeout(expire, Math.min(secondsLeft * 1000, timeout * 1000, LONGEST_DELAY));
    });
    try {
      return await Promise.race([expiry, step()]);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Waits before another attempt. */
  async pause(seconds: number): Promise<void> {
    const { signal } = this;
    await sleep(seconds * 1000, undefined, { signal }).catch(() => signal.throwIfAborted());
  }
}
