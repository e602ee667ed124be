// One request and its response on one connection, with no redirect followed and no content coding undone.

import type { ClientRequest, IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import { ConnectionError, HttpError } from "./error.js";
import { proxyFor } from "./proxy-choice.js";
import type { HttpSettings } from "./settings.js";
import type { RequestTimer } from "./timer.js";

/** As in curl. Node's own 16 KiB are too few for the `Link` headers of some repositories. */
const LARGEST_HEADER = 300 * 1024;
/** How long one of a host's addresses may take to connect before the next is tried. Node's own 0.25 is too short. */
const ADDRESS_SECONDS = 3;
/** A body is sent in pieces, so that a long upload is not taken for silence. */
const UPLOAD_PIECE_SIZE = 1 << 18;
const NETWORK_FAILURE = /^E(?:CONN|PIPE|TIMEDOUT|NET|HOST|AI_AGAIN|NOTFOUND)/;
/** The reason of a failure when a response ends before it should. */
export const CLOSED_EARLY = "the connection was closed early";

/** Headers by lower-case name. */
export type HeaderFields = Readonly<Record<string, string>>;

/** What is asked of a server. */
export interface HttpRequest {
  readonly method?: "GET" | "HEAD" | "PUT" | "DELETE" | undefined;
  /** These go to every origin. */
  readonly headers?: HeaderFields | undefined;
  /** Headers such as `If-None-Match`, which mean something at one URL only, and are sent only there. */
  readonly conditions?: { readonly url: string; readonly headers: HeaderFields } | undefined;
  readonly body?: Uint8Array | undefined;
  /** Fail at once if the server is busy, for a caller that can do without the answer. */
  readonly isOptional?: boolean | undefined;
  /** Is told of each response as it comes, redirects and failures included. */
  readonly onResponse?: ((message: IncomingMessage) => void) | undefined;
}

function headersOf(url: URL, { headers, conditions, body }: HttpRequest, settings: HttpSettings): HeaderFields {
  const own = new Map<string, string>();
  for (const [name, value] of settings.headers ?? []) {
    const key = name.toLowerCase();
    own.set(key, own.has(key) ? `${own.get(key)}${key === "cookie" ? ";" : ","} ${value}` : value);
  }
  const length = body && { "content-length": `${body.length}` };
  const usual = { "user-agent": "ridley", accept: "*/*", "accept-encoding": "gzip, br" };
  const local = conditions?.url === url.href ? conditions.headers : undefined;
  return { ...usual, ...headers, ...Object.fromEntries(own), ...local, ...length };
}

/** Call `send` once. Then read `body`, or call `close`. */
export class Exchange {
  readonly url: URL;
  readonly request: HttpRequest;
  readonly settings: HttpSettings;
  readonly sentHeaders: HeaderFields;
  /** The response, once `send` has resolved. */
  message!: IncomingMessage;
  readonly #timer: RequestTimer;
  /** Ends a connection that the agent of a proxy has not yet handed over. */
  readonly #connecting = new AbortController();
  #outgoing: ClientRequest | undefined;
  #proxy: URL | undefined;

  constructor(url: URL, request: HttpRequest, settings: HttpSettings, timer: RequestTimer) {
    this.url = url;
    this.request = request;
    this.settings = settings;
    this.sentHeaders = headersOf(url, request, settings);
    this.#timer = timer;
    timer.signal.addEventListener("abort", this.close);
  }

  get method(): string {
    return this.request.method ?? "GET";
  }

  get status(): number {
    return this.message.statusCode ?? 0;
  }

  /** Such as `HTTP 404 Not Found`. */
  get statusText(): string {
    return `HTTP ${this.status} ${this.message.statusMessage}`.trim();
  }

  async send(): Promise<void> {
    const transport = this.url.protocol === "https:" ? await import("node:https") : await import("node:http");
    const options = await this.#wait(() => this.#options());
    let answer!: Promise<IncomingMessage>;
    const outgoing = await this.#wait(async () => {
      const started = transport.request(this.url, options);
      // Node would drop all headers after the first thousand.
      started.maxHeadersCount = 0;
      this.#outgoing = started;
      answer = new Promise((resolve, reject) => {
        started.on("response", resolve).on("error", reject);
        // The agent would pass off a refusal of the tunnel as the server's own response.
        started.on("proxyConnect", ({ statusCode, statusText }) => {
          if (statusCode !== 200) reject(new Error(`the tunnel was refused with HTTP ${statusCode} ${statusText}`));
        });
      });
      answer.catch(() => {});
      return started;
    });
    const { body = new Uint8Array() } = this.request;
    for (let start = 0; start < body.length; start += UPLOAD_PIECE_SIZE) {
      const sent = new Promise<void>((resolve) =>
        outgoing.write(body.subarray(start, start + UPLOAD_PIECE_SIZE), () => resolve()),
      );
      // The server may answer before it has all the pieces.
      if (await this.#wait(() => Promise.race([answer, sent]))) break;
    }
    outgoing.end();
    this.message = await this.#wait(() => answer);
  }

  /** The bytes of the response as they were sent. All that arrived is given before a failure is thrown. */
  async *body(): AsyncGenerator<Uint8Array, void> {
    const { message } = this;
    const pieces: AsyncIterableIterator<Uint8Array> = message[Symbol.asyncIterator]();
    const next = (): Promise<IteratorResult<Uint8Array>> => this.#wait(() => pieces.next());
    try {
      for (let piece = await next(); !piece.done; piece = await next()) yield piece.value;
    } catch (error) {
      // The iterator of a failed stream leaves behind what was waiting for a slow reader.
      const rest: Uint8Array | null = error instanceof ConnectionError ? message.read() : null;
      if (rest) yield rest;
      throw error;
    } finally {
      this.close();
    }
  }

  readonly close = (): void => {
    this.#timer.signal.removeEventListener("abort", this.close);
    this.#outgoing?.destroy();
    if (this.#proxy && !this.#outgoing?.socket) this.#connecting.abort();
  };

  /** Closes the exchange, and gives the error to throw. */
  failure(reason: string, status?: number, Kind = HttpError): HttpError {
    this.close();
    const route = this.#proxy ? ` (through the proxy ${this.#proxy.host})` : "";
    return new Kind(this.method, this.url.href, reason + route, status);
  }

  async #options(): Promise<RequestOptions> {
    const { identity, ca, insecure } = this.settings;
    // A short time-out must leave time for a second address.
    const autoSelectFamilyAttemptTimeout = Math.ceil(Math.min(ADDRESS_SECONDS, this.#timer.timeout / 2) * 1000);
    const connection = { ca, autoSelectFamilyAttemptTimeout, ...(insecure && { rejectUnauthorized: false }) };
    const own = { method: this.method, headers: this.sentHeaders, agent: false, maxHeaderSize: LARGEST_HEADER };
    const direct = { ...connection, ...identity, ...own };
    this.#proxy = proxyFor(this.url);
    if (!this.#proxy) return direct;
    const { proxyOptions } = await import("./proxy-agents.js");
    return { ...direct, ...proxyOptions(this.url, this.#proxy, { ...connection, signal: this.#connecting.signal }) };
  }

  async #wait<Result>(step: () => Promise<Result>): Promise<Result> {
    const { signal } = this.#timer;
    try {
      signal.throwIfAborted();
      const result = await this.#timer.limit(step);
      // Closing discards the rest of a body, which may then seem to have ended.
      signal.throwIfAborted();
      return result;
    } catch (error) {
      const cause = error instanceof AggregateError ? error.errors[0] : error;
      const { code, message, reason } = (cause ?? {}) as NodeJS.ErrnoException & { reason?: string };
      const text = code === "ECONNRESET" || code === "EPIPE" ? CLOSED_EARLY : `${reason ?? message}`.trim();
      const failure = this.failure(text, undefined, NETWORK_FAILURE.test(`${code}`) ? ConnectionError : HttpError);
      throw signal.aborted ? signal.reason : failure;
    }
  }
}
