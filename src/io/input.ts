// Opens a file or standard input for reading, decompressed if its first bytes call for that.

import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import type { Readable } from "node:stream";
import type { Format } from "ridley";
import { type Chunks, detectCompression, iteratorChunks, PIECE_SIZE, peek } from "../core/internal.js";
import { FileError, openWhenReady, withFile } from "./file-error.js";
import { compressionOfPath, descriptorOfPath, type FilePath, fileIri, formatOfPath, toPath } from "./paths.js";

/** Enough for any magic number. */
const HEAD_SIZE = 16;
/** The most that is read again so that a piece ends with a line. */
const LONGEST_HELD = 4096;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;

export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** The syntax that its name gives. */
  readonly format?: Format | undefined;
  /** Its `url` is the file's. */
  readonly chunks: Chunks;
  /** The open file, if it is a regular one with no compression, so that any part of it can be read. */
  readonly file?: { readonly descriptor: number; readonly size: number } | undefined;
  /** Must be called, however reading ends. */
  close(): void;
}

/** Names the file in the errors of its stream. */
function namedChunks(name: string, chunks: Chunks): Chunks {
  const fail = (error: unknown): never => {
    throw new FileError("read", name, error);
  };
  return { ...chunks, next: () => chunks.next().catch(fail) };
}

async function streamedInput(name: string, source: Chunks, format?: Format): Promise<Input> {
  const [head, whole] = await peek(namedChunks(name, source), (bytes) => detectCompression(bytes) !== undefined);
  // A file that ends within its magic number, as a failed download may, is an archive if its name says so.
  const compression = detectCompression(head) ?? compressionOfPath(name) ?? "none";
  const chunks = compression === "none" ? whole : (await import("./codecs.js")).decompress(name, compression, whole);
  return { name, format, chunks, close: () => chunks.cancel() };
}

export function openStandardInput(): Promise<Input> {
  const stats = withFile("read", "<stdin>", () => fstatSync(0));
  // Node's own stream takes a directory for an empty file.
  const isFile = stats.isFile() || stats.isDirectory();
  const stream = isFile ? createReadStream("", { fd: 0, highWaterMark: PIECE_SIZE }) : process.stdin;
  return streamedInput("<stdin>", { ...iteratorChunks(stream), totalBytes: isFile ? stats.size : undefined });
}

/** The length of the bytes up to their last line end, if that is near; or else `length`. */
function wholeLines(bytes: Uint8Array, length: number): number {
  for (let end = length; end > Math.max(0, length - LONGEST_HELD); end--) {
    if (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN) return end;
  }
  return length;
}

/** Reads the bytes of an open file from `start` to `end`, straight into the core, blocking as it does. */
export function rangeChunks(
  name: string,
  descriptor: number,
  start: number,
  end: number,
  blockSize = PIECE_SIZE,
): Chunks {
  let position = start;
  const pull = (target: Uint8Array): number => {
    const wanted = Math.min(target.length, blockSize, end - position);
    const read = withFile("read", name, () => readSync(descriptor, target, 0, wanted, position));
    // A message quotes as much of a line as has arrived, so half a line is left for the next read.
    const length = read === wanted ? wholeLines(target, read) : read;
    position += length;
    return length;
  };
  return { ...iteratorChunks([]), pull };
}

/** A file stream reads by blocking a thread, and the process could not exit while a silent pipe held that thread. */
async function streamOf(descriptor: number, stats: Stats): Promise<Readable> {
  if (stats.isFIFO()) return new (await import("node:net")).Socket({ fd: descriptor, writable: false });
  const tty = stats.isCharacterDevice() ? await import("node:tty") : undefined;
  if (tty?.isatty(descriptor)) return new tty.ReadStream(descriptor);
  return createReadStream("", { fd: descriptor, highWaterMark: PIECE_SIZE });
}

/**
 * With a `blockSize`, a plain file is read by blocking calls of at most that size, which is fastest. Without one,
 * the event loop stays free.
 */
export async function openFile(file: FilePath, blockSize?: number): Promise<Input> {
  const path = withFile("read", String(file), () => toPath(file));
  if (descriptorOfPath(path) === 0) return openStandardInput();
  const descriptor = withFile("read", path, () => statSync(path)).isFile()
    ? withFile("read", path, () => openSync(path, "r"))
    : await openWhenReady("read", path);
  const stats = fstatSync(descriptor);
  // A name such as `/dev/fd/63` says nothing of where the document is, so it is no base.
  const url = descriptorOfPath(path) === undefined ? fileIri(path) : undefined;
  const about = { url, totalBytes: stats.isFile() ? stats.size : undefined };
  const format = formatOfPath(path);

  if (stats.isFile() && blockSize !== undefined) {
    const head = new Uint8Array(HEAD_SIZE);
    const length = withFile("read", path, () => readSync(descriptor, head, 0, HEAD_SIZE, 0));
    if ((detectCompression(head.subarray(0, length)) ?? compressionOfPath(path) ?? "none") === "none") {
      const chunks = { ...rangeChunks(path, descriptor, 0, Infinity, blockSize), ...about };
      return { name: path, format, chunks, file: { descriptor, size: stats.size }, close: () => closeSync(descriptor) };
    }
  }
  return streamedInput(path, { ...iteratorChunks(await streamOf(descriptor, stats)), ...about }, format);
}
