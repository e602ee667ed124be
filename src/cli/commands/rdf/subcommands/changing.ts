// `put`, `delete`, `gsp-put` and `gsp-delete`: replace or remove what a server holds.

import { detectEncoding, urlToIri } from "../../../../core/internal/input.js";
import { request } from "../../../../io/open/http/request.js";
import type { HttpSettings } from "../../../../io/open/http/settings.js";
import { isHttpUrl } from "../../../../io/open/paths.js";
import type { Reading } from "../../../../io/open/reading.js";
import { NO_OUTPUT } from "../../../../io/output/output.js";
import type { Context } from "../context.js";
import { checkWithPrefixes } from "../declarations.js";
import { type GraphPlace, locateGraph } from "../graph-store.js";
import { TURTLE } from "../served.js";

export async function sendTurtle(
  url: string,
  body: Uint8Array,
  settings: HttpSettings,
  conditions: Readonly<Record<string, string>> = {},
): Promise<void> {
  const headers = { "content-type": TURTLE.mediaTypes[0] as string, ...conditions };
  (await request(url, { method: "PUT", headers, body }, settings)).close();
}

/**
 * A document as checked Turtle, which every such server takes. One that is Turtle already keeps its text, unless it has
 * relative references and the server would not resolve them against the same base.
 */
async function turtleOf(context: Context, document: Reading, serverBase: string | undefined): Promise<Uint8Array> {
  const { syntax, isAlone } = document.first;
  const { baseIRI } = document;
  const mayBeTurtle = isAlone && syntax.isTurtleFamily && !syntax.hasGraphs;
  const text = mayBeTurtle ? await document.keepFirst() : undefined;
  const pieces: Uint8Array[] = [];
  const output = { ...NO_OUTPUT, write: (bytes: Uint8Array): void => void pieces.push(new Uint8Array(bytes)) };
  await document.convert(output, { format: "turtle", dropGraphs: context.flags.dropGraphs });
  const isKept =
    text &&
    !detectEncoding(text, "") &&
    !checkWithPrefixes(text, new Map(), baseIRI === serverBase ? baseIRI : undefined);
  return isKept ? text : Buffer.concat(pieces);
}

async function upload(
  context: Context,
  source: string,
  { url, iri, http }: GraphPlace,
  isDirect: boolean,
): Promise<void> {
  const base = iri === undefined ? undefined : urlToIri(iri.replace(/#.*/s, ""));
  const { location } = await context.visit(source);
  // A document from the web means what it does there.
  const document = await context.open(location, isHttpUrl(location) ? undefined : base);
  await sendTurtle(url, await turtleOf(context, document, isDirect ? base : undefined), http);
}

export async function put(context: Context, argument: string, file: string): Promise<void> {
  const { location, iri } = await context.visitUrl(argument);
  await upload(context, file, { url: location, iri, http: context.settings.http }, true);
}

export async function gspPut(context: Context, graph: string, file: string, store?: string): Promise<void> {
  await upload(context, file, await locateGraph(context, graph, store), store === undefined);
}

async function sendDelete(url: string, http: HttpSettings): Promise<void> {
  (await request(url, { method: "DELETE" }, http)).close();
}

export async function remove(context: Context, argument: string): Promise<void> {
  await sendDelete((await context.visitUrl(argument)).location, context.settings.http);
}

export async function gspDelete(context: Context, graph: string, store?: string): Promise<void> {
  const { url, http } = await locateGraph(context, graph, store);
  await sendDelete(url, http);
}
