// Scans the common terms of Turtle for its fast paths: prefixed names, absolute IRIs, strings, numbers and booleans.
// Each scanner takes the address of a token in the mapped input, and returns the address after its term, or `IRREGULAR`.

import { Token } from "../faults";
import { hasScheme } from "../iri/parts";
import { needsTag, RDF_TYPE, XSD_DECIMAL, XSD_INTEGER } from "../iri/vocabulary";
import { Kind, ReadOption } from "../layout";
import { byteAt, copyBytes, copyShort, spells } from "../memory/bytes";
import { Record, Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char, Class, isOf } from "../text/characters";
import { skipLanguage } from "../text/names";
import { Numeral, skipNumeral } from "../text/numbers";
import { equalTo, skipDigits, skipIriText, skipStringText } from "../text/vectors";
import { Context, Nest } from "./context";
import { scanEscapedIri, scanString, TWO_QUOTES } from "./escape-fast-path";
import { impliedDatatype } from "./grammar";
import { cachedNamespace, isCachedFor } from "./prefixes";
import { Settings } from "./settings";
import { IRREGULAR, NameStops, nextStop } from "./stops";

/** Turtle has too few of these to repay a map of their stops. */
function scanIri(term: Term, at: usize): usize {
  const end = skipIriText(at + 1);
  if (byteAt(end) !== Char.Greater) return scanEscapedIri(term, at + 1, NameStops.end);
  if (end >= NameStops.end || !hasScheme(at + 1, end)) return IRREGULAR;
  term.set(Kind.Iri, at + 1, end - at - 1);
  return end + 1;
}

/**
 * A prefixed name that white space or punctuation follows. The side area has room: a block ends when half is used.
 * @inline
 */
function scanName(term: Term, at: usize, names: usize): usize {
  const namespace = cachedNamespace(at);
  const end = nextStop(names, at);
  const colon = at + ctz(i8x16.bitmask(equalTo(v128.load(at), Char.Colon)));
  if (!isCachedFor(namespace, at, colon - at)) return IRREGULAR;
  // Dots end no name, and neither they nor hyphens start the local part.
  if (!isOf(byteAt(end), Class.Separator)) return IRREGULAR;
  if (byteAt(end - 1) === Char.Dot || <u32>(byteAt(colon + 1) - Char.Minus) < 2 || colon >= end) return IRREGULAR;
  const start = Side.cursor;
  const last = copyShort(copyBytes(start, namespace.start, namespace.length), colon + 1, end - colon - 1);
  term.set(namespace.type, start, last - start);
  Side.keep(last);
  return end;
}

/** @inline */
export function scanResource(term: Term, at: usize, names: usize): usize {
  return byteAt(at) === Char.Less ? scanIri(term, at) : scanName(term, at, names);
}

/** `scanResource`, for the paths that are not hot enough to have it inline. */
export function scanColdResource(term: Term, at: usize): usize {
  return scanResource(term, at, NameStops.origin);
}

/**
 * Sets `term` if the token is `a`, and returns whether it is.
 * @inline
 */
export function scanA(term: Term, at: usize): bool {
  if (load<u16>(at) !== <u16>(Char.LowerA | (Char.Space << 8))) return false;
  term.assign(RDF_TYPE);
  return true;
}

/** A string, with its language tag or datatype. */
export function scanLiteral(record: Record, at: usize): usize {
  const limit = NameStops.end;
  let end = skipStringText(at + 1);
  if (end >= limit) return IRREGULAR;
  const quotes: usize = load<u16>(at + 1) === TWO_QUOTES ? 3 : 1;
  record.object.set(Kind.Literal, at + 1, end - at - 1);
  end = byteAt(end) === Char.Quote && quotes === 1 ? end + 1 : scanString(record.object, at + quotes, quotes, limit);
  if (byteAt(end) === Char.At) {
    const start = end + 1;
    end = skipLanguage(start, limit);
    if (end === start) return IRREGULAR;
    record.suffix.set(Kind.Language, start, end - start);
    return end;
  }
  if (byteAt(end) !== Char.Caret) return end;
  if (byteAt(end + 1) !== Char.Caret) return IRREGULAR;
  // The grammar must place an item, as its statement will have a caret.
  if (Settings.has(ReadOption.LiteralCarets) && Context.frame.kind === Nest.List) return IRREGULAR;
  record.lineStart = at;
  end = scanColdResource(record.suffix, end + 2);
  return needsTag(record.suffix) ? IRREGULAR : end;
}

/** A number of any form, or a boolean. */
export function scanBareLiteral(record: Record, at: usize): usize {
  Numeral.begin();
  let end = skipNumeral(at, NameStops.end);
  let token = Numeral.token;
  if (token === Token.Stray || Numeral.excess !== 0) {
    end = nextStop(NameStops.origin, at);
    if (!spells(at, end - at, "true") && !spells(at, end - at, "false")) return IRREGULAR;
    token = Token.Boolean;
  }
  record.object.set(Kind.Literal, at, end - at);
  record.suffix.assign(impliedDatatype(token));
  return isOf(byteAt(end), Class.Separator) ? end : IRREGULAR;
}

/**
 * A number that starts with a digit. Most are integers and decimals.
 * @inline
 */
export function scanNumber(record: Record, at: usize): usize {
  const point = skipDigits(at);
  const isDecimal = byteAt(point) === Char.Dot && isOf(byteAt(point + 1), Class.Digit);
  const end = isDecimal ? skipDigits(point + 1) : point;
  record.object.set(Kind.Literal, at, end - at);
  record.suffix.assign(isDecimal ? XSD_DECIMAL : XSD_INTEGER);
  return isOf(byteAt(end), Class.Separator) && end < NameStops.end ? end : scanBareLiteral(record, at);
}
