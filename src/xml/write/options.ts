// The options of writing RDF/XML.

import type { WriteOptions } from "ridley";
import { WriteOption } from "../../core/internal/records.js";
import type { WriteExtras } from "../../core/internal/writing.js";

/** Those of the other writers that RDF/XML has a use for. With `ascii`, a property's name must be ASCII. */
export interface RdfXmlWriteOptions
  extends Pick<WriteOptions, "prefixes" | "baseIRI" | "root" | "ascii" | "dropGraphs" | "lax" | "version"> {}

/** What the commands can ask beside those. */
export interface MarkupOptions extends RdfXmlWriteOptions {
  /** Write the references that the reader has kept relative. */
  keepsRelative?: boolean;
}

export function markupOptions(options: RdfXmlWriteOptions, { bits = 0 }: WriteExtras): MarkupOptions {
  return { ...options, keepsRelative: (bits & WriteOption.KeptRelative) !== 0 };
}
