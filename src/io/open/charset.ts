// Applies the charset that a server names. Servers often add one by default, so it counts only if the bytes are not UTF-8.

import { isAscii } from "node:buffer";
import {
  detectEncoding,
  encodingName,
  iteratorChunks,
  type Transcoder,
  transcoderFor,
} from "../../core/internal/input.js";
import { newDecoder } from "../../core/internal/runtime.js";
import { lookAhead } from "../compression/decompress.js";
import { bytesOf, type Origin } from "./origin.js";

/** How many bytes decide, from the first that is not ASCII. It is fixed, so that the ends of chunks do not matter. */
const SAMPLE_SIZE = 1 << 16;
const LONGEST_MARK = 3;
const ESCAPE = 0x1b;
/** A byte that UTF-8 never has, so that the reader reports its place. */
const UNDECODABLE = Uint8Array.of(0xff);

export interface Decoded extends Origin {
  /** The encoding that its chunks are in, if the server has named one that is known. */
  readonly encoding?: string | undefined;
}

/** The encoding that the server has named. A label such as `binary` names none. */
export function servedEncoding({ response }: Origin): string | undefined {
  try {
    return response?.charset && encodingName(response.charset);
  } catch {
    return undefined;
  }
}

/** The length of the start that means the same in UTF-8 and in `encoding`. */
function plainLength(bytes: Uint8Array, encoding: string): number {
  // This encoding has only 7 bits, and leaves ASCII by an escape sequence.
  const shifts = encoding === "iso-2022-jp";
  const end = !shifts && isAscii(bytes) ? -1 : bytes.findIndex((byte) => byte >= 0x80 || (shifts && byte === ESCAPE));
  return end < 0 ? bytes.length : end;
}

function seemsUtf8(bytes: Uint8Array): boolean {
  try {
    newDecoder("utf-8", { fatal: true }).decode(bytes.subarray(0, SAMPLE_SIZE), {
      stream: bytes.length >= SAMPLE_SIZE,
    });
    return bytes[0] !== ESCAPE;
  } catch {
    return false;
  }
}

function encoded(text: string): Uint8Array {
  if (text.isWellFormed()) return Buffer.from(text);
  const parts = text.split(/\p{Surrogate}/u).flatMap((part) => [UNDECODABLE, Buffer.from(part)]);
  return Buffer.concat(parts.slice(1));
}

/** The bytes as they are if they seem to be UTF-8, and otherwise recoded to it from `fallback`. */
async function* asUtf8(origin: Origin, fallback: string): AsyncGenerator<Uint8Array, void> {
  const pieces = bytesOf(origin);
  const held: Uint8Array[] = [];
  for (let size = 0; size < SAMPLE_SIZE; ) {
    const { done, value } = await pieces.next();
    if (done) break;
    const plain = size === 0 ? plainLength(value, fallback) : 0;
    if (plain < value.length) held.push(Buffer.from(value.subarray(plain)));
    size += value.length - plain;
    if (plain > 0) yield value.subarray(0, plain);
  }
  const sample = Buffer.concat(held);
  if (seemsUtf8(sample)) {
    yield sample;
    return yield* pieces;
  }
  const transcode = transcoderFor(fallback) as Transcoder;
  yield encoded(transcode(sample));
  for await (const piece of pieces) yield encoded(transcode(piece));
  yield encoded(transcode());
}

/** An origin that is unpacked, in the encoding of its byte order mark; or else UTF-8; or else its charset. */
export async function decodedByCharset(given: Origin): Promise<Decoded> {
  const served = servedEncoding(given);
  if (!served || served === "utf-8") return { ...given, encoding: served };
  const [head, origin] = await lookAhead(given, (bytes) => bytes.length >= LONGEST_MARK);
  const marked = detectEncoding(head, "");
  if (marked) return { ...origin, encoding: marked };
  // Every syntax begins with ASCII, which has a zero byte in UTF-16.
  if (served.startsWith("utf-16")) return { ...origin, encoding: head.subarray(0, 2).includes(0) ? served : "utf-8" };
  const { next } = iteratorChunks(asUtf8(origin, served));
  return {
    ...origin,
    chunks: Object.create(origin.chunks, { next: { value: next }, pull: { value: undefined } }),
    encoding: "utf-8",
  };
}
