// Finds the encoding of an XML document: by its byte order mark, the caller's word, or its declaration.
//
// A declared name means what IANA says. `TextDecoder` follows the web instead, where `ISO-8859-1` and `US-ASCII` are
// both Windows-1252, and it may lack ISO 8859-16. So those that differ are decoded by table.

import { detectEncoding, encodingName, type Transcoder, textOfUnits, UNDECODABLE } from "../../core/internal/input.js";
import { newDecoder, utf8Decoder } from "../../core/internal/runtime.js";
import { Declared } from "./codes.js";

/** More than any XML declaration needs. */
const LONGEST_HEAD = 1024;
const TAG_END = 0x3e;
const DECLARATION = /^\ufeff?<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]*)["']/;

const ASCII_END = 0x80;
/** In every part of ISO 8859, the bytes below this are the characters of the same numbers. */
const UPPER_HALF = 0xa0;
const ASCII = /^(?:(?:us-|cs)?ascii|us|iso646-us|iso-ir-6|ansi_x3\.4-19(?:68|86)|ibm367|cp367)$/i;
const LATIN_10 = /^(?:iso[-_]?8859-?16|latin-?10|l10|iso-ir-226|csiso885916)$/i;
const LATIN_10_UPPER =
  "\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";
/** The code pages that the web reads in place of a part of ISO 8859. Each has the same upper half as that. */
const WEB_STAND_INS: Record<string, string> = {
  "windows-1252": "iso-8859-1",
  "windows-1254": "iso-8859-9",
  "windows-874": "iso-8859-11",
};

export interface Decoding {
  readonly encoding: string;
  /** Missing if the usual one for the encoding will do. */
  readonly transcoder?: Transcoder;
  readonly verdict: Declared;
}

/** The bytes below `sameBelow` are themselves, and `upper` has the characters of those that follow. */
function tableTranscoder(sameBelow: number, upper: string): Transcoder {
  const defined = upper.replaceAll("\ufffd", UNDECODABLE).padEnd(0x100 - sameBelow, UNDECODABLE);
  const table = Uint16Array.from({ length: 0x100 }, (_, byte) =>
    byte < sameBelow ? byte : defined.charCodeAt(byte - sameBelow),
  );
  return (bytes = new Uint8Array()) => {
    const units = new Uint16Array(bytes.length);
    for (let index = 0; index < bytes.length; index++) units[index] = table[bytes[index] as number] as number;
    return textOfUnits(units);
  };
}

function isoDecoding(encoding: string, upper: string): Decoding {
  return { encoding, transcoder: tableTranscoder(UPPER_HALF, upper), verdict: Declared.Doubtful };
}

function knownName(label: string): string | undefined {
  try {
    return encodingName(label);
  } catch {
    return undefined;
  }
}

function declaredDecoding(label: string): Decoding {
  if (ASCII.test(label)) {
    return { encoding: "us-ascii", transcoder: tableTranscoder(ASCII_END, ""), verdict: Declared.Sound };
  }
  if (LATIN_10.test(label)) return isoDecoding("iso-8859-16", LATIN_10_UPPER);
  const encoding = knownName(label);
  if (!encoding) return { encoding: "utf-8", verdict: Declared.Unknown };
  // The declaration could be read byte by byte, so it is mistaken.
  if (encoding.startsWith("utf-16")) return { encoding: "utf-8", verdict: Declared.Belied };
  const meant = /125\d|874/.test(label) ? undefined : WEB_STAND_INS[encoding];
  if (!meant) return { encoding, verdict: encoding.startsWith("iso-8859") ? Declared.Doubtful : Declared.Sound };
  const upper = Uint8Array.from({ length: 0x100 - UPPER_HALF }, (_, index) => UPPER_HALF + index);
  return isoDecoding(meant, newDecoder(encoding).decode(upper));
}

/** Returns `undefined` if it takes more bytes to tell. `given` is the option `encoding`. */
export function sniffEncoding(bytes: Uint8Array, isEnded: boolean, given: string | undefined): Decoding | undefined {
  const head = bytes.subarray(0, LONGEST_HEAD);
  if (!isEnded && head.length < LONGEST_HEAD && (head.length < 4 || !head.includes(TAG_END))) return undefined;
  const marked = detectEncoding(head, "");
  if (!marked && given !== undefined) return { encoding: encodingName(given), verdict: Declared.Sound };
  const isWide = head.length >= 2 && (head[0] === 0 || head[1] === 0);
  const shown = marked || (isWide ? (head[0] === 0 ? "utf-16be" : "utf-16le") : undefined);
  const text = utf8Decoder.decode(head.subarray(0, head.indexOf(TAG_END) + 1));
  const label = DECLARATION.exec(shown?.startsWith("utf-16") ? text.replace(/^\ufffd+|\0/g, "") : text)?.[1];
  if (!shown) return label === undefined ? { encoding: "utf-8", verdict: Declared.Sound } : declaredDecoding(label);
  const agrees = label === undefined || knownName(label)?.slice(0, "utf-16".length) === shown.slice(0, "utf-16".length);
  return { encoding: shown, verdict: agrees ? Declared.Sound : Declared.Belied };
}
