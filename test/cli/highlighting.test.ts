// Text for a terminal.

import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { harmless, highlightTurtle } from "../../src/io/messages/highlighting.js";

function coloured(text: string): string[] {
  const pieces = highlightTurtle(text).split("\x1b[").slice(1);
  return pieces.filter((piece) => !piece.startsWith("0m")).map((piece) => piece.replace(/^\d+m/, ""));
}

test("colours whole tokens, and changes nothing else", () => {
  const text = `ex:a.b a <a:b#c>, "x \\" # y"@en, """1\n"2" """, -1.5e3, _:b1, <<( :s :p true )>>. # it's`;
  expect(coloured(text)).toEqual([
    "ex:a.b",
    "a",
    "<a:b#c>",
    '"x \\" # y"',
    "@en",
    '"""1\n"2" """',
    "-1.5e3",
    "_:b1",
    ":s",
    ":p",
    "true",
    "# it's",
  ]);
  expect(stripVTControlCharacters(highlightTurtle(text))).toBe(text);
});

test("spells out what a terminal would obey", () => {
  expect(harmless("a\x1b[2J\x07\x9b\u202e\rb\t\r\n")).toBe("a\\u001B[2J\\u0007\\u009B\\u202E\\u000Db\t\r\n");
  expect(coloured('"\x1b[2J"')).toEqual(['"\\u001B[2J"']);
});

test.for(['"', '"""', "<", "a.", "1", "\\", "ex:.", "_:.", "."])("gets through a long run of %s", (run) => {
  const text = `x ${run.repeat(300_000)}`;
  expect(stripVTControlCharacters(highlightTurtle(text)) === text).toBe(true);
});
