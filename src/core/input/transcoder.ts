// Finds the encoding of a document's bytes, and turns any but UTF-8 into text.

import { Recoding } from "../../../assembly/layout.js";
import { newDecoder } from "../runtime/host.js";

/** Stands for bytes that do not decode. A lone surrogate, which the core reports in its place like any other. */
export const UNDECODABLE = "\ud800";

const BYTE_ORDER_MARKS: readonly [string, readonly number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encodings that have one byte for each character, and agree with ASCII. */
const SINGLE_BYTE = /^(windows|iso-8859|koi8|us-)|mac/;

/** How many arguments one call is given. */
const SPREAD = 8192;

/** Decodes a stream. The call with no bytes ends it. */
export type Transcoder = (bytes?: Uint8Array) => string;

/** The standard name of an encoding. Throws a `RangeError` if the host does not know it. */
export function encodingName(label: string): string {
  try {
    return newDecoder(label).encoding;
  } catch (cause) {
    throw new RangeError(`Unknown encoding ${JSON.stringify(label)}`, { cause });
  }
}

/** Whether `head` starts with `magic`, or `undefined` if it is too short to tell. */
export function startsWith(head: Uint8Array, magic: readonly number[]): boolean | undefined {
  if (magic.some((byte, index) => index < head.length && head[index] !== byte)) return false;
  return head.length >= magic.length ? true : undefined;
}

/** The encoding that a byte order mark gives, or else `assumed`; `undefined` if more bytes could still make a mark. */
export function detectEncoding(head: Uint8Array, assumed: string): string | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    const found = startsWith(head, mark);
    if (found !== false) return found && encoding;
  }
  return assumed;
}

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Lone surrogates stay as they are. */
export function textOfUnits(units: Uint16Array | Uint8Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += SPREAD) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + SPREAD));
  }
  return text;
}

/** `TextDecoder` would hide a lone surrogate, or fail without saying where. */
function utf16Transcoder(littleEndian: boolean): Transcoder {
  let odd = new Uint8Array();
  return (bytes) => {
    if (!bytes) return odd.length > 0 ? UNDECODABLE : "";
    const all = concat(odd, bytes);
    const view = new DataView(all.buffer, all.byteOffset, all.length);
    const units = new Uint16Array(all.length >>> 1);
    for (let index = 0; index < units.length; index++) units[index] = view.getUint16(2 * index, littleEndian);
    odd = Uint8Array.from(all.subarray(2 * units.length));
    return textOfUnits(units);
  };
}

export function transcoderFor(encoding: string): Transcoder | undefined {
  if (encoding === "utf-8") return undefined;
  if (encoding.startsWith("utf-16")) return utf16Transcoder(encoding === "utf-16le");
  const decoder = newDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined }).replaceAll("\ufffd", UNDECODABLE);
}

/** The table that `Recoding` describes; or `undefined` if only `transcode` can decode the encoding. */
export function recodingTable(encoding: string, transcode: Transcoder): Uint8Array | undefined {
  if (encoding.startsWith("utf-16")) {
    return Uint8Array.of(encoding === "utf-16le" ? Recoding.LittleEndian : Recoding.BigEndian);
  }
  if (!SINGLE_BYTE.test(encoding)) return undefined;
  const text = transcode(new Uint8Array(Recoding.TableSize / 2).map((_, byte) => byte));
  return new Uint8Array(Recoding.TableSize).map((_, index) => text.charCodeAt(index >>> 1) >>> (8 * (index & 1)));
}
