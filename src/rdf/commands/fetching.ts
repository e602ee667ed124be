// `get`, `gsp-get`, `head` and `headn`: a document or its headers, as the server sends them.

import { statSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { fileIriToPath } from "ridley";
import { request } from "../../io/http.js";
import { isHttpUrl } from "../../io/paths.js";
import { type Document, documentText } from "../../workbench/documents.js";
import { UsageError } from "../../workbench/messages.js";
import { isGzip, MEDIA_TYPES } from "../../workbench/syntaxes.js";
import type { Context } from "../context.js";
import { locateGraph } from "../graph-store.js";
import { print, printLines } from "../output.js";

const ACCEPT_PAGE = "text/html, application/xhtml+xml, application/xml;q=0.9, */*;q=0.8";

/** Turtle cannot declare an encoding, so a copy of it must be UTF-8. Anything else keeps its bytes. */
async function printDocument(context: Context, document: Document): Promise<void> {
  const { syntax, foreignType, charset = "utf-8", head } = document;
  const isTurtle = syntax !== "rdfxml" && !foreignType;
  const isRecoded = (isTurtle || process.stdout.isTTY) && !isGzip(head) && !/^utf-?8$/i.test(charset);
  try {
    await print(isRecoded ? documentText(document) : document.bytes, isTurtle && context.settings.highlights);
  } finally {
    document.close();
  }
}

export async function get(context: Context, argument: string): Promise<void> {
  await printDocument(context, await context.read(argument));
}

export async function gspGet(context: Context, graph: string, store?: string): Promise<void> {
  await printDocument(context, await context.open((await locateGraph(context, graph, store)).url));
}

function headerLines({ httpVersion, statusCode, statusMessage, rawHeaders }: IncomingMessage): string[] {
  const fields = rawHeaders.flatMap((name, index) => (index % 2 === 0 ? `${name}: ${rawHeaders[index + 1]}` : []));
  const lines = [`HTTP/${httpVersion} ${statusCode} ${statusMessage}`, ...fields, ""];
  return lines.map((line) => Buffer.from(line, "latin1").toString());
}

/** The headers that a server would send for a file. */
async function fileHeaders(context: Context, location: string, iri: string): Promise<string[]> {
  if (location === "-") throw new UsageError("standard input has no headers");
  const { syntax, foreignType, close } = await context.open(location);
  close();
  const { size, mtime } = statSync(fileIriToPath(iri.replace(/#.*/s, "")));
  const type = foreignType ?? (syntax ? MEDIA_TYPES[syntax] : "application/octet-stream");
  return [`Content-Type: ${type}`, `Content-Length: ${size}`, `Last-Modified: ${mtime.toUTCString()}`];
}

export async function head(context: Context, argument: string, accept = context.settings.accept): Promise<void> {
  const { location, iri } = await context.visit(argument);
  if (!isHttpUrl(location)) return printLines(await fileHeaders(context, location, iri));
  const lines: string[] = [];
  const onResponse = (message: IncomingMessage): void => void lines.push(...headerLines(message));
  try {
    (await request(location, { method: "HEAD", headers: { accept }, onResponse }, context.settings.http)).close();
  } finally {
    await printLines(lines);
  }
}

export function headn(context: Context, argument: string): Promise<void> {
  return head(context, argument, ACCEPT_PAGE);
}
