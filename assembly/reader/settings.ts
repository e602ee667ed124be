// The options of the document being read.

import { Syntax } from "../layout";

export class Settings {
  static syntax: i32 = Syntax.Any;
  static options: i32 = 0;
  static maxDepth: i32 = 0;
  static maxToken: usize = 0;

  /** Whether regular statements can bypass the grammar, which alone keeps carets and spellings, and measures tokens. */
  static bypassesLines: bool = false;
  static bypassesProperties: bool = false;

  /** Whether line ends are tokens: in a line syntax, and in a document of any syntax that may still be one. */
  static byLine: bool = false;

  @inline static has(option: i32): bool {
    return (Settings.options & option) !== 0;
  }

  @inline static get isLineSyntax(): bool {
    return Settings.syntax >= Syntax.NTriples;
  }

  @inline static get allowsQuads(): bool {
    return Settings.byLine && Settings.syntax !== Syntax.NTriples;
  }

  @inline static get allowsBlocks(): bool {
    return Settings.syntax === Syntax.TriG || Settings.syntax === Syntax.Any;
  }
}
