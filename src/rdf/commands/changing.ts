// `put`, `delete`, `gsp-put` and `gsp-delete`: replace or remove what a server holds.

import { buffer } from "node:stream/consumers";
import { type HttpSettings, request } from "../../io/http.js";
import { isHttpUrl } from "../../io/paths.js";
import { convertDocument, type Document, urlToIri } from "../../workbench/documents.js";
import { DocumentError } from "../../workbench/messages.js";
import { isGzip, MEDIA_TYPES, markedEncoding } from "../../workbench/syntaxes.js";
import type { Context } from "../context.js";
import { locateGraph } from "../graph-store.js";

export async function sendTurtle(
  url: string,
  body: Uint8Array,
  settings: HttpSettings,
  conditions: Readonly<Record<string, string>> = {},
): Promise<void> {
  const headers = { "content-type": MEDIA_TYPES.turtle, ...conditions };
  (await request(url, { method: "PUT", headers, body }, settings)).close();
}

async function* only(bytes: Uint8Array): AsyncGenerator<Uint8Array, void> {
  yield bytes;
}

/**
 * A document as checked Turtle, which every such server takes. One that is Turtle already keeps its text, unless it has
 * relative references and the server would not resolve them against the same base.
 */
async function turtleOf(context: Context, document: Document, serverBase: string | undefined): Promise<Uint8Array> {
  const { syntax, archive, head, charset, baseIRI } = document;
  const converted = (source: Document): Promise<Buffer> =>
    buffer(convertDocument(source, { format: "turtle", dropGraphs: context.flags.dropGraphs }));
  const isPlain = !archive && !isGzip(head) && !markedEncoding(head) && charset === undefined;
  if (!isPlain || (syntax !== "turtle" && syntax !== "ntriples")) return converted(document);
  const text = await buffer(document.bytes);
  try {
    await converted({ ...document, bytes: only(text), baseIRI: baseIRI === serverBase ? baseIRI : undefined });
    return text;
  } catch (error) {
    if (!(error instanceof DocumentError) || error.cause.code !== "relative-iri") throw error;
    return converted({ ...document, bytes: only(text) });
  }
}

async function upload(
  context: Context,
  source: string,
  url: string,
  iri: string | undefined,
  isDirect: boolean,
): Promise<void> {
  const { http } = context.settings;
  const base = iri === undefined ? undefined : urlToIri(iri.replace(/#.*/s, ""));
  const { location } = await context.visit(source);
  // A document from the web means what it does there.
  const document = await context.open(location, isHttpUrl(location) ? undefined : base);
  await sendTurtle(url, await turtleOf(context, document, isDirect ? base : undefined), http);
}

export async function put(context: Context, argument: string, file: string): Promise<void> {
  const { location, iri } = await context.visitUrl(argument);
  await upload(context, file, location, iri, true);
}

export async function gspPut(context: Context, graph: string, file: string, store?: string): Promise<void> {
  const { url, iri } = await locateGraph(context, graph, store);
  await upload(context, file, url, iri, store === undefined);
}

async function sendDelete(context: Context, url: string): Promise<void> {
  (await request(url, { method: "DELETE" }, context.settings.http)).close();
}

export async function remove(context: Context, argument: string): Promise<void> {
  await sendDelete(context, (await context.visitUrl(argument)).location);
}

export async function gspDelete(context: Context, graph: string, store?: string): Promise<void> {
  await sendDelete(context, (await locateGraph(context, graph, store)).url);
}
