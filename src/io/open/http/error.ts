// How a request fails. It is apart from the requests, so that knowing of it loads none of their code.

/** How long a server may keep silent, unless the user says otherwise. */
export const DEFAULT_TIMEOUT_SECONDS = 30;

/** A request failed. It has a `status` if the server answered with one that is no success. */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly url: string;
  readonly status: number | undefined;

  constructor(method: string, url: string, reason: string, status?: number) {
    super(`${method} ${url}: ${reason}`);
    this.url = url;
    this.status = status;
  }
}
