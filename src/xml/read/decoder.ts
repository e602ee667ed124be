// Turns the bytes of an XML document into text, by its byte order mark, the caller's word, or its declaration.

import {
  compressedError,
  concat,
  detectCompression,
  detectEncoding,
  encodingName,
  quote,
  type Transcoder,
  transcoderFor,
} from "../../core/internal.js";
import { Flaw } from "./flaw.js";

/** More than any XML declaration needs. */
const LONGEST_HEAD = 1024;
const TAG_END = 0x3e;
const DECLARATION = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]*)["']/;

/** Bytes that do not decode become a lone surrogate, as they do in the other transcoders. */
function utf8Transcoder(): Transcoder {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let rest = new Uint8Array();
  return (bytes) => {
    const all = bytes ? concat(rest, bytes) : rest;
    // The last character may be cut short, so unless it is ASCII it waits.
    let end = all.length;
    while (bytes && end > all.length - 4 && (all[end - 1] ?? 0) >= 0x80) if ((all[--end] as number) >= 0xc0) break;
    rest = Uint8Array.from(all.subarray(end));
    const text = decoder.decode(all.subarray(0, end));
    if (!text.includes("\ufffd")) return text;
    const encoded = new TextEncoder().encode(text);
    let wrong = encoded.findIndex((byte, index) => index >= end || byte !== all[index]);
    if (wrong < 0) return text;
    while (((encoded[wrong] as number) & 0xc0) === 0x80) wrong--;
    return `${decoder.decode(all.subarray(0, wrong))}\udc00`;
  };
}

function declaredEncoding(head: Uint8Array): string {
  if (head[0] === 0 || head[1] === 0) return head[0] === 0 ? "utf-16be" : "utf-16le";
  const label = DECLARATION.exec(new TextDecoder().decode(head.subarray(0, LONGEST_HEAD)))?.[1] ?? "utf-8";
  // The declaration could be read byte by byte, so it is mistaken.
  if (/^utf-?16/i.test(label)) return "utf-8";
  try {
    return encodingName(label);
  } catch {
    throw new Flaw("invalid-encoding", `unknown encoding ${quote(label)}`, "name another with `encoding` (--encoding)");
  }
}

export class Decoder {
  /** Known once some text has been returned. */
  encoding: string | undefined;
  #head: Uint8Array = new Uint8Array();
  #transcoder: Transcoder | undefined;

  constructor(label: string | undefined) {
    this.encoding = label === undefined ? undefined : encodingName(label);
  }

  /** The call with no bytes ends the document. */
  decode(bytes?: Uint8Array): string {
    if (this.#transcoder) return this.#transcoder(bytes);
    const head = bytes ? concat(this.#head, bytes) : this.#head;
    if (bytes && head.length < LONGEST_HEAD && !head.includes(TAG_END)) {
      this.#head = Uint8Array.from(head);
      return "";
    }
    const compression = detectCompression(head) ?? "none";
    if (compression !== "none") throw compressedError(compression);
    this.encoding = detectEncoding(head, "") || (this.encoding ?? declaredEncoding(head));
    this.#transcoder = transcoderFor(this.encoding) ?? utf8Transcoder();
    return this.#transcoder(head) + (bytes ? "" : this.#transcoder());
  }
}
