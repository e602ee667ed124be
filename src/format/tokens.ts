// A token or a comment of the source, with what the layout needs to know of it.

import { Sequel, Token } from "../core/internal/records.js";

export enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Colon = 0x3a,
}

/** The white space before a token. */
export enum Gap {
  SameLine,
  NewLine,
  BlankLine,
}

/** What a token begins, which decides whether a line may break before it. */
export enum Role {
  /** It follows a space: a part of a directive or of `<< >>`, or the start of an annotation. */
  Spaced,
  /** It touches the token before it: a language tag, `^^`, a datatype, or the end of empty brackets. */
  Touching,
  Comment,
  /** A statement, a directive or a graph block; or the end of the document. */
  Statement,
  Predicate,
  FirstObject,
  Comma,
  NextObject,
  /** A member of `( )`. */
  Item,
  // The rest end a list of objects.
  Semicolon,
  Dot,
  /** The `]`, `)` or `|}` of a group. */
  GroupEnd,
  BlockEnd,
}

/** The `pad` of a token that begins a line in the source. */
export const NO_PAD = -1;

export class SourceToken {
  declare readonly kind: Token;
  declare readonly sequel: Sequel;
  /** Its text is the UTF-8 in `source` from `start` to `end`. */
  declare readonly source: Uint8Array;
  declare readonly start: number;
  declare readonly end: number;
  declare gap: Gap;
  /** The column at which it starts in the source, from 0, with tabs expanded. */
  declare column: number;
  /** The column at which its line starts, and the tabs before that. The lines of a long string count as one. */
  declare indent: number;
  declare indentTabs: number;
  /** The columns of white space between it and the token before it on its line, or `NO_PAD`; and the tabs among them. */
  declare pad: number;
  declare padTabs: number;
  /** Whether that white space aligns it with a token on a line nearby. */
  declare keepsPad: boolean;
  declare role: Role;
  /** Whether it opens a group: a `[ ]`, `( )` or `{| |}` that has content, and so can be spread over lines. */
  declare opensGroup: boolean;
  /** Whether it is a comment that goes on from one at the end of the line above, in the same column. */
  declare continuesComment: boolean;

  // The fields are only declared, as defining them first would double the cost of making a token.
  constructor(kind: Token, sequel: Sequel, source: Uint8Array, start: number, end: number, gap: Gap) {
    this.kind = kind;
    this.sequel = sequel;
    this.source = source;
    this.start = start;
    this.end = end;
    this.gap = gap;
    this.column = 0;
    this.indent = 0;
    this.indentTabs = 0;
    this.pad = NO_PAD;
    this.padTabs = 0;
    this.keepsPad = false;
    this.role = Role.Comment;
    this.opensGroup = false;
    this.continuesComment = false;
  }

  get beginsDirective(): boolean {
    return this.role === Role.Statement && this.sequel === Sequel.Directive;
  }

  /** Whether a statement, or the end of a block or of the document, comes next. */
  get endsStatement(): boolean {
    return this.sequel === Sequel.Statement || this.kind === Token.Dot || this.kind === Token.End;
  }
}

/** How many tokens the layout can see ahead, beyond one for each column of the width. */
export const LOOKAHEAD = 256;
/** Nothing is aligned beyond this column, so that white space cannot grow with the square of the input. */
export const FARTHEST_ALIGNMENT = 200;

export interface TokenSink {
  /** Takes each token and comment in turn. The last is `Token.End`. */
  add(token: SourceToken): void;
}

/** Whether a byte of UTF-8 begins a character. */
export function beginsCharacter(byte: number): boolean {
  return (byte & 0xc0) !== 0x80;
}
