// Opens the file at an HTTP URL so that any part of it can be fetched, by `Range`.

import { iteratorChunks, urlToIri } from "../../core/internal/input.js";
import { Capacity } from "../../core/internal/records.js";
import { withoutUserInfo, withUserInfo } from "../open/http/credentials.js";
import { HttpError } from "../open/http/error.js";
import type { Exchange } from "../open/http/exchange.js";
import { integerOf, mediaTypeOf } from "../open/http/headers.js";
import { bytesOfPart, fetchFrom, type Version, versionOfPart } from "../open/http/ranges.js";
import { parseUrl } from "../open/http/redirects.js";
import { resumed } from "../open/http/resumption.js";
import { succeed } from "../open/http/retries.js";
import { RequestTimer } from "../open/http/timer.js";
import { type OriginOptions, originOf, readWhole } from "../open/origin.js";
import type { Range } from "../threads/ranges.js";
import type { Seekable } from "./seekable.js";

const RANGE_NOT_SATISFIABLE = 416;
/** The least that is fetched at once past the end of a range. Each further request takes half of the excess so far. */
const LEAST_EXCESS = 8192;

/** The bytes of a range, across any cuts of the connection. */
async function* fetchRange(version: Version, { start, end }: Range, timer: RequestTimer): AsyncGenerator<Uint8Array> {
  try {
    yield* resumed(fetchFrom(version, start, timer, end), version, timer, start, end);
  } catch (error) {
    const hasShrunk = error instanceof HttpError && error.status === RANGE_NOT_SATISFIABLE;
    throw hasShrunk ? new HttpError("GET", version.url, "the file has changed") : error;
  }
}

function isEmptyFile({ status, message: { headers } }: Exchange): boolean {
  return status === 204 || integerOf(headers["content-length"]) === 0;
}

/** Asks for the first bytes, which also shows the size and the version. An empty file has no version. */
async function probe(location: string, options: OriginOptions, timer: RequestTimer): Promise<Exchange | undefined> {
  const url = parseUrl(location);
  if (!url) throw new HttpError("GET", withoutUserInfo(location), "not a valid http: or https: URL");
  // The offsets in a body that is compressed on the way are not those of the file.
  const headers = { ...options.headers, "accept-encoding": "identity", range: `bytes=0-${Capacity.Head - 1}` };
  try {
    const { exchange } = await succeed(url, { headers }, withUserInfo(options.http ?? {}, url), timer);
    if (!isEmptyFile(exchange)) return exchange;
    exchange.close();
  } catch (error) {
    if (!(error instanceof HttpError && error.status === RANGE_NOT_SATISFIABLE)) throw error;
  }
  return undefined;
}

function emptyFile(location: string): Seekable {
  const { name, path, chunks, close } = originOf(
    withoutUserInfo(location),
    iteratorChunks([]),
    new URL(location).pathname,
  );
  return {
    name,
    path,
    close,
    url: urlToIri(name),
    size: 0,
    head: new Uint8Array(),
    read: () => chunks,
    confirm: async () => {},
  };
}

async function remoteFile(exchange: Exchange, timer: RequestTimer): Promise<Seekable> {
  const found = versionOfPart(exchange);
  if (typeof found === "string") throw exchange.failure(`${found}: download the file, and take shards of the copy`);
  const { version, size, end } = found;
  const whole = (bytes: AsyncIterable<Uint8Array>): Promise<Buffer> => readWhole(originOf("", iteratorChunks(bytes)));
  async function* bytesFrom({ start, end }: Range): AsyncGenerator<Uint8Array> {
    for (let offset = start; offset < size; ) {
      const excess = Math.max(LEAST_EXCESS, Math.floor((offset - end) / 2));
      const range = { start: offset, end: Math.min(size, Math.max(offset, end) + excess) };
      yield* fetchRange(version, range, timer);
      offset = range.end;
    }
  }
  const headSize = Math.min(end, Capacity.Head);
  return {
    name: version.url,
    path: exchange.url.pathname,
    url: urlToIri(version.url),
    mediaType: mediaTypeOf(exchange.message.headers),
    size,
    head: await whole(resumed(bytesOfPart(exchange, version, 0, headSize), version, timer, 0, headSize)),
    read: (range) => iteratorChunks(bytesFrom(range)),
    // A file may be overwritten while one response is being sent, and only a later response shows that.
    confirm: async () => void (await whole(fetchRange(version, { start: 0, end: 1 }, timer))),
    close: timer.stop,
  };
}

/** Throws an `HttpError` if the server does not honour `Range`. */
export async function openRemote(location: string, options: OriginOptions): Promise<Seekable> {
  const timer = new RequestTimer({ ...options.http, signal: options.signal ?? options.http?.signal });
  try {
    const exchange = await probe(location, options, timer);
    if (exchange) return await remoteFile(exchange, timer);
    timer.stop();
    return emptyFile(location);
  } catch (error) {
    timer.stop();
    throw error;
  }
}
