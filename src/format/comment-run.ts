// Comments at the ends of lines that their author has put in one column. They stay in one, however the lines change.

import { FARTHEST_ALIGNMENT, type SourceToken } from "./tokens.js";

/** A run ends after so many lines without a comment. */
const LONGEST_INTERVAL = 8;
/** A longer run is aligned in parts, as its text is held in memory. */
const MOST_MEMBERS = 1000;
/** The column of comments that are aligned by tabs. They keep their tabs, whose width is not known. */
const BY_TABS = -1;

/** White space of one kind, to be put in place of one space of the output. */
interface Edit {
  readonly at: number;
  readonly text: string;
}

interface Member {
  /** Where the one space before the comment is in the output, and the column of that space. */
  at: number;
  readonly column: number;
  readonly tabs: number;
}

function columnOf({ padTabs, column }: SourceToken): number {
  return padTabs > 0 ? BY_TABS : column;
}

export class CommentRun {
  readonly #first: SourceToken;
  readonly #members: Member[] = [];
  #comments = 0;
  #isPadded = false;
  #lastLine = 0;

  constructor(first: SourceToken) {
    this.#first = first;
  }

  /** Where its first member is in the output. */
  get start(): number | undefined {
    return this.#members[0]?.at;
  }

  get isFull(): boolean {
    return this.#members.length >= MOST_MEMBERS;
  }

  isOverAt(line: number): boolean {
    return line - this.#lastLine >= LONGEST_INTERVAL;
  }

  admits(comment: SourceToken): boolean {
    return columnOf(comment) === columnOf(this.#first);
  }

  add({ pad, padTabs }: SourceToken, at: number, column: number, line: number): void {
    this.#members.push({ at, column, tabs: padTabs });
    this.#comments++;
    this.#isPadded ||= pad > 0;
    this.#lastLine = line;
  }

  /** `at` is the end of the white space that reaches to the comment above. */
  addContinuation(at: number, line: number): void {
    this.#members.push({ ...(this.#members.at(-1) as Member), at: at - 1 });
    this.#lastLine = line;
  }

  /** The next part of a run that is full. */
  sequel(): CommentRun {
    const sequel = new CommentRun(this.#first);
    sequel.#comments = this.#comments;
    return sequel;
  }

  /** Follows the output, which has moved by so many bytes. */
  shift(bytes: number): void {
    for (const member of this.#members) member.at += bytes;
  }

  /** What aligns the comments: in their old column, or beyond the longest line. A lone comment needs nothing. */
  edits(): Edit[] {
    const members = this.#members;
    if (this.#comments < 2 || !this.#isPadded) return [];
    const source = columnOf(this.#first);
    if (source === BY_TABS) return members.map(({ at, tabs }) => ({ at, text: "\t".repeat(tabs) }));
    const target = members.reduce((most, { column }) => Math.max(most, column + 1), source);
    if (target > FARTHEST_ALIGNMENT) return [];
    return members.map(({ at, column }) => ({ at, text: " ".repeat(target - column) }));
  }
}
