// What a conversion keeps, and what it leaves behind when it fails.

import { convert, parse } from "ridley";
import { describe, expect, it } from "vitest";
import { chunksOf, convertToText } from "../../support/datasets.js";
import { numberedLines, PREFIX, statements, XSD } from "../../support/notation.js";
import { drain, tryConvert } from "../../support/streams.js";

it.each([
  ["<a:s>\t<a:p>  <a:o><a:g>. # comment\r\n", "<a:s> <a:p> <a:o> <a:g> .\n"],
  [String.raw`<a:\u00E9> <a:p> "\u0041\'${"\t"}\u000a" .`, `<a:é> <a:p> "A'\\t\\n" .\n`],
  [`<a:s> <a:p> "o"^^<${XSD}string> .`, '<a:s> <a:p> "o" .\n'],
  [`<a:s> <a:p> "+01"^^<${XSD}integer> .`, `<a:s> <a:p> "+01"^^<${XSD}integer> .\n`],
  ['_:B1 <a:p> "o"@en-GB _:b1 .', '_:B1 <a:p> "o"@en-GB _:b1 .\n'],
  ["<a:s> <a:p> <<(<a:s><a:p><a:o>)>>.", "<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .\n"],
])("writes %j as a canonical line, keeping labels and the case of tags", async (line, expected) => {
  expect(await convertToText(line)).toBe(expected);
  expect(await convertToText(chunksOf(line, 1), { input: { format: "nquads" } })).toBe(expected);
});

it("renames only a label that clashes with a generated one", async () => {
  expect(await convertToText("[] <a:p> _:b1, _:b7 .")).toBe("_:b1 <a:p> _:B1 .\n_:b1 <a:p> _:b7 .\n");
});

it("takes the options of reading", async () => {
  const heard: string[] = [];
  const input = {
    baseIRI: "a:/",
    blankPrefix: "x",
    positions: true,
    onPrefix: (name: string) => heard.push(name),
    onComment: (text: string) => heard.push(text),
  };
  expect(await convertToText("PREFIX p: <n#> _:s p:p <o> . #c", { input })).toBe("_:xs <a:/n#p> <a:/o> .\n");
  expect(heard).toEqual(["p", "c"]);
});

it("gives bytes that stay valid", async () => {
  const document = numberedLines(50_000);
  const { items } = await drain(convert(document));
  await convertToText(numberedLines(50_000, "other"));
  expect(items.length).toBeGreaterThan(1);
  expect(Buffer.concat(items).toString() === document).toBe(true);
});

describe.each([
  ["ntriples", "<a:s> <a:p> <a:o> .\n", "<a:s> <a:p> <a:v> .\n"],
  ["turtle", "<a:s>\n\t<a:p> <a:o> .\n", "<a:s> <a:p> <a:o> , <a:v> .\n"],
])("a named graph in %s", (format, before, dropped) => {
  const document = "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:v> <a:g> .\n";

  it("is an error that names the way out", async () => {
    const { text, error } = await tryConvert(document, { output: { format } });
    expect(text).toBe(before);
    expect(error).toMatchObject({ code: "named-graph", message: expect.stringContaining("--drop-graphs") });
  });

  it("is dropped on request", async () => {
    const expected = format === "turtle" ? dropped : before + dropped;
    expect(await convertToText(document, { output: { format, dropGraphs: true, terse: true } })).toBe(expected);
  });
});

describe("the output before an error", () => {
  const document = `${PREFIX}:g { [ :p ( 1 [ :q "two" ] ) ] :r :o ~ :x {| :by << :a :b :c >> |} ; :z ( :y ) }`;

  it.each(["trig", "nquads"])("is valid %s, wherever the input is cut", async (format) => {
    for (let end = PREFIX.length + 1; end < document.length; end++) {
      const { text, error } = await tryConvert(document.slice(0, end), { output: { format } });
      expect(error, `cut at ${end}`).toMatchObject({ name: "ParseError" });
      expect(() => parse(text, { format }), text).not.toThrow();
    }
  });

  it("is closed when the source fails", async () => {
    const error = new Error("unplugged");
    const source = (function* () {
      yield `${PREFIX}:g { :s :p [ :q :o ;`;
      throw error;
    })();
    const result = await tryConvert(source, { output: { format: "trig" } });
    expect(result.error).toBe(error);
    expect(statements(result.text)).toEqual([":s :p _:b1 :g", "_:b1 :q :o :g"]);
  });
});
