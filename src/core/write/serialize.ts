// Writes quads to a string.

import type * as RDF from "@rdfjs/types";
import { utf8Decoder } from "../runtime/instance.js";
import { EventWriter } from "./event-writer.js";
import type { WriteOptions } from "./options.js";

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
    text += utf8Decoder.decode(view);
  }, options);
  try {
    for (const quad of quads) writer.statement(quad, 0);
    writer.finish();
  } finally {
    writer.close();
  }
  return text;
}
