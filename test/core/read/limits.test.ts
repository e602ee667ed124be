// The bounds on nesting and on the size of a token, and large documents within them.

import { parse, Reader } from "ridley";
import { describe, expect, it } from "vitest";
import { catchParseError, convertToText, expectRefused, readInChunks } from "../../support/datasets.js";
import { PREFIX } from "../../support/notation.js";

describe.each([
  ["[ :p ", " ]"],
  ["( ", " )"],
  ["<< :s :p ", " >>"],
  ["<<( :s :p ", " )>>"],
  [":o {| :p ", " |}"],
])("nesting with %s…%s", (open, close) => {
  const nest = (depth: number): string => `${PREFIX}:s :p ${open.repeat(depth)}:o${close.repeat(depth)} .`;

  it("is read and written back up to the default depth", async () => {
    const output = await convertToText(nest(10_000), { output: { format: "turtle" } });
    expect(parse(output)).toHaveLength(parse(nest(10_000)).length);
    expect(catchParseError(() => parse(nest(10_001)))).toMatchObject({
      code: "too-deep",
      reason: "expected a nesting depth of at most 10000, found more",
      hint: expect.stringContaining("`limits.depth`"),
    });
  });

  it("is held to a given depth, even when lax", () => {
    expect(parse(nest(3), { limits: { depth: 3 } })).toHaveLength(parse(nest(3)).length);
    expect(expectRefused(nest(4), { limits: { depth: 3 }, lax: true }).code).toBe("too-deep");
  });
});

it("nests deeper than the call stack if the limit is lifted", () => {
  const document = `${PREFIX}:s :p ${"[ :p ".repeat(100_000)}:o${"]".repeat(100_000)} .`;
  expect(parse(document, { limits: { depth: Infinity } })).toHaveLength(100_001);
});

it.each([
  ['"', '"'],
  ["'''", "'''"],
  ["<a:", ">"],
  ["_:", ""],
  [":", ""],
])("holds the token %s…%s to a given size, even when lax", (open, close) => {
  const document = (size: number): string => `${PREFIX}:s :p ${open.padEnd(size - close.length, "x")}${close} .`;
  const options = { limits: { tokenSize: 100 }, lax: true };
  expect(parse(document(100), options)).toHaveLength(1);
  expect(expectRefused(document(101), options)).toMatchObject({
    code: "too-long",
    line: 2,
    column: 7,
    reason: "expected a token size of at most 100 bytes, found more",
    hint: expect.stringContaining("`limits.tokenSize`"),
  });
});

it.each(['<a:s> <a:p> "', "# "])("refuses the endless token %j without waiting for its end", (start) => {
  const reader = new Reader({ statement() {} }, { limits: { tokenSize: 1000 } });
  reader.write(start);
  expect(catchParseError(() => reader.write("x".repeat(2000))).code).toBe("too-long");
});

it("reads and converts a literal of many megabytes in small chunks", async () => {
  const value = "aß語🦜".repeat(500_000);
  const line = `<a:s> <a:p> "${value}" .\n`;
  expect(readInChunks(line, 999).map(({ object }) => object.value === value)).toEqual([true]);
  expect((await convertToText(line)) === line).toBe(true);
});

it("keeps 100,000 prefixes apart", () => {
  const directives = Array.from({ length: 100_000 }, (_, index) => `PREFIX p${index}: <a:${index}/>\n`).join("");
  const [quad] = parse(`${directives}p0:s p65536:p p99999:o .`);
  expect([quad?.subject.value, quad?.predicate.value, quad?.object.value]).toEqual(["a:0/s", "a:65536/p", "a:99999/o"]);
});
