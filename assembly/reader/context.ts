// Where the grammar is: its state, its stack and the current graph.

import { ReadOption } from "../layout";
import { Frame, Stack } from "../memory/stack";
import { HeldTerm } from "../memory/term";
import { Position } from "./position";
import { Settings } from "./settings";

/** Each state is named for what it expects. */
export enum State {
  Statement,
  /** A verb, or `{` to make the subject a graph name. */
  VerbOrBlock,
  Verb,
  /** After `[ … ]` or `<< … >>` as a subject, which can stand alone. */
  VerbOrEnd,
  /** After `;`. */
  NextVerb,
  Object,
  /** A language tag, `^^`, or whatever follows a plain string. */
  StringSuffix,
  Datatype,
  /** Whatever shows that the object is whole. Its statement waits for that. */
  ObjectEnd,
  /** The token after a `,`, `.`, `(` or `~` that could be a part of the object. The statement still waits. */
  AfterJoint,
  /** `,`, `;`, an annotation, or the end of the description. */
  Punctuation,
  /** After `[`: its `]`, or a verb. */
  BracketContent,
  /** The subject in `<<` or `<<(`. */
  InnerSubject,
  /** `~` or `>>`. */
  ReifierOrClose,
  /** After `~`: an identifier, or whatever follows one. */
  Reifier,
  CloseReified,
  /** After the reifier of an annotation, whose statement waits: `{|`, or punctuation. */
  AnnotationBlock,
  CloseTriple,
  GraphName,
  OpenBrace,
  PrefixName,
  PrefixIri,
  BaseIri,
  Version,
  DirectiveDot,
  GraphOrDot,
  QuadDot,
  /** The token after a dot with no space after it. The quad waits. */
  AfterQuadDot,
  LineEnd,
  /** With `ReadOption.Term`: the one term, and whatever follows it. */
  Term,
  AfterTerm,
  /** After an error: the brackets that are open are closed, one a step. */
  Unwinding,
  SkippedTokens,
  SkippedLine,
  Nothing,
}

/** What a frame is in. */
export enum Nest {
  Document,
  Brackets,
  List,
  Annotation,
  Reified,
  TripleTerm,
  /** In place of a document, with `ReadOption.Term`. */
  Term,
}

/** What a nested term is to the frame around it. */
export enum Role {
  Subject,
  Object,
  Reifier,
  Graph,
}

/** How far a list has come. */
export enum Cell {
  None,
  /** The last cell has no item yet. */
  Open,
  Filled,
}

/** The first comment after an object. */
export enum Remark {
  None,
  Apart,
  /** Its `#` touches the object, and may be a part of it. */
  Touching,
}

export class Context {
  static state: i32 = State.Statement;
  static stack: Stack = changetype<Stack>(0);
  /** The top of the stack. Its `flags` are those that all its statements get, and its `count` those of the next. */
  static frame: Frame = changetype<Frame>(0);
  static graph: HeldTerm = changetype<HeldTerm>(0);
  static inBlock: bool = false;
  /** Whether the graph block has a name, and lax reading has skipped a directive in it. */
  static isBlockInDoubt: bool = false;
  /** The role of the `[` that was just read. */
  static bracketRole: i32 = Role.Subject;
  /** Flags for the next statement, whatever its frame. */
  static pendingFlags: i32 = 0;
  /** Whether the subject of the outermost description has no label. */
  static anonymous: bool = false;
  /** Where the current object began. */
  static caret: Position = changetype<Position>(0);
  /** In a document of any syntax: whether a statement has shown that it is, or is not, N-Quads. */
  static sawQuad: bool = false;
  static sawTurtle: bool = false;
  /** The flags of the statement that waits for the end of its object. */
  static objectFlags: i32 = 0;
  static remark: i32 = Remark.None;

  /** Whether a graph after an object has shown that the document is N-Quads. */
  static get isQuads(): bool {
    return Context.sawQuad && !Settings.has(ReadOption.FourthTerms);
  }
}
