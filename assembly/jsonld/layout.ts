// The memory of the `jsonld` binary, and the codes that it shares with TypeScript. Both languages compile this file.
//
// The binary has an instance of the core to itself, and never calls it. So its areas have fixed addresses, above the core's.
// All of them are small, so an address is an `i32`.

export enum Limit {
  /** The bytes of the document that are copied in at once. */
  Slice = 0x10000,
  Tokens = 0xfff,
  /** The names that have numbers, and the slots of their table. Number 0 stands for a name that has none. */
  Names = 0x1000,
  Slots = 0x2000,
  /** The bytes of a name, and of an IRI, tag or label that TypeScript gives. */
  Text = 0x200,
  /** The bytes of all names, and those of all their meanings. */
  Texts = 0x40000,
  /** The statements of one block, as in `Encoder`. */
  Statements = 0x1ff,
}

/** Each area that is scanned by vectors has room to spare after it. */
export enum Area {
  State = 0x400000,
  /** The cells of `Fixed`. */
  Fixed = 0x400100,
  FixedTexts = 0x400200,
  Slots = 0x401000,
  /** The addresses of the cells that need labels. */
  Blanks = 0x405000,
  /** The nodes of a member that wait to be described. */
  Queue = 0x407000,
  Rows = 0x40a000,
  Words = 0x410000,
  Slice = 0x420000,
  Tape = 0x431000,
  /** The bytes in which lines are counted or brackets are followed. */
  Piece = 0x442000,
  Cells = 0x453000,
  Names = 0x470000,
  NameTexts = 0x510000,
  MeaningTexts = 0x551000,
  Labels = 0x592000,
  /** The text of a block. */
  Text = 0x620000,
  End = 0x780000,
}

/** The addresses of the binary's variables, each a word. */
export enum State {
  /** Where the last scan has stopped, why, and what it expects there. */
  Cursor = 0x400000,
  Stop = 0x400004,
  Expected = 0x400008,
  /** The most brackets that it has had open. */
  Deepest = 0x40000c,
  Names = 0x400010,
  NameBytes = 0x400014,
  /** Set when a name has found no room, so that the table should be emptied. */
  IsCrowded = 0x400018,
  /** The meanings with this number are those of the context at hand. */
  Context = 0x40001c,
  /** The name whose meaning is wanted, or 0. */
  Asked = 0x400020,
  /** The block so far. */
  Statements = 0x400024,
  Cells = 0x400028,
  Blanks = 0x40002c,
  /** The sizes of the packed block. */
  WordsSize = 0x400030,
  TextSize = 0x400034,
  /** The numbers of the last object and the last block, by which names and cells are marked. */
  Object = 0x400038,
  Block = 0x40003c,
  /** How many nodes of a member have been met. */
  Queued = 0x400040,
  /** The brackets that are open where skimming has stopped. */
  Depth = 0x400044,
}

/** What may come next. */
export enum Expect {
  Value = 0,
  /** A value or `]`. */
  FirstItem = 1,
  /** A value, after a comma. */
  Item = 2,
  /** A key or `}`. */
  FirstKey = 3,
  /** A key, after a comma. */
  Key = 4,
  Colon = 5,
  /** A comma or a closing bracket. */
  Separator = 6,
}

export enum Stop {
  /** The value is complete, or the container that the scan began in has closed. */
  Ended = 0,
  /** The tape is full, or ends in the opening of a context, which the caller may know already. */
  Paused = 1,
  /** What comes next is cut off by the end of the slice, is rare, or is not JSON. */
  Irregular = 2,
}

export enum Token {
  None = 0,
  Key = 1,
  String = 2,
  /** Letters, digits and signs, which may be a number or a keyword. */
  Word = 3,
  Array = 4,
  Object = 5,
  Close = 6,
  Mask = 0x7,
  /** The rest are marks of a string or a key. */
  Escaped = 0x8,
  NotAscii = 0x10,
  NotIri = 0x20,
}

export enum TokenField {
  Type = 0,
  Start = 4,
  End = 8,
  /** The number of a key; or for an opening bracket, the address of the token after its closing one. */
  Link = 12,
  Size = 16,
}

/** A cell is a term of a statement. Its text is a head, such as a namespace, and then a tail from the slice. */
export enum CellField {
  Kind = 0,
  Head = 4,
  HeadLength = 8,
  Tail = 12,
  TailLength = 16,
  IsEscaped = 20,
  /** The last block that had it, and where in its records. */
  Block = 24,
  Place = 28,
  Size = 32,
}

/** The cells that are not made from the document's text. */
export enum Fixed {
  None = 0x400100,
  Graph = 0x400120,
  Type = 0x400140,
  Integer = 0x400160,
  Boolean = 0x400180,
}

/** A name, and what it means in a context: as a key, a class, a prefix and a language tag. */
export enum NameField {
  Start = 0,
  Length = 4,
  /** The last object that had it as a key. */
  Owner = 8,
  Context = 12,
  Role = 16,
  Uses = 20,
  /** The cell of the IRI that it stands for. */
  Iri = 32,
  /** The cell of the language or datatype that its strings get. */
  Suffix = 64,
  /** A cell whose head takes the place of the name and its colon. */
  Namespace = 96,
  Size = 128,
}

/** What a name is as a key. */
export enum Role {
  /** Only the full algorithm can read it. */
  Other = 0,
  Id = 1,
  Type = 2,
  Value = 3,
  Language = 4,
  /** The rest are properties. This one's strings are literals, and it takes numbers and booleans too. */
  Plain = 5,
  /** Its strings are literals of a datatype. */
  Typed = 6,
  /** Its strings are IRIs, as for `"@type": "@id"`. */
  References = 7,
  /** Its strings are terms, as for `"@type": "@vocab"`. */
  Terms = 8,
}

/** What else a name can be, as bits. */
export enum Use {
  Class = 0x1,
  Datatype = 0x2,
  /** It stands for `xsd:string`, which is left unsaid. */
  String = 0x4,
  Prefix = 0x8,
  Scheme = 0x10,
  Tag = 0x20,
}
