// HTTP requests, with time-outs, client certificates, and redirects that carry no credentials to another origin.

import type { ClientRequest, IncomingMessage } from "node:http";
import { pipeline, Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { isHttpUrl } from "../paths.js";
import { withoutCredentials, withoutUserInfo, withUserInfo } from "./credentials.js";
import { DEFAULT_TIMEOUT_SECONDS, HttpError } from "./error.js";
import type { HttpSettings } from "./settings.js";

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const SEE_OTHER = 303;
const NO_CONTENT = [204, 205];
/** The longest delay that a timer can hold, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** One request. */
export interface HttpRequest {
  readonly method?: "GET" | "HEAD" | "PUT" | "DELETE" | undefined;
  /** By lower-case name. These go to every origin. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly body?: Uint8Array | undefined;
  /** Is told of each response as it comes, redirects and failures included. */
  readonly onResponse?: ((message: IncomingMessage) => void) | undefined;
}

/** A successful response. Read its body or close it. */
export interface HttpResponse {
  /** Where the redirects ended, with no fragment and no credentials. */
  readonly url: string;
  /** Whether a 303 led here, so that this is a document about what was asked for. */
  readonly isSeeOther: boolean;
  /** The last fragment that a redirect gave, with its `#`. It replaces the one that was asked for. */
  readonly fragment: string | undefined;
  /** Whether the status says that there is no content, whatever the headers describe. */
  readonly isEmpty: boolean;
  readonly headers: IncomingMessage["headers"];
  /** In lower case, without parameters. */
  readonly mediaType: string | undefined;
  readonly charset: string | undefined;
  /** With any content coding undone. */
  readonly body: AsyncIterable<Uint8Array>;
  /** The settings for a further request to `url`: they lack the credentials if a redirect left the origin. */
  readonly settings: HttpSettings;
  close(): void;
}

function parseUrl(reference: string, base?: URL): URL | undefined {
  const url = URL.canParse(reference, base) ? new URL(reference, base) : undefined;
  return url && isHttpUrl(url.href) ? url : undefined;
}

function bare(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "", hash: "" });
}

function headersOf({ headers, body }: HttpRequest, settings: HttpSettings): Record<string, string> {
  const own = new Map<string, string>();
  for (const [name, value] of settings.headers ?? []) {
    const key = name.toLowerCase();
    own.set(key, own.has(key) ? `${own.get(key)}${key === "cookie" ? ";" : ","} ${value}` : value);
  }
  const length = body && { "content-length": `${body.length}` };
  const usual = { "user-agent": "ridley", accept: "*/*", "accept-encoding": "gzip, br" };
  return { ...usual, ...headers, ...Object.fromEntries(own), ...length };
}

function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  const { code, message, reason } = error as NodeJS.ErrnoException & { reason?: string };
  if (code === "ECONNRESET" || code === "EPIPE") return "the connection was closed early";
  return code?.startsWith("Z_") ? `the compressed body is damaged (${message})` : (reason ?? message).trim();
}

/** One request and its response, with no redirect followed. */
class Exchange {
  readonly #method: string;
  readonly #url: URL;
  readonly #settings: HttpSettings;
  readonly #deadline: number;
  #outgoing: ClientRequest | undefined;

  constructor(method: string, url: URL, settings: HttpSettings, deadline: number) {
    this.#method = method;
    this.#url = url;
    this.#settings = settings;
    this.#deadline = deadline;
  }

  async send(request: HttpRequest): Promise<IncomingMessage> {
    const { identity, ca, insecure, signal } = this.#settings;
    const transport = this.#url.protocol === "https:" ? await import("node:https") : await import("node:http");
    const headers = headersOf(request, this.#settings);
    const options = { method: this.#method, headers, agent: false, signal, ca, ...identity };
    const outgoing = await this.#wait(async () =>
      transport.request(this.#url, insecure ? { ...options, rejectUnauthorized: false } : options),
    );
    this.#outgoing = outgoing;
    const answer = new Promise<IncomingMessage>((resolve, reject) =>
      outgoing.on("response", resolve).on("error", reject),
    );
    // In pieces, so that a long upload is not taken for silence. The server may answer before it has them all.
    const { body = new Uint8Array() } = request;
    const pieceSize = 1 << 18;
    for (let start = 0; start < body.length; start += pieceSize) {
      const sent = new Promise<void>((resolve) =>
        outgoing.write(body.subarray(start, start + pieceSize), () => resolve()),
      );
      if (await this.#wait(() => Promise.race([answer, sent]))) break;
    }
    outgoing.end();
    return this.#wait(() => answer);
  }

  async *body(message: IncomingMessage): AsyncGenerator<Uint8Array, void> {
    try {
      const raw: AsyncIterableIterator<Uint8Array> = message[Symbol.asyncIterator]();
      // No bytes are an empty body in any coding, though a decoder would call them cut short.
      const first = await this.#wait(() => raw.next());
      if (first.done) return;
      const whole = async function* (): AsyncGenerator<Uint8Array, void> {
        yield first.value;
        yield* raw;
      };
      const chunks = this.#decoded(whole(), message)[Symbol.asyncIterator]();
      for (;;) {
        const { done, value } = await this.#wait(() => chunks.next());
        if (done) return;
        yield value;
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    this.#outgoing?.destroy();
  }

  failure(reason: string, status?: number): HttpError {
    this.close();
    return new HttpError(this.#method, this.#url.href, reason, status);
  }

  #decoded(bytes: AsyncIterable<Uint8Array>, message: IncomingMessage): AsyncIterable<Uint8Array> {
    const coding = message.headers["content-encoding"]?.toLowerCase() || "identity";
    if (coding === "identity") return bytes;
    if (!/^((x-)?gzip|deflate|br)$/.test(coding)) throw this.failure(`unknown content coding ${coding}`);
    // An error reaches the reader through the last stream.
    return pipeline(
      Readable.from(bytes, { objectMode: false }),
      coding === "br" ? createBrotliDecompress() : createUnzip(),
      () => {},
    );
  }

  /** Only time spent waiting for the server counts as silence, so a slow consumer never times out. */
  async #wait<Result>(step: () => Promise<Result>): Promise<Result> {
    const { timeout = DEFAULT_TIMEOUT_SECONDS, maxTime, signal } = this.#settings;
    const left = this.#deadline - performance.now();
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_, reject) => {
      const error = (): Error => new Error(`timed out after ${left < timeout * 1000 ? maxTime : timeout} s`);
      if (left <= 0) reject(error());
      else timer = setTimeout(() => reject(error()), Math.min(left, timeout * 1000, LONGEST_DELAY));
    });
    try {
      return await Promise.race([expiry, step()]);
    } catch (error) {
      const failure = this.failure(reasonOf(error));
      throw signal?.aborted ? signal.reason : failure;
    } finally {
      clearTimeout(timer);
    }
  }
}

function responseOf(
  exchange: Exchange,
  message: IncomingMessage,
  url: URL,
  settings: HttpSettings,
): Omit<HttpResponse, "isSeeOther" | "fragment"> {
  const isEmpty = NO_CONTENT.includes(message.statusCode ?? 0);
  const type = isEmpty ? "" : (message.headers["content-type"] ?? "");
  return {
    url: url.href,
    isEmpty,
    headers: message.headers,
    mediaType: type.split(";")[0]?.trim().toLowerCase() || undefined,
    charset: /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(type)?.[1],
    body: exchange.body(message),
    settings,
    close: () => exchange.close(),
  };
}

/**
 * Makes a request and follows its redirects, keeping the method and the body. Throws an `HttpError` unless it ends in a
 * success. A 303 in answer to a change is a failure, as it does not say that the change was made.
 */
export async function request(iri: string, what: HttpRequest = {}, given: HttpSettings = {}): Promise<HttpResponse> {
  const { method = "GET" } = what;
  const first = parseUrl(iri);
  if (!first) throw new HttpError(method, withoutUserInfo(iri), "not a valid http: or https: URL");
  const deadline = performance.now() + (given.maxTime ?? Infinity) * 1000;
  let settings = withUserInfo(given, first);
  let url = bare(first);
  let isSeeOther = false;
  let fragment: string | undefined;
  for (let redirects = 0; ; redirects++) {
    const exchange = new Exchange(method, url, settings, deadline);
    const message = await exchange.send(what);
    const { statusCode: status = 0, statusMessage, headers } = message;
    try {
      what.onResponse?.(message);
    } catch (error) {
      exchange.close();
      throw error;
    }
    if (status >= 200 && status < 300) return { ...responseOf(exchange, message, url, settings), isSeeOther, fragment };

    const statusText = `HTTP ${status} ${statusMessage}`.trim();
    const isFollowed = REDIRECTS.includes(status) && (status !== SEE_OTHER || method === "GET" || method === "HEAD");
    if (!isFollowed || headers.location === undefined) throw exchange.failure(statusText, status);
    // Node reads a header as Latin-1, but servers send IRIs as UTF-8.
    const location = Buffer.from(headers.location, "latin1").toString();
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
