// What `--fetch-contexts` does: fetches a JSON-LD context, and keeps it in the user's cache.

import { statSync } from "node:fs";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { readBytes } from "../output/small-files.js";
import { type CachedContext, cachePath, readCached, writeCached } from "./context-cache.js";
import { withFile } from "./file-error.js";
import { withoutCredentials } from "./http/credentials.js";
import { HttpError } from "./http/error.js";
import { freshnessOf, keptHeaders, revalidation } from "./http/freshness.js";
import { referenceOf } from "./http/headers.js";
import { type HttpResponse, request } from "./http/request.js";
import { type HttpSettings, notify } from "./http/settings.js";
import { isHttpUrl, toPath } from "./paths.js";

const JSON_LD = "application/ld+json";
const PROFILE = "http://www.w3.org/ns/json-ld#context";
const ACCEPT = `${JSON_LD};profile="${PROFILE}", ${JSON_LD}, application/json;q=0.9, */*;q=0.1`;
const NOT_MODIFIED = 304;
/** Not Found, and Gone. */
const GONE = [404, 410];
/** Request Timeout and Too Many Requests, which say nothing of the context. */
const BUSY = [408, 429];
const LARGEST_MEBIBYTES = 32;
/** link-value = "<" URI-Reference ">" *( OWS ";" OWS link-param ) */
const LINK = /<([^<>]*)>((?:"(?:[^"\\]|\\.)*"|[^",])*)/g;
const LINK_PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

type Loaded = Pick<CachedContext, "document" | "documentUrl">;

function checkSize(bytes: number): void {
  if (bytes > LARGEST_MEBIBYTES << 20) throw new Error(`it is larger than ${LARGEST_MEBIBYTES} MiB`);
}

/** The JSON-LD that a response which is not JSON points to, as the pages of schema.org do. */
function alternateOf({ mediaType = "", headers, url }: HttpResponse): string | undefined {
  if (/[/+]json$/.test(mediaType)) return undefined;
  for (const [, target = "", rest = ""] of String(headers.link ?? "").matchAll(LINK)) {
    const parameters = [...rest.toLowerCase().matchAll(LINK_PARAMETER)];
    const { rel, type } = Object.fromEntries(parameters.map(([, name, quoted, bare]) => [name, quoted ?? bare]));
    const isAlternate = rel?.split(/\s+/).includes("alternate") && type?.split(";")[0].trim() === JSON_LD;
    const reference = referenceOf(target);
    if (isAlternate && URL.canParse(reference, url)) return new URL(reference, url).href;
  }
  return undefined;
}

/** A document chose the server of a context, not the user, so it is shown no credentials. */
function settingsForContexts(given: HttpSettings = {}): HttpSettings {
  const { headers = [], ...harmless } = withoutCredentials(given);
  return { ...harmless, headers: headers.filter(([name]) => name.toLowerCase() !== "accept") };
}

async function textOf({ body }: HttpResponse): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    checkSize(size);
    text += decoder.decode(piece, { stream: true });
  }
  return text + decoder.decode();
}

/** Fetches a context, or renews the `old` copy if the server says that it is still good. Only HTTP URLs are followed. */
async function fetchContext(url: string, settings: HttpSettings, old?: CachedContext): Promise<CachedContext> {
  const responses: IncomingHttpHeaders[] = [];
  const what = {
    headers: { accept: ACCEPT },
    conditions: old && { url: old.documentUrl, headers: revalidation(old.headers) },
    isOptional: old?.freshness.mayBeStale,
    onResponse: ({ statusCode = 0, headers }: IncomingMessage): void => {
      // A failure that a retry overcomes has no say in how long the context is kept.
      if (statusCode < 400) responses.push(headers);
    },
  };
  try {
    let response = await request(url, what, settings);
    const alternate = alternateOf(response);
    if (alternate) {
      response.close();
      response = await request(alternate, what, settings);
    }
    const freshness = freshnessOf(responses);
    return {
      document: await textOf(response),
      documentUrl: response.url,
      headers: keptHeaders(response.headers),
      freshness,
    };
  } catch (error) {
    if (!(error instanceof HttpError && error.status === NOT_MODIFIED && error.url === old?.documentUrl)) throw error;
    const headers = { ...old.headers, ...responses.pop() };
    return { ...old, headers: keptHeaders(headers), freshness: freshnessOf([...responses, headers]) };
  }
}

function isContext(document: string): boolean {
  try {
    return "@context" in JSON.parse(document);
  } catch {
    return false;
  }
}

/** Whether a failure is that of the server or the network, and not the server's word on the context. */
function isOutage({ status }: HttpError): boolean {
  return status === undefined || status < 300 || status >= 500 || BUSY.includes(status);
}

async function loadRemote(url: string, settings: HttpSettings): Promise<Loaded> {
  const path = cachePath(url, settings);
  const [old, isFresh] = readCached(path);
  if (old && isFresh) return old;
  const spare = old?.freshness.mayBeStale ? old : undefined;
  try {
    const fetched = await fetchContext(url, settings, old);
    if (isContext(fetched.document)) writeCached(path, fetched.freshness.mayStore ? fetched : undefined);
    // Such as a maintenance page with the status 200. With no copy to use, the reader says what is wrong with it.
    else if (spare) throw new HttpError("GET", fetched.documentUrl, "the answer is not a JSON-LD context");
    return fetched;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    if (GONE.includes(error.status ?? 0)) writeCached(path, undefined);
    if (!spare || !isOutage(error)) throw error;
    notify(settings, `${error.message}; using an expired copy of the context`);
    return spare;
  }
}

function readLocal(url: string): Loaded {
  const path = withFile("read", url, () => toPath(url));
  const stats = withFile("read", path, () => statSync(path));
  if (!stats.isFile()) throw new Error("it is not a regular file");
  checkSize(stats.size);
  return { document: readBytes(path).toString(), documentUrl: url };
}

/** The opener and the reader let only local documents ask for a `file:` URL. */
export async function loadContext(url: string, http: () => HttpSettings | undefined): Promise<Loaded> {
  if (/^file:/i.test(url)) return readLocal(url);
  if (!isHttpUrl(url)) throw new Error("only http:, https: and file: URLs can be fetched");
  const { document, documentUrl } = await loadRemote(url, settingsForContexts(http()));
  return { document, documentUrl };
}
