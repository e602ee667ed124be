// Fetches a file from an offset, and only from the version that an earlier response had (RFC 9110 §13.1.5 and §14).

import type { IncomingHttpHeaders } from "node:http";
import { codingsOf } from "./codings.js";
import { ConnectionError } from "./error.js";
import { CLOSED_EARLY, type Exchange } from "./exchange.js";
import { dateOf, integerOf } from "./headers.js";
import { succeed } from "./retries.js";
import type { HttpSettings } from "./settings.js";
import { PARTIAL_CONTENT } from "./statuses.js";
import type { RequestTimer } from "./timer.js";

const OK = 200;
/** A file may change twice within the second of its date, unless it is this old, whatever the clocks (§8.8.2.2). */
const SETTLED_SECONDS = 60;
const CONTENT_RANGE = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i;

interface Validator {
  readonly name: "etag" | "last-modified";
  readonly value: string;
  /** Whether it can stay the same across a change. It then cannot go in `If-Range`, but is still compared. */
  readonly isWeak?: boolean;
}

/** One version of a file. Sizes and offsets count its bytes as they are sent, with any content coding. */
export interface Version {
  /** Where the redirects ended. A validator says nothing of any other URL. */
  readonly url: string;
  /** Those of the first request, as they choose among the representations. */
  readonly headers: Exchange["sentHeaders"];
  readonly settings: HttpSettings;
  /** A strong one, unless this is the version of a part. */
  readonly validator: Validator | undefined;
  readonly codings: string;
  readonly size: number | undefined;
}

function strongValidatorOf(headers: IncomingHttpHeaders): Validator | undefined {
  const { etag, "last-modified": modified = "" } = headers;
  // `If-Range` may have a date only if there is no entity tag at all.
  if (etag) return /^W\//i.test(etag) ? undefined : { name: "etag", value: etag };
  const age = (dateOf(headers.date) ?? -Infinity) - (dateOf(modified) ?? Infinity);
  return age >= SETTLED_SECONDS ? { name: "last-modified", value: modified } : undefined;
}

/** The version that a response holds, or else why no part of it can be fetched. */
export function versionOf({ method, status, url, message, sentHeaders, settings }: Exchange): Version | string {
  const { headers } = message;
  if (method !== "GET" || status !== OK) return "the response is not a whole file";
  if (headers["accept-ranges"]?.toLowerCase() === "none") return "the server does not send parts of files";
  const validator = strongValidatorOf(headers);
  const codings = codingsOf(headers).join();
  const size = integerOf(headers["content-length"]);
  // What is compressed on the fly has the date of its source, and need not have the same bytes twice.
  const isUnstable = validator?.name === "last-modified" && codings !== "" && size === undefined;
  if (!validator || isUnstable) return "the server gives no way to tell whether the file has changed";
  return { url: url.href, headers: sentHeaders, settings, validator, codings, size };
}

/**
 * The version of which a response to a `Range` from 0 holds the bytes up to `end`; or else why there is none. Nothing
 * better is to be had than the server's validator, however weak, and without one only the size shows a change.
 */
export function versionOfPart(exchange: Exchange): { version: Version; size: number; end: number } | string {
  const { status, url, message, sentHeaders, settings } = exchange;
  const { headers } = message;
  if (status !== PARTIAL_CONTENT) return "the server ignores Range, and does not send parts of files";
  const codings = codingsOf(headers).join();
  if (codings) return `the server sends the file with the content coding ${codings}, which hides its parts`;
  const [, , last, total] = CONTENT_RANGE.exec(headers["content-range"] ?? "") ?? [];
  const size = integerOf(total);
  if (size === undefined) return "the server does not say where the file ends";
  const name = headers.etag ? "etag" : "last-modified";
  const value = headers[name];
  const validator = strongValidatorOf(headers) ?? (value ? ({ name, value, isWeak: true } as const) : undefined);
  const version = { url: url.href, headers: sentHeaders, settings, validator, codings, size };
  return { version, size, end: Number(last) + 1 };
}

/** The bytes from `start` up to `end`, of a file of `size`. */
interface Part {
  readonly start: number;
  readonly end: number;
  readonly size: number | undefined;
}

/** The part that a response holds, if it is of the version and has the byte at `offset`; or else what is wrong. */
function partOf({ url, status, message: { headers } }: Exchange, version: Version, offset: number): Part | string {
  const { validator } = version;
  const stated = validator && headers[validator.name];
  const [, first, last, total] = CONTENT_RANGE.exec(headers["content-range"] ?? "") ?? [];
  const part = { start: Number(first), end: Number(last) + 1, size: integerOf(total) ?? version.size };
  if (url.href !== version.url) return "the file has moved";
  if (stated !== undefined && stated !== validator?.value) return "the file has changed";
  if (status !== PARTIAL_CONTENT) return "the server does not send parts of files";
  if (part.size !== (version.size ?? part.size)) return "the file has changed";
  // A 206 must repeat the entity tag, but may leave out the date and the coding (§15.3.7). The size then vouches for it.
  const isSameSize = version.size !== undefined && total !== "*";
  if (!stated && (validator?.name === "etag" || !isSameSize))
    return "the server does not say that the file is the same";
  const isCodingImplied = headers["content-encoding"] === undefined && isSameSize;
  if (!isCodingImplied && codingsOf(headers).join() !== version.codings) return "the content coding has changed";
  const length = part.end - part.start;
  const isSound = part.end <= (part.size ?? Infinity) && (integerOf(headers["content-length"]) ?? length) === length;
  return isSound && part.start <= offset && offset < part.end ? part : "the server sent the wrong range";
}

/**
 * The bytes of a version from `offset`, which is within it, to `end` or its own end. Throws an `HttpError` rather than give a byte
 * of another version or place, and a `ConnectionError` if the bytes stop short. Leave the loop to stop early.
 */
export async function* fetchFrom(
  version: Version,
  offset: number,
  timer: RequestTimer,
  end?: number,
): AsyncGenerator<Uint8Array, void> {
  const { url, headers, settings, validator } = version;
  const range = `bytes=${offset}-${end === undefined ? "" : end - 1}`;
  const ifRange = validator && !validator.isWeak ? { "if-range": validator.value } : undefined;
  const conditions = { url, headers: { ...headers, range, ...ifRange } };
  const { exchange } = await succeed(new URL(url), { conditions }, settings, timer);
  yield* bytesOfPart(exchange, version, offset, end);
}

/** The same, from a response that has come already. */
export async function* bytesOfPart(
  exchange: Exchange,
  version: Version,
  offset: number,
  end = Infinity,
): AsyncGenerator<Uint8Array, void> {
  const part = partOf(exchange, version, offset);
  if (typeof part === "string") throw exchange.failure(part);
  let position = part.start;
  for await (const piece of exchange.body()) {
    const wanted = piece.subarray(Math.max(0, offset - position), end - position);
    position += piece.length;
    if (position > part.end) throw exchange.failure("the server sent more than its range");
    if (wanted.length > 0) yield wanted;
    if (position >= end) return;
  }
  // A server may send less than was asked for, so without the size nothing shows that this was all.
  if (part.size === undefined) throw exchange.failure("the server does not say where the file ends");
  if (position < part.size) throw exchange.failure(CLOSED_EARLY, undefined, ConnectionError);
}
