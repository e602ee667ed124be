// Measures text in the columns of a terminal.

const COMBINING = /\p{M}/u;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

/** The columns that text takes in a terminal. */
export function width(text: string): number {
  return Array.from(text).reduce(
    (sum, character) => sum + (COMBINING.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

/** The first of the glyphs, as many as fit in so many columns. */
export function clip(all: string[], columns: number): string[] {
  let used = 0;
  const end = all.findIndex((glyph) => {
    used += width(glyph);
    return used > columns;
  });
  return end < 0 ? all : all.slice(0, end);
}
