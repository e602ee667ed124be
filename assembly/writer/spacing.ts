// The white space of Turtle and TriG: indentation, and blank lines between the parts of a document.

import { WriteOption } from "../layout";
import { Char } from "../text/characters";
import { splat } from "../text/vectors";
import { Output, put } from "./output";
import { Style } from "./style";

/** Deeper levels are indented no further, so that output stays linear in the depth. */
const DEEPEST_INDENT = 32;

export enum Part {
  Nothing,
  Directive,
  Description,
  /** The opening line of a graph block. */
  Block,
}

let last: i32 = Part.Nothing;

export function openSpacing(): void {
  last = Part.Nothing;
}

/** @inline */
export function putIndent(level: i32): void {
  v128.store(Output.cursor, splat(Char.Tab));
  v128.store(Output.cursor, splat(Char.Tab), 16);
  Output.cursor += min(level, DEEPEST_INDENT);
}

/**
 * Starts an indented line, or in the terse style writes a space.
 * @inline
 */
export function putBreak(level: i32): void {
  const isTerse = Style.has(WriteOption.Terse);
  put(isTerse ? Char.Space : Char.LineFeed);
  putIndent(isTerse ? 0 : level);
}

/** Writes the blank line, if any, that comes before a part. */
export function beginPart(part: i32): void {
  const opensSerdiBlock = part === Part.Block && Style.has(WriteOption.Serdi);
  const isApart = last === Part.Description || (last === Part.Directive && part !== Part.Directive);
  if ((isApart || opensSerdiBlock) && !Style.has(WriteOption.Terse)) put(Char.LineFeed);
  last = part;
}
