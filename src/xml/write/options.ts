// The options of writing RDF/XML.

import type { WriteOptions } from "ridley";

/** Those of the other writers that RDF/XML has a use for. With `ascii`, a property's name must be ASCII. */
export interface RdfXmlWriteOptions
  extends Pick<WriteOptions, "prefixes" | "baseIRI" | "root" | "ascii" | "dropGraphs" | "lax"> {
  /**
   * With `"1.2"`, triple terms and base directions are written. Otherwise they are errors, as a reader of RDF 1.1
   * would take them for something else.
   */
  version?: string | undefined;
}
