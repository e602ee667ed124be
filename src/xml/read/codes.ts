// The codes that the reader of RDF/XML shares with its binary.

export * from "../../../assembly/xml/faults.js";
