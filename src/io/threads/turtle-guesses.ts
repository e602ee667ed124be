// Guesses, from how Turtle is usually laid out, where a statement begins and which directives and graph are in force
// there. Any of this can be wrong, as inside a long string. The leader proves it before it uses a result.

import { type OpenFile, readAt } from "./ranges.js";

const SEARCH_SIZE = 16 * 1024;
const LONGEST_SEARCH = 512 * 1024;
/** How far back the start of a line is looked for. */
const LONGEST_LINE = 512;

/** A dot or a brace at the end of its line, or before a comment. */
const STATEMENT_END = /[.}](?:[ \t]+#|[ \t]*(?=[\r\n]))/g;
/** The line end before a line that has a token, which is captured if it looks like the start of a statement. */
const TOKEN_LINE = /[\r\n](?=[ \t]*(?:([<[({}@]|(?:prefix|base|graph)[ \t]|[\w.\x80-\xff-]*:)|[^ \t\r\n#]))/gi;
const DIRECTIVE = /[\r\n][ \t]*((?:@?prefix[ \t]+[^ \r\n:]*:|@?base)[ \t]*<[^ \r\n<>]*>(?:[ \t]*\.)?)/gi;
/** The text before a `{` that opens a block, from the start of its line or the one before. */
const BLOCK_NAME = /(?:^|[\r\n}])[ \t]*(?:graph[ \t]+)?(?:(<[^ \r\n<>]*>|[\w.\x80-\xff-]*:[^ \t\r\n"'{}]*)\s*)?$/i;

const buffer = Buffer.allocUnsafe(SEARCH_SIZE);

/** A character for each byte, so that indexes are offsets. */
function textAt(file: OpenFile, offset: number, length: number): string {
  return readAt(file, buffer.subarray(0, length), offset).toString("latin1");
}

/** The start of the line that `index` is in, up to `index`. */
function lineBefore(text: string, index: number): string {
  const near = text.slice(Math.max(0, index - LONGEST_LINE), index);
  return near.slice(Math.max(near.lastIndexOf("\n"), near.lastIndexOf("\r")) + 1);
}

function cutIn(text: string): number | undefined {
  for (STATEMENT_END.lastIndex = 0; ; STATEMENT_END.lastIndex = TOKEN_LINE.lastIndex) {
    const end = STATEMENT_END.exec(text);
    TOKEN_LINE.lastIndex = STATEMENT_END.lastIndex;
    const line = end && TOKEN_LINE.exec(text);
    if (!line) return undefined;
    if (line[1] && !lineBefore(text, end.index).trimStart().startsWith("#")) return line.index + 1;
  }
}

/**
 * The start of a line after `offset` that seems to begin a statement. The line is sure to hold more than a comment, so
 * an error at the end of the document, which is placed after the last token, never lies before the cut.
 */
export function guessCut(file: OpenFile, offset: number): number | undefined {
  for (let start = offset; start < Math.min(file.size, offset + LONGEST_SEARCH); start += SEARCH_SIZE) {
    const cut = cutIn(textAt(file, start, SEARCH_SIZE));
    if (cut !== undefined) return start + cut;
  }
  return undefined;
}

/** What opens the block that `text` ends in; `""` if it ends outside any; or nothing if it does not tell. */
function lastBlock(text: string): string | undefined {
  let [open, close] = [text.lastIndexOf("{"), text.lastIndexOf("}")];
  for (let at = Math.max(open, close); at > 0; at = Math.max(open, close)) {
    if (at === open) {
      const name = text[at + 1] !== "|" && BLOCK_NAME.exec(text.slice(Math.max(0, at - LONGEST_LINE), at));
      if (name) return `${name[1] ?? ""} {`;
      open = text.lastIndexOf("{", at - 1);
    } else {
      if (text[at - 1] !== "|" && /^[ \t]*[\r\n]/.test(text.slice(at + 1, at + 16))) return "";
      close = text.lastIndexOf("}", at - 1);
    }
  }
  return undefined;
}

/** How far back from a range its worker looks. */
export interface Search {
  readonly start: number;
  /** It stops sooner once it has found this many groups of directives. A group often binds all that the next will. */
  readonly groups: number;
}

export interface Changes {
  /** The directives, and then the opening of a block that is left open. Missing if neither they nor a brace were seen. */
  readonly text: Buffer | undefined;
  /** Whether the search ended for having found enough groups. */
  readonly isSated: boolean;
}

/** What seems to change the scope before `end`, which is the start of a line. */
export function guessChanges(file: OpenFile, { start, groups }: Search, end: number, hasBlocks: boolean): Changes {
  const found: string[][] = [];
  let block: string | undefined;
  let [groupsLeft, isInGroup] = [groups, false];
  for (let to = end; to > start && groupsLeft > 0; ) {
    const from = Math.max(start, to - SEARCH_SIZE);
    const piece = textAt(file, from, to - from);
    // The first line may be only a part, and is left to the next piece.
    const skipped = from === start ? 0 : piece.slice(0, LONGEST_LINE).search(/[\r\n]/) + 1;
    const text = `\n${piece.slice(skipped)}`;
    const directives = Array.from(text.matchAll(DIRECTIVE), ([, directive]) => directive as string);
    if (hasBlocks) block ??= lastBlock(text);
    if (directives.length > 0) block ??= "";
    else if (isInGroup) groupsLeft--;
    isInGroup = directives.length > 0;
    found.unshift(directives);
    to = from + skipped;
  }
  const text = block === undefined ? undefined : Buffer.from(`${found.flat().join("\n")}\n${block}\n`, "latin1");
  return { text, isSated: groupsLeft === 0 };
}
