// Reading JSON-LD that is damaged or sloppy: what is repaired, what is skipped, and what ends even lax reading.

import { parse, type ReadOptions } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { describe, expect, it } from "vitest";
import { checkChunking } from "../../fuzz/invariants.js";
import { showQuad } from "../support/notation.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };
const SHOP = '{"@context": {"@vocab": "shop:"}, "@graph": [\n  {"@id": "a:x", "p": "1"},\n';
const X = '<a:x> <shop:p> "1"';

function read(text: string, options: ReadOptions = { lax: true }) {
  const { quads, warnings, error } = checkChunking(Buffer.from(text), { ...JSON_LD, ...options }, [1]);
  return { lines: quads.map(showQuad), recoveries: warnings.map(({ recovery }) => recovery), warnings, error };
}

describe("a slip", () => {
  it.for([
    ['{"@id": "a:s", "a:p": "x",\n}', "x", "no comma before"],
    ['{"@id": "a:s", "a:p": ["x",]}', "x", "no comma before"],
    ['[{"@id": "a:s", "a:p": "x"},]', "x", "no comma before"],
    ['{"@context": {"p": "a:p",}, "@id": "a:s", "p": "x"}', "x", "no comma before"],
    ['{"@graph": [{"@id": "a:s", "p": "x"}], "@context": {"p": "a:p"},}', "x", "no comma before"],
    ['// first\n{"@id": "a:s", "a:p": "x"}', "x", "no comments"],
    ['{"@id": "a:s", "a:p": "x"} // last', "x", "no comments"],
    ['{"@id": "a:s", "a:p"/* " */: "//x"}', "//x", "no comments"],
    ['{"@context": {/* } */ "p": "a:p"}, "@id": "a:s", "p": "x"}', "x", "no comments"],
    ['{"@graph": [ // ]"\n{"@id": "a:s", "p": "x"}], "@context": {"p": "a:p"}}', "x", "no comments"],
    ['{"@id": "a:s", "a:p": "x\ty"}', "x\ty", "written \\n or \\t"],
    ['{"@graph": [{"@id": "a:s", "p": "x\n]\\"\r\né"}], "@context": {"p": "a:p"}}', 'x\n]"\r\né', "written \\n or \\t"],
  ])("is named, and repaired if reading is lax: %s", ([text, value, hint]) => {
    const { lines, recoveries, error } = read(text);
    expect([lines, recoveries, error]).toEqual([[`<a:s> <a:p> "${value}"`], ["repaired"], undefined]);
    const refusal = read(text, {}).error;
    expect(refusal.hint).toContain(hint);
    expect(refusal.hint).toContain("`lax` repairs");
  });

  it("is repaired in a JSON literal", () => {
    const { lines } = read('{"@id": "a:s", "a:p": {"@type": "@json", "@value": [",]\n", /* c */ 1,]}}');
    expect(lines).toEqual(['<a:s> <a:p> "[",]\\n",1]"^^rdf:JSON']);
  });

  it("may be a space in an IRI", () => {
    const text = '{"@id": "a:s t", "a:p": {"@id": "a:o p"}}';
    expect(read(text)).toMatchObject({ lines: ["<a:s%20t> <a:p> <a:o%20p>"], recoveries: ["repaired", "repaired"] });
    const { lines, warnings } = read(text, {});
    expect([lines, warnings[0].hint]).toEqual([[], expect.stringContaining("%20; `lax` repairs")]);
  });
});

it.for([[""], [" \n"], ["// nothing"]])("refuses the empty document %j, even if lax", ([text]) => {
  expect(read(text).error).toMatchObject({ code: "unexpected-end", hint: expect.stringContaining("empty") });
});

describe("a dump that is cut short", () => {
  it.for([[""], ['  {"@id": "a:y", "p'], ['  {"@id": "a:y", "p": [']])(
    "gives its whole members before %j",
    ([rest]) => {
      expect(read(SHOP + rest)).toMatchObject({ lines: [X], error: undefined });
    },
  );

  it.for([[""], ["\n]"]])("gives its last member before %j", ([rest]) => {
    expect(read(SHOP.slice(0, -2) + rest)).toMatchObject({ lines: [X], error: undefined });
  });

  const people = '{"@context": {"name": "people:name"}, "@graph": [\n  {"@id": "a:ann", "name": "Ann"}\n]}\n';

  it.for([
    [SHOP + people],
    [SHOP.slice(0, -2) + people],
    [`${SHOP}  {"@id": "a:y", "p": "cu${people}`],
    [`${SHOP}  {"@id": "a:y", "p": ${people}`],
    [`${SHOP}{"@context": {}, "@id": "a:ann", "name": "Ann"}`],
    [`${SHOP}[{"@id": "a:ann", "name": "Ann"}]`],
  ])("is an error if another follows: %#", ([text]) => {
    const { lines, error } = read(text);
    expect([lines, error?.hint]).toEqual([[X], expect.stringContaining("another after it")]);
  });

  it("is an error if the other is too long to hold", () => {
    expect(read(SHOP + people, { lax: true, limits: { lookahead: 0 } }).error?.reason).toContain("discard");
  });
});

describe("a member that has lost a line", () => {
  it.for([
    ['{\n    "@id": "a:ann",\n    "p": "Ann",\n      "@id": "a:bob"\n    }\n  }'],
    ['{\n    "@id": "a:ann",\n      "p": "Bob"\n    }\n  }'],
    ['{\n    "@id": "a:ann",\n      "p": "Bob"\n    },\n    "q": [{"@id": "a:z", "p": "z"}]\n  }'],
  ])("is skipped whole: %#", ([bad]) => {
    const text = `${SHOP}  ${bad},\n  {"@id": "a:y", "p": "2"}\n]}`;
    expect(read(text)).toMatchObject({ lines: [X, '<a:y> <shop:p> "2"'], recoveries: ["skipped"], error: undefined });
    expect(read(text, {})).toMatchObject({ lines: [X], error: { hint: expect.stringContaining("opening bracket") } });
  });

  it("is skipped if it has two ids, under any alias", () => {
    const text = '{"@context": {"uri": "@id"}, "uri": "a:ann", "a:p": "Ann", "uri": "a:bob"}';
    expect(read(text)).toMatchObject({ lines: [], recoveries: ["skipped"] });
    expect(parse(text.replace("bob", "ann"), { ...JSON_LD, lax: true })).toHaveLength(1);
  });
});

it("stops at a merge conflict, whose sides may name different graphs", () => {
  const text = '[\n<<<<<<< HEAD\n{"@id": "a:g", "@graph": [\n=======\n{"@id": "a:h", "@graph": [\n>>>>>>> b\n]}]';
  expect(read(text).error).toMatchObject({ line: 2, reason: expect.stringContaining("merge conflict") });
});
