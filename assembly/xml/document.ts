// How far the XML document has come, and what its prolog has said.

import { Declared } from "./faults";

export class Document {
  /** Where the current token begins. */
  static token: usize = 0;
  /**
   * Where the start tag of the open property element begins, while that may hold text, or else 0. The window keeps
   * the input from there on, and all of it counts as one token.
   */
  static anchor: usize = 0;

  static hasDoctype: bool = false;
  /** Whether the tokens are those between the brackets of the DOCTYPE. */
  static isInSubset: bool = false;
  static hasRoot: bool = false;
  static isEnded: bool = false;
  /** Whether the tokens are within an element that is left out. They are only checked for being well formed. */
  static isSkipping: bool = false;
  /**
   * Where the source of that element begins, if skipped text is asked for, or else 0. An open triple term counts too, as
   * a fault leaves out all of it. The window keeps the input from there on.
   */
  static skipped: usize = 0;

  /** Whether it declares that nothing outside it bears on its content. */
  static isStandalone: bool = false;
  static isXml11: bool = false;
  static encoding: i32 = Declared.Sound;
  /** Whether each character beyond ASCII must be looked at: for the line ends of XML 1.1, or to doubt the encoding. */
  static isWary: bool = false;

  /** The start of the input that is still needed. */
  @inline static get kept(): usize {
    return Document.anchor !== 0 ? Document.anchor : Document.token;
  }
}

export function declareEncoding(verdict: i32): void {
  Document.encoding = verdict;
  Document.isWary = Document.isXml11 || verdict === Declared.Doubtful;
}
