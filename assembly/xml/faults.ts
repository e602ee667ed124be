// The codes by which the XML reader reports faults. Both languages compile this file; TypeScript words the messages.

/**
 * What is wrong with the input. These stand where a `Problem` does, so their numbers are apart from those. The text of
 * a fault may be followed by a zero byte and a second text, which is mostly the name of the element.
 */
export enum XmlProblem {
  /** The character is not what XML wants here, which is a `Wanted`. */
  Malformed = 100,
  /** The input ends where a `Wanted` is due. */
  CutShort,
  EndTag,
  RepeatedAttribute,
  Character,
  /** `]]>` is in text, or `--` in a comment. */
  Delimiter,
  OutsideRoot,
  Misplaced,
  Binding,
  UnboundPrefix,

  UnknownEncoding,
  BeliedEncoding,

  CharacterReference,
  UndeclaredEntity,
  ExternalEntity,
  /** It is declared after a parameter entity that was not read, which may have declared it first. */
  UncertainEntity,
  EntityMarkup,
  EntityLoop,
  EntityDepth,
  EntitySize,
  ParameterInValue,
  DefaultAttribute,

  /** The document is an `OtherKind`. */
  NotRdf,
  /** With this and the next five goes a `Setting`. */
  UnqualifiedElement,
  UnqualifiedAttribute,
  ReservedElement,
  ReservedAttribute,
  StrayElement,
  StrayText,
  RivalAttributes,
  IriCharacter,
  NoBase,
  RelativeName,
  Id,
  RepeatedId,
  Language,
  Direction,
  TaggedType,
  UntaggedType,
  Version,
  EmptyTriple,
  CrowdedTriple,
  IgnoredTriple,
  IgnoredDirection,
  StrayInIri,
}

/** What XML was waiting for. */
export enum Wanted {
  Name,
  ElementName,
  TagEnd,
  Close,
  Equals,
  Quote,
  ValueEnd,
  Space,
  SpaceOrTagEnd,
  Semicolon,
  Markup,
  Declaration,
  XmlDeclaration,
  CommentEnd,
  SectionEnd,
  InstructionEnd,
  DoctypeEnd,
  Root,
  EndTag,
}

/** Where a faulty element, attribute or text stands, which tells the likely cause. */
export enum Setting {
  Node,
  /** A node element that is the value of a property. */
  Value,
  Property,
  /** A property element whose attributes give its value. */
  EmptyProperty,
}

export enum OtherKind {
  Xml,
  Html,
  OwlXml,
  SparqlResults,
  TriX,
}

/** What the host has found on comparing the declared encoding with the first bytes. */
export enum Declared {
  Sound,
  /** It is a part of ISO 8859, which text in UTF-8 or a Windows code page is often said to be. */
  Doubtful,
  Belied,
  Unknown,
}
