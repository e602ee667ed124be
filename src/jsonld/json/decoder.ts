// Turns the bytes of a document into text, by its byte order mark or the caller's word.

import {
  compressedError,
  concat,
  detectCompression,
  detectEncoding,
  encodingName,
  type Transcoder,
  transcoderFor,
  utf8Decoder,
} from "../../core/internal.js";

const NO_BYTES: Uint8Array = new Uint8Array();

/** Where a last character begins that needs more bytes, or else the end. */
function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Bytes that do not decode become a lone surrogate, as in the other transcoders. A real U+FFFD, EF BF BD, stays. */
function decodeUtf8(bytes: Uint8Array): string {
  const text = utf8Decoder.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  const parts: Uint8Array[] = [];
  let start = 0;
  for (let at = bytes.indexOf(0xef); at >= 0; at = bytes.indexOf(0xef, at + 1)) {
    if (bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) continue;
    parts.push(bytes.subarray(start, at));
    start = at + 3;
  }
  parts.push(bytes.subarray(start));
  return parts.map((part) => utf8Decoder.decode(part).replaceAll("\ufffd", "\udc00")).join("\ufffd");
}

function utf8Transcoder(): Transcoder {
  let rest = NO_BYTES;
  return (bytes) => {
    const all = bytes ? concat(rest, bytes) : rest;
    const end = bytes ? wholeLength(all) : all.length;
    rest = end < all.length ? Uint8Array.from(all.subarray(end)) : NO_BYTES;
    return decodeUtf8(all.subarray(0, end));
  };
}

export class Decoder {
  /** Known once some bytes have been decoded. */
  encoding: string | undefined;
  readonly #assumed: string;
  #head = NO_BYTES;
  #transcoder: Transcoder | undefined;

  constructor(label: string | undefined) {
    this.#assumed = label === undefined ? "utf-8" : encodingName(label);
  }

  /** The call with no bytes ends the document. */
  decode(bytes?: Uint8Array): string {
    if (this.#transcoder) return this.#transcoder(bytes);
    const head = bytes ? concat(this.#head, bytes) : this.#head;
    if (head.length === 0) return "";
    const compression = detectCompression(head);
    if (compression && compression !== "none") throw compressedError(compression);
    const encoding = compression && detectEncoding(head, this.#assumed);
    if (bytes && !encoding) {
      this.#head = Uint8Array.from(head);
      return "";
    }
    this.encoding = encoding ?? this.#assumed;
    this.#transcoder = transcoderFor(this.encoding) ?? utf8Transcoder();
    return this.#transcoder(head) + (bytes ? "" : this.#transcoder());
  }
}
