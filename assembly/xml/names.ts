// Scans the names of XML. Their characters are those of Turtle's names, with the dot and the colon.

import { byteAt } from "../memory/bytes";
import { Char, Class, isNameBase, isOf } from "../text/characters";
import { skipNameCharacters } from "../text/names";
import { decode } from "../text/utf8";
import { equalTo, nameStops } from "../text/vectors";
import { Namespace } from "./namespaces";

/** A name ends at a delimiter, or at the zeros after the input. */
const UNBOUNDED: usize = usize.MAX_VALUE;

/** A qualified name, as the source has it. */
@unmanaged
export class Name {
  start: usize = 0;
  /** After the colon, or else the start. */
  local: usize = 0;
  end: usize = 0;
  space: Namespace = changetype<Namespace>(0);

  @inline get hasPrefix(): bool {
    return this.local !== this.start;
  }

  @inline get prefixLength(): usize {
    return this.local - this.start - <usize>this.hasPrefix;
  }

  @inline get localLength(): usize {
    return this.end - this.local;
  }
}

/** NCName ::= NameStartChar NameChar*, with no colon. Returns its end, which is `start` if there is none. */
export function skipNcName(start: usize, end: usize = UNBOUNDED): usize {
  const isStart = start < end && (byteAt(start) === Char.Underscore || isNameBase(decode(start)));
  return isStart ? skipNameCharacters(start, end) : start;
}

/** QName ::= (NCName ':')? NCName. Returns its end, which is `start` if there is none. */
export function skipName(start: usize): usize {
  const end = skipNcName(start);
  if (end === start || byteAt(end) !== Char.Colon) return end;
  const localEnd = skipNcName(end + 1);
  return localEnd === end + 1 ? end : localEnd;
}

function scanAnyName(name: Name, start: usize): usize {
  const colon = skipNcName(start);
  name.end = skipName(start);
  name.local = colon === name.end ? start : colon + 1;
  return name.end;
}

/**
 * `skipName`, which also sets `name`. A short name in ASCII takes one vector scan.
 * @inline
 */
export function scanName(name: Name, start: usize): usize {
  const stops = nameStops(start);
  const end = start + <usize>ctz(stops);
  const low = <u32>i8x16.bitmask(equalTo(v128.load(start), Char.Colon));
  const colons =
    (low | ((<u32>i8x16.bitmask(equalTo(v128.load(start, 16), Char.Colon))) << 16)) & (stops ^ (stops - 1));
  const local = colons === 0 ? start : start + <usize>ctz(colons) + 1;
  name.start = start;
  const isCommon = stops !== 0 && (colons & (colons - 1)) === 0 && byteAt(end) < Char.NonAscii;
  if (!(isCommon && isOf(byteAt(start), Class.Letter) && isOf(byteAt(local), Class.Letter))) {
    return scanAnyName(name, start);
  }
  name.local = local;
  name.end = end;
  return end;
}
