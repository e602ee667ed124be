import { describe, expect, it } from "vitest";
import { expectFormats } from "../support/formatting.js";

const PREFIX = "PREFIX : <urn:>\n";

function expectMended(source: string, expected: string, options = {}) {
  expect(expectFormats(`${PREFIX}${source}\n`, options)).toBe(`${PREFIX}${expected}\n`);
}

const LAID_OUT = ":s\n  :a 1 ;\n  :b 2 ;\n  :c 3 ;\n  :d 4 ;\n  :e 5 ;\n";
const LONG = `"${"x".repeat(60)}"`;

describe("the formatter keeps", () => {
  it.each(
    Object.entries({
      "objects and items that have a line each":
        ":s a :S ;\n    :or (\n        [ :c :A ]\n        [ :c :B ]\n    ) ;\n    :p\n        :C,\n        :D .",
      "wrapped lists": ":s\n  :p 1, 2,\n    3, 4 ;\n  :q (\n    1 2\n    3 4\n  ) .",
      "tabs and an indented dot": ":a\n\t:p 1 ;\n\t:q 2 ;\n\t.",
      "a space before commas": ":s\n\t:p 1 ,\n\t\t2 ;\n\t:q [\n\t\t:r 1\n\t] , [\n\t\t:r 2\n\t] .",
      "a space before a comma that follows a long string": ':s\n    :p """a\n""" ,\n        2 .',
      "no space before semicolons and dots": ":s a :C;\n  :p 1;\n  :q 2.\n:t a :C;\n  :p 1;\n  :q 2.",
      "brackets that are indented twice": ":s\n  :p [\n      :q 1 ;\n    ] ;\n.",
      "a step of its own in brackets": `:s\n   :p [\n${"     :q 1 ;\n".repeat(6)}   ] .`,
      "a list under its own bracket": ":s\n    :p\n    (\n    1\n    2\n    ) .",
      "terms under the first of their list":
        ":subject :p 1 ;\n         :qq 1,\n             2 ;\n         :r [ :a 1 ;\n              :b 2\n            ] .",
      "alignment after tabs": ":s\n\t:label 1,\n\t       2 .",
      "aligned prefixes": "@prefix a:    <a> .\n@prefix long: <b> .\n\n@prefix   bb: <c> .",
      "aligned objects": "<>  :name    1 ;\n    :comment 2 ;\n    :a\t3 ;\n    :b\t4 .",
      "aligned comments": ":s\n  :p 1 ;      # One\n              # More\n  :q 2 ;\n  :long 3 .   # Three",
      "comments aligned by tabs": ":s\n\t:p 1 ;\t\t# One\n\t:long 3 .\t# Three",
      "a comment at the margin": ":s\n#  :p 1 ;\n  :q 2 .",
      "full lines in a document that is laid out": `${LAID_OUT}  a :C ; a :D ;\n  :p ${LONG}, ${LONG} .`,
    }),
  )("%s", (_, text) => expectMended(text, text));
});

describe("the formatter mends", () => {
  it("ragged indentation, by the prevailing unit", () => {
    expectMended(
      " :s\n   :a 1 ;\n   :b [\n:c 2\n        ] ;\n\t:d 3 ;\n   :e 4 .",
      ":s\n  :a 1 ;\n  :b [\n    :c 2\n  ] ;\n  :d 3 ;\n  :e 4 .",
    );
  });

  it("exceptions to a habit", () => {
    expectMended(":s :p 1 , 2 , 3, 4 .", ":s :p 1 , 2 , 3 , 4 .");
    const statement = (dot: string) => `:s\n\t:p 1 ;\n${dot}`;
    expectMended(["\t.", ".", "\t."].map(statement).join("\n"), ["\t.", "\t.", "\t."].map(statement).join("\n"));
  });

  it("padding that aligns nothing", () => {
    expectMended(
      "@prefix a:     <a> .\n:s   :p    1 ;    # One\n  :q  2 .  # Two",
      "@prefix a: <a> .\n:s :p 1 ; # One\n  :q 2 . # Two",
    );
  });

  it("a run of comments that a longer line would break", () => {
    expectMended(":s\n:p 1,2; # One\n:q 3.   # Two", ":s\n    :p 1, 2 ; # One\n    :q 3 .    # Two");
  });

  it("CR CR LF", () => {
    expect(expectFormats("# A\r\r\n<s>\r\r\n  <p> 1 .\r\r\n\r\r\n<t> <p> 2 .\r\r\n")).toBe(
      "# A\r\n<s>\r\n  <p> 1 .\r\n\r\n<t> <p> 2 .\r\n",
    );
  });

  it("a document's own unit and long lines, if it is given an indent and a width", () => {
    expectMended(
      ":s\n  a :C,\n    :D ;\n  :p [\n      :q 1\n    ] .",
      ":s\n\ta :C,\n\t\t:D ;\n\t:p [\n\t\t\t:q 1\n\t\t] .",
      { indent: "tab" },
    );
    expectMended(`${LAID_OUT}  :p ${LONG}, ${LONG} .`, `${LAID_OUT}  :p\n    ${LONG},\n    ${LONG} .`, { width: 100 });
  });
});
