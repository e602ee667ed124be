// What the writer of JSON-LD and `src/jsonld/write/printer.ts` agree on. Both languages compile this file.
//
// 1. `openJsonLd`, after which the caller fills the table at `jsonLdPhrases`.
// 2. Before the first statement: `reserveJsonLdHead`, and then `beginJsonLd`.
// 3. `writeJsonLd` for each block, and at last `finishJsonLd`. `takeJsonLd` may come at any time.
// 4. A further document starts again at step 2.

/** The fixed texts, which the binary cannot hold, as it has no static data. */
export enum Phrase {
  Id = 0,
  Type = 1,
  List = 2,
  Graph = 3,
  NoContext = 4,
  OpenReference = 5,
  OpenValue = 6,
  Datatype = 7,
  Language = 8,
  LeftToRight = 9,
  RightToLeft = 10,
  CloseInline = 11,
  EmptyList = 12,
  AfterKey = 13,
  BlankPrefix = 14,
  CurrentFolder = 15,
  True = 16,
  False = 17,
  /** For each control character up to the carriage return, the letter of its escape. */
  EscapeLetters = 18,
  RdfType = 19,
  RdfFirst = 20,
  RdfRest = 21,
  RdfNil = 22,
  XsdString = 23,
  XsdBoolean = 24,
  XsdInteger = 25,
  Count = 26,
}

/** Byte offsets in an entry of the table of phrases, which begins with the text. */
export enum PhraseField {
  Length = 63,
  Size = 64,
}

export enum JsonLdOption {
  /** Nest nodes and lists as the flags of the statements say. */
  Nested = 0x1,
  OneLine = 0x2,
  Ascii = 0x4,
}

/** Why a statement cannot be written. */
export enum JsonLdRefusal {
  None = 0,
  /** A triple term, a variable, or an IRI with a character that no IRI has. */
  Term = 1,
  /** A predicate that is relative, or has two fragments. */
  Key = 2,
}
