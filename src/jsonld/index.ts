// The `ridley/jsonld` entry: reads and writes JSON-LD.

export { jsonLd } from "./plugin.js";
