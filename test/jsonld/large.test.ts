// Reading JSON-LD that is too large to hold: long graphs whose keys come last, and huge members.

import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { parse, parseStream } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { describe, expect, it } from "vitest";
import { showQuad } from "../support/notation.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };
const CONTEXT = '"@context": {"@vocab": "a:"}';
const nodes = (count: number) => Array.from({ length: count }, (_, index) => `{"@id": "a:${index}", "p": "é\\"]"}`);
const members = nodes(30).join(",\n");

describe("a graph that is longer than the lookahead", () => {
  const show = (quad) => `${showQuad(quad)} ${Object.values(quad.caret)}`;
  const streamed = async (source, options) => {
    const lines = [];
    for await (const quad of parseStream(source, options)) lines.push(show(quad));
    return lines;
  };

  it.for([
    [`{${CONTEXT}, "@graph": [${members}], "@id": "a:g"}`],
    [`\ufeff{${CONTEXT}, "@graph": [${members}],\n "@id": "a:g", "q": [{"@value": [1], "@type": "@json"}]}`],
    [`{${CONTEXT}, "@graph": [${members}], "q": "in a blank graph"}`],
    [`{"@graph": [${members}], ${CONTEXT}}`],
    [`{${CONTEXT}, "@graph": [${members}], "@id": "a:g"}\n{${CONTEXT}, "@graph": [${members}]}`],
    [`{"@graph": [{"@graph": [${members}], "@id": "a:g"}, {"@graph": [${members}], "@id": "a:h"}], ${CONTEXT}}`],
  ])("is read as if it were held, from all that can be read twice: %#", async ([text]) => {
    const options = { ...JSON_LD, positions: true, blankPrefix: "" };
    const expected = parse(text, options).map(show);
    const small = { ...options, limits: { lookahead: 100, tokenSize: 400 } };
    const bytes = Buffer.from(text);
    for (const source of [text, bytes]) expect(parse(source, small).map(show)).toEqual(expected);
    for (const source of [text, bytes, new Blob([bytes]), new Blob([gzipSync(bytes)])])
      expect(await streamed(source, small)).toEqual(expected);
  });

  it("is scanned across many pieces", () => {
    const text = `{${CONTEXT}, "@graph": [${nodes(5000).join(", /* ] */\n")}], "@id": "a:g"}`;
    const quads = parse(text, { ...JSON_LD, lax: true, limits: { lookahead: 100 } });
    expect(quads.filter(({ graph }) => graph.value === "a:g")).toHaveLength(5000);
  });
});

it("reads every form of object in a member that is too large to keep as a tree", () => {
  const context = {
    "@vocab": "a:",
    label: { "@container": "@language" },
    byId: { "@container": "@id" },
    nothing: null,
  };
  const item = {
    "@id": "a:s",
    label: { en: "x" },
    byId: { "a:o": { p: { "@list": ["y"] } } },
    "@reverse": { r: { "@id": "a:r" } },
    "@nest": { n: { "@value": "z", "@language": "fr" } },
  };
  const read = (more: object) =>
    parse(JSON.stringify({ "@context": context, ...more, item, ...item, "@id": "a:root" }), JSON_LD)
      .map((quad) => showQuad(quad).replace(/_:\S+/g, "_:"))
      .sort();
  const lines = read({ nothing: new Array(70_000).fill(null), many: new Array(10_000).fill("m") });
  expect(lines.filter((line) => !line.includes("<a:many>"))).toEqual(read({}));
  expect(lines.length).toBe(read({}).length + 10_000);
});

it("refuses a member before it fills the heap", () => {
  const input = `{"a:p": [${"1,".repeat(1e6)}1]}`;
  const { status, stderr } = spawnSync(process.execPath, ["--max-old-space-size=64", "dist/cli.cjs", "count"], {
    input,
  });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining("too large for a JavaScript heap")]);
});
