// How long a private cache may use a response, and how it asks whether a copy is still good (RFC 9111).

import type { IncomingHttpHeaders } from "node:http";
import type { HeaderFields } from "./exchange.js";
import { dateOf, integerOf } from "./headers.js";

/** The lifetime of a response that names none (§4.2.2). */
const DEFAULT_SECONDS = 7 * 24 * 60 * 60;
const KEPT_HEADERS = ["cache-control", "expires", "vary", "etag", "last-modified"];
/** cache-directive = token [ "=" ( token / quoted-string ) ] */
const DIRECTIVE = /([^\s,="]+)(?:=(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** What a server lets a cache do with a response. */
export interface Freshness {
  readonly mayStore: boolean;
  /** How long from its arrival it may be used without a request. */
  readonly seconds: number;
  /** Whether it may be used after that, when the server fails (§4.2.4). */
  readonly mayBeStale: boolean;
}

function freshnessOfOne(headers: IncomingHttpHeaders): Freshness {
  const found = [...(headers["cache-control"] ?? "").toLowerCase().matchAll(DIRECTIVE)];
  // Of two directives with one name, the first counts (§4.2.1).
  const directives = new Map(found.reverse().map(([, name, quoted, bare]) => [name, quoted ?? bare ?? ""]));
  const now = Date.now() / 1000;
  const date = dateOf(headers.date) ?? now;
  // A `Date` is rounded down to the second. Of a list of ages, the first counts (§5.1).
  const age = Math.max(integerOf(headers.age?.split(",")[0]?.trim()) ?? 0, Math.floor(now - date));
  const untilExpiry = headers.expires === undefined ? DEFAULT_SECONDS : (dateOf(headers.expires) ?? date) - date;
  const lifetime = directives.has("max-age") ? (integerOf(directives.get("max-age")) ?? 0) : untilExpiry;
  // A `no-cache` that names headers is about those alone.
  const mustAsk = directives.get("no-cache") === "" || /(?:^|,)\s*\*\s*(?:,|$)/.test(headers.vary ?? "");
  return {
    mayStore: !directives.has("no-store"),
    seconds: mustAsk ? 0 : Math.min(Math.max(0, lifetime - age), Number.MAX_SAFE_INTEGER),
    mayBeStale: !mustAsk && !directives.has("must-revalidate"),
  };
}

/** The freshness of what some responses led to, such as redirects and a document: the strictest counts. */
export function freshnessOf(responses: readonly IncomingHttpHeaders[]): Freshness {
  const all = responses.map(freshnessOfOne);
  return {
    mayStore: all.every(({ mayStore }) => mayStore),
    seconds: Math.min(...all.map(({ seconds }) => seconds)),
    mayBeStale: all.every(({ mayBeStale }) => mayBeStale),
  };
}

/** The headers that a cache needs later. A cookie, for one, must not reach the disk. */
export function keptHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => KEPT_HEADERS.includes(name)));
}

/** The headers that get a 304 if a copy is still good (§4.3.1). */
export function revalidation({ etag, "last-modified": modified }: IncomingHttpHeaders): HeaderFields {
  return { ...(etag && { "if-none-match": etag }), ...(modified && { "if-modified-since": modified }) };
}
