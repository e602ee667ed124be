// Goes on with a download whose connection was cut. This lies below the content codings, which never see the cut.

import { ConnectionError, HttpError } from "./error.js";
import { fetchFrom, type Version } from "./ranges.js";
import { BACK_OFF_SECONDS } from "./retries.js";
import { notify } from "./settings.js";
import type { RequestTimer } from "./timer.js";

/** A connection that brings this much starts the counts anew, so that a download of days can be cut many times. */
const GOOD_PROGRESS = 1024 * 1024;
/** How many connections in a row may be replaced after bringing less. */
const MOST_RESUMPTIONS = 10;

/** The bytes of `first`, which starts at `start` of a version, and then after each cut the rest, up to any `end`. */
export async function* resumed(
  first: AsyncIterable<Uint8Array>,
  version: Version | string,
  timer: RequestTimer,
  start = 0,
  end?: number,
): AsyncGenerator<Uint8Array, void> {
  let offset = start;
  let resumptions = 0;
  let pauses = 0;
  let cut: ConnectionError | undefined;
  const giveUp = ({ url, reason }: HttpError, why: string, status?: number): HttpError =>
    new HttpError("GET", url, `${reason}; cannot resume at byte ${offset}: ${why}`, status);

  for (let bytes = first; ; bytes = fetchFrom(version, offset, timer, end)) {
    const before = offset;
    try {
      for await (const piece of bytes) {
        offset += piece.length;
        yield piece;
      }
      return;
    } catch (error) {
      if (!(error instanceof ConnectionError))
        throw cut && error instanceof HttpError ? giveUp(cut, error.reason, error.status) : error;
      cut = error;
    }
    if (typeof version === "string") throw giveUp(cut, version);
    if (offset === (end ?? version.size)) return;
    if (offset - before >= GOOD_PROGRESS) resumptions = 0;
    if (offset > before) pauses = 0;
    const seconds = offset > before ? 0 : BACK_OFF_SECONDS[pauses++];
    if (seconds === undefined || ++resumptions > MOST_RESUMPTIONS) throw giveUp(cut, "too many attempts have failed");
    if (seconds >= timer.secondsLeft) throw giveUp(cut, "no time is left");
    notify(version.settings, `${cut.message}; resuming at byte ${offset}${seconds ? ` in ${seconds} s` : ""}`);
    await timer.pause(seconds);
  }
}
