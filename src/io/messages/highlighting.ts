// Prepares text for a terminal: colours Turtle, and spells out the characters that a terminal would obey.

/** Controls but for tab and the line ends LF and CRLF, and the marks that reorder text. */
const HARMFUL = /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const COLOURS = { comment: 90, string: 32, iri: 34, keyword: 35, blank: 33, name: 36, value: 33 };

/** This only colours, and accepts any text. A token that is never closed runs to its natural end, so time is linear. */
const TOKENS: Readonly<Record<keyof typeof COLOURS, RegExp>> = {
  comment: /#[^\r\n]*/,
  string: /"""(?:\\.|[^\\])*?(?:"""|\\?$)|'''(?:\\.|[^\\])*?(?:'''|\\?$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/,
  iri: /<[^\s<>"]*>/,
  keyword: /@[A-Za-z][\w-]*|(?:a|PREFIX|BASE|GRAPH|VERSION)(?![\w:.-])/,
  blank: /_:[\p{L}\p{N}_-]*(?:\.+[\p{L}\p{N}_-]+)*/u,
  name: /(?<![\p{L}\p{N}_.-])(?:\p{L}[\p{L}\p{N}_.-]*)?:(?:\.*(?:[\p{L}\p{M}\p{N}_:%-]|\\.))*/u,
  value: /[+-]?\d*\.?\d+(?:[eE][+-]?\d+)?|(?:true|false)\b/,
};
const KINDS = Object.keys(TOKENS) as (keyof typeof COLOURS)[];
/** The last two choices pass over `<<` and over a word that is no token. */
const TOKEN = new RegExp(`${KINDS.map((kind) => `(${TOKENS[kind].source})`).join("|")}|<<|\\p{L}+`, "gsu");
/** Longer text is not read on a screen, and a huge token would overflow the stack of the pattern. */
const MOST_COLOURED = 1 << 21;

/** Replaces each control character with its `\uXXXX` escape, which in a Turtle string means the same. */
export function harmless(text: string): string {
  return text.replace(HARMFUL, (found) => `\\u${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`);
}

/** Colours Turtle, TriG, N-Triples or N-Quads, and makes it harmless. The text must not begin inside a long string. */
export function highlightTurtle(text: string): string {
  if (text.length > MOST_COLOURED) return harmless(text);
  return harmless(text).replace(TOKEN, (token, ...groups: unknown[]) => {
    const kind = KINDS.find((_, index) => groups[index] !== undefined);
    return kind ? `\x1b[${COLOURS[kind]}m${token}\x1b[0m` : token;
  });
}

/** Whether a stream is a terminal on which colour is wanted. */
export function wantsColour(stream: { readonly isTTY?: boolean }): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}
