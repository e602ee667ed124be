import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { factory, ParseError, parse } from "ridley";
import { statistics } from "ridley/stats";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD = "http://www.w3.org/2001/XMLSchema#";
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)} .\n`).join("");

async function* inChunks(text: string, size: number) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

it("counts each list, the highest first", async () => {
  const result =
    await statistics(`<a:s> a <a:C>, [], "C" ; <a:p> "x", "x"^^<${XSD}string>, "x"@EN, "x"@en, "x"@en--rtl, 1 .
    <a:g> { _:s a <a:C> } _:g { <a:s> <a:q> <a:s> }`);
  expect(result).toEqual({
    statements: 11,
    distinctSubjects: 2,
    distinctObjects: 8,
    predicates: { "a:p": 6, [`${RDF}type`]: 4, "a:q": 1 },
    classes: { "a:C": 2 },
    languages: { en: 3 },
    datatypes: { [`${XSD}string`]: 3, [`${RDF}langString`]: 2, [`${RDF}dirLangString`]: 1, [`${XSD}integer`]: 1 },
    graphs: { "": 9, "_:g": 1, "a:g": 1 },
    estimated: [],
    cut: [],
  });
  expect(Object.values(result.predicates)).toEqual([6, 4, 1]);
});

it("finds nothing in an empty document", async () => {
  expect(await statistics("")).toMatchObject({ statements: 0, distinctSubjects: 0, distinctObjects: 0, cut: [] });
  expect((await statistics("")).graphs).toEqual({});
});

it("tells terms apart as quads do, in any chunks", async () => {
  const node = fc.constantFrom("<a:a>", "a:a", "<a:\\u0061>", "a:b", "_:a", "_:b1", "[]", `a:${"x".repeat(70)}`);
  const literal = fc.constantFrom(
    '"a:a"',
    '""',
    '"a"',
    '"a"^^x:string',
    '"a"@en',
    '"a"@En',
    '"a"@en--ltr',
    '"a"^^a:en',
  );
  const { object } = fc.letrec((tie) => ({
    object: fc.oneof(
      node,
      literal,
      fc.constantFrom("1", '"1"^^x:integer', "01"),
      fc.tuple(node, tie("object")).map(([subject, inner]) => `<<( ${subject} a:p ${inner} )>>`),
    ),
  }));
  const distinct = (terms) => terms.filter((term, at) => terms.findIndex((other) => other.equals(term)) === at).length;
  const statements = fc.array(fc.tuple(node, fc.constant("a:p"), object), { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(statements, fc.integer({ min: 1, max: 200 }), async (all, size) => {
    const text = `PREFIX a: <a:> PREFIX x: <${XSD}> ${all.map((terms) => `${terms.join(" ")} .\n`).join("")}`;
    const quads = parse(text);
    const result = await statistics(inChunks(text, size));
    expect(result.distinctSubjects).toBe(distinct(quads.map(({ subject }) => subject)));
    expect(result.distinctObjects).toBe(distinct(quads.map(({ object }) => object)));
    expect(result).toEqual(await statistics(text));
  });
  await fc.assert(property, { seed: Number(process.env.RIDLEY_SEED ?? 7), numRuns: 150 });
});

describe("with more than it can keep", () => {
  it("is exact up to 250,000 distinct terms, and then marks a close estimate", async () => {
    const text = lines(400_000, (index) => `<a:s${index % 250_000}> <a:p> _:o${index}`).repeat(2);
    const result = await statistics(text);
    expect(result).toMatchObject({ distinctSubjects: 250_000, estimated: ["distinctObjects"], cut: [] });
    expect(Math.abs(result.distinctObjects / 400_000 - 1)).toBeLessThan(0.02);
    expect(await statistics(inChunks(text, 9973))).toEqual(result);
  });

  it("keeps 65,536 entries of a list whole", async () => {
    const { predicates, cut } = await statistics(lines(65_536, (index) => `<a:s> <a:p${index}> 1`).repeat(2));
    expect([Object.keys(predicates).length, new Set(Object.values(predicates)), cut]).toEqual([
      65_536,
      new Set([2]),
      [],
    ]);
  });

  it("cuts a longer list, and keeps what is frequent, however late it comes", async () => {
    const name = (index: number) => (index % 100 ? index : index < 200_000 ? "early" : "late");
    const text = lines(300_000, (index) => `<a:s> <a:${name(index)}> 1`);
    const result = await statistics(text);
    const entries = Object.entries(result.predicates);
    expect(result.cut).toEqual(["predicates"]);
    expect(entries.slice(0, 2).flat()).toEqual(["a:early", 2000, "a:late", 1000]);
    expect(entries[2][1]).toBe(1);
    expect(entries.length).toBeLessThanOrEqual(65_536);
    expect(JSON.stringify(await statistics(inChunks(text, 9973)))).toBe(JSON.stringify(result));
  });

  it("cuts a list of long names, and lists no huge one", async () => {
    const long = lines(500, (index) => `<a:s> a <a:${"x".repeat(40_000)}${index}>, <a:C>`);
    const { classes, predicates, cut } = await statistics(`${long} <a:s> <a:${"x".repeat(100_000)}> 1 .`);
    expect(cut).toEqual(["predicates", "classes"]);
    expect([predicates, classes["a:C"]]).toEqual([{ [`${RDF}type`]: 1000 }, 500]);
    expect(Object.keys(classes).join("").length).toBeLessThanOrEqual(8 * 2 ** 20);
  });
});

describe("the options of reading", () => {
  it("take other syntaxes, and gzip", async () => {
    const xml = readFileSync("examples/sample.rdf");
    const { statements } = await statistics(new Blob([gzipSync(xml)]), { syntaxes: [rdfXml], baseIRI: "a:/" });
    expect(statements).toBe(parse(xml, { syntaxes: [rdfXml], baseIRI: "a:/" }).length);
  });

  it("choose the statements and their graph", async () => {
    const options = { match: { predicate: factory.namedNode("a:p") }, graph: "a:g", prefixes: { a: "a:" } };
    const { statements, predicates, graphs } = await statistics("a:s a:p 1, 2 ; a:q 3 .", options);
    expect([statements, predicates, graphs]).toEqual([2, { "a:p": 2 }, { "a:g": 2 }]);
  });

  it("decide whether a fault ends it", async () => {
    const text = "<a:s> <a:p> 1 .\n<a:s> <a:p> bad .\n<a:s> <a:p> 2 .\n";
    await expect(statistics(text)).rejects.toThrow(ParseError);
    const warnings = [];
    const { statements } = await statistics(text, { lax: true, onWarning: ({ line }) => warnings.push(line) });
    expect([statements, warnings]).toEqual([2, [2]]);
  });

  it("follow it and stop it", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = ({ statements }) => seen.push(statements) === 3 && controller.abort(new Error("enough"));
    const source = inChunks("<a:s> <a:p> <a:o> .\n".repeat(1000), 2000);
    await expect(statistics(source, { onProgress, signal: controller.signal })).rejects.toThrow("enough");
    expect(seen).toHaveLength(3);
    expect((await source.next()).done).toBe(true);
  });
});

it("keeps apart more documents at once than there are instances", async () => {
  const texts = Array.from({ length: 40 }, (_, own) => lines(100 + own, (index) => `<a:s${index}> <a:p${own}> 1`));
  const results = await Promise.all(texts.map((text) => statistics(inChunks(text, 300))));
  expect(results.map(({ distinctSubjects, predicates }) => [distinctSubjects, predicates])).toEqual(
    texts.map((_, own) => [100 + own, { [`a:p${own}`]: 100 + own }]),
  );
});

it("has a binary with no static data, which would overwrite the core's", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const bytes = new Uint8Array(memory.buffer).fill(0xa5);
  const module = new WebAssembly.Module(readFileSync("dist/stats.wasm"));
  new WebAssembly.Instance(module, { env: { memory }, heap: { allocate: () => 0 } });
  expect(new Set(bytes)).toEqual(new Set([0xa5]));
});
