// What must hold for the formatting of any document.

import { parse } from "ridley";
import { type FormatOptions, formatTurtle } from "ridley/format";
import { expect } from "vitest";

/** The statements and comments of a document, in order. */
function contentOf(text: string) {
  const comments: string[] = [];
  const onComment = (comment: string) => void comments.push(comment);
  const quads = parse(text, { format: "trig", baseIRI: "http://example.org/a/b/c", blankPrefix: "", onComment });
  return { quads, comments };
}

/** Punctuation may move ahead of a comment, so the order of characters is compared without it. */
function spellingOf(text: string) {
  return { text: text.replace(/[ \t\r\n.,;]/g, ""), punctuation: text.match(/[.,;]/g)?.sort().join("") };
}

/** Returns the formatted text. */
export function expectFormats(text: string, options: FormatOptions = {}): string {
  const formatted = formatTurtle(text, options);
  const [before, after] = [contentOf(text), contentOf(formatted)];
  expect(after.quads, formatted).toEqual(before.quads);
  if (options.tidyPrefixes) {
    expect(after.comments.sort(), formatted).toEqual(before.comments.sort());
  } else {
    expect(after.comments, formatted).toEqual(before.comments);
    expect(spellingOf(formatted)).toEqual(spellingOf(text));
  }
  expect(formatTurtle(formatted, options)).toBe(formatted);
  return formatted;
}
