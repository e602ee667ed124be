// Sorting to a line syntax gives the bytes and the errors of a model, in however little memory.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { loadInputs } from "../../src/cli/shared/documents/loading.js";
import type { Flags } from "../../src/cli/shared/flags/flags.js";
import { settingsFrom } from "../../src/cli/shared/flags/settings.js";
import { LineSorter } from "../../src/io/sorting/line-sorter.js";
import { Model, type Order } from "../../src/model/index.js";
import { ORDERS, printModel } from "../../src/model/internal.js";
import { XSD } from "../support/notation.js";
import { BASE, joined, mostly, runs } from "./arbitraries.js";
import { trigDocument } from "./documents.js";

const root = mkdtempSync(join(tmpdir(), "ridley-sorting-"));
const folder = join(root, "runs");
mkdirSync(folder);
afterAll(() => rmSync(root, { recursive: true }));

async function outcome(work: (drain: (view: Uint8Array) => void) => Promise<unknown>) {
  let text = "";
  const error = await work((view) => {
    text += Buffer.from(view).toString();
  }).then(
    () => undefined,
    ({ message }) => message as string,
  );
  return { text, error };
}

/** Returns what both gave. */
async function expectSame(documents: string[], order: Order, memory: number, { dropGraphs, ...flags }: Flags) {
  const paths = documents.map((_, index) => join(root, `${index}.trig`));
  for (const [index, path] of paths.entries()) writeFileSync(path, documents[index] as string);
  const settings = settingsFrom(paths, { base: BASE, to: ["nquads"], ...flags });
  const { writeExtras } = settings;
  // As a flag, `--drop-graphs` to N-Quads would print a warning.
  const write = { ...settings.write, dropGraphs };
  const quietly = { onFault() {} };
  const expected = await outcome(async (drain) => {
    const model = new Model();
    await loadInputs(model, settings, quietly);
    return [...printModel(model, drain, { ...write, order }, writeExtras)];
  });
  const sorter = new LineSorter(order, write, { memory, folder });
  const actual = await outcome(async (drain) => {
    await loadInputs(sorter, settings, quietly);
    return [...sorter.print(drain, writeExtras)];
  });
  sorter.close();
  expect(actual).toEqual(expected);
  expect(readdirSync(folder)).toEqual([]);
  return actual;
}

// Few terms, which are the starts of one another, so that statements often tie or are the same.
const RESERVED = "1000000000000007";
const iri = joined(["a", "/", "é", "\u{10000}", "\uff5e", "a".repeat(29)], 2).map((text) => `<a:${text}>`);
const blank = fc
  .tuple(
    fc.constantFrom("b1", "x", "é", "a_-e9-", "U__", "a_U-5f--5f-", ...["b", "n", "BB", "NN"].map((s) => s + RESERVED)),
    fc.constantFrom("", "", "_", "__"),
  )
  .map(([stem, end]) => `_:${stem}${end}`);
const node = mostly(fc.oneof(iri, blank), fc.constantFrom("?v", "<near>"), 150);
const literal = fc
  .tuple(
    joined(["0", "1", " ", "\\u0000", "\\u0001", "\\n", '\\"', "é", "\u{10ffff}"], 2),
    fc.constantFrom("", "@en", "@EN", "@en-GB", "@en--ltr", "@En--rtl", "^^<a:>", `^^<${XSD}string>`, `^^<${XSD}int>`),
  )
  .map(([text, suffix]) => `"${text}"${suffix}`);
const object = fc
  .tuple(fc.array(fc.tuple(node, iri), { maxLength: 2 }), fc.oneof(node, literal), fc.boolean())
  .map(([levels, inner, isPlain]) => (isPlain ? inner : levels.reduce((o, [s, p]) => `<<( ${s} ${p} ${o} )>>`, inner)));
const statement = fc
  .tuple(fc.option(node, { freq: 2 }), node, iri, fc.array(object, { minLength: 1, maxLength: 6 }))
  .map(([graph, s, p, objects]) => `${graph ?? ""} { ${s} ${p} ${objects.join(" , ")} }\n`);
const crowded = fc.array(statement, { maxLength: 25, size: "max" }).map((all) => [...all, ...all.slice(0, 5)].join(""));

const flags = fc.record({
  from: fc.subarray(["labels", "variables", "relative", "lax"]),
  to: fc.constantFrom(["nquads"], ["nquads"], ["ntriples"]),
  dropGraphs: mostly(fc.constant(true), fc.constant(false), 3),
  ascii: fc.boolean(),
  canonical: fc.boolean(),
});

test("any documents, in any order and style", async () => {
  const seen = { lines: 0, refusals: 0, substitutes: 0 };
  const documents = fc.array(mostly(crowded, trigDocument, 4), { minLength: 1, maxLength: 3 });
  const memory = fc.constantFrom(1, 500, 4000, 1e9);
  const property = fc.asyncProperty(documents, fc.constantFrom(...ORDERS), memory, flags, async (...given) => {
    const { text, error } = await expectSame(...given);
    seen.lines += text.split("\n").length - 1;
    if (error?.startsWith("Cannot write")) seen.refusals++;
    if (text.includes("_:a_-e9-___ ")) seen.substitutes++;
  });
  await fc.assert(property, runs(250));
  expect(Math.min(seen.lines / 1000, seen.refusals, seen.substitutes)).toBeGreaterThanOrEqual(1);
});

test.for([20_000, 600_000, 1e9])("many blocks and very long terms, in %i bytes", async (memory) => {
  const long = "x".repeat(400_000);
  const lines = Array.from({ length: 12_000 }, (_, index) => {
    const number = (index * 7919) % 9000;
    return `<a:s${number % 700}> <a:p${number % 3}> "${number % 2500 === 0 ? long : "a value of some length"} ${number}" .\n`;
  });
  const { text } = await expectSame([lines.join("")], "POS", memory, {});
  expect(text.split("\n")).toHaveLength(9001);
});

test("the binary has no static data, which would overwrite the core's", () => {
  const module = new WebAssembly.Module(readFileSync("dist/sorting.wasm"));
  const memory = new WebAssembly.Memory({ initial: 1 });
  new WebAssembly.Instance(module, { env: { memory }, merging: { readRun: () => 0 } });
  expect(new Uint8Array(memory.buffer).some(Boolean)).toBe(false);
});
