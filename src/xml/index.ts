// The `ridley/xml` entry: reads and writes RDF/XML.

export type { RdfXmlReadOptions } from "./read/options.js";
export { parseRdfXml } from "./read/parse.js";
export type { RdfXmlWriteOptions } from "./write/options.js";
export { serializeRdfXml } from "./write/pretty.js";
export { RdfXmlWriter } from "./write/writer.js";
