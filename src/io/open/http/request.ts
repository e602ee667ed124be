// Makes an HTTP request: redirects and retries lead to a response, whose body is resumed if cut, and then decoded.

import type { IncomingHttpHeaders } from "node:http";
import { codingsOf, decoded } from "./codings.js";
import { withoutUserInfo, withUserInfo } from "./credentials.js";
import { HttpError } from "./error.js";
import type { HttpRequest } from "./exchange.js";
import { charsetOf, integerOf, mediaTypeOf } from "./headers.js";
import { type Version, versionOf } from "./ranges.js";
import { type Arrival, parseUrl } from "./redirects.js";
import { resumed } from "./resumption.js";
import { succeed } from "./retries.js";
import { type HttpSettings, notify } from "./settings.js";
import { ACCEPTED } from "./statuses.js";
import { RequestTimer } from "./timer.js";

const NO_CONTENT = [204, 205];

/** A successful response. Read its body or close it. */
export interface HttpResponse extends Pick<Arrival, "isSeeOther" | "fragment"> {
  /** Where the redirects ended, with no fragment and no credentials. */
  readonly url: string;
  /** Whether the status says that there is no content, whatever the headers describe. */
  readonly isEmpty: boolean;
  readonly headers: IncomingHttpHeaders;
  /** In lower case, without parameters. */
  readonly mediaType: string | undefined;
  readonly charset: string | undefined;
  /** With any content coding undone. A piece may change once another is asked for. */
  readonly body: AsyncIterable<Uint8Array>;
  /** The length of `body`, if it is known. */
  readonly length: number | undefined;
  /** What `fetchFrom` needs to fetch a part of the same file, or else why it cannot. */
  readonly version: Version | string;
  /** The settings for a further request to `url`: they lack the credentials if a redirect left the origin. */
  readonly settings: HttpSettings;
  close(): void;
}

function responseOf({ exchange, ...route }: Arrival, timer: RequestTimer): HttpResponse {
  const { headers } = exchange.message;
  const isEmpty = NO_CONTENT.includes(exchange.status);
  const version = versionOf(exchange);
  async function* body(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* decoded(exchange, resumed(exchange.body(), version, timer));
    } finally {
      timer.stop();
    }
  }
  return {
    ...route,
    url: exchange.url.href,
    isEmpty,
    headers,
    mediaType: isEmpty ? undefined : mediaTypeOf(headers),
    charset: isEmpty ? undefined : charsetOf(headers),
    body: body(),
    length: codingsOf(headers).length > 0 ? undefined : integerOf(headers["content-length"]),
    version,
    settings: exchange.settings,
    close: timer.stop,
  };
}

/** Throws an `HttpError` unless the request ends in a success. */
export async function request(iri: string, what: HttpRequest = {}, settings: HttpSettings = {}): Promise<HttpResponse> {
  const { method = "GET" } = what;
  const url = parseUrl(iri);
  if (!url) throw new HttpError(method, withoutUserInfo(iri), "not a valid http: or https: URL");
  const timer = new RequestTimer(settings);
  try {
    const arrival = await succeed(url, what, withUserInfo(settings, url), timer);
    const { status, url: last } = arrival.exchange;
    if (status === ACCEPTED && method !== "HEAD") {
      notify(
        settings,
        `${method} ${last}: HTTP ${status}: the server has accepted the change, but has not made it yet`,
      );
    }
    return responseOf(arrival, timer);
  } catch (error) {
    timer.stop();
    throw error;
  }
}
