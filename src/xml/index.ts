// The `ridley/xml` entry: reads and writes RDF/XML.

export { parseRdfXml, type RdfXmlReadOptions } from "./parse.js";
export { rdfXml } from "./plugin.js";
export { serializeRdfXml } from "./serialize.js";
export type { RdfXmlWriteOptions } from "./write/options.js";
export { RdfXmlWriter } from "./write/writer.js";
