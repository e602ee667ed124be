// Looks ahead in the tokens, to tell what can go on one line.

import { Token } from "../core/internal/records.js";
import { Byte, beginsCharacter, Gap, LOOKAHEAD, Role, type SourceToken } from "./tokens.js";

/** The extent is on one line in the source, and is too long. */
export const NO_FIT = -1;
/** The extent has a line break or a comment in it, so its author has chosen its lines. */
export const BROKEN = -2;

/** How much is to go on the line. */
export enum Extent {
  /** From an opening bracket to its end. */
  Group,
  /** An object with its annotations. */
  Object,
  /** All the objects of a predicate. */
  Objects,
}

export function roleAt(tokens: readonly SourceToken[], index: number): Role {
  return (tokens[index] as SourceToken).role;
}

function isSpaced(role: Role): boolean {
  return role !== Role.Touching && role !== Role.Comma;
}

function endsObjects(role: Role): boolean {
  return role >= Role.Semicolon || role === Role.Comment;
}

/** The characters of a token. Anything over `room` is infinite, and so is a string of several lines. */
export function columnsOf({ kind, source, start, end }: SourceToken, room: number): number {
  let columns = 0;
  for (let at = start; at < end; at++) {
    const byte = source[at] as number;
    if (beginsCharacter(byte) && ++columns > room) return Infinity;
    if (kind === Token.LongString && (byte === Byte.LineFeed || byte === Byte.Return)) return Infinity;
  }
  return columns;
}

/** Where the object at `index` ends, if it is a name or a literal. */
export function skipSimpleObject(tokens: readonly SourceToken[], index: number): number {
  const object = tokens[index] as SourceToken;
  if (object.opensGroup || object.role === Role.Comment) return NO_FIT;
  let end = index + 1;
  while (roleAt(tokens, end) === Role.Touching) end++;
  return end;
}

/** Where a predicate's objects end, if there is only a name or a literal. No line break would make that shorter. */
export function skipLoneObject(tokens: readonly SourceToken[], index: number): number {
  const end = skipSimpleObject(tokens, index);
  return end !== NO_FIT && endsObjects(roleAt(tokens, end)) ? end : NO_FIT;
}

/** Where the extent that begins at `start` ends, if it fits in `room` columns with the punctuation after it. */
export function fitOnLine(tokens: readonly SourceToken[], start: number, extent: Extent, room: number): number {
  const last = start + Math.max(room, 0) + LOOKAHEAD;
  let left = room;
  let depth = 0;
  for (let index = start; index < last; index++) {
    const token = tokens[index] as SourceToken;
    const { role } = token;
    if (index > start && depth === 0) {
      const isAfterComma = roleAt(tokens, index - 1) === Role.Comma;
      const isAtNextObject = extent === Extent.Object && role === Role.Comma;
      if (extent === Extent.Group || isAtNextObject || (endsObjects(role) && !isAfterComma)) {
        const punctuation = role === Role.Comma ? 1 : role === Role.Semicolon || role === Role.Dot ? 2 : 0;
        return punctuation <= left ? index : NO_FIT;
      }
    }
    if (role === Role.Comment || (index > start && token.gap !== Gap.SameLine)) return BROKEN;
    if (index > start && isSpaced(role)) left--;
    if (left >= 0) left -= columnsOf(token, left);
    if (token.opensGroup) depth++;
    else if (role === Role.GroupEnd) depth--;
  }
  return NO_FIT;
}
