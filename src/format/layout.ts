// Decides the white space before each token. docs/reference/format.md shows the rules.
//
// It takes one token at a time, with an explicit stack, and looks ahead by at most a line. So neither the size of a
// statement nor the depth of its brackets matters.

import { Token } from "../core/internal/records.js";
import { columnsOf, Extent, fitOnLine, isSpaced, NO_FIT, roleAt, skipLoneObject, skipSimpleObject } from "./fitting.js";
import type { LineWriter } from "./line-writer.js";
import { Gap, Role, type SourceToken } from "./tokens.js";

/** A statement, or a group that is spread over lines. */
interface Frame {
  /** The level of its predicates or items. */
  level: number;
  /** Whether its last object was a `[ ]` that closed at that level, so that the next can open there: `], [`. */
  chains: boolean;
}

export class Layout {
  readonly #writer: LineWriter;
  readonly #outer: Frame[] = [];
  #frame: Frame = { level: 1, chains: false };
  /** The level at which statements begin. */
  #base = 0;
  #previous = Role.Statement;
  /** The comments before the current token. They are indented as it is, so they wait until that is decided. */
  #comments: SourceToken[] = [];

  constructor(writer: LineWriter) {
    this.#writer = writer;
  }

  /** Writes at least `count` tokens, and returns how many. A line's worth must follow them, or they end a statement. */
  write(tokens: readonly SourceToken[], count: number): number {
    let index = 0;
    while (index < count) {
      const token = tokens[index] as SourceToken;
      if (token.role === Role.Comment) {
        this.#comments.push(token);
        index++;
      } else {
        index = this.#place(tokens, index, token);
        this.#previous = roleAt(tokens, index - 1);
      }
    }
    return index;
  }

  /** Writes a token, and any that go on its line with it. Returns the index of the next. */
  #place(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    const { level } = this.#frame;
    const hasComments = this.#comments.length > 0;
    switch (token.role) {
      case Role.Predicate:
        return this.#placePredicate(tokens, index, token);
      case Role.FirstObject:
        return this.#placeFirstObject(tokens, index, token);
      case Role.NextObject:
        return this.#placeNextObject(tokens, index, token);
      case Role.Statement:
        this.#frame.level = this.#base + 1;
        this.#newLine(token, this.#base);
        break;
      case Role.Item:
        this.#newLine(token, level);
        break;
      case Role.GroupEnd:
        this.#newLine(token, level - 1, level);
        this.#frame = this.#outer.pop() as Frame;
        break;
      case Role.BlockEnd:
        this.#newLine(token, 0, 1);
        break;
      case Role.Dot:
        if (hasComments || this.#previous === Role.Semicolon) this.#newLine(token, this.#base, level);
        else this.#writer.space();
        break;
      default:
        if (hasComments) this.#newLine(token, this.#levelAfterComment(token));
        else if (isSpaced(token.role)) this.#writer.space();
    }
    if (token.kind === Token.OpenBrace) this.#base = 1;
    else if (token.kind === Token.CloseBrace) this.#base = 0;
    return this.#writeTerm(tokens, index, token);
  }

  /** The level of a token that only a comment keeps off the line before. */
  #levelAfterComment({ kind }: SourceToken): number {
    if (kind === Token.OpenBrace) return 0;
    return kind === Token.Semicolon ? this.#frame.level : this.#frame.level + 1;
  }

  /** The first predicate stays on the line of its subject if it was there, unless its objects need more lines. */
  #placePredicate(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    const writer = this.#writer;
    const isFirst = this.#outer.length === 0 && this.#previous !== Role.Semicolon;
    if (isFirst && token.gap === Gap.SameLine) {
      let end = skipLoneObject(tokens, index + 1);
      if (end === NO_FIT) {
        const room = writer.room - 2;
        end = fitOnLine(tokens, index + 1, Extent.Objects, room - columnsOf(token, room));
      }
      if (end !== NO_FIT) {
        writer.space();
        return this.#writeRun(tokens, index, end);
      }
    }
    this.#newLine(token, this.#frame.level);
    writer.write(token);
    return index + 1;
  }

  #placeFirstObject(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    const writer = this.#writer;
    const frame = this.#frame;
    frame.chains = false;
    if (this.#comments.length > 0) return this.#placeAlone(tokens, index, token);
    let end = skipLoneObject(tokens, index);
    if (end === NO_FIT) end = fitOnLine(tokens, index, Extent.Objects, writer.room - 1);
    if (end !== NO_FIT) {
      writer.space();
      return this.#writeRun(tokens, index, end);
    }

    end = fitOnLine(tokens, index, Extent.Object, writer.roomAt(frame.level + 1));
    if (end === NO_FIT) end = skipSimpleObject(tokens, index);
    if (end !== NO_FIT && roleAt(tokens, end) === Role.Comma) return this.#placeAlone(tokens, index, token);
    writer.space();
    const next = this.#writeTerm(tokens, index, token);
    frame.chains = token.kind === Token.OpenBracket && this.#frame !== frame;
    return next;
  }

  #placeNextObject(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    const frame = this.#frame;
    frame.chains &&= token.kind === Token.OpenBracket && token.opensGroup;
    if (!frame.chains) return this.#placeAlone(tokens, index, token);
    if (this.#comments.length > 0 || token.gap === Gap.BlankLine) this.#newLine(token, frame.level);
    else this.#writer.space();
    this.#spread(token);
    return index + 1;
  }

  /** Puts an object on a line of its own. */
  #placeAlone(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    this.#newLine(token, this.#frame.level + 1);
    return this.#writeTerm(tokens, index, token);
  }

  /** Writes a token; or if it opens a group that fits on the line, the whole group. */
  #writeTerm(tokens: readonly SourceToken[], index: number, token: SourceToken): number {
    if (token.opensGroup) {
      const end = fitOnLine(tokens, index, Extent.Group, this.#writer.room);
      if (end !== NO_FIT) return this.#writeRun(tokens, index, end);
      this.#spread(token);
    } else {
      this.#writer.write(token);
    }
    return index + 1;
  }

  #spread(opening: SourceToken): void {
    this.#writer.write(opening);
    this.#outer.push(this.#frame);
    this.#frame = { level: this.#writer.level + 1, chains: false };
  }

  #writeRun(tokens: readonly SourceToken[], start: number, end: number): number {
    const writer = this.#writer;
    for (let index = start; index < end; index++) {
      const token = tokens[index] as SourceToken;
      if (index > start && isSpaced(token.role)) writer.space();
      writer.write(token);
    }
    return end;
  }

  /** Writes the comments that wait, and begins the line of `token`. */
  #newLine({ kind, gap }: SourceToken, level: number, commentLevel = level): void {
    if (this.#comments.length > 0) this.#writeComments(commentLevel);
    this.#writer.newLine(level, gap === Gap.BlankLine && kind !== Token.End);
  }

  #writeComments(level: number): void {
    const writer = this.#writer;
    let padding: string | undefined;
    for (const [index, comment] of this.#comments.entries()) {
      if (comment.gap === Gap.SameLine) {
        writer.space();
        if (this.#comments[index + 1]?.continuesComment) padding = writer.padding();
        // A comment can fall in this column by its level alone, and must then be indented the same way next time.
        if (padding?.length === writer.indentOf(level).length) padding = undefined;
      } else {
        if (!comment.continuesComment) padding = undefined;
        writer.newLine(padding === undefined ? level : 0, comment.gap === Gap.BlankLine);
        writer.writeAscii(padding ?? "");
      }
      writer.write(comment);
    }
    this.#comments = [];
  }
}
