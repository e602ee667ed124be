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
import { notify } from "../open/http/settings.js";
import { RequestTimer } from "../open/http/timer.js";
import { type OriginOptions, originOf, readWhole } from "../open/origin.js";
import type { Shard } from "../threads/jobs.js";
import type { Range } from "../threads/ranges.js";
import type { Seekable } from "./seekable.js";
import { shardName, shareOf } from "./shard.js";

const RANGE_NOT_SATISFIABLE = 416;
/** What stores answer once a signed URL has expired. A redirect often gives one that lasts less long than a shard. */
const EXPIRED = [400, 401, 403, 404, 410];
const NO_VALIDATOR =
  "the server sends neither ETag nor Last-Modified, so only the size and the first bytes can show that the file changes";
/** The least that is fetched at once past the end of a range. Each further request takes half of the excess so far. */
const LEAST_EXCESS = 8192;

/** The error, with the shard and the byte that it was fetching. */
function placed(error: unknown, shard: Shard, offset: number): unknown {
  if (!(error instanceof HttpError)) return error;
  const reason = `${error.reason} (${shardName(shard)}, at byte ${offset} of the file)`;
  return new HttpError("GET", error.url, reason, error.status);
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

function whole(bytes: AsyncIterable<Uint8Array>): Promise<Buffer> {
  return readWhole(originOf("", iteratorChunks(bytes)));
}

/** Fetches ranges of one version of a file. */
class RangeFetcher {
  #version: Version;
  readonly #timer: RequestTimer;
  readonly #probe: (() => Promise<Exchange | undefined>) | undefined;

  /** If a redirect led to the version, `probeAgain` follows it anew. */
  constructor(version: Version, timer: RequestTimer, probeAgain?: () => Promise<Exchange | undefined>) {
    this.#version = version;
    this.#timer = timer;
    this.#probe = probeAgain;
  }

  /** The bytes of a range, across any cuts of the connection. */
  async *fetch({ start, end }: Range): AsyncGenerator<Uint8Array> {
    for (let offset = start, renewedAt = -1; offset < end; renewedAt = offset) {
      const [version, timer] = [this.#version, this.#timer];
      try {
        for await (const bytes of resumed(fetchFrom(version, offset, timer, end), version, timer, offset, end)) {
          offset += bytes.length;
          yield bytes;
        }
        return;
      } catch (error) {
        const status = error instanceof HttpError ? error.status : undefined;
        if (status === RANGE_NOT_SATISFIABLE) throw this.changed();
        if (!this.#probe || !EXPIRED.includes(status ?? 0) || offset === renewedAt) throw error;
        this.#renew(await this.#probe());
      }
    }
  }

  changed(): HttpError {
    return new HttpError("GET", this.#version.url, "the file has changed");
  }

  /** Takes the URL to which the redirect leads this time, if the same file is there. */
  #renew(exchange: Exchange | undefined): void {
    if (!exchange) throw this.changed();
    const found = versionOfPart(exchange);
    if (typeof found === "string") throw exchange.failure(found);
    exchange.close();
    const { size, validator } = this.#version;
    if (found.size !== size || found.version.validator?.value !== validator?.value) throw this.changed();
    this.#version = found.version;
  }
}

async function remoteFile(
  exchange: Exchange,
  shard: Shard,
  timer: RequestTimer,
  probeAgain?: () => Promise<Exchange | undefined>,
): Promise<Seekable> {
  const found = versionOfPart(exchange);
  if (typeof found === "string") throw exchange.failure(`${found}: download the file, and take shards of the copy`);
  const { version, size, end } = found;
  const headSize = Math.min(end, Capacity.Head);
  const head = await whole(resumed(bytesOfPart(exchange, version, 0, headSize), version, timer, 0, headSize));
  if (!version.validator) notify(version.settings, `GET ${version.url}: ${NO_VALIDATOR}`);
  const fetcher = new RangeFetcher(version, timer, probeAgain);

  async function* bytesFrom({ start, end }: Range): AsyncGenerator<Uint8Array> {
    let offset = start;
    try {
      while (offset < size) {
        const excess = Math.max(LEAST_EXCESS, Math.floor((offset - end) / 2));
        const range = { start: offset, end: Math.min(size, Math.max(offset, end) + excess) };
        for await (const bytes of fetcher.fetch(range)) {
          offset += bytes.length;
          yield bytes;
        }
      }
    } catch (error) {
      throw placed(error, shard, offset);
    }
  }

  /** A file may be overwritten while one response is being sent, and only a later response shows that. */
  async function confirm(): Promise<void> {
    try {
      if (!head.equals(await whole(fetcher.fetch({ start: 0, end: headSize })))) throw fetcher.changed();
    } catch (error) {
      throw placed(error, shard, shareOf(size, shard).end);
    }
  }

  return {
    name: version.url,
    path: exchange.url.pathname,
    url: urlToIri(version.url),
    mediaType: mediaTypeOf(exchange.message.headers),
    size,
    head,
    read: (range) => iteratorChunks(bytesFrom(range)),
    confirm,
    close: timer.stop,
  };
}

/** Throws an `HttpError` if the server does not honour `Range`. */
export async function openRemote(location: string, shard: Shard, options: OriginOptions): Promise<Seekable> {
  const timer = new RequestTimer({ ...options.http, signal: options.signal ?? options.http?.signal });
  try {
    const probeFile = (): Promise<Exchange | undefined> => probe(location, options, timer);
    const exchange = await probeFile();
    if (exchange) {
      const isRedirected = exchange.url.href !== withoutUserInfo(new URL(location).href).replace(/#.*/s, "");
      return await remoteFile(exchange, shard, timer, isRedirected ? probeFile : undefined);
    }
    timer.stop();
    return emptyFile(location);
  } catch (error) {
    timer.stop();
    throw placed(error, shard, 0);
  }
}
