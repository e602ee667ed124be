// Checks whole names, labels and language tags, for the reader and the writer alike.

import { Problem } from "../faults";
import { Kind, Mark } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char, Class, isNameBase, isNameCharacter, isNameStart, isOf } from "./characters";
import { Decoded, decode } from "./utf8";

/** BCP 47 allows eight letters. Later subtags are not limited, as Wikidata has `zh-classical`. */
const LONGEST_FIRST_SUBTAG: usize = 8;

/** Returns the first character that is not PN_CHARS or a dot, or `end`. */
export function skipNameCharacters(start: usize, end: usize): usize {
  let cursor = start;
  while (cursor < end) {
    const byte = byteAt(cursor);
    if (byte < Char.NonAscii) {
      if (!isOf(byte, Class.Name) && byte !== Char.Dot) break;
      cursor++;
    } else {
      if (!isNameCharacter(decode(cursor))) break;
      cursor += Decoded.length;
    }
  }
  return cursor;
}

function isDottedName(start: usize, end: usize): bool {
  return skipNameCharacters(start, end) === end && byteAt(end - 1) !== Char.Dot;
}

/** BLANK_NODE_LABEL ::= '_:' ( PN_CHARS_U | [0-9] ) ((PN_CHARS|'.')* PN_CHARS)?, without the `_:` */
export function isLabel(start: usize, end: usize): bool {
  return start < end && isNameStart(decode(start)) && isDottedName(start, end);
}

/** PN_PREFIX ::= PN_CHARS_BASE ( ( PN_CHARS | '.' )* PN_CHARS )?, or nothing */
export function isPrefixName(start: usize, end: usize): bool {
  return start === end || (isNameBase(decode(start)) && isDottedName(start, end));
}

/** A label with no dot. */
export function isVariableName(start: usize, end: usize): bool {
  for (let cursor = start; cursor < end; cursor++) if (byteAt(cursor) === Char.Dot) return false;
  return isLabel(start, end);
}

/**
 * Returns the end of the longest `[a-zA-Z]+ ( '-' [a-zA-Z0-9]+ )*` up to `end`, or `start` if there is none.
 * @inline
 */
export function skipLanguage(start: usize, end: usize): usize {
  let cursor = start;
  while (cursor < end && isOf(byteAt(cursor), Class.Letter)) cursor++;
  if (cursor === start || cursor - start > LONGEST_FIRST_SUBTAG) return start;
  while (cursor + 1 < end && byteAt(cursor) === Char.Minus && isOf(byteAt(cursor + 1), Class.Letter | Class.Digit)) {
    cursor += 2;
    while (cursor < end && isOf(byteAt(cursor), Class.Letter | Class.Digit)) cursor++;
  }
  return cursor;
}

/** LANG_DIR ::= '@' [a-zA-Z]+ ( '-' [a-zA-Z0-9]+ )* ( '--' [a-zA-Z]+ )?, without the `@`. Sets `tag`. */
export function readTag(tag: Term, start: usize, end: usize): Problem {
  const languageEnd = skipLanguage(start, end);
  if (languageEnd === start) return Problem.LanguageTag;
  let type: i32 = Kind.Language;
  if (languageEnd < end) {
    if (spells(languageEnd, end - languageEnd, "--ltr")) type |= Mark.LeftToRight;
    else if (spells(languageEnd, end - languageEnd, "--rtl")) type |= Mark.RightToLeft;
    else return spells(languageEnd, 2, "--") ? Problem.Direction : Problem.LanguageTag;
  }
  tag.set(type, start, languageEnd - start);
  return Problem.None;
}
