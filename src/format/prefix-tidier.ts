// Sorts the prefixes that open a document, and leaves out the unused ones.
//
// They are sorted in runs, which a blank line or another directive ends. So none moves past a `@base`, on which its
// IRI may depend. The sort is stable, so the last binding of a name stays the last.

import { Token } from "../core/internal/records.js";
import { declaresPrefix, Opening, prefixOf } from "./prefix-uses.js";
import { Gap, type SourceToken, type TokenSink } from "./tokens.js";

/** A directive with any comments in it or after it; or a comment on a line of its own. */
interface Line {
  readonly tokens: SourceToken[];
  /** The prefix that it declares, as it is sorted. */
  key?: string;
  isUnused?: boolean;
}

/** A declaration, and the lines of comment just above it. */
interface Entry {
  above: Line[];
  readonly declaration: Line;
}

function firstOf({ tokens }: Line): SourceToken {
  return tokens[0] as SourceToken;
}

function isComment({ kind }: SourceToken): boolean {
  return kind === Token.Comment;
}

/** A comment may say why a prefix is there, and would be about nothing without it. */
function isWanted({ above, declaration }: Entry): boolean {
  return !declaration.isUnused || above.length > 0 || declaration.tokens.some(isComment);
}

function byKey({ declaration: { key: left = "" } }: Entry, { declaration: { key: right = "" } }: Entry): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Tidies comments and declarations that have no blank line between them. */
function tidyRun(run: readonly Line[]): Line[] {
  const entries: Entry[] = [];
  let comments: Line[] = [];
  for (const line of run) {
    if (line.key === undefined) {
      comments.push(line);
    } else {
      entries.push({ above: comments, declaration: line });
      comments = [];
    }
  }
  // Comments at the top, such as a licence, are about the whole run, unless each declaration has its own.
  const [first] = entries;
  const hasHeading = entries.length === 1 || entries.some(({ above }) => above.length === 0);
  const heading = first && hasHeading ? first.above.splice(0) : [];
  const sorted = entries.filter(isWanted).sort(byKey);
  const tidied = [...heading, ...sorted.flatMap(({ above, declaration }) => [...above, declaration]), ...comments];
  // Other comments may have come to the top, and a second formatting must find nothing left to do.
  return tidied.length === run.length && tidied.every((line, index) => line === run[index]) ? tidied : tidyRun(tidied);
}

export class PrefixTidier implements TokenSink {
  readonly #sink: TokenSink;
  readonly #unused: ReadonlySet<number>;
  readonly #opening = new Opening();
  readonly #lines: Line[] = [];
  #declarations = 0;
  #isInDirective = false;

  /** `unused` is what `PrefixUses` has found in the same document. */
  constructor(sink: TokenSink, unused: ReadonlySet<number>) {
    this.#sink = sink;
    this.#unused = unused;
  }

  add(token: SourceToken): void {
    if (!this.#opening.isOver) {
      this.#opening.add(token);
      if (this.#opening.isOver) this.#release(token);
      else this.#hold(token);
    }
    if (this.#opening.isOver) this.#sink.add(token);
  }

  #hold(token: SourceToken): void {
    const endsLine = isComment(token) && (token.gap === Gap.SameLine || token.continuesComment);
    if (!this.#isInDirective && !endsLine) this.#lines.push({ tokens: [] });
    if (!isComment(token)) this.#isInDirective = !token.endsStatement;
    const line = this.#lines.at(-1) as Line;
    line.tokens.push(token);
    if (!declaresPrefix(token)) return;
    line.key = prefixOf(token).toLowerCase();
    line.isUnused = this.#unused.has(this.#declarations++);
  }

  /** Passes on the opening, which `next` follows. */
  #release(next: SourceToken): void {
    const runs: Line[][] = [];
    let isBarred = true;
    for (const line of this.#lines.splice(0)) {
      const isBarrier = line.key === undefined && !isComment(firstOf(line));
      if (isBarred || isBarrier || firstOf(line).gap === Gap.BlankLine) runs.push([]);
      runs.at(-1)?.push(line);
      isBarred = isBarrier;
    }
    // A blank line stays where it is, whichever line comes to follow it.
    let gap = Gap.NewLine;
    for (const run of runs) {
      gap = Math.max(gap, firstOf(run[0] as Line).gap);
      for (const line of tidyRun(run)) {
        firstOf(line).gap = gap;
        gap = Gap.NewLine;
        for (const token of line.tokens) this.#sink.add(token);
      }
    }
    next.gap = Math.max(gap, next.gap);
  }
}
