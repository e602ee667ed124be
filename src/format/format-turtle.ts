// Formats a document that is in memory.

import { utf8Decoder } from "../core/internal/runtime.js";
import { Formatter } from "./formatter.js";
import { type FormatOptions, styleOf } from "./options.js";
import { PrefixUses } from "./prefix-uses.js";
import { TokenReader } from "./token-reader.js";

const BYTE_ORDER_MARK = "\ufeff";
/** Every Turtle document is one of TriG. */
const READING = { format: "trig" } as const;

function findUnusedPrefixes(text: string): ReadonlySet<number> {
  const uses = new PrefixUses();
  new TokenReader(uses, READING).readAll(text);
  return uses.unused;
}

/**
 * Lays out Turtle or TriG. It keeps the comments, the order, single blank lines and the spelling of each term, and
 * needs no base. Throws a `ParseError` if the text has a syntax error.
 *
 * @example
 * formatTurtle("<a>   <b> <c>,<d>. # Two objects", { indent: "tab" }); // "<a> <b> <c>, <d> . # Two objects\n"
 */
export function formatTurtle(text: string, options: FormatOptions = {}): string {
  if (typeof text !== "string") throw new TypeError("formatTurtle takes the text of a document, as a string");
  const style = styleOf(options);
  const unusedPrefixes = options.tidyPrefixes ? findUnusedPrefixes(text) : undefined;
  const pieces = new Formatter(style, READING, { unusedPrefixes }).readAll(text);
  // A piece ends with a token, so never within a character.
  return (
    (text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "") +
    pieces.map((piece) => utf8Decoder.decode(piece)).join("")
  );
}
