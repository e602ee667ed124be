// Repeats a `GET` a few times while the server is busy. A request that changes something is never repeated.

import type { IncomingHttpHeaders } from "node:http";
import type { HttpRequest } from "./exchange.js";
import { dateOf, integerOf } from "./headers.js";
import { type Arrival, follow } from "./redirects.js";
import { type HttpSettings, notify } from "./settings.js";
import { isSuccess, statusFailure } from "./statuses.js";
import type { RequestTimer } from "./timer.js";

/** The pause before each retry, where the server names none. There are no more retries than these. */
export const BACK_OFF_SECONDS: readonly number[] = [1, 2, 4];
const LONGEST_PAUSE_SECONDS = 60;
/** Too Many Requests, Bad Gateway, Service Unavailable and Gateway Timeout. */
const BUSY = [429, 502, 503, 504];

/** Retry-After = HTTP-date / delay-seconds. A date is by the server's clock. */
function retryAfter(headers: IncomingHttpHeaders): number | undefined {
  const date = dateOf(headers["retry-after"]);
  if (date === undefined) return integerOf(headers["retry-after"]);
  return Math.max(0, Math.ceil(date - (dateOf(headers.date) ?? Date.now() / 1000)));
}

/** Follows redirects to a success, or throws an `HttpError`. */
export async function succeed(
  url: URL,
  what: HttpRequest,
  settings: HttpSettings,
  timer: RequestTimer,
): Promise<Arrival> {
  for (let retries = 0; ; retries++) {
    const arrival = await follow(url, what, settings, timer);
    const { exchange } = arrival;
    if (isSuccess(exchange)) return arrival;
    const fail = async (remark?: string): Promise<never> => {
      const failure = await statusFailure(exchange, remark);
      timer.signal.throwIfAborted();
      throw failure;
    };
    if (exchange.method !== "GET" || what.isOptional || !BUSY.includes(exchange.status)) return fail();
    if (retries === BACK_OFF_SECONDS.length) return fail(`after ${retries} retries`);
    const asked = retryAfter(exchange.message.headers);
    const seconds = asked ?? (BACK_OFF_SECONDS[retries] as number);
    if (seconds > Math.min(LONGEST_PAUSE_SECONDS, timer.secondsLeft)) {
      return fail(asked ? `the server asks to wait ${asked} s` : "no time is left to try again");
    }
    notify(settings, `${exchange.failure(exchange.statusText).message}; trying again in ${seconds} s`);
    await timer.pause(seconds);
  }
}
