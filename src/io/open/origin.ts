// Opens the bytes at a location: a file, standard input or a URL.

import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { type Chunks, iteratorChunks, PIECE_SIZE, urlToIri } from "../../core/internal/input.js";
import { Capacity } from "../../core/internal/records.js";
import { heldChunks, rangeChunks } from "./file-chunks.js";
import { FileError, openWhenReady, withFile } from "./file-error.js";
import type { HttpResponse } from "./http/request.js";
import type { HttpSettings } from "./http/settings.js";
import { descriptorOfPath, fileIri, isHttpUrl, toPath } from "./paths.js";
import { pipeChunks } from "./pipe-chunks.js";

/** Bytes that are open, and can be read once. */
export interface Origin {
  /** What messages call it. */
  readonly name: string;
  /** What has its extension: the path of a file or of a URL. */
  readonly path: string;
  /** Its `url` is the base IRI. */
  readonly chunks: Chunks;
  /** The open file, if it is a regular one, so that any part of it can be read. `head` is its first bytes. */
  readonly file?: { readonly descriptor: number; readonly size: number; readonly head: Uint8Array } | undefined;
  /** The state of a regular file just before it was opened. */
  readonly stats?: Stats | undefined;
  readonly response?: HttpResponse | undefined;
  /** Must be called, however reading ends. */
  close(): void;
}

export interface OriginOptions {
  /** The most to read of a plain file at once. */
  readonly blockSize?: number | undefined;
  /** How many threads may decompress. By default, as many as help. */
  readonly jobs?: number | undefined;
  /** Is told if the location is a folder, and may throw a better error than reading it would. */
  readonly onFolder?: ((location: string) => void) | undefined;
  readonly http?: HttpSettings | undefined;
  /** Stops a request, or the wait for the first bytes. */
  readonly signal?: AbortSignal | undefined;
  /** Headers for every server that a request reaches, by lower-case name. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

/** A shorter file is read whole, by the call that reads its head. */
const SMALL_FILE = 16 * 1024;

function withNamedErrors(name: string, chunks: Chunks): Chunks {
  const fail = (error: unknown): never => {
    throw new FileError("read", name, error);
  };
  return { ...chunks, next: () => chunks.next().catch(fail) };
}

/** An origin that holds nothing open but its chunks. */
export function originOf(name: string, chunks: Chunks, path = name): Origin {
  return { name, path, chunks, close: () => chunks.cancel() };
}

/** All that is left of an origin, which is then closed. Each piece is a copy, and can be kept. */
export async function* bytesOf({ chunks, close }: Origin): AsyncGenerator<Uint8Array, void> {
  try {
    for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
      yield Buffer.from(chunk);
    }
  } finally {
    close();
  }
}

/** The same in one buffer. */
export async function readWhole(origin: Origin): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const piece of bytesOf(origin)) pieces.push(piece);
  return Buffer.concat(pieces);
}

function openStandardInput(): Origin {
  const name = "<stdin>";
  const stats = withFile("read", name, () => fstatSync(0));
  // Node's own stream takes a directory for an empty file.
  const isFile = stats.isFile() || stats.isDirectory();
  const stream = isFile ? createReadStream("", { fd: 0, highWaterMark: PIECE_SIZE }) : process.stdin;
  // Of a socket that is not a stream, Node makes an empty one that has no `connecting`.
  const isPipe = (stats.isFIFO() || stats.isSocket()) && "connecting" in stream;
  return originOf(name, {
    ...withNamedErrors(name, isPipe ? pipeChunks(stream, 0) : iteratorChunks(stream)),
    totalBytes: isFile ? stats.size : undefined,
  });
}

/** A file stream reads by blocking a thread, and the process could not exit while a silent pipe held that thread. */
async function streamOf(descriptor: number, stats: Stats): Promise<Readable> {
  if (stats.isFIFO()) return new (await import("node:net")).Socket({ fd: descriptor, writable: false });
  const tty = stats.isCharacterDevice() ? await import("node:tty") : undefined;
  if (tty?.isatty(descriptor)) return new tty.ReadStream(descriptor);
  return createReadStream("", { fd: descriptor, highWaterMark: PIECE_SIZE });
}

/** Opens a regular file, which is expected to be as `stats` say. */
function openRegular(path: string, url: string | undefined, stats: Stats, blockSize = PIECE_SIZE): Origin {
  const { size } = stats;
  const descriptor = withFile("read", path, () => openSync(path, "r"));
  try {
    // Asking for too much shows that the file ends where it should. One under `/proc` does not.
    const buffer = Buffer.allocUnsafe(Math.max(Capacity.Head, size < SMALL_FILE ? size + 1 : 0));
    const length = readSync(descriptor, buffer, 0, buffer.length, 0);
    const start = new Uint8Array(buffer.buffer, buffer.byteOffset, length);
    const isWhole = length === size && size < Math.min(buffer.length, blockSize);
    const head = length > Capacity.Head ? start.subarray(0, Capacity.Head) : start;
    const totalBytes = isWhole ? size : fstatSync(descriptor).size;
    const { pull, next, cancel } = isWhole ? heldChunks(start) : rangeChunks(path, descriptor, 0, Infinity, blockSize);
    let isOpen = true;
    const close = (): void => {
      cancel();
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    };
    const again = (last = totalBytes): Chunks => {
      const chunks = rangeChunks(path, descriptor, Math.max(0, totalBytes - last), totalBytes);
      // The number of a closed descriptor may be another file's.
      return { next: async () => (isOpen ? chunks.next() : undefined), cancel: chunks.cancel };
    };
    const file = { descriptor, size: totalBytes, head };
    return { name: path, path, chunks: { pull, next, cancel, again, url, totalBytes }, file, stats, close };
  } catch (error) {
    closeSync(descriptor);
    throw new FileError("read", path, error);
  }
}

/** Opens a path or a `file:` URL; or standard input, for `-`. */
export async function openFile(location: string, { blockSize, onFolder }: OriginOptions = {}): Promise<Origin> {
  const path = withFile("read", location, () => toPath(location));
  const named = descriptorOfPath(path);
  if (path === "-" || named === 0) return openStandardInput();
  const stats = withFile("read", path, () => statSync(path));
  // A name such as `/dev/fd/63` says nothing of where the document is, so it is no base.
  const url = named === undefined ? fileIri(path) : undefined;
  if (stats.isFile()) return openRegular(path, url, stats, blockSize);
  if (stats.isDirectory()) onFolder?.(location);
  const descriptor = await openWhenReady("read", path);
  const piped = pipeChunks(await streamOf(descriptor, stats), stats.isFIFO() ? descriptor : undefined);
  return originOf(path, { ...withNamedErrors(path, piped), url });
}

async function openUrl(location: string, { http, headers, signal = http?.signal }: OriginOptions): Promise<Origin> {
  const response = await (await import("./http/request.js")).request(location, { headers }, { ...http, signal });
  const { url, body, length, close } = response;
  const chunks = {
    ...iteratorChunks(body),
    cancel: close,
    url: urlToIri(url),
    totalBytes: length || undefined,
  };
  // With no content, an extension such as `.rdf` or `.gz` describes nothing.
  return { ...originOf(url, chunks, response.isEmpty ? "" : new URL(url).pathname), response };
}

/** Opens an HTTP URL, or what `openFile` does. */
export function openOrigin(location: string, options: OriginOptions = {}): Promise<Origin> {
  return isHttpUrl(location) ? openUrl(location, options) : openFile(location, options);
}
