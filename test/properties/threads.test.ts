// Any number of jobs gives what one does: for lines, wherever the ranges fall; and for Turtle and TriG, which are not split.

import fs, { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { factory } from "ridley";
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { filterSettings } from "../../src/core/internal/stages.js";
import { openDocuments } from "../../src/io/open/documents.js";
import { Joiner } from "../../src/io/output/joiner.js";
import { TALLY, useInlineWorkers } from "../support/inline-workers.js";
import { corpusFolder, corpusPath, hasCorpus } from "../support/suites.js";
import { BASE, mostly, runs } from "./arbitraries.js";
import { trigDocument, turtleDocument } from "./documents.js";

const folder = mkdtempSync(join(tmpdir(), "ridley-threads-"));
let restore: () => void;

beforeEach(() => {
  restore = useInlineWorkers();
});
afterEach(() => restore());
afterAll(() => rmSync(folder, { recursive: true }));

const name = factory.namedNode("x:p");
const FILTERS = {
  none: () => undefined,
  prefixed: () => filterSettings([{ predicate: name }], false, new Map([[name, ["x", "p"]]])),
  blank: () => filterSettings([{ subject: factory.blankNode("b12") }], true, new Map()),
};

/** All that a caller can see of a conversion, and apart from that how many of the workers' ranges were used. */
async function outcome(paths, jobs, { read = {}, write = {}, filter = "none", canonical = false, counts = false }) {
  const pieces = [];
  const faults = [];
  const output = { write: (bytes) => pieces.push(Buffer.from(bytes).toString("latin1")), backlog: () => undefined };
  const writeExtras = { canonical, filter: FILTERS[filter]() };
  const joiner = new Joiner(output, { write: counts ? undefined : write, writeExtras, sharing: { jobs } });
  const note = ({ message, line, column, offset, hint }) => void faults.push({ message, line, column, offset, hint });
  let total = 0;
  for await (const input of openDocuments(paths, {})) {
    total += await joiner.read(input, { baseIRI: BASE, ...read, onWarning: note }).catch((error) => note(error) ?? 0);
  }
  joiner.finish();
  const seen = { text: pieces.join(""), faults, count: total % TALLY, bound: writeExtras.filter?.prefixes };
  return { seen, used: Math.floor(total / TALLY) };
}

/** Returns how many ranges were used. */
async function expectSame(text, extension, rangeSize, settings = {}, jobs = 2, copies = 1) {
  const paths = Array(copies).fill(join(folder, `in.${extension}`));
  writeFileSync(paths[0], text);
  vi.stubEnv("RIDLEY_RANGE_SIZE", String(rangeSize));
  const [alone, shared] = [await outcome(paths, 1, settings), await outcome(paths, jobs, settings)];
  expect({ ...shared.seen, text: "" }).toEqual({ ...alone.seen, text: "" });
  if (shared.seen.text !== alone.seen.text) expect(shared.seen.text.split("\n")).toEqual(alone.seen.text.split("\n"));
  return shared.used;
}

const PROLOGUE =
  "@prefix : <http://example.org/> .\n@prefix x: <urn:x:> .\nPREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";
const number = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 400 }));
const plain = fc.constantFrom(
  ":s x:p :o .",
  '<s> x:p "é"@EN ;\n\t:q 01 , <../o> . # note.',
  ":s :p [ x:p ( 1 [] ) ] .",
  "[ x:p 1 ] :p _:other .",
  "<< :s :p :o >> x:p <<( [] :p 1 )>> .",
  "# :s :p :o .\n",
);
const statement = mostly(
  plain,
  fc.oneof(
    number.map((n) => `_:b${n} x:p _:B${n} .`),
    number.map((n) => `_:b${n} :p [] .`),
    fc.constantFrom(
      ':s :p """\n:a x:p :b .\n@prefix x: <urn:false:> .\n:c :p [] .\n}\n:g {\n:d :p :e .\n""" .',
      ":s :p '''\n:a :p \"\"\" .\n:b :p :c .\n:d :p :e . #''' .",
      ":s :p :o ; # .\n:q :r .",
      ':s :p "x"^^xsd:integer .',
    ),
  ),
  5,
);
const directive = fc.oneof(
  number.map((n) => `@prefix x: <urn:${n % 3}:> .`),
  number.map((n) => `PREFIX p${n}: <p/>`),
  fc.constantFrom(
    "@base <a/> .",
    "BASE <http://example.com/b>",
    "@prefix\nx: <urn:split:> .",
    "@prefix é: <é> . @base <c/> .",
  ),
);
const broken = fc.constantFrom(
  ...[":s :p :o", ":s :p [ :q .", ':s :p "open .', ':s :p """open .', "no:s :p :o .", ":s :p <a b> .", "}", ":g {"],
  ...[
    "@prefix x: <urn:a b> .",
    "@base <a b> .",
    "@prefix x: .",
    "PREFIX x: <urn:y>z",
    ':s :p "x"\n@base <d/> .',
    "\ufeff:s :p :o .",
    ":s :p ( 1 .",
    "<a b> {\n:s :p :o .\n:s :p :o .\n}",
  ],
);
const block = fc
  .tuple(
    fc.constantFrom("{", ":g {", "GRAPH <g> {", "x:g\n{", "[] {", "_:b3 {", "_:g { :s :p :o ."),
    fc.array(statement, { maxLength: 30, size: "max" }),
  )
  .map(([opening, statements]) => [opening, ...statements, "}"].join("\n"));

function documents(part) {
  return fc
    .tuple(fc.array(part, { minLength: 10, maxLength: 120, size: "max" }), fc.constantFrom("\n", "\n", "\r\n", "\r"))
    .map(([parts, end]) => `${PROLOGUE}${parts.join("\n")}\n`.replaceAll("\n", end));
}

const turtlePart = mostly(statement, directive, 10);
const trigPart = mostly(turtlePart, block, 6);
const joined = (document) =>
  fc.array(document, { minLength: 4, maxLength: 10 }).map((texts) => texts.join("\n:s :p [] .\n:s :p 1 .\n"));

const settings = (lax) =>
  fc.record(
    {
      read: fc.record(
        {
          lax,
          graph: fc.constantFrom("urn:graph", factory.blankNode("b20")),
          prefixes: fc.constant({ no: "urn:given:", x: "urn:given:" }),
          blankPrefix: fc.constantFrom("f_", "é"),
        },
        { requiredKeys: ["lax"] },
      ),
      write: fc.constantFrom({}, { ascii: true }, { format: "ntriples", dropGraphs: true }),
      filter: fc.constantFrom("none", "none", "prefixed", "blank"),
      canonical: mostly(fc.constant(false), fc.constant(true), 3),
      counts: mostly(fc.constant(false), fc.constant(true), 5),
    },
    { requiredKeys: ["read"] },
  );

const line = fc.constantFrom(
  "<a:s> <urn:x:p> <a:o> .",
  '_:b12 <a:p> "é"@EN .',
  "_:B1 <a:p> _:b1 <a:g> .",
  "# note",
  "",
);
const badLine = fc.constantFrom("<a:s> <a:p> <a:o>", '<a:s> <a:p> "open', "<a:s> <a:p> <a b> .");
const lineDocuments = (part) =>
  fc.array(part, { minLength: 40, maxLength: 120 }).map((parts) => `${parts.join("\n")}\n`);

describe("several jobs", () => {
  test.for([
    ["N-Quads", "nq", lineDocuments(line), fc.boolean()],
    ["bad N-Quads", "nq", lineDocuments(mostly(line, badLine, 25)), fc.boolean()],
    ["Turtle", "ttl", documents(turtlePart), fc.boolean()],
    ["TriG", "trig", documents(trigPart), fc.boolean()],
    ["bad Turtle", "ttl", documents(mostly(turtlePart, broken, 25)), mostly(fc.constant(true), fc.constant(false), 3)],
    ["bad TriG", "trig", documents(mostly(trigPart, broken, 25)), mostly(fc.constant(true), fc.constant(false), 3)],
    ["all the grammar of Turtle", "ttl", joined(turtleDocument), fc.boolean()],
    ["all the grammar of TriG", "trig", joined(trigDocument), fc.boolean()],
  ])("on %s give what one thread does", { timeout: 600_000 }, async ([, extension, document, lax]) => {
    let used = 0;
    const sizes = fc.integer({ min: 8, max: 200 });
    const [jobs, copies] = [fc.integer({ min: 2, max: 3 }), fc.constantFrom(1, 1, 1, 2)];
    const property = fc.asyncProperty(document, sizes, settings(lax), jobs, copies, async (text, ...rest) => {
      used += await expectSame(text, extension, ...rest);
    });
    await fc.assert(property, runs(Number(process.env.RIDLEY_RUNS ?? (extension === "nq" ? 25 : 5))));
    expect(used > 0).toBe(extension === "nq");
  });

  test.skipIf(!hasCorpus())("on the corpus give what one thread does", async () => {
    for (const file of readdirSync(corpusFolder).filter((each) => each.endsWith(".ttl"))) {
      const text = readFileSync(corpusPath(file));
      expect(await expectSame(text, "ttl", Math.ceil(text.length / 200)), file).toBe(0);
    }
  });
});

describe("two jobs give what one does for TriG with", () => {
  const lines = (line) => Array.from({ length: 3000 }, (_, index) => `${line(index)}\n`).join("");

  test.for([
    ["generated labels", lines(() => ":s :p [ :q 1 ] .")],
    ["labels like generated ones", lines((index) => `_:b${index} :p _:b${index + 1} .`)],
    ["labels that are renamed", lines((index) => `_:b${index >> 4} :p [] .`)],
    [
      "rebound prefixes",
      lines((index) => (index % 50 ? "x:s :p <o> ." : `@prefix x: <${index}> .\n@base <${index}/../> .`)),
    ],
    ["one large graph", `:g {\n${lines(() => ":s :p :o .")}}`],
    ["small graphs", lines((index) => (index % 30 ? ":s :p :o ." : `${index ? "}" : ""}\n:g${index} {`)).concat("}")],
  ])("%s", async ([, text]) => {
    expect(await expectSame(PROLOGUE + text, "trig", Math.ceil(text.length / 100))).toBe(0);
  });
});

test("a pattern keeps the meaning of a prefix that lax reading has unbound", async () => {
  const text = `${PROLOGUE}PREFIX x: <urn:y:>z .\n${":s <urn:y:p> :o .\n".repeat(200)}`;
  await expectSame(text, "ttl", 50, { read: { lax: true }, filter: "prefixed" });
});

test("an error at the end has its place, after a long comment", async () => {
  const text = `${PROLOGUE}:g {\n${":s :p :o .\n".repeat(200)}${"# comment .\n".repeat(200)}`;
  await expectSame(text, "trig", 50);
});

describe("a worker that does not share descriptors, as in Deno,", () => {
  const text = "<a:s> <a:p> _:o .\n".repeat(2000);

  /** Has the workers open `path` in place of the input, and know only the descriptors that they open. */
  function isolate(path) {
    const own = new Set();
    const guarded =
      (method) =>
      (descriptor, ...rest) =>
        method(own.has(descriptor) ? descriptor : 2 ** 30, ...rest);
    const openSync = (_, flags) => [...own.add(fs.openSync(path, flags))].at(-1);
    restore();
    const undo = useInlineWorkers({
      "node:fs": { ...fs, openSync, readSync: guarded(fs.readSync), fstatSync: guarded(fs.fstatSync) },
    });
    restore = () => {
      undo();
      for (const descriptor of own) fs.closeSync(descriptor);
    };
  }

  test("opens the file itself", async () => {
    isolate(join(folder, "in.nq"));
    expect(await expectSame(text, "nq", 500)).toBeGreaterThan(0);
  });

  test("does nothing if another file has taken the name", async () => {
    writeFileSync(join(folder, "other.nq"), text.replaceAll("a:s", "a:t"));
    isolate(join(folder, "other.nq"));
    expect(await expectSame(text, "nq", 500)).toBe(0);
  });
});
