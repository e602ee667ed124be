// How a request fails. It is apart from the requests, so that knowing of it loads none of their code.

import { visible } from "../../../core/internal/errors.js";

/** How long a server may keep silent, unless the user says otherwise. */
export const DEFAULT_TIMEOUT_SECONDS = 30;

/** A request failed. It has a `status` if the server answered with one that is no success. */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly url: string;
  /** The message without the method and the URL. It may quote the server, so it is made safe for a terminal. */
  readonly reason: string;
  readonly status: number | undefined;

  constructor(method: string, url: string, reason: string, status?: number) {
    super(`${method} ${url}: ${visible(reason)}`);
    this.url = url;
    this.reason = visible(reason);
    this.status = status;
  }
}

/** The network failed, rather than the server or the clock, so a further attempt may succeed. */
export class ConnectionError extends HttpError {}
