// The layout of event records and the option bits. AssemblyScript and TypeScript both compile this file.

/** Byte offsets in a term, which is four 32-bit words. */
export enum TermField {
  /** A `Kind` in the low byte, and `Mark` bits above it. */
  Type = 0,
  Start = 4,
  Length = 8,
  /** The length of the source spelling stored right after the value, or 0. */
  Spelling = 12,
  Size = 16,
  /** The size of a term that has storage of its own. */
  HeldSize = 32,
}

/** Byte offsets in a packed triple term. */
export enum TripleField {
  /** The depth comes before them. */
  Parts = 4,
}

/** What a term is. */
export enum Kind {
  /** The default graph, or the suffix of a plain string. */
  None = 0,
  Iri = 1,
  Blank = 2,
  Literal = 3,
  /** A triple term, packed as `memory/triple.ts` describes. */
  Triple = 4,
  /** The language tag of a literal. */
  Language = 5,
  Variable = 6,
  Mask = 0xff,
}

/** What is known of a term, beside its value. */
export enum Mark {
  LeftToRight = 0x100,
  RightToLeft = 0x200,
  /** The kind and direction: the part of a type that takes part in equality. */
  Identity = 0x3ff,
  /** The value may hold a character that must be escaped. Without this mark it can be copied as it is. */
  Unsafe = 0x400,
  /** The source had an unescaped quotation mark in this string. */
  Quoted = 0x800,
  /** The spelling is a prefixed name. */
  Prefixed = 0x1000,
  /** The source had `a`, `()` or a bare literal in place of this IRI. */
  Implied = 0x2000,
  /** In the decoding stream: the text is in the UTF-16 area. */
  Wide = 0x4000,
  /** In the encoding stream: the term is an earlier one of the block, whose offset stands for the length. */
  Repeated = 0x8000,
  /** Lax reading has made the value differ from the source. */
  Repaired = 0x10000,
  /** The namespace came from the caller, so the name as spelled would mean nothing in another document. */
  Undeclared = 0x20000,
}

/** Byte offsets in a record. */
export enum RecordField {
  Event = 0,
  /** `Flag` bits of a statement, or the `Problem` of a fault. */
  Flags = 4,
  /**
   * A statement's source line, when that is already canonical. The length is 0 otherwise. For a string with a datatype
   * that a fast path has read, the next quotation mark from the start opens the string.
   */
  LineStart = 8,
  LineLength = 12,
  Subject = 16,
  Predicate = 32,
  Object = 48,
  /** The datatype or language of a literal object. */
  Suffix = 64,
  Graph = 80,
  Size = 96,
}

/** The terms of a statement that a pattern can test, in the order of a record. */
export enum Place {
  Subject = 0,
  Predicate = 1,
  /** If the pattern has triple terms, the object of the innermost. */
  Object = 2,
  Suffix = 3,
  Graph = 4,
  /** From here on, the subject and the predicate of each triple term. */
  Nested = 5,
}

/** Byte offsets in a caret, a comment, a token or a fault, which keep a position in place of subject and predicate. */
export enum PlacedField {
  // Three doubles.
  Line = 16,
  Column = 24,
  Offset = 32,

  // A fault keeps the offending text as its object, and the source line as its suffix.
  Expected = 8,
  Found = 12,
  Outcome = 40,
  /** How many bytes of the source line come before the fault. */
  Indent = 44,

  /** The `Sequel` of a token. */
  Sequel = Expected,
}

/** What a record reports. */
export enum Event {
  Statement = 0,
  /** The subject is an anonymous node, whose `[ ]` has closed. */
  End = 1,
  /** The object is the new base. */
  Base = 2,
  /** The subject is the name, and the object its IRI. */
  Prefix = 3,
  /** The object is the version. */
  Version = 4,
  /** The position of the statement in the next record. */
  Caret = 5,
  /** The object is the text after `#`. */
  Comment = 6,
  Fault = 7,
  /** With `ReadOption.Skipped`: the object is source text that lax reading has skipped, and the graph is its block's. */
  Skipped = 8,
  /** With `ReadOption.Tokens`: the object is the source of a comment or an accepted token, and the flags its `Token`. */
  Token = 9,
}

/** What the grammar expects after a token, which shows what it took the token for. */
export enum Sequel {
  Other = 0,
  Statement = 1,
  /** After a predicate, a comma or `(`. */
  Object = 2,
  /** The rest of a directive. */
  Directive = 3,
}

/** How a statement was abbreviated. `StatementFlag` documents each bit. */
export enum Flag {
  EmptySubject = 0x1,
  AnonSubject = 0x2,
  ListSubject = 0x4,
  EmptyObject = 0x8,
  AnonObject = 0x10,
  ListObject = 0x20,
  Annotation = 0x40,
  Aside = 0x80,
  Fresh = 0x100,
}

export enum Capacity {
  /** The records in one block. Few enough to stay in the cache between the reader and the writer. */
  Records = 512,
  /** The terms that TypeScript keeps for reuse. A power of two. */
  Terms = 8192,
  /** The first bytes of a document, which are looked at to tell what it is. */
  Head = 1024,
}

/** The words that describe one statement to TypeScript. Each term is an index into its ring of terms. */
export enum QuadWord {
  /** The statement's flags, or the complement of the address of a record that is not a statement. */
  Flags = 0,
  /** For a record that is not a statement: the node of an end, or else -1. */
  Subject = 1,
  Predicate = 2,
  Object = 3,
  Graph = 4,
  Count = 5,
}

/** The words of a decoded block's summary. Up to `FirstTerm` they are the start and the end of each of its areas. */
export enum BlockWord {
  Quads = 0,
  QuadsEnd = 1,
  Recipes = 2,
  RecipesEnd = 3,
  Ascii = 4,
  AsciiEnd = 5,
  Wide = 6,
  WideEnd = 7,
  /** The place in the ring for the first new term. */
  FirstTerm = 8,
  Statements = 9,
  Count = 10,
}

/** The words of a split IRI: the address at which each part begins, with its delimiter. */
export enum PartsWord {
  Scheme = 0,
  Authority = 1,
  Path = 2,
  Query = 4,
  Fragment = 5,
  End = 6,
}

/**
 * The first byte of the table that tells `recodeInput` the encoding. For a single-byte encoding, which must agree with
 * ASCII, the table has a unit of UTF-16 for each byte, and a surrogate for a byte that is not defined.
 */
export enum Recoding {
  SingleByte = 0,
  LittleEndian = 1,
  BigEndian = 2,
  TableSize = 512,
}

export enum Syntax {
  /** For the reader: any of the four. */
  Any = 0,
  Turtle = 1,
  TriG = 2,
  NTriples = 3,
  NQuads = 4,
}

/** Why the reader returned. */
export enum Status {
  /** The block of records is full. */
  Full = 0,
  /** It needs more input. */
  Starved = 1,
  /** The document has ended, or a fault has ended it. */
  Done = 2,
}

export enum ReadOption {
  Lax = 0x1,
  Positions = 0x2,
  Comments = 0x4,
  Variables = 0x8,
  /** Leave relative references unresolved. */
  Relative = 0x10,
  /** Keep the source text of prefixed names and references. */
  Spellings = 0x20,
  /** Repair and rename as serdi does. */
  Serdi = 0x40,
  /** Go on with the label scope of the previous document. */
  SharedLabels = 0x80,
  /**
   * Read one term, as the object of a statement record, and then give a caret for what follows it. A prefixed name
   * whose prefix is not bound is left to the caller: the subject is its prefix, and the IRI only its local part.
   */
  Term = 0x100,
  /** Give a caret where each directive begins, and another where it ends. */
  DirectiveCarets = 0x200,
  /** Give the source of each statement that is skipped. The window then holds the whole of the current one. */
  Skipped = 0x4000,
  /**
   * Resolve references against a base that may be relative or absent, so that they may stay relative, in the form that
   * `iri/resolve.ts` describes. To write them again, pass `WriteOption.Relative | WriteOption.KeptRelative` and no
   * `baseIRI`.
   */
  KeepRelative = 0x1000,
  /** With `KeepRelative`, shorten as N3.js's users expect, though meaning is lost: `./a` is `a`, and `../a` is `/a`. */
  BareRelative = 0x2000,
  /** In a document of any syntax, a statement may end in a graph whatever else the document has, as in N3.js. */
  FourthTerms = 0x8000,
  /** With `Comments`, give the processing instructions of XML, and the wrapper of XMP, as comments too. */
  Instructions = 0x400,
  /** Give each token and comment of Turtle or TriG, with its position. It cannot go with `Lax` or `DirectiveCarets`. */
  Tokens = 0x800,
  /** Hold a fault back until the part of its line that a message shows has arrived. */
  WholeExcerpts = 0x40000,
  /**
   * With `Positions`: only the place of an invalid literal is wanted, so the fast paths run. Their statements have no
   * carets or false ones, but `blameLiteral` finds the place of any whose object is a string with a datatype.
   */
  LiteralCarets = 0x100000,
}

export enum WriteOption {
  Ascii = 0x1,
  Terse = 0x2,
  Expanded = 0x4,
  Verbatim = 0x8,
  /** Write no directives. */
  Contextual = 0x10,
  DropGraphs = 0x20,
  /** Accept relative references from a caller. */
  Relative = 0x40,
  Variables = 0x80,
  /** Escape and lay out as serdi does. */
  Serdi = 0x100,
  /** The base is where the output will be put, so base events do not change it. */
  FixedBase = 0x200,
  /** With `Relative`: the references were read with `ReadOption.KeepRelative`. A model then sorts them by place. */
  KeptRelative = 0x1000,
  /** Shape terse TriG as N-Quads: the graph follows the object, and `a` and `()` appear only within brackets. */
  QuadLines = 0x2000,
  /** Keep the capitals in a caller's language tags, which are otherwise put in lower case. */
  TagCase = 0x4000,
}

/** The words of a term's entry in a model's table, and the parts of the first. */
export enum TermEntry {
  /** The type and the marks below, and the page above them. */
  Head = 0,
  Start = 1,
  Length = 2,
  Suffix = 3,
  Count = 4,
  /** The text has a lone surrogate, kept as its three bytes. */
  IllFormed = 0x400,
  /** The text has a byte that is not ASCII. */
  Wide = 0x800,
  PageShift = 12,
}
