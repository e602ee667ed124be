// `get`, `gsp-get`, `head` and `headn`: a document or its headers, as the server sends them.

import { statSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { fileIriToPath } from "ridley";
import { UsageError } from "../../../../io/messages/failure.js";
import { isTerminal } from "../../../../io/messages/terminal.js";
import { servedEncoding } from "../../../../io/open/charset.js";
import { request } from "../../../../io/open/http/request.js";
import { bytesOf } from "../../../../io/open/origin.js";
import { isHttpUrl } from "../../../../io/open/paths.js";
import type { Context } from "../context.js";
import { locateGraph } from "../graph-store.js";
import { print, printLines } from "../output.js";
import { type Served, textOf } from "../served.js";

const ACCEPT_PAGE = "text/html, application/xhtml+xml, application/xml;q=0.9, */*;q=0.8";

/** Turtle cannot declare an encoding, so a copy of it must be UTF-8. Anything else keeps its bytes. */
async function printDocument(context: Context, document: Served): Promise<void> {
  const { syntax, otherKind, isPacked } = document;
  const isTurtle = Boolean(syntax.isTurtleFamily) && !otherKind;
  const isRecoded = (isTurtle || isTerminal(1)) && !isPacked && (servedEncoding(document) ?? "utf-8") !== "utf-8";
  try {
    await print(isRecoded ? textOf(document) : bytesOf(document), isTurtle && context.settings.highlights);
  } finally {
    document.close();
  }
}

export async function get(context: Context, argument: string): Promise<void> {
  await printDocument(context, await context.fetch((await context.visit(argument)).location));
}

export async function gspGet(context: Context, graph: string, store?: string): Promise<void> {
  const { url, http } = await locateGraph(context, graph, store);
  await printDocument(context, await context.fetch(url, { http }));
}

function headerLines({ httpVersion, statusCode, statusMessage, rawHeaders }: IncomingMessage): string[] {
  const fields = rawHeaders.flatMap((name, index) => (index % 2 === 0 ? `${name}: ${rawHeaders[index + 1]}` : []));
  const lines = [`HTTP/${httpVersion} ${statusCode} ${statusMessage}`, ...fields, ""];
  return lines.map((line) => Buffer.from(line, "latin1").toString());
}

/** The headers that a server would send for a file. */
async function fileHeaders(context: Context, location: string, iri: string): Promise<string[]> {
  if (location === "-") throw new UsageError("standard input has no headers");
  const { syntax, otherKind, close } = await context.fetch(location);
  close();
  const { size, mtime } = statSync(fileIriToPath(iri.replace(/#.*/s, "")));
  const type = otherKind?.includes("HTML") ? "text/html" : (syntax.mediaTypes[0] ?? "application/octet-stream");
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
