import fc from "fast-check";
import { formatTurtle } from "ridley/format";
import { describe, expect, it } from "vitest";
import { Formatter } from "../../src/format/formatter.js";
import { type FormatOptions, styleOf } from "../../src/format/options.js";
import { expectFormats } from "../support/formatting.js";
import { joined, runs } from "./arbitraries.js";
import { trigDocument, turtleDocument } from "./documents.js";

/** In a generated document, white space parts all tokens, and only one string has any. */
const TOKEN = /""".*?"""|[^ \t\r\n]+/gs;
const PUNCTUATION = /^[[\](),;]$/;

const GAPS = [" ", "  ", "\t", "\n", "\r\n", "\r", "\n\n", "\n \n\n  ", "", "", ""];
const COMMENTS = [" #\n", "# ; é \r\n", "\n# N\n", "\n\n\t# N\n\n", " # N\n  # N\n", "\n # N\n # N\n"];

/** The same tokens with a gap of its own before each, and some needless semicolons. */
function respace(document: string, gaps: string[]): string {
  const bare = document.replaceAll("# é\n", "").replace(/ \] /g, (end, at) => (at % 3 === 0 ? ` ;${end}` : end));
  const tokens = (
    bare
      .replace(/\[\s+;/g, "[")
      .replace(/; (?=:p)/g, "; ; ")
      .match(TOKEN) ?? []
  ).concat("");
  return tokens
    .map((token, index) => {
      const gap = gaps[index % gaps.length].replaceAll("N", String(index));
      const mayTouch = PUNCTUATION.test(token) || /^[[\],;]$/.test(tokens[index - 1] ?? ";");
      return (gap === "" && !mayTouch ? " " : gap) + token;
    })
    .join("");
}

const gap = fc.constantFrom(...GAPS);
const gaps = fc.oneof(
  fc.array(gap, { minLength: 1, maxLength: 40, size: "max" }),
  fc.array(fc.oneof(gap, fc.constantFrom(...COMMENTS)), { minLength: 1, maxLength: 40, size: "max" }),
  fc.tuple(fc.nat(30), fc.constantFrom(...GAPS, ...COMMENTS)).map(([count, rare]) => [rare, ...Array(count).fill(" ")]),
);
const document = fc.tuple(fc.oneof(turtleDocument, trigDocument), gaps).map(([text, all]) => respace(text, all));
const options = fc.record({
  indent: fc.constantFrom("tab", 1, 2, 4, 8),
  width: fc.oneof(fc.integer({ min: 1, max: 120 }), fc.constant(Infinity)),
  tidyPrefixes: fc.constantFrom(false, false, true),
});

function formatInChunks(text: string, chosen: FormatOptions, size: number): string {
  const formatter = new Formatter(styleOf(chosen), { format: "trig" }, { followsInput: true });
  const bytes = Buffer.from(text);
  const pieces = [];
  for (let start = 0; !formatter.isDone; start += size) {
    formatter.push(bytes.subarray(start, start + size));
    if (start + size >= bytes.length) formatter.end();
    while (formatter.next(pieces));
  }
  formatter.close();
  return Buffer.concat(pieces).toString();
}

/** Statements in the layout of the first release, with a tab for each level. */
const RELEASED = [
  ":s a :C, :D ;\n\t:p 1 ; # One\n\t:q ( 1 2 ) .",
  ":s\n\t:p\n\t\t1, # One\n\t\t[ :q 1 ; :r [] ],\n\n\t\t[\n\t\t\t:q 2\n\t\t] .",
  ":s\n\t:p [\n\t\t:q 1 ;\n\t], [\n\t\t:q 2\n\t],\n\t# Two\n\t[\n\t\t:q 3\n\t],\n\t\t4 ;\n.",
  ":s\n\t:p (\n\t\t1 # One\n\t\t(\n\t\t\t# Two\n\t\t\t2\n\t\t)\n\t)\n\t# Three\n.",
  "[\n\t:p 1\n] :q 2 .",
  ":g {\n\t:s :p 1 ;\n\t\t:q 2 .\n\t:t :p 3\n}",
  ':s\n\t:p """a\nb""" ~ :r {|\n\t\t:q 2\n\t|} .',
  ':s :p "a" # One\n\t\t@en,\n\t\t2 .',
  ":a :p 1 . # One\n:bb :p 2 . # Two\n           # Three",
  "\n<< :s :p :o >> :q <<( :a :b 1 )>> .",
];

describe("formatting", () => {
  it("keeps the statements, the comments and their order, and changes nothing the second time", () => {
    fc.assert(
      fc.property(document, options, (text, chosen) => void expectFormats(text, chosen)),
      runs(1000),
    );
  });

  it("leaves the layout of the first release as it is", () => {
    const statements = fc.array(fc.constantFrom(...RELEASED), { maxLength: 8 });
    const property = fc.property(statements, fc.constantFrom(undefined, "tab", 1, 2, 8), (all, indent) => {
      const unit = indent === "tab" ? "\t" : " ".repeat(indent ?? 4);
      const text = `${["PREFIX : <urn:>", ...all].join("\n").replaceAll("\t", unit)}\n`;
      expect(formatTurtle(text, { indent })).toBe(text);
    });
    fc.assert(property, runs(300));
  });

  it("keeps to the habits of its start in a long document, wherever the chunks end", () => {
    const statement = (indent: string) => `<s>\n${indent}<p>   1 ;  # One\n${indent}<qqq> 22 . # Two\n`;
    const text = statement("  ").repeat(2400) + statement("     ").repeat(600);
    const expected = statement("  ").repeat(3000);
    for (const size of [61, 4099]) {
      const formatted = formatInChunks(text, {}, size);
      expect(formatted === formatTurtle(text) && formatted === formatTurtle(formatted)).toBe(true);
      expect(formatted.replace(/ +#/g, "#") === expected.replace(/ +#/g, "#")).toBe(true);
    }
  });

  it("tidies any opening without changing a statement or losing a comment", () => {
    const lines = ["a", "b", "B", "c", ""].flatMap((name) => [
      `@prefix ${name}: <${name}/> .\n`,
      `PREFIX ${name}: <urn:${name}> `,
      `@prefix ${name}: # in ${name}\n <x#> # after ${name}\n . `,
    ]);
    const opening = joined([...lines, "\n", "\n", "# one\n", "# two\n", "BASE <d/>\n", 'VERSION "1.2"\n'], 14);
    const body = joined(["a:s a:p 1 .\n", '<s> <p> "1"^^b:t .\n', "PREFIX b: <urn:later>\n"], 3);
    const property = fc.property(opening, body, (start, rest) => {
      expectFormats(`PREFIX b: <urn:b>\nPREFIX a: <urn:a>\n${start}${rest}`, { tidyPrefixes: true });
    });
    fc.assert(property, runs(1000));
  });

  it("gives the same text wherever the chunks end", () => {
    const property = fc.property(document, options, fc.integer({ min: 1, max: 9 }), (text, { indent, width }, size) => {
      expect(formatInChunks(text, { indent, width }, size)).toBe(expectFormats(text, { indent, width }));
    });
    fc.assert(property, runs(200));
  });
});
