// Faults that fuzzing, or inputs of a hostile size, once showed.

import { parse, relativizeIri } from "ridley";
import { describe, expect, it } from "vitest";
import { checkChunking } from "../../fuzz/invariants.js";
import { convertToText } from "../support/datasets.js";
import { listStatements } from "../support/isomorphism.js";

describe("a document of any syntax", () => {
  it("is Turtle after a version in apostrophes, whichever path reads the next line", () => {
    const text = "VERSION '1.2'\n<a:s> <a:p> <a:o> .\n<a:s> ! .\n<a:s> <a:p> <a:o> <a:g> .\n";
    expect(checkChunking(Buffer.from(text), { lax: true }, [1]).warnings).toHaveLength(2);
  });
});

describe("lax reading", () => {
  it("does not take a stray continuation byte for the end of a sequence that it has already refused", () => {
    const document = Buffer.from('<a:s> \xe2#\x80\n<a:s> <a:p> "kept" .\n', "latin1");
    for (let size = 1; size < document.length; size++) {
      const { warnings } = checkChunking(document, { format: "turtle", lax: true }, [size]);
      expect(warnings.map(({ offset }) => offset)).toEqual([6, 8]);
    }
  });
});

describe("a list whose statement is cut short", () => {
  it("is not completed with a prefix that is declared after it", async () => {
    const text = "( 1 ) ! .\n@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .";
    const written = await convertToText(text, { input: { lax: true }, output: { format: "turtle" } });
    expect(listStatements(parse(written))).toEqual(listStatements(parse(text, { lax: true })));
  });
});

describe("a huge literal", () => {
  it("is read even if it is more UTF-16 than TextDecoder takes at once", () => {
    const length = 2 ** 27 + 16;
    const document = Buffer.alloc(length + 20, "a");
    document.write('<a:s> <a:p> "');
    // Its two halves fall in different pieces.
    document.write("😀", 13 + 2 ** 25 - 1);
    document.write('" .', length + 17);
    const { value } = parse(document)[0].object;
    expect([value.length, value.codePointAt(2 ** 25 - 1)]).toEqual([length + 2, 0x1f600]);
  });
});

describe("the time of a conversion to TriG", () => {
  // Each took several times this long when it was quadratic, and now takes a small part of it.
  const MOST_SECONDS = 4;
  const huge = "a".repeat(4_000_000);

  it.each([
    ["names with no space between them", () => `PREFIX : <a:> :s :p (${":-1".repeat(1_000_000)}) .`],
    [
      "a huge IRI that nearly has a huge namespace",
      () => `PREFIX p: <a:${huge}b> <a:${"b".repeat(4_000_000)}> <a:p> 1 .`,
    ],
    ["a huge subject with many objects", () => `<a:${huge}> <a:p> 1 ${", 1".repeat(100_000)} .`],
    ["a huge predicate with many objects", () => `<a:s> <a:${huge}> 1 ${", 1".repeat(100_000)} .`],
    [
      "a huge graph name with many subjects",
      () => `<a:${huge}> { ${"<a:a> <a:p> 1 . <a:b> <a:p> 1 .".repeat(50_000)} }`,
    ],
  ])("stays small for %s", async (_, document) => {
    const start = process.cpuUsage();
    await convertToText(document(), { output: { format: "trig" } });
    expect(process.cpuUsage(start).user / 1e6).toBeLessThan(MOST_SECONDS);
  });
});

describe("an IRI very far above the base", () => {
  it("stays absolute, so that a huge base cannot make every reference huge", () => {
    expect(relativizeIri("http://h/x", `http://h/${"a/".repeat(100)}`)).toBe(`${"../".repeat(100)}x`);
    expect(relativizeIri("http://h/x", `http://h/${"a/".repeat(10_000)}`)).toBe("http://h/x");
  });
});
