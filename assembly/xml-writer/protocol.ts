// What the streaming writer of RDF/XML and TypeScript agree on. Both languages compile this file.
//
// `writeRecords` writes statements until it comes to one that it is unsure of: one with a name, a datatype or a language
// that it has no answer for, or with text that may be invalid. TypeScript then checks that statement, and either words
// the error, or gives the answers with `keepAnswer` and has the statement written without checks.

/** The fixed texts, which TypeScript sends once, as a companion can have no static data. */
export enum Phrase {
  /** The IRI of `rdf:type`. */
  TypeIri = 0,
  Description = 1,
  About = 2,
  Resource = 3,
  NodeId = 4,
  Count = 5,
}

/** What an answer is about. A language tag is asked about with its own `Kind.Language` and direction. */
export enum Question {
  /** The start tag for a property or a class, which begins with its name. It is empty if the IRI can have none. */
  Name = 1,
  /** The attribute for a datatype. */
  Datatype = 2,
  /** The attribute for a triple term. The key is empty. */
  Triple = 3,
}

export enum XmlWriteOption {
  Ascii = 0x1,
  DropGraphs = 0x2,
  KeepsRelative = 0x4,
}

export enum XmlWriteLimit {
  /** `writeRecords` begins no statement once the output has so many bytes. */
  Output = 224 * 1024,
  /** The most levels of a triple term. Each takes an indent more. */
  TripleDepth = 1000,
}
