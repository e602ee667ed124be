// The options of writing RDF/XML.

import type { WriteOptions } from "ridley";

/** Those of the other writers that RDF/XML has a use for. With `ascii`, a property's name must be ASCII. */
export interface RdfXmlWriteOptions
  extends Pick<WriteOptions, "prefixes" | "baseIRI" | "root" | "ascii" | "dropGraphs" | "lax" | "version"> {}

/** What the commands can ask beside those. */
export interface MarkupOptions extends RdfXmlWriteOptions {
  /** Write the references that the reader has kept relative. */
  keepsRelative?: boolean;
}
