// What `--fetch-contexts` does: fetches a JSON-LD context, and keeps it in the user's cache.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { readBytes, replaceFiles } from "../output/small-files.js";
import { withFile } from "./file-error.js";
import { withoutCredentials } from "./http/credentials.js";
import { type HttpResponse, request } from "./http/request.js";
import type { HttpSettings } from "./http/settings.js";
import { isHttpUrl, toPath } from "./paths.js";
import { xdgFolder } from "./user-folders.js";

const JSON_LD = "application/ld+json";
const ACCEPT = `${JSON_LD}, application/json;q=0.9, */*;q=0.1`;
const LARGEST_MEBIBYTES = 32;
const FRESH_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;
/** link-value = "<" URI-Reference ">" *( OWS ";" OWS link-param ) */
const LINK = /<([^>]*)>((?:"(?:[^"\\]|\\.)*"|[^",])*)/g;
const LINK_PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

interface Loaded {
  readonly document: string;
  /** Where the redirects and the alternate led. */
  readonly documentUrl: string;
}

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
    if (isAlternate && URL.canParse(target, url)) return new URL(target, url).href;
  }
  return undefined;
}

/** A document chose this server, not the user, so it is shown no credentials. Only HTTP URLs are ever followed. */
async function fetchContext(url: string, given: HttpSettings = {}): Promise<[Loaded, mayKeep: boolean]> {
  const { headers = [], ...harmless } = withoutCredentials(given);
  const settings = { ...harmless, headers: headers.filter(([name]) => name.toLowerCase() !== "accept") };
  let response = await request(url, { headers: { accept: ACCEPT } }, settings);
  const alternate = alternateOf(response);
  if (alternate) {
    response.close();
    response = await request(alternate, { headers: { accept: ACCEPT } }, settings);
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of response.body) {
    size += piece.length;
    checkSize(size);
    pieces.push(piece);
  }
  const document = new TextDecoder().decode(Buffer.concat(pieces));
  const mayKeep = isContext(document) && !/\bno-store\b/i.test(response.headers["cache-control"] ?? "");
  return [{ document, documentUrl: response.url }, mayKeep];
}

function isContext(document: string): boolean {
  try {
    return "@context" in JSON.parse(document);
  } catch {
    return false;
  }
}

function readCached(path: string): [Loaded, isFresh: boolean] | [] {
  try {
    const { document, documentUrl } = JSON.parse(readFileSync(path, "utf8"));
    if (typeof document !== "string" || typeof documentUrl !== "string") return [];
    return [{ document, documentUrl }, Date.now() - statSync(path).mtimeMs < FRESH_MILLISECONDS];
  } catch {
    // A copy that is missing or damaged is fetched anew.
    return [];
  }
}

function writeCached(path: string, loaded: Loaded): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    replaceFiles([[path, JSON.stringify(loaded)]]);
  } catch {
    // A cache that cannot be written only costs time.
  }
}

function readLocal(url: string): Loaded {
  const path = withFile("read", url, () => toPath(url));
  const stats = withFile("read", path, () => statSync(path));
  if (!stats.isFile()) throw new Error("it is not a regular file");
  checkSize(stats.size);
  return { document: readBytes(path).toString(), documentUrl: url };
}

/** The opener and the reader let only local documents ask for a `file:` URL. An old copy serves if the server fails. */
export async function loadContext(url: string, http: () => HttpSettings | undefined): Promise<Loaded> {
  if (/^file:/i.test(url)) return readLocal(url);
  if (!isHttpUrl(url)) throw new Error("only http:, https: and file: URLs can be fetched");
  const path = join(xdgFolder("cache", "ridley"), "contexts", `${createHash("sha256").update(url).digest("hex")}.json`);
  const [cached, isFresh] = readCached(path);
  if (cached && isFresh) return cached;
  try {
    const [loaded, mayKeep] = await fetchContext(url, http());
    if (mayKeep) writeCached(path, loaded);
    return loaded;
  } catch (error) {
    if (cached) return cached;
    throw error;
  }
}
