// A statement or a group that is being laid out, and where each of its lines begins.
//
// A line is indented by the document's habit, unless its author aligned it under the first term of its list. The first
// line of a list decides for the rest.

import { Token } from "../core/internal/records.js";
import type { Habits } from "./habits.js";
import { deeper, type Indent, type LineWriter } from "./line-writer.js";
import { Shape } from "./survey.js";
import { Gap, type SourceToken } from "./tokens.js";

/** A term that others may be aligned under: its column in the source, and its place in the output. */
interface Mark {
  readonly column: number;
  readonly indent: Indent | undefined;
}

export class Frame {
  /** The subject's first token, or the opening bracket. */
  readonly opening: SourceToken;
  /** A statement has none. */
  readonly shape: Shape | undefined;
  /** Where its predicates or items begin their lines, and whether any has done so. */
  contents: Indent;
  hasLines = false;
  /** Whether each predicate or item is given a line, and whether each object of the current predicate is. */
  isSpread = false;
  spreadsObjects = false;
  /** Whether the objects so far are `[ ]` that are spread, so that the next opens where the last closed: `], [`. */
  chains = false;
  readonly #habits: Habits;
  readonly #writer: LineWriter;
  /** The line of the opening. */
  readonly #line: Indent;
  readonly #bracket: Mark | undefined;
  #first: Mark | undefined;
  #firstPredicate: SourceToken | undefined;
  /** The line of the current predicate, in the source and in the output. */
  #predicateIndent = 0;
  #predicateLine: Indent;
  #objectLevels = 1;
  #firstObject: Mark | undefined;
  #objectLine: Indent | undefined;
  /** Whether the objects so far that began a line were groups in the column of their predicate. */
  #isFlush = false;
  /** Whether one of the objects has had a `runOnLine`. */
  #runsOn = false;

  constructor(opening: SourceToken, line: Indent, shape: Shape | undefined, habits: Habits, writer: LineWriter) {
    this.opening = opening;
    this.shape = shape;
    const step = shape === undefined ? undefined : habits.contents[shape];
    this.contents = deeper(line, step?.levels ?? 1, step?.spaces);
    this.#habits = habits;
    this.#writer = writer;
    this.#line = line;
    this.#predicateLine = line;
    this.#bracket = shape === Shape.Hanging ? this.#mark(opening) : undefined;
  }

  /** Where habit puts the objects of the current predicate. */
  get objects(): Indent {
    return deeper(this.#predicateLine, this.#objectLevels);
  }

  /** Notes a predicate or an item that is about to be written after another token. Only the first matters. */
  hang(token: SourceToken): void {
    if (this.hasLines || this.#firstPredicate) return;
    this.#firstPredicate = token;
    if (this.shape !== undefined) this.#first = this.#mark(token);
    else if (this.#habits.alignsPredicates) this.contents = this.#writer.alignment() ?? this.contents;
  }

  contentLine(token: SourceToken): Indent {
    if (!this.hasLines) this.contents = this.#align(token, this.#first, this.opening.indent, this.#line, this.contents);
    this.hasLines = true;
    return this.contents;
  }

  closingLine(token: SourceToken): Indent {
    const usual = deeper(this.#line, this.#habits.closers[this.shape as Shape] as number);
    return this.#align(token, this.#bracket, this.opening.indent, this.#line, usual);
  }

  /** Notes a predicate that is about to be written. */
  beginObjects(predicate: SourceToken): void {
    const isAfterSubject = this.shape === undefined && predicate === this.#firstPredicate;
    this.#objectLevels = isAfterSubject ? this.#habits.objectsAfterSubject : this.#habits.objects;
    this.#predicateIndent = predicate.indent;
    this.#predicateLine = this.#writer.indent;
    this.#firstObject = this.#objectLine = undefined;
    this.spreadsObjects = this.chains = this.#isFlush = this.#runsOn = false;
  }

  /** Notes a first object that is about to be written on its predicate's line. */
  hangObject(token: SourceToken): void {
    this.#firstObject = this.#mark(token);
  }

  objectLine(token: SourceToken): Indent {
    if (this.#objectLine) return this.#objectLine;
    const wasFlush = token.gap !== Gap.SameLine && token.indent === this.#predicateIndent;
    this.#isFlush = token.opensGroup && (wasFlush || (this.#isFlush && token.kind === Token.OpenBracket));
    if (this.#isFlush) return this.#predicateLine;
    this.#objectLine = this.#runsOn
      ? deeper(this.contents, 1)
      : this.#align(token, this.#firstObject, this.#predicateIndent, this.#predicateLine, this.objects);
    return this.#objectLine;
  }

  /** Where a line begins in the middle of a term or before an annotation. Any further objects begin there too. */
  runOnLine(): Indent {
    this.#runsOn = true;
    return deeper(this.contents, 1);
  }

  #mark({ column }: SourceToken): Mark {
    return { column, indent: this.#writer.alignment() };
  }

  /**
   * The place of `mark` if `token` was aligned under it, and otherwise `usual`. A line that habit explains is not taken
   * for aligned. Habit counts from an outer line, which began at `outerColumn` in the source and begins at `outer`.
   */
  #align(token: SourceToken, mark: Mark | undefined, outerColumn: number, outer: Indent, usual: Indent): Indent {
    if (!mark?.indent || token.gap === Gap.SameLine || token.indent !== mark.column) return usual;
    const step = (usual.levels - outer.levels) * this.#habits.sourceUnit + usual.spaces - outer.spaces;
    if (token.indent === outerColumn + step) return usual;
    return this.#writer.columnOf(mark.indent) === this.#writer.columnOf(usual) ? usual : mark.indent;
  }
}
