// Follows redirects, and carries no credentials to another origin.

import { isHttpUrl } from "../paths.js";
import { withoutCredentials } from "./credentials.js";
import { Exchange, type HttpRequest } from "./exchange.js";
import { referenceOf } from "./headers.js";
import type { HttpSettings } from "./settings.js";
import type { RequestTimer } from "./timer.js";

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const SEE_OTHER = 303;

/** Where the redirects ended. */
export interface Arrival {
  /** Its response is no redirect that can be followed, and its body is unread. */
  readonly exchange: Exchange;
  /** Whether a 303 led here, so that this is a document about what was asked for. */
  readonly isSeeOther: boolean;
  /** The last fragment that a redirect gave, with its `#`. It replaces the one that was asked for. */
  readonly fragment: string | undefined;
}

/** The URL, if it is a valid one of HTTP. */
export function parseUrl(reference: string, base?: URL): URL | undefined {
  const url = URL.canParse(reference, base) ? new URL(reference, base) : undefined;
  return url && isHttpUrl(url.href) ? url : undefined;
}

function bare(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "", hash: "" });
}

/** Keeps the method and the body. A 303 in answer to a change is not followed, as it does not say that it was made. */
export async function follow(
  first: URL,
  what: HttpRequest,
  given: HttpSettings,
  timer: RequestTimer,
): Promise<Arrival> {
  let settings = given;
  let url = bare(first);
  let isSeeOther = false;
  let fragment: string | undefined;
  for (let redirects = 0; ; redirects++) {
    const exchange = new Exchange(url, what, settings, timer);
    await exchange.send();
    const { method, status, statusText, message } = exchange;
    what.onResponse?.(message);
    const isFollowed = REDIRECTS.includes(status) && (status !== SEE_OTHER || method === "GET" || method === "HEAD");
    if (!isFollowed || message.headers.location === undefined) return { exchange, isSeeOther, fragment };
    const location = referenceOf(message.headers.location);
    const next = parseUrl(location, url);
    if (!next) throw exchange.failure(`${statusText}, to ${location}, which is not an HTTP URL`, status);
    if (redirects === MOST_REDIRECTS) throw exchange.failure(`${statusText}, after too many redirects`, status);
    exchange.close();
    if (next.origin !== url.origin) settings = withoutCredentials(settings);
    url = bare(next);
    fragment = /#.*/s.exec(location)?.[0] ?? fragment;
    isSeeOther ||= status === SEE_OTHER;
  }
}
