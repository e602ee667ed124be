// Takes chunks from any kind of source, and cancels it when they are no longer wanted.

import { holding, release } from "../runtime/holding.js";
import { utf8Encoder } from "../runtime/instance.js";
import { Channel } from "./channel.js";
import type { Chunk, Pull, Reopen } from "./feed.js";
import { concat } from "./transcoder.js";

/**
 * The content of a document, never its path. Bytes may be compressed by gzip or bzip2. The chunks of a stream or an
 * iterable are strings or bytes, and may end anywhere.
 */
export type Source =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | Response
  | ReadableStream<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>;

/** A source, reduced to what reading needs. */
export interface Chunks {
  /** The next chunk, or `undefined` at the end. Its bytes may change once another is asked for. */
  next(): Promise<Chunk | undefined>;
  /** Releases the source, even while `next` is waiting. */
  cancel(reason?: unknown): void;
  /** The size of the source, if it is known. */
  readonly totalBytes?: number | undefined;
  /** How much of the source has been taken, if the chunks are not the source's own bytes. */
  readonly bytes?: number | undefined;
  /** Reads on at once, straight into the core. The reader uses `next` only when this has nothing at hand. */
  readonly pull?: Pull | undefined;
  /** Is there if the source can be read twice. */
  again?: Reopen | undefined;
  /** Where the source came from. */
  readonly url?: string | undefined;
}

/** Cancelling is a courtesy to the source: its failure must not hide the reason for it. */
export function ignore(): void {}

export function webChunks(stream: ReadableStream<Chunk>): Chunks {
  const reader = stream.getReader();
  return {
    next: async () => {
      const { done, value } = await holding(reader, reader.read());
      return done ? undefined : checked(value);
    },
    cancel: (reason) => void reader.cancel(reason).catch(ignore),
  };
}

function checked(chunk: unknown): Chunk {
  if (typeof chunk === "string") return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  // It may be of another realm, where `instanceof` fails.
  if ((chunk as ArrayBuffer)?.[Symbol.toStringTag] === "ArrayBuffer") return new Uint8Array(chunk as ArrayBuffer);
  throw new TypeError("A chunk of a document must be a string or a Uint8Array");
}

/** What a Node file stream reads at once by default. Each read costs a round trip to another thread. */
const FILE_STREAM_SIZE = 64 * 1024;
const LARGE_READ = 256 * 1024;

/** Asking a Node file stream for much, before it has anything to give, makes all its reads that large. */
function enlargeReads(source: object): void {
  const file = source as {
    bytesRead?: number;
    path?: unknown;
    readableHighWaterMark?: number;
    readableLength?: number;
    read?(size: number): unknown;
  };
  const isUnreadFile = "path" in file && file.bytesRead === 0 && file.readableLength === 0;
  if (isUnreadFile && file.readableHighWaterMark === FILE_STREAM_SIZE) file.read?.(LARGE_READ);
}

export function iteratorChunks(source: Iterable<Chunk> | AsyncIterable<Chunk>): Chunks {
  if (typeof source === "object") enlargeReads(source);
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  // What pushes chunks, as into a Node stream, holds the reading itself, and may abandon it without ending it.
  const isHeld = Symbol.asyncIterator in source && !("destroy" in source || source instanceof Channel);
  return {
    next: async () => {
      const { done, value } = await (isHeld ? holding(iterator, iterator.next()) : iterator.next());
      return done ? undefined : checked(value);
    },
    cancel: () => {
      release(iterator);
      // A Node stream's iterator does not return while it waits for data.
      if ("destroy" in source && typeof source.destroy === "function") source.destroy();
      (async () => iterator.return?.())().catch(ignore);
    },
  };
}

/** jsdom's blobs have no `stream`, and only a `FileReader` can read them. */
async function* readWhole(blob: Blob): AsyncGenerator<Uint8Array> {
  const reader = new FileReader();
  reader.readAsArrayBuffer(blob);
  // The generator holds `reader`, and `iteratorChunks` holds the generator.
  await new Promise((resolve) => {
    reader.onloadend = resolve;
  });
  if (reader.error) throw reader.error;
  yield new Uint8Array(reader.result as ArrayBuffer);
}

const REFILLED_SIZE = 1024 * 1024;

/** Reads through one buffer. In a browser, a new buffer for each chunk costs a third as much as parsing it. */
function refilledChunks(stream: ReadableStream<Uint8Array>, size: number): Chunks {
  const reader = stream.getReader({ mode: "byob" });
  let buffer = new ArrayBuffer(Math.min(REFILLED_SIZE, size + 1));
  return {
    next: async () => {
      const { done, value } = await holding(reader, reader.read(new Uint8Array(buffer)));
      buffer = value?.buffer ?? new ArrayBuffer(1);
      return done ? undefined : value;
    },
    cancel: (reason) => void reader.cancel(reason).catch(ignore),
  };
}

function blobChunks(blob: Blob): Chunks {
  const stream = blob.stream?.();
  const totalBytes = blob.size;
  try {
    // Only a browser has `FileList`. Other hosts may never end a read into the caller's buffer.
    if ("FileList" in globalThis) return { ...refilledChunks(stream, totalBytes), totalBytes };
  } catch {
    // The stream is missing, or is not a byte stream.
  }
  return { ...chunksOf(stream ?? readWhole(blob)), totalBytes };
}

/** A URL may hold characters that an IRI cannot. */
export function urlToIri(url: string): string {
  return url.replace(/[ "<>\\^`{|}]/g, encodeURIComponent);
}

function responseChunks(response: Response): Chunks {
  const { body, headers, status, url } = response;
  // Some libraries give the body as a Node stream.
  const chunks = chunksOf(body ?? []);
  // With a content coding, the length is not that of the body as it is read.
  const length = headers.has("content-encoding") ? null : headers.get("content-length");
  // A 202 has no document yet. A 206 is read, as it answers a range that the caller has asked for.
  if (!response.ok || status === 202) {
    chunks.cancel();
    throw new Error(`The request${url ? ` for ${url}` : ""} failed with HTTP status ${status}`);
  }
  let taken = 0;
  const result = {
    cancel: chunks.cancel,
    totalBytes: length ? Number(length) : undefined,
    // A `data:` URL is the document itself, and no place.
    url: url && !url.startsWith("data:") ? urlToIri(url) : undefined,
    async next(): ReturnType<Chunks["next"]> {
      const chunk = await chunks.next();
      taken += chunk?.length ?? 0;
      // A browser hides the content coding of another origin, but not the length.
      if (taken > Number(length)) result.totalBytes = undefined;
      return chunk;
    },
  };
  return result;
}

/** The most of one chunk that `peek` looks at. */
const LONGEST_PEEK = 4096;

/**
 * Returns the first bytes of a source, as many as `suffices` asks for if it has them, and the whole source again. A
 * failure waits for its turn, when the reader can give it a place.
 */
export async function peek(source: Chunks, suffices: (head: Uint8Array) => boolean): Promise<[Uint8Array, Chunks]> {
  let head: Uint8Array = new Uint8Array();
  const taken: (Chunk | ReturnType<Chunks["next"]>)[] = [];
  for (let isEnough = suffices(head); !isEnough; ) {
    const next = source.next();
    const chunk = await next.catch(ignore);
    if (chunk === undefined) {
      taken.push(next);
      break;
    }
    const isText = typeof chunk === "string";
    const start = isText ? utf8Encoder.encode(chunk.slice(0, LONGEST_PEEK)) : chunk.subarray(0, LONGEST_PEEK);
    head = concat(head, new Uint8Array(start));
    isEnough = suffices(head);
    // The source may reuse its chunk.
    taken.push(isEnough || isText ? chunk : new Uint8Array(chunk));
  }
  const next = async (): ReturnType<Chunks["next"]> => taken.shift() ?? source.next();
  const pull: Pull | undefined = source.pull && ((target) => (taken.length > 0 ? undefined : source.pull?.(target)));
  return [head, Object.create(source, { next: { value: next }, pull: { value: pull } })];
}

/** Sources are told apart by what they offer, as they may come from another realm or a library. */
export function chunksOf(source: Source): Chunks {
  const again = (last?: number): Chunks => chunksOf(last ? (source as Blob).slice(-last) : source);
  if (typeof source === "string") return { ...iteratorChunks([source]), again };
  if (typeof source === "object" && source !== null) {
    if ("byteLength" in source) {
      const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
      return { ...iteratorChunks([bytes]), totalBytes: bytes.byteLength, again };
    }
    if ("getReader" in source) return webChunks(source);
    if ("size" in source && ("stream" in source || "slice" in source)) return { ...blobChunks(source), again };
    if ("body" in source && "ok" in source) return responseChunks(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return iteratorChunks(source);
  }
  throw new TypeError("A source must be a string, bytes, a Blob, a Response, a stream or an iterable of chunks");
}
