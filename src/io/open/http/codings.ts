// Undoes the content codings of a body (RFC 9110 §8.4).

import type { IncomingHttpHeaders } from "node:http";
import type { Transform } from "node:stream";
import { createBrotliDecompress, createInflate, createInflateRaw, type Zlib } from "node:zlib";
import {
  type Chunks,
  CompressionError,
  detectCompression,
  encodingName,
  iteratorChunks,
  peek,
} from "../../../core/internal/input.js";
import type { Exchange } from "./exchange.js";

type Bytes = AsyncIterable<Uint8Array>;

const CODINGS = ["gzip", "deflate", "br", "zstd"];
/** What servers put in the header of a body that has no coding. S3 keeps `aws-chunked` from the upload. */
const NO_CODINGS = ["identity", "none", "aws-chunked", "chunked", "binary", "7bit", "8bit"];
/** As in curl. Each holds memory, and can multiply the size by a thousand. */
const MOST_CODINGS = 5;

function isCharset(name: string): boolean {
  try {
    return Boolean(encodingName(name));
  } catch {
    return false;
  }
}

/** The codings of a response in the order of their application, without the names that stand for none. */
export function codingsOf(headers: IncomingHttpHeaders): string[] {
  const names = headers["content-encoding"]?.toLowerCase().match(/[^\s,]+/g) ?? [];
  return names
    .map((name) => (name === "x-gzip" ? "gzip" : name))
    .filter((name) => CODINGS.includes(name) || !(NO_CODINGS.includes(name) || isCharset(name)));
}

/** Whether data starts with the header of RFC 1950: the method deflate, and a multiple of 31. */
function isZlib([first = 0, second = 0]: Uint8Array): boolean {
  return (first & 0x8f) === 8 && (first * 256 + second) % 31 === 0;
}

async function* piecesOf(chunks: Chunks): AsyncGenerator<Uint8Array, void> {
  try {
    for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) yield chunk as Uint8Array;
  } finally {
    chunks.cancel();
  }
}

/** Runs one of Node's decoders, which would stop quietly at the end of its data though more follows. */
async function* through(decoder: Transform & Zlib, source: Chunks, exchange: Exchange): Bytes {
  const { send } = await import("../../compression/codecs.js");
  const feed = async (): Promise<boolean> => {
    let given = 0;
    for await (const piece of piecesOf(source)) {
      await send(decoder, piece);
      given += piece.length;
      if (decoder.bytesWritten < given) return false;
    }
    decoder.end();
    return true;
  };
  const isAllUsed = feed();
  isAllUsed.catch((error: Error) => decoder.destroy(error));
  yield* decoder;
  if (!(await isAllUsed)) throw exchange.failure("the compressed body is damaged (other data follows it)");
}

/** `isRepeated` says that the same coding has been undone already. */
async function* undone(coding: string, isRepeated: boolean, bytes: Bytes, exchange: Exchange): Bytes {
  const [head, source] = await peek(iteratorChunks(bytes), ({ length }) => length >= 2);
  const { decompress } = await import("../../compression/decompressors.js");
  const isGzip = detectCompression(head) === "gzip";
  const unpacked = (name: "gzip" | "zstd"): Bytes => piecesOf(decompress(exchange.url.href, name, source));
  // No bytes are an empty body in any coding. And two servers in a row may each name the gzip that one applied.
  if (head.length === 0 || (isRepeated && coding === "gzip" && !isGzip)) yield* piecesOf(source);
  else if (coding === "br") yield* through(createBrotliDecompress(), source, exchange);
  else if (coding === "zstd") yield* unpacked("zstd");
  // Servers confuse gzip, zlib and raw deflate, so the first bytes decide.
  else if (isZlib(head)) yield* through(createInflate(), source, exchange);
  else if (isGzip || coding === "gzip") yield* unpacked("gzip");
  else yield* through(createInflateRaw(), source, exchange);
}

/** The content of a response whose bytes, as sent, are `sent`. A piece may change once another is asked for. */
export async function* decoded(exchange: Exchange, sent: Bytes): AsyncGenerator<Uint8Array, void> {
  const codings = codingsOf(exchange.message.headers).reverse();
  const unknown = codings.find((name) => !CODINGS.includes(name));
  if (unknown) {
    for await (const _ of sent) throw exchange.failure(`unknown content coding ${unknown}`);
    return;
  }
  if (codings.length > MOST_CODINGS) throw exchange.failure(`more than ${MOST_CODINGS} content codings`);
  try {
    yield* codings.reduce((bytes, name, index) => undone(name, name === codings[index - 1], bytes, exchange), sent);
  } catch (error) {
    // The errors of Node's decoders have an `errno`, and those of a connection are `HttpError`s by here.
    const isDamage = error instanceof CompressionError || (error instanceof Error && "errno" in error);
    throw isDamage ? exchange.failure(`the compressed body is damaged (${error.message})`) : error;
  }
}
