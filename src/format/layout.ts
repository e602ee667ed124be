// Decides the white space before each token. It keeps the author's line breaks, and adds some where a line is cramped.
//
// It takes one token at a time, with an explicit stack, and looks ahead by a bounded number. So neither the size of a
// statement nor the depth of its brackets matters.

import { Token } from "../core/internal/records.js";
import { columnsOf, Extent, fitOnLine, NO_FIT, roleAt, skipLoneObject, skipSimpleObject } from "./fitting.js";
import { Frame } from "./frame.js";
import type { Habits } from "./habits.js";
import { deeper, type Indent, type LineWriter, MARGIN } from "./line-writer.js";
import { Shape, shapeOf, staysOnLine } from "./survey.js";
import { Gap, LOOKAHEAD, Role, type SourceToken } from "./tokens.js";

const IN_GRAPH = deeper(MARGIN, 1);

export class Layout {
  readonly writer: LineWriter;
  /** How many tokens must follow one that is written, unless they end its statement. */
  readonly lookahead: number;
  readonly #habits: Habits;
  readonly #outer: Frame[] = [];
  #frame!: Frame;
  /** Where statements begin. */
  #base = MARGIN;
  #previous = Role.Statement;
  #beginsLine = false;
  #isOnSubjectLine = false;
  /** The comments before the current token. They are indented as it is, so they wait until that is decided. */
  #comments: SourceToken[] = [];

  constructor(writer: LineWriter, habits: Habits) {
    this.writer = writer;
    this.#habits = habits;
    // A fit may begin one token on, and looks at the token after its last.
    this.lookahead = (habits.width < Infinity ? habits.width : 0) + LOOKAHEAD + 2;
  }

  /** Writes the first `count` tokens. */
  write(tokens: readonly SourceToken[], count: number): void {
    for (let index = 0; index < count; index++) {
      const token = tokens[index] as SourceToken;
      if (token.role === Role.Comment) {
        this.#comments.push(token);
        continue;
      }
      this.#beginsLine = false;
      const spreads = this.#place(tokens, index, token);
      if (token.opensGroup) this.#open(tokens, index, token, spreads);
      this.writer.write(token);
      this.#previous = token.role;
    }
  }

  /** Writes the white space and comments before a token. Returns whether a group that it opens must be spread. */
  #place(tokens: readonly SourceToken[], index: number, token: SourceToken): boolean {
    const frame = this.#frame;
    const isBroken = token.gap !== Gap.SameLine || this.#comments.length > 0;
    switch (token.role) {
      case Role.Statement:
        this.#newLine(token, this.#base);
        this.#frame = new Frame(token, this.#base, undefined, this.#habits, this.writer);
        this.#isOnSubjectLine = true;
        if (token.kind === Token.End) this.writer.endRun();
        break;
      case Role.Predicate:
        if (isBroken || this.#needsLine(tokens, index, token)) this.#newLine(token, frame.contentLine(token));
        else this.#join(token);
        frame.beginObjects(token);
        break;
      case Role.Item:
        if (isBroken || frame.isSpread) this.#newLine(token, frame.contentLine(token));
        else this.#join(token);
        break;
      case Role.FirstObject:
        this.#placeFirstObject(tokens, index, token, isBroken);
        break;
      case Role.NextObject:
        frame.chains &&= token.kind === Token.OpenBracket && token.opensGroup;
        if (isBroken || (frame.spreadsObjects && !frame.chains)) this.#newLine(token, frame.objectLine(token));
        else this.writer.space();
        return frame.chains;
      case Role.GroupEnd:
        if (isBroken || frame.isSpread || (frame.shape !== Shape.Hanging && token.pad === 0)) {
          this.#newLine(token, frame.closingLine(token), frame.contents);
        } else {
          this.writer.space();
        }
        this.#frame = this.#outer.pop() as Frame;
        break;
      case Role.BlockEnd:
        this.#newLine(token, MARGIN, IN_GRAPH);
        break;
      case Role.Dot:
        this.#placeDot(token, isBroken);
        break;
      case Role.Comma:
        if (this.#habits.spacesComma) this.writer.space();
        break;
      case Role.Semicolon:
        if (isBroken) this.#newLine(token, frame.contents);
        else if (this.#habits.spacesSemicolon || this.#previous === Role.Semicolon) this.writer.space();
        break;
      default:
        if (isBroken) this.#newLine(token, token.kind === Token.OpenBrace ? MARGIN : frame.runOnLine());
        else if (token.role === Role.Spaced) this.#space(token);
    }
    if (token.kind === Token.OpenBrace) this.#base = IN_GRAPH;
    else if (token.kind === Token.CloseBrace) this.#base = MARGIN;
    return false;
  }

  /** Whether a predicate that its author left on the line before is cramped there. */
  #needsLine(tokens: readonly SourceToken[], index: number, token: SourceToken): boolean {
    const frame = this.#frame;
    const isInGroup = this.#outer.length > 0;
    if (frame.isSpread) return true;
    const isFirst = this.#previous !== Role.Semicolon;
    if (isInGroup && (isFirst || !frame.hasLines)) return false;
    if (!isFirst && (!this.#habits.isLaidOut || token.pad === 0)) return true;
    if (this.#habits.width === Infinity || token.keepsPad || !staysOnLine(tokens[index + 1])) return false;
    if (isFirst && skipLoneObject(tokens, index + 1) !== NO_FIT) return false;
    const room = this.#room() - 2;
    return fitOnLine(tokens, index + 1, Extent.Objects, room - columnsOf(token, room)) === NO_FIT;
  }

  /** Keeps a predicate or an item on the current line. */
  #join(token: SourceToken): void {
    const { writer } = this;
    const frame = this.#frame;
    // A short subject may be padded as far as the predicates below it are indented.
    if (this.#previous === Role.Statement && token.pad > 1 && this.#outer.length === 0) {
      token.keepsPad ||= writer.column(writer.unitWidth * 2) + token.pad === writer.columnOf(frame.contents);
    }
    this.#space(token);
    if (this.#previous !== Role.Semicolon) frame.hang(token);
  }

  #placeFirstObject(tokens: readonly SourceToken[], index: number, token: SourceToken, isBroken: boolean): void {
    const frame = this.#frame;
    const { width } = this.#habits;
    const isLone = skipLoneObject(tokens, index) !== NO_FIT;
    if (isBroken) this.#newLine(token, frame.objectLine(token));
    if (!isLone && width < Infinity) {
      frame.spreadsObjects = fitOnLine(tokens, index, Extent.Objects, this.#room() - (isBroken ? 0 : 1)) === NO_FIT;
    }
    if (isBroken) return;
    if (frame.spreadsObjects && !token.keepsPad) {
      let end = fitOnLine(tokens, index, Extent.Object, width - this.writer.columnOf(frame.objects));
      if (end < 0) end = skipSimpleObject(tokens, index);
      if (end >= 0 && roleAt(tokens, end) === Role.Comma) {
        this.#newLine(token, frame.objectLine(token));
        return;
      }
    }
    this.#space(token);
    if (!isLone) frame.hangObject(token);
    frame.chains = frame.spreadsObjects && token.kind === Token.OpenBracket;
  }

  #placeDot(token: SourceToken, isBroken: boolean): void {
    const { contents, opening } = this.#frame;
    const { indentsDot, spacesDot, spacesDirectiveDot } = this.#habits;
    if (isBroken || this.#previous === Role.Semicolon) {
      this.#newLine(token, indentsDot && !opening.beginsDirective ? contents : this.#base, contents);
    } else if (opening.beginsDirective ? spacesDirectiveDot : spacesDot) {
      this.writer.space();
    }
  }

  /** Enters a group. One that is on one line and too long for it is spread, with a line for each predicate or item. */
  #open(tokens: readonly SourceToken[], index: number, token: SourceToken, mustSpread: boolean): void {
    const spreads =
      mustSpread || (this.#habits.width < Infinity && fitOnLine(tokens, index, Extent.Group, this.#room()) === NO_FIT);
    const isHanging = !spreads && staysOnLine(tokens[index + 1]);
    const shape = shapeOf(token, isHanging, this.#beginsLine, this.#isOnSubjectLine);
    this.#outer.push(this.#frame);
    this.#frame = new Frame(token, this.writer.indent, shape, this.#habits, this.writer);
    this.#frame.isSpread = spreads;
  }

  /** The columns left on the current line. */
  #room(): number {
    const { width } = this.#habits;
    return width - this.writer.column(width);
  }

  #space({ keepsPad, pad, padTabs }: SourceToken): void {
    if (!keepsPad) this.writer.space();
    else if (padTabs > 0) this.writer.writeAscii("\t", padTabs);
    else this.writer.writeAscii(" ", pad);
  }

  /** Writes the comments that wait, and begins the line of `token`. */
  #newLine(token: SourceToken, indent: Indent, commentIndent = indent): void {
    if (this.#comments.length > 0) this.#writeComments(commentIndent, token.indent > 0 && indent.levels > 0);
    this.writer.newLine(indent, token.gap === Gap.BlankLine && token.kind !== Token.End);
    this.#beginsLine = true;
    this.#isOnSubjectLine = false;
  }

  /** `keepsMargin` is for comments above an indented line: one at the margin there is often code that is set aside. */
  #writeComments(indent: Indent, keepsMargin: boolean): void {
    const { writer } = this;
    let padding: string | undefined;
    for (const [index, comment] of this.#comments.entries()) {
      if (comment.gap === Gap.SameLine) {
        writer.spaceBefore(comment);
        if (this.#comments[index + 1]?.continuesComment) padding = writer.padding();
        // A comment can fall in this column by its level alone, and must then be indented the same way next time.
        if (padding?.length === writer.charactersOf(indent)) padding = undefined;
      } else {
        if (!comment.continuesComment) padding = undefined;
        const isAtMargin = padding !== undefined || (keepsMargin && comment.column === 0);
        writer.newLine(isAtMargin ? MARGIN : indent, comment.gap === Gap.BlankLine);
        if (padding !== undefined) writer.continueComment(padding);
      }
      writer.write(comment);
    }
    this.#comments = [];
  }
}
