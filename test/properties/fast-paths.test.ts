import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { read } from "../../fuzz/reading.js";
import { convertToText } from "../support/datasets.js";
import { PREFIX, RDF_NS, statements, XSD } from "../support/notation.js";
import { BASE, joined, mostly, runs } from "./arbitraries.js";

/** Only the grammar measures tokens, so a low limit turns the reader's fast paths off. The first test proves it. */
const GRAMMAR_ONLY = { tokenSize: 30_000 };

const GOOD_TEXT = String.raw`a|a run of some twenty bytes| |é|（|\u00e9|\u0416 |\u65E5|\uD7FF|\uFFFE|\u0022|\u007f|\U0001F600|\n|\"|\\|\'`;
const BAD_TEXT = String.raw`\uD800|\u00g9|\u12|\U00110000|\UFFFFFFFF|\x|\|"|""|${"\n|\t|\0|\uffff"}`;
const oneOf = (choices: string) => fc.constantFrom(...choices.split("|"));
const run = (piece: fc.Arbitrary<string>, separator: string, minLength: number) =>
  fc.array(piece, { minLength, maxLength: 4 }).map((pieces) => pieces.join(separator));
const chain = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const text = run(mostly(oneOf(GOOD_TEXT), oneOf(BAD_TEXT), 25), "", 0);
const iri = chain(
  mostly(fc.constant("<http://e/"), oneOf(String.raw`<|<\u00e9:|<\u0068ttp:`), 20),
  mostly(joined(["a", "é", "\\u00E9", "\\u65e5"], 3), text, 10),
  ">",
);
const suffix = fc.oneof(oneOf("||@en|@en-GB|@ar--rtl"), chain("^^", iri));
const string = chain('"', text, '"', suffix);
const longString = chain('"""', text, oneOf('|\n|"a|""\r\n'), text, '"""', suffix);
const word = mostly(
  oneOf(":a|:b.c|:|long-prefix:a|_:b2|_:b9|1|-2|+3.5|.5|1.0E0|1.e-3|true|false|[]|()"),
  oneOf("1.|1e|-|truer|true:a|no:a|:a/b|:-a|1984-05|)>>|]|)|;|,|.|a|@en|^^:a|~|# note\n"),
  25,
);
const gap = mostly(oneOf(" |\n\t"), oneOf("|# note\n"), 8);
const verb = oneOf(":p |a |<http://e/p> |long-prefix:p\n");

const { properties } = fc.letrec<{ object: string; properties: string }>((tie) => ({
  object: fc.oneof(
    { maxDepth: 3 },
    word,
    string,
    longString,
    iri,
    chain("[", gap, tie("properties"), gap, "]"),
    chain("(", gap, run(chain(tie("object"), gap), "", 0), ")"),
  ),
  properties: chain(run(chain(verb, run(chain(tie("object"), gap), ", ", 1)), "; ", 1), oneOf("||;|;;")),
}));

const turtle = chain(
  `${PREFIX}@prefix long-prefix: <http://long/> . :s long-prefix:p :o .\n`,
  run(chain(oneOf(":s |:s |[] |( :a 1 ) |[ :p [ :p 1 ] ] "), properties, ".\n"), "", 1),
);
const node = mostly(iri, oneOf("_:b1|_:x"), 4);
const lines = run(chain(node, " ", iri, " ", fc.oneof(string, node), oneOf(" | _:g "), ".\n"), "", 1);

const document = fc.oneof(
  fc.tuple(turtle, fc.constantFrom("turtle" as const, undefined)),
  fc.tuple(lines, fc.constant("nquads" as const)),
);

it("has the fast paths off on one side of each comparison below, and on at the other", () => {
  // In a process of its own, the one instance of the core can be caught as it is made.
  const program = `
    const cores = [];
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...given) { cores.push(super(...given).exports); }
    };
    const { convert, Reader } = await import("ridley");
    const [line, seen] = ["<a:s> <a:p> <a:o> .", new Set()];
    for (const limits of [${JSON.stringify(GRAMMAR_ONLY)}, undefined]) {
      const side = limits ? "off" : "on";
      for (const format of ["turtle", "nquads", undefined]) {
        const reader = new Reader({ statement() {} }, { format, limits });
        reader.write(line);
        reader.finish();
        seen.add(side + " " + cores[0].readsFast());
        for (const to of ["trig", "nquads"]) {
          for await (const _ of convert(line, { input: { format, limits }, output: { format: to, ascii: !!limits } }));
          seen.add(side + " " + cores[0].readsFast()).add(side + " " + cores[0].writesFast());
        }
      }
    }
    console.log(JSON.stringify([cores.length, ...seen]));`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual([1, "off 0", "on 1"]);
});

describe("the reader's fast paths", () => {
  it("give the statements, flags, labels and faults that the grammar gives", () => {
    const depths = mostly(fc.constant(undefined), fc.nat(2), 8);
    const property = fc.property(document, fc.boolean(), depths, ([source, format], lax, depth) => {
      const options = { baseIRI: BASE, format, lax };
      const expected = read([source], { ...options, limits: { depth, ...GRAMMAR_ONLY } });
      expect(read([source], { ...options, limits: { depth } }).events).toEqual(expected.events);
    });
    fc.assert(property, runs(600));
  });

  it("tell the writer what it must escape", async () => {
    const syntaxes = fc.constantFrom("trig" as const, "nquads" as const);
    const property = fc.asyncProperty(document, syntaxes, async ([source, format], to) => {
      const input = { baseIRI: BASE, format, lax: true };
      const output = { format: to };
      const expected = await convertToText(source, { input: { ...input, limits: GRAMMAR_ONLY }, output });
      expect(await convertToText(source, { input, output })).toBe(expected);
    });
    await fc.assert(property, runs(200));
  });

  it.each([5_000, 40_000, 200_000])("read strings of %i escapes, which cross the ends of their maps", (length) => {
    const line = `<a:s> <a:p> "${"\\u0416".repeat(length)}" .\n`;
    const expected = statements(line.replaceAll("\\u0416", "Ж").repeat(8));
    expect(statements(line.repeat(8), { format: "ntriples" })).toEqual(expected);
    expect(statements(line.repeat(8), { format: "turtle" })).toEqual(expected);
  });

  it.each([8, 98, 9_998, 99_999_998, 100_000_008, 99_999_999_999_998])("number new nodes on from b%i", (number) => {
    const { quads } = read([`_:b${number} <a:p> [ <a:p> [ <a:p> [] ] ] .`], { format: "turtle" });
    expect(quads.map(({ object }) => object.value)).toEqual([1, 2, 3].map((step) => `b${number + step}`));
  });
});

describe("the writer's fast paths", () => {
  const resource = oneOf(`<a:s>|<a:t>|_:b|<${RDF_NS}nil>`);
  const literal = oneOf(
    String.raw`"x"|"x"@en|"x"@ar--rtl|"\n"|"1"^^<${XSD}integer>|"x"^^<${XSD}string>|<<( <a:s> <a:p> "x" )>>`,
  );
  const predicate = oneOf(`<a:p>|<a:q>|<${RDF_NS}type>`);
  const line = chain(resource, " ", predicate, " ", fc.oneof(resource, literal), oneOf(" | | | | <a:g> "), ".\n");

  it("write what the ASCII style does, which bypasses them", async () => {
    const syntaxes = fc.constantFrom("trig" as const, "nquads" as const);
    const property = fc.asyncProperty(fc.array(line, { size: "medium" }), syntaxes, async (all, format) => {
      const source = all.join("");
      const expected = await convertToText(source, {
        input: { limits: GRAMMAR_ONLY },
        output: { format, ascii: true },
      });
      expect(await convertToText(source, { output: { format } })).toBe(expected);
    });
    await fc.assert(property, runs(100));
  });
});
