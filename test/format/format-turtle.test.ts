import { ParseError } from "ridley";
import { formatTurtle } from "ridley/format";
import { describe, expect, it } from "vitest";
import { expectFormats } from "../support/formatting.js";

const PREFIX = "PREFIX : <urn:>\n";
const lines = (...all: string[]) => `${all.join("\n")}\n`;

function expectLayout(source: string, ...expected: string[]) {
  expect(expectFormats(PREFIX + source, { indent: 2, width: 30 })).toBe(PREFIX + lines(...expected));
}

describe("the layout", () => {
  it("indents predicates, and leaves the first on the subject's line if it was there", () => {
    expectLayout(":s   a :C;:p :o. :t\na :C.", ":s a :C ;", "  :p :o .", ":t", "  a :C .");
  });

  it("leaves objects and items on one line while they fit, and then gives each a line", () => {
    expectLayout(":s\n:p :a,:b;:q (1 2) .", ":s", "  :p :a, :b ;", "  :q ( 1 2 ) .");
    expectLayout(":s :p :aaaaaaaaaa, :bbbbbbbb .", ":s :p :aaaaaaaaaa, :bbbbbbbb .");
    expectLayout(":s :p :aaaaaaaaaa, :bbbbbbbbb .", ":s", "  :p :aaaaaaaaaa, :bbbbbbbbb .");
    expectLayout(":s :p :aaaaaaaaaa, :bbbbbbbbbb .", ":s", "  :p", "    :aaaaaaaaaa,", "    :bbbbbbbbbb .");
    expectLayout(":s :p (:aaaaaaaaaa :bbbbbbbb).", ":s", "  :p (", "    :aaaaaaaaaa", "    :bbbbbbbb", "  ) .");
  });

  it("measures characters rather than bytes", () => {
    expectLayout(':s :p "éééééééé", "😀😀😀😀😀😀😀😀" .', ':s :p "éééééééé", "😀😀😀😀😀😀😀😀" .');
  });

  it("indents brackets beyond their predicate, and keeps them spread if they were", () => {
    expectLayout(":s :p [:q 1;:r [ ]] .", ":s :p [ :q 1 ; :r [] ] .");
    expectLayout(":s :p [\n:q [\n:r 1]],[:q 2] .", ...[":s :p [", "  :q [", "    :r 1", "  ]", "], [ :q 2 ] ."]);
    expectLayout(":s :p [:q 1],[:q 2],[:q 3] .", ":s", "  :p", "    [ :q 1 ],", "    [ :q 2 ],", "    [ :q 3 ] .");
  });

  it("keeps a last semicolon, and puts the dot below it", () => {
    expectLayout(":s :p 1; .", ":s :p 1 ;", ".");
  });

  it("keeps single blank lines", () => {
    expectLayout("\n\n\n:s :p 1;\n\n\n:q 2,\n\n3.\n\n\n", "", ":s :p 1 ;", "", "  :q 2,", "", "    3 .");
  });

  it("lays out graphs and RDF 1.2", () => {
    expectLayout(
      "graph :g{:s :p 1;:q 2.:t :p 3}{ }",
      "graph :g {",
      "  :s :p 1 ;",
      "    :q 2 .",
      "  :t :p 3",
      "}",
      "{}",
    );
    expectLayout("<<:s :p[]~:r>>:q<<(:a :b 1)>>.", "<< :s :p [] ~ :r >> :q <<( :a :b 1 )>> .".replace(" :q", "\n  :q"));
    expectLayout(":s :p 1~:r{|:q 2|}.", ":s :p 1 ~ :r {| :q 2 |} .");
    expectLayout(":s :p 1{|\n:q 2|}.", ":s :p 1 {|", "  :q 2", "|} .");
  });

  it("keeps each term as it is spelled, with no base", () => {
    const terms = ["<../a/./b>", "'\\u0041'@EN-gb", '"""a \r\n b"""', "+01.0", "_:b1", ":a\\-%41", '"1"^^<t>'];
    expectLayout(`<> <p> ${terms}.`, "<>", "  <p>", `    ${terms.join(",\n    ")} .`);
  });

  it("changes one line for one more item", () => {
    const text = (items: string) => formatTurtle(`<s> <p> (${items}) .`, { width: 12 });
    expect(text("<a> <b> <c>").replace("        <b>\n", "")).toBe(text("<a> <c>"));
  });
});

describe("comments", () => {
  it("stay at the end of their line, or above what follows", () => {
    expectLayout(
      "  # s\n:s # a\n# p\n:p 1, # one\n2 . #end \n # last",
      ...["# s", ":s # a", "  # p", "  :p 1, # one", "    2 . #end ", "# last"],
    );
  });

  it("let punctuation rejoin its term", () => {
    expectLayout(":s :p 1 # one\n# q\n; :q 2 # two\n.", ":s :p 1 ; # one", "  # q", "  :q 2 . # two");
  });

  it("stay inside their brackets and their statement", () => {
    expectLayout(":s\n:p [\n:q 1\n# r\n]\n# t\n.", ":s", "  :p [", "    :q 1", "    # r", "  ]", "  # t", ".");
  });

  it("stay aligned when they go on over several lines", () => {
    expectLayout(":s :p 1;   # a\n           # b\n:q 2.", ":s :p 1 ; # a", "          # b", "  :q 2 .");
  });

  it("may stand within a literal", () => {
    expectLayout(':s :p "a" # b\n@en .', ':s :p "a" # b', "    @en .");
  });
});

describe("a document", () => {
  it("keeps its byte order mark and its line ends, unless told", () => {
    const text = '\ufeff<s> <p> """a\nb""";\r\n<q> 1.';
    expect(expectFormats(text, { indent: "tab" })).toBe('\ufeff<s> <p> """a\nb""" ;\r\n\t<q> 1 .\r\n');
    expect(formatTurtle(text, { endOfLine: "lf" })).toBe('\ufeff<s> <p> """a\nb""" ;\n    <q> 1 .\n');
  });

  it("may be empty", () => {
    expect([formatTurtle(""), formatTurtle(" \n\n"), formatTurtle("\n#")]).toEqual(["", "", "#\n"]);
  });

  it("may nest as deep as the reader allows, and stays of a modest size", () => {
    const formatted = formatTurtle(`<s> <p> ${"[ <p> (".repeat(4999)}${") ]".repeat(4999)} .`);
    expect(formatted.length).toBeLessThan(4e6);
    expect(formatTurtle(formatted)).toBe(formatted);
  });

  it("may have a huge statement or term", () => {
    const term = `"${"é".repeat(500_000)}"`;
    const expected = `<s>\n    <p> (\n${"        1\n".repeat(100_000)}        ${term}\n    ) .\n`;
    expect(formatTurtle(`<s> <p> (${"1 ".repeat(100_000)}${term}).`) === expected).toBe(true);
  });

  it("is refused with the place of its syntax error", () => {
    expect(() => formatTurtle("<s> <p> 1 .\n<s> x:p 1 .")).toThrow(ParseError);
    expect(() => formatTurtle("# a\n<s> <p> ; .")).toThrow(expect.objectContaining({ line: 2, column: 9 }));
  });

  it.each([{ indent: 0 }, { indent: "2" }, { width: 0 }, { width: 1.5 }, { endOfLine: "\n" }])(
    "refuses %o",
    (options) => {
      expect(() => formatTurtle("", options)).toThrow(RangeError);
    },
  );
});

describe("tidyPrefixes", () => {
  const tidy = (...source: string[]) => expectFormats(lines(...source), { tidyPrefixes: true });
  const [a, b, c, z] = ["a", "b", "c", "z"].map((name) => `@prefix ${name}: <${name}/> .`);
  const uses = 'a:s b:p "z:o"^^c:t .';

  it("sorts, and removes what is unused", () => {
    expect(tidy(c, z, b, a, "", uses)).toBe(lines(a, b, c, "", uses));
  });

  it("moves comments with their prefix, but not a heading", () => {
    expect(tidy("# Licence", z, c, "# Bee", b, `${a} # Ay`, uses)).toBe(
      lines("# Licence", `${a} # Ay`, "# Bee", b, c, uses),
    );
    expect(tidy("# Sea", c, "# Bee", b, "# Ay", a, uses)).toBe(lines("# Ay", a, "# Bee", b, "# Sea", c, uses));
  });

  it("keeps an unused prefix that has a comment", () => {
    expect(tidy(`${z} # Soon`, c, b, a, uses)).toBe(lines(a, b, c, `${z} # Soon`, uses));
  });

  it("moves nothing past a base or a blank line", () => {
    expect(tidy(c, "BASE <d/>", b, "", z, a, uses)).toBe(lines(c, "BASE <d/>", b, "", a, uses));
  });

  it("removes a binding that is replaced before any use", () => {
    const old = (name: string) => `PREFIX ${name}: <old>`;
    expect(tidy(old("b"), old("c"), b, a, "a:s a 1 .", c, uses)).toBe(lines(a, b, "a:s a 1 .", c, uses));
  });
});
