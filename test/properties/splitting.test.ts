// The parts of a split are valid alone and together are the input, and each cut is where the rule puts it.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { factory, parse, serialize } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { canonicalize } from "ridley/model";
import { splitFile } from "ridley/node";
import { rdfXml } from "ridley/xml";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "ridley-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const { properties } = fc.letrec((tie) => ({
  object: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    fc.constant("value"),
    fc.constant("anonymous"),
    fc.record({ properties: tie("properties") }),
    fc.record({ items: fc.array(tie("object"), { minLength: 1, maxLength: 5 }) }),
  ),
  properties: fc.array(tie("object"), { minLength: 1, maxLength: 4 }),
}));
const descriptions = fc.array(
  fc.record({ subject: fc.constantFrom("named", "named", "anonymous"), graph: fc.nat(3), properties }),
  { minLength: 1, maxLength: 6 },
);

/**
 * The text, and the spans of statements of its runs, brackets, lists and cells. `first` is the first cut that is inside
 * a span, as the statement which opens a bracket stays with it.
 */
function documentOf(all, hasGraphs = false) {
  const spans: { start: number; first: number; end: number }[] = [];
  let count = 0;
  const within = (write, start = count, first = start) => {
    const text = write();
    spans.push({ start, first, end: count });
    return text;
  };
  const list = (objects) => objects.map((each) => `:p${count} ${object(each)}`).join(" ; ");
  const cell = (item) => within(() => [object(item), count++][0], count + 1);
  const object = (each) => {
    const own = count++;
    if (typeof each === "string") return each === "value" ? `"é${own}"@en` : "[]";
    return within(() => (each.items ? `( ${each.items.map(cell).join(" ")} )` : `[ ${list(each.properties)} ]`));
  };
  const texts = all.map(({ subject, graph, properties }, index) => {
    const text = within(() => `${subject === "named" ? `n${index}:s` : "[]"} ${list(properties)} .`, count, count + 1);
    const block = hasGraphs && graph > 0 ? `:g${graph} { ${text} }` : text;
    return `@prefix n${index}: <http://example.org/${index}/> .\n${block}\n`;
  });
  return { text: `@prefix : <http://example.org/> .\n${texts.join("")}`, spans, count };
}

const canonical = async (quads) => (await canonicalize(quads)).text;

let runs = 0;

/** The quads of each part. Labels are kept, but a node that has none in its part is distinct from all others. */
async function partsOf(text, extension, options) {
  const input = join(folder, "in.trig");
  writeFileSync(input, text);
  // Unlike the labels that reading generates.
  const read = { blankPrefix: "x", ...options.input };
  const paths = await splitFile(input, join(folder, `${runs++}/{}.${extension}`), { ...options, input: read });
  return paths.map((path, index) => {
    const bytes = readFileSync(path);
    const quads = parse(bytes, { format: extension, syntaxes: [rdfXml, jsonLd], blankPrefix: "" });
    const apart = (term) =>
      term.termType === "BlankNode" && !term.value.startsWith("x") ? factory.blankNode(`p${index}${term.value}`) : term;
    const own = quads.map((quad) => factory.quad(apart(quad.subject), quad.predicate, apart(quad.object), quad.graph));
    return Object.assign(own, { size: bytes.length });
  });
}

function cutsOf(parts) {
  let count = 0;
  return parts.slice(0, -1).map(({ length }) => (count += length));
}

const extensions = fc.constantFrom("nt", "nq", "ttl", "ttl", "trig", "rdf", "jsonld");
const SETTINGS = { seed: 26, numRuns: 40 };

test("a part ends at the first point after its last statement that the rule allows", async () => {
  const property = fc.asyncProperty(
    descriptions,
    extensions,
    fc.integer({ min: 2, max: 20 }),
    fc.boolean(),
    async (all, extension, statements, filters) => {
      const { text, spans, count } = documentOf(all);
      // A filter that keeps all still takes the flags of nesting away.
      const parts = await partsOf(text, extension, { statements, input: filters ? { languages: ["en"] } : {} });
      expect(await canonical(parts.flat())).toBe(await canonical(parse(text)));
      const isAllowed = (cut) =>
        spans.every(({ start, first, end }) => cut < first || cut >= end || cut - start >= 2 * statements);
      const cuts = cutsOf(parts);
      expect(cuts.filter((cut) => !isAllowed(cut))).toEqual([]);
      for (const [index, { length }] of parts.entries()) {
        const [start, end] = [cuts[index - 1] ?? 0, cuts[index] ?? count];
        if (end < count) expect(length).toBeGreaterThanOrEqual(statements);
        for (let cut = start + statements; cut < end; cut++) expect(isAllowed(cut), `at ${cut}`).toBe(false);
      }
    },
  );
  await fc.assert(property, SETTINGS);
});

test("parts by size are full, and are cut only in what is over twice as large", async () => {
  const property = fc.asyncProperty(
    descriptions,
    extensions,
    fc.integer({ min: 100, max: 1500 }),
    async (all, extension, size) => {
      const { text, spans } = documentOf(all);
      const parts = await partsOf(text, extension, { size });
      expect(await canonical(parts.flat())).toBe(await canonical(parse(text)));
      for (const part of parts.slice(0, -1)) expect(part.size).toBeGreaterThanOrEqual(size);
      if (extension !== "nt") return;
      const quads = parts.flat();
      for (const cut of cutsOf(parts)) {
        for (const { start, end } of spans.filter(({ start, end }) => start < cut && cut < end)) {
          expect(Buffer.byteLength(serialize(quads.slice(start, end)))).toBeGreaterThan(2 * size);
        }
      }
    },
  );
  await fc.assert(property, SETTINGS);
});

test("runs of lines that span blocks of records are cut by the same rule", async () => {
  const lengths = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4000 })), {
    minLength: 4,
    maxLength: 10,
  });
  const property = fc.asyncProperty(lengths, fc.integer({ min: 490, max: 1500 }), async (all, statements) => {
    const expected = [0];
    for (const length of all) {
      for (let index = 0; index < length; index++) {
        if (expected.at(-1) >= statements && (index === 0 || index >= 2 * statements)) expected.push(0);
        expected[expected.length - 1]++;
      }
    }
    const text = all.map((length, index) => `<a:s${index}> <a:p> <a:o> .\n`.repeat(length)).join("");
    const parts = await partsOf(text, "nt", { statements, input: { format: "ntriples" } });
    expect(parts.map(({ length }) => length)).toEqual(expected);
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 15 });
});

test("parts by graph have one graph each", async () => {
  const property = fc.asyncProperty(descriptions, fc.constantFrom("nq", "trig", "jsonld"), async (all, extension) => {
    const { text } = documentOf(all, true);
    const parts = await partsOf(text, extension, { byGraph: true });
    const graphsOf = (quads) => [...new Set(quads.map(({ graph }) => graph.value))];
    expect(await canonical(parts.flat())).toBe(await canonical(parse(text)));
    expect(parts.map(graphsOf)).toEqual(graphsOf(parse(text)).map((graph) => [graph]));
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 20 });
});

test("nests that span blocks of records stay nested, unless they are cut", async () => {
  const items = (count) => Array.from({ length: count }, (_, index) => `[ <a:q> "${index}" ]`).join(" ");
  const text = [300, 5, 400, 900, 200].map((count, index) => `<a:s${index}> <a:p> ( ${items(count)} ) .\n`).join("");
  const parts = await partsOf(text, "ttl", { statements: 700 });
  expect(parts.map(({ length }) => length)).toEqual([901, 1217, 1402, 702, 1198]);
  const labelled = (part) => part.some(({ subject }) => subject.value.startsWith("x"));
  expect(parts.map(labelled)).toEqual([false, false, true, true, true]);
  const values = (quads) =>
    quads.filter(({ object }) => object.termType === "Literal").map(({ object }) => object.value);
  expect(values(parts.flat())).toEqual(values(parse(text)));
});

test.for(["jsonld", "rdf", "ttl"])("by size, %s cuts a long run, and not the short one after it", async (extension) => {
  const run = (name, count) =>
    Array.from({ length: count }, (_, index) => `<a:${name}> <http://e/p> <a:value${index}> .\n`).join("");
  const text = run("long", 700) + run("short", 9) + run("last", 9);
  const parts = await partsOf(text, extension, { size: 1000, input: { format: "ntriples" } });
  expect(serialize(parts.flat())).toBe(serialize(parse(text)));
  expect(Math.max(...parts.map(({ size }) => size))).toBeLessThan(4000);
  expect(cutsOf(parts).filter((cut) => cut > 700 && cut !== 709)).toEqual([]);
});

test.for(["nt", "ttl"])("in %s, an object << >> stays with the description that uses it", async (extension) => {
  const forms = ["<< :a :b :c >>", "[ :q 1 ], << :a :b :c >>", "<< :a :b << :c :d :e >> >>", "[ :q << :a :b 1 >> ]"];
  const objects = Array.from({ length: 400 }, (_, index) => forms[index % forms.length]);
  const text = `PREFIX : <a:>\n${objects.map((object, index) => `:s${index} :p ${object} .\n`).join("")}`;
  const onWarning = (warning) => expect.fail(warning.message);
  const parts = await partsOf(text, extension, { statements: 50, input: { onWarning } });
  let count = 0;
  const ends = objects.map((_, index) => (count += [2, 4, 3, 3][index % forms.length]));
  const expected = [0];
  for (const end of ends.slice(0, -1)) if (end - expected.at(-1) >= 50) expected.push(end);
  expect(cutsOf(parts)).toEqual(expected.slice(1));
  expect(parts.flat()).toHaveLength(count);
});
