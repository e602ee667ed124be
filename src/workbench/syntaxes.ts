// The five syntaxes: their names, media types and extensions, and how to tell RDF/XML from the others.

import { constants, gunzipSync } from "node:zlib";
import type { Format } from "ridley";

export type Syntax = Format | "rdfxml";

export const MEDIA_TYPES: Readonly<Record<Syntax, string>> = {
  turtle: "text/turtle",
  trig: "application/trig",
  ntriples: "application/n-triples",
  nquads: "application/n-quads",
  rdfxml: "application/rdf+xml",
};

/** The `Accept` header that asks for RDF. */
export const ACCEPT_RDF =
  "text/turtle, application/n-triples;q=0.9, application/rdf+xml;q=0.8, application/trig;q=0.7, " +
  "application/n-quads;q=0.7, application/x-turtle;q=0.6, text/n3;q=0.5, */*;q=0.1";

const EXTENSIONS = new Map<string, Syntax>([
  ["ttl", "turtle"],
  ["n3", "turtle"],
  ["trig", "trig"],
  ["nt", "ntriples"],
  ["nq", "nquads"],
  ["rdf", "rdfxml"],
  ["owl", "rdfxml"],
  ["xml", "rdfxml"],
]);

/** No IRI holds white space, so a tag with attributes is not the start of a statement. */
const XML_START = /^\s*<(?:!--|[?!]?[\p{L}_][\p{L}\p{N}_.:-]*\s)/u;
const HTML_START = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype\s+html|html[\s>])/i;

/** The syntax with this name (in any case, with or without a hyphen) or media type. */
export function findSyntax(name: string): Syntax | undefined {
  const key = name.toLowerCase().replace(/^(?:text|application)\/(?:x-)?|[-+/]/g, "");
  if (key === "n3" || key === "rdfn3") return "turtle";
  return Object.hasOwn(MEDIA_TYPES, key) ? (key as Syntax) : undefined;
}

/** The syntax that the extension of a path stands for, under any extension of a compression. */
export function syntaxOfPath(path: string): Syntax | undefined {
  return EXTENSIONS.get(/\.(\w+?)(?:\.(?:gz|bz2|xz|zst))?$/.exec(path.toLowerCase())?.[1] ?? "");
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The encoding that a byte order mark declares. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

function textOf(head: Uint8Array, charset: string | undefined): string {
  try {
    const bytes = isGzip(head) ? gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }) : head;
    return new TextDecoder(markedEncoding(bytes) ?? charset).decode(bytes);
  } catch {
    // Reading will report the damaged archive or the unknown charset.
    return "";
  }
}

/** What the first bytes of a document look like, or `undefined` if they do not tell. */
export function sniff(head: Uint8Array, charset?: string): "xml" | "html" | "other" | undefined {
  const text = textOf(head, charset);
  if (HTML_START.test(text)) return "html";
  if (XML_START.test(text)) return "xml";
  return /^\s*(?:[^\s<]|<[^>]*>)/.test(text) ? "other" : undefined;
}
