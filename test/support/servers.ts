// Real HTTP and HTTPS servers on loopback, which record what they are sent.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as http from "node:http";
import * as https from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";

export interface Seen {
  method: string;
  url: string;
  headers: http.IncomingHttpHeaders;
  body: string;
  /** The common name of the client's certificate. */
  client: string | undefined;
}

export interface Answer {
  status?: number;
  headers?: http.OutgoingHttpHeaders;
  body?: string | Uint8Array;
}

/** A function that returns nothing answers by itself, or never. */
export type Route = Answer | ((seen: Seen, response: http.ServerResponse) => Answer | undefined);

export function typed(type: string, body: string | Uint8Array, headers: http.OutgoingHttpHeaders = {}): Answer {
  return { headers: { "Content-Type": type, ...headers }, body };
}

export function turtle(body: string, headers?: http.OutgoingHttpHeaders): Answer {
  return typed("text/turtle", body, headers);
}

export function redirect(status: number, location: string): Answer {
  return { status, headers: { Location: location } };
}

export class Server {
  readonly seen: Seen[] = [];
  /** By `METHOD /path` or `/path`, without the query. Anything else is not found. */
  readonly routes: Record<string, Route> = {};
  /** With no final slash. */
  url = "";
  #server: http.Server | undefined;

  async start(tls?: https.ServerOptions): Promise<this> {
    const listener: http.RequestListener = (request, response) => void this.#answer(request, response);
    const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
    this.#server = server;
    await once(server.listen(0, "127.0.0.1"), "listening");
    this.url = `${tls ? "https" : "http"}://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return this;
  }

  serve(routes: Record<string, Route>): this {
    Object.assign(this.routes, routes);
    return this;
  }

  /** Each request so far, as `METHOD /path?query`. */
  get log(): string[] {
    return this.seen.map(({ method, url }) => `${method} ${url}`);
  }

  close(): void {
    this.#server?.close().closeAllConnections();
  }

  async #answer(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const { method = "", url = "", headers } = request;
    const client = (request.socket as TLSSocket).getPeerCertificate?.().subject?.CN as string | undefined;
    const seen = { method, url, headers, client, body: (await buffer(request)).toString() };
    this.seen.push(seen);
    const path = url.replace(/\?.*/, "");
    const route = this.routes[`${method} ${path}`] ?? this.routes[path] ?? { status: 404 };
    const answer = typeof route === "function" ? route(seen, response) : route;
    if (answer) response.writeHead(answer.status ?? 200, answer.headers).end(answer.body);
  }
}

/** A fixture of vitest: a server that runs for one test. */
export async function serverFixture(
  { task: _ }: { task: unknown },
  use: (server: Server) => Promise<void>,
): Promise<void> {
  const server = await new Server().start();
  await use(server);
  server.close();
}

/** Makes `NAME.crt` and `NAME.key` in a folder: a certificate for 127.0.0.1 that is its own authority. */
export function makeCertificate(folder: string, name: string, password?: string): { cert: Buffer; key: Buffer } {
  const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
  const words = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -days 2 -addext subjectAltName=IP:127.0.0.1";
  const secrecy = password ? ["-passout", `pass:${password}`] : ["-nodes"];
  const names = ["-subj", `/CN=${name}`, "-out", cert, "-keyout", key];
  execFileSync("openssl", [...words.split(" "), ...secrecy, ...names], { stdio: "ignore" });
  return { cert: readFileSync(cert), key: readFileSync(key) };
}
