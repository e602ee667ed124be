// Writes quads to a string.

import type * as RDF from "@rdfjs/types";
import { utf8Decoder } from "../runtime/instance.js";
import { EventWriter } from "./event-writer.js";
import type { WriteOptions } from "./options.js";

const PIECE_SIZE = 2048;

/** ASCII decodes several times as fast as text with even one other character, so those are kept to small pieces. */
function decodeInPieces(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(start + PIECE_SIZE, bytes.length);
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end++;
    text += utf8Decoder.decode(bytes.subarray(start, end));
  }
  return text;
}

/**
 * Writes the quads of any RDF/JS factory as a document, in the order given. Throws a `WriteError` for data that would
 * not read back the same.
 *
 * @example
 * serialize(quads, { format: "turtle", prefixes: { ex: "http://example.org/" } });
 */
export function serialize(quads: Iterable<RDF.Quad>, options: WriteOptions = {}): string {
  let text = "";
  const writer = new EventWriter((view) => {
    text += decodeInPieces(view);
  }, options);
  try {
    for (const quad of quads) writer.statement(quad, 0);
    writer.finish();
  } finally {
    writer.close();
  }
  return text;
}
