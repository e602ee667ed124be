// Opens a file, standard input or a URL, and reads it in any of the five syntaxes into a sink or a model.

import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import {
  convert,
  fileIriToPath,
  ParseError,
  parseStream,
  pathToFileIri,
  type Quad,
  type ReadOptions,
  type Sink,
  type WriteOptions,
  Writer,
} from "ridley";
import type { LoadOptions, Model } from "ridley/model";
import { FileError, parseFile } from "ridley/node";
import { type HttpResponse, type HttpSettings, request } from "../io/http.js";
import { isHttpUrl } from "../io/paths.js";
import { DocumentError } from "./messages.js";
import { ACCEPT_RDF, findSyntax, markedEncoding, type Syntax, sniff, syntaxOfPath } from "./syntaxes.js";

const HEAD_SIZE = 512;
/** bzip2, xz and zstd, which only `parseFile` opens. */
const ARCHIVE_START = /^(?:425a683.314159265359|fd377a585a00|28b52ffd)/;

/** How to open a document. */
export interface OpenOptions {
  /** Overrides what the media type, the extension and the content say. */
  readonly syntax?: Syntax | undefined;
  /** Overrides the document's own URL as the base. */
  readonly baseIRI?: string | undefined;
  /** The `Accept` header. The default asks for any of the five syntaxes. */
  readonly accept?: string | undefined;
  /** Other headers for every origin, by lower-case name. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly http?: HttpSettings | undefined;
}

/** A document that is open, and can be read once. Reading closes it. */
export interface Document {
  /** What messages call it: the path as given, or the final URL. */
  readonly name: string;
  readonly baseIRI: string | undefined;
  /** Without one, it is read as any of Turtle, TriG, N-Triples and N-Quads. */
  readonly syntax: Syntax | undefined;
  /** What it is instead, if it is plainly in none of the five syntaxes. */
  readonly foreignType: string | undefined;
  readonly charset: string | undefined;
  /** The first few hundred of its bytes. */
  readonly head: Uint8Array;
  readonly bytes: AsyncIterable<Uint8Array>;
  /** The path, if it is a file that must be decompressed by another program. */
  readonly archive: string | undefined;
  readonly response: HttpResponse | undefined;
  close(): void;
}

/** The options of reading that hold for every syntax. */
export type DocumentReadOptions = Pick<ReadOptions, "blankPrefix" | "onPrefix" | "signal">;

interface Origin extends Pick<Document, "name" | "baseIRI" | "bytes" | "close"> {
  readonly path?: string;
  readonly response?: HttpResponse;
}

/** A URL may hold characters that an IRI cannot. */
export function urlToIri(url: string): string {
  return url.replace(/[ "<>\\^`{|}]/g, encodeURIComponent);
}

async function openUrl(iri: string, { accept = ACCEPT_RDF, headers, http }: OpenOptions): Promise<Origin> {
  const response = await request(iri, { headers: { accept, ...headers } }, http);
  return { name: response.url, baseIRI: urlToIri(response.url), bytes: response.body, response, close: response.close };
}

function openPath(path: string): Origin {
  const isStdin = path === "-";
  const name = isStdin ? "(stdin)" : path;
  const stream = isStdin ? process.stdin : createReadStream(path);
  async function* bytes(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* stream;
    } catch (error) {
      throw new FileError("read", name, error);
    }
  }
  const origin = { name, baseIRI: undefined, bytes: bytes(), close: (): void => void stream.destroy() };
  return isStdin ? origin : { ...origin, baseIRI: pathToFileIri(resolve(path)), path };
}

/** The first bytes, and all of them again. */
async function peek(bytes: AsyncIterable<Uint8Array>): Promise<[Buffer, AsyncIterable<Uint8Array>]> {
  const rest = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_SIZE) {
    const { done, value } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* all(): AsyncGenerator<Uint8Array, void> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return [head.subarray(0, HEAD_SIZE), all()];
}

/**
 * Opens an HTTP URL, a `file:` IRI, a path, or `-` for standard input. A fragment is ignored. The syntax comes from the
 * media type, or else the extension; but the content says whether it is RDF/XML, as those labels are often wrong.
 */
export async function openDocument(location: string, options: OpenOptions = {}): Promise<Document> {
  const origin = isHttpUrl(location)
    ? await openUrl(location, options)
    : openPath(/^file:\//i.test(location) ? fileIriToPath(location.replace(/#.*/s, "")) : location);
  const { name, path, response, close } = origin;
  const [head, bytes] = await peek(origin.bytes);
  const archive = ARCHIVE_START.test(head.toString("hex", 0, 10)) ? path : undefined;
  const { mediaType = "", charset } = response ?? {};
  const look = archive ? undefined : sniff(head, charset);
  const labelled = findSyntax(mediaType) ?? syntaxOfPath(response ? new URL(response.url).pathname : name);
  const seen = look === "xml" ? "rdfxml" : look === "other" && labelled === "rdfxml" ? undefined : labelled;
  const foreignType = look === "html" ? "text/html" : /[/+]json$/.test(mediaType) ? mediaType : undefined;
  return {
    name,
    baseIRI: options.baseIRI ?? origin.baseIRI,
    syntax: options.syntax ?? seen,
    foreignType: options.syntax ? undefined : foreignType,
    charset,
    head,
    bytes,
    archive,
    response,
    close,
  };
}

function decoderFor(name: string, charset: string | undefined): TextDecoder {
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch {
    throw new Error(`${name} has the unknown charset ${charset}`);
  }
}

function readOptionsOf({ name, syntax, baseIRI, charset, foreignType }: Document): ReadOptions {
  if (foreignType) throw new Error(`${name} is ${foreignType}, not Turtle, TriG, N-Triples, N-Quads or RDF/XML`);
  decoderFor(name, charset);
  return { format: syntax === "rdfxml" ? undefined : syntax, baseIRI, encoding: charset };
}

function named(document: Document, error: unknown): unknown {
  return error instanceof ParseError ? new DocumentError(document.name, error) : error;
}

/** The quads of a document, some hundreds at a time. A fault in it is thrown as a `DocumentError`. */
export async function* documentBatches(
  document: Document,
  own: DocumentReadOptions = {},
): AsyncGenerator<Quad[], void> {
  try {
    const options = { ...readOptionsOf(document), ...own };
    if (document.syntax === "rdfxml") {
      if (document.archive) throw new Error(`${document.name} is RDF/XML, which is read here only plain or as gzip`);
      const { parseRdfXml } = await import("ridley/xml");
      yield* parseRdfXml(document.bytes, options).batches();
    } else
      yield* (document.archive ? parseFile(document.archive, options) : parseStream(document.bytes, options)).batches();
  } catch (error) {
    throw named(document, error);
  } finally {
    document.close();
  }
}

/** Gives a sink the prefixes and statements of a document, with no flags. */
export async function readDocument(document: Document, sink: Sink, options: DocumentReadOptions = {}): Promise<void> {
  const onPrefix = (name: string, iri: string): void => {
    options.onPrefix?.(name, iri);
    sink.prefix?.(name, iri);
  };
  for await (const quads of documentBatches(document, { ...options, onPrefix })) {
    for (const quad of quads) sink.statement(quad, 0);
  }
}

/** Adds a document to a model, which after an error keeps the statements that came before it. */
export async function loadDocument(
  document: Document,
  model: Model,
  { graph, ...options }: DocumentReadOptions & Pick<LoadOptions, "graph"> = {},
): Promise<Model> {
  const placing = { graph, document: document.name };
  try {
    if (document.syntax === "rdfxml" || document.archive)
      await readDocument(document, model.inserter(placing), options);
    else await model.load(document.bytes, { ...readOptionsOf(document), ...options, ...placing });
    return model;
  } catch (error) {
    throw named(document, error);
  } finally {
    document.close();
  }
}

/** A document in another syntax. Where the core can read it directly, no object is made for any statement. */
export async function* convertDocument(document: Document, output: WriteOptions): AsyncGenerator<Uint8Array, void> {
  try {
    if (document.syntax !== "rdfxml" && !document.archive) {
      return yield* convert(document.bytes, { input: readOptionsOf(document), output });
    }
    const pieces: Uint8Array[] = [];
    const writer = new Writer((bytes) => pieces.push(bytes), output);
    for await (const quads of documentBatches(document, { blankPrefix: "" })) {
      for (const quad of quads) writer.statement(quad, 0);
      yield* pieces.splice(0);
    }
    writer.finish();
    yield* pieces;
  } catch (error) {
    throw named(document, error);
  } finally {
    document.close();
  }
}

/** The text of a document that is not compressed, by its byte order mark or its charset, or else as UTF-8. */
export async function* documentText({ name, head, charset, bytes, close }: Document): AsyncGenerator<string, void> {
  try {
    const decoder = decoderFor(name, markedEncoding(head) ?? charset);
    const decode = (piece?: Uint8Array): string => {
      try {
        return decoder.decode(piece, { stream: piece !== undefined });
      } catch {
        throw new Error(`${name} is not valid ${decoder.encoding}`);
      }
    };
    for await (const piece of bytes) yield decode(piece);
    yield decode();
  } finally {
    close();
  }
}
