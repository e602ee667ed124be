// The codes by which the core reports faults. Both languages compile this file; TypeScript words the messages.

/** What is wrong with the input. */
export enum Problem {
  None,
  /** The token is not one that the grammar allows here. */
  Unexpected,
  InvalidUtf8,
  UnclosedIri,
  IriCharacter,
  UnclosedString,
  Escape,
  /** A numeric escape is a surrogate, or beyond Unicode. */
  CodePoint,
  NameCharacter,
  LanguageTag,
  Direction,
  /** `rdf:langString` or `rdf:dirLangString` is given as a datatype. */
  UntaggedString,
  UndefinedPrefix,
  NoBase,
  /** A line syntax has a relative reference. */
  RelativeIri,
  TooDeep,
  TooLong,
  /** A byte order mark that is not at the start, as where two files were joined. */
  ByteOrderMark,
  /** A relative reference depends on a base directive that was skipped. */
  LostBase,
  /** A literal is not of its XSD datatype. The text is the local name of that, a space and the value. */
  InvalidLiteral,
  /** A line begins with one of the markers of a merge conflict. */
  ConflictMarker,
  /** A named graph with a directive in it is never closed. */
  JoinedGraph,
  /** A parser outside the core has put it into words. The text is those, as JSON. */
  Worded,
}

/** What the reader did about a problem. */
export enum Outcome {
  Stopped,
  Skipped,
  Repaired,
  /** The statement was passed on as it is. */
  Kept,
}

/** What the grammar was waiting for. */
export enum Expected {
  Nothing,
  Statement,
  StatementInGraph,
  Subject,
  Predicate,
  Object,
  ListItem,
  InnerObject,
  Datatype,
  AfterObject,
  AfterObjectInGraph,
  AfterObjectInBrackets,
  AfterObjectInAnnotation,
  CloseBracket,
  CloseReified,
  CloseTriple,
  GraphName,
  OpenBrace,
  CloseBrace,
  PrefixName,
  Iri,
  Version,
  Dot,
  GraphOrDot,
  LineEnd,
  Term,
}

/** The terminals of the grammars. Those up to `LastOfLines` are the ones that N-Triples and N-Quads have. */
export enum Token {
  /** The input has run out within a token or before one. */
  Starved,
  /** A malformed token. */
  Bad,
  End,
  LineEnd,
  /** A byte order mark, which the grammar never sees. */
  Nothing,
  Comment,
  Iri,
  Label,
  Variable,
  String,
  /** `@` and a word: a language tag or a directive. */
  Tag,
  Carets,
  Dot,
  OpenTriple,
  CloseTriple,
  Version,
  LastOfLines = Version,
  SingleQuoted,
  LongString,
  Name,
  Integer,
  Decimal,
  Double,
  Boolean,
  A,
  Prefix,
  Base,
  Graph,
  Semicolon,
  Comma,
  Tilde,
  OpenBracket,
  CloseBracket,
  OpenParen,
  CloseParen,
  OpenBrace,
  CloseBrace,
  OpenReified,
  CloseReified,
  OpenAnnotation,
  CloseAnnotation,
  /** A word that is no keyword. */
  Word,
  /** A character that starts no token. */
  Stray,
}

/** Why the writer refused a record, or a setting. */
export enum Refusal {
  None,
  IriCharacter,
  RelativeIri,
  Label,
  LanguageTag,
  UntaggedString,
  PrefixName,
  Variable,
  NamedGraph,
  /** The statements do not have the shape that their flags promised. */
  Flags,
}
