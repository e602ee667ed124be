// Writing a caller's quads: their exact spelling, and the refusal of any that would not read back.

import type * as RDF from "@rdfjs/types";
import { Parser } from "n3";
import { factory, parse, serialize, WriteError, type WriteOptions } from "ridley";
import { describe, expect, it } from "vitest";
import { EX, ex, numberedLines, RDF_NS, XSD } from "../../support/notation.js";

const { namedNode, blankNode, literal, variable, quad } = factory;
const iri = namedNode("a:x");
const FORMATS = ["turtle", "trig", "ntriples", "nquads"];

const about = (object: unknown): RDF.Quad => quad(iri, iri, object as RDF.Quad_Object);
const xsd = (value: string, type: string): RDF.Literal => literal(value, namedNode(XSD + type));
const forged = (fields: object): object => ({ ...literal("o", "en"), ...fields });

/** How an object is spelled. */
function spell(object: unknown, options?: WriteOptions): string {
  return serialize([about(object)], { contextual: true, ...options }).replace(/^<a:x>\s+<a:x> | \.\n$/g, "");
}

function refusal(write: () => unknown): string {
  try {
    return `wrote ${write()}`;
  } catch (error) {
    return error instanceof WriteError ? error.code : String(error);
  }
}

describe("the line syntaxes", () => {
  it.each([
    [literal('\0\b\t\n\v\f\r\x1f"\\\x7f'), String.raw`"\u0000\b\t\n\u000B\f\r\u001F\"\\\u007F"`],
    [literal("'é🦜\ufffe"), `"'é🦜\\uFFFE"`],
    [xsd("1", "integer"), `"1"^^<${XSD}integer>`],
    [xsd("o", "string"), '"o"'],
    [forged({ language: "en-GB" }), '"o"@en-gb'],
    [forged({ datatype: namedNode(`${XSD}string`) }), '"o"@en'],
    [literal("o", { language: "ar", direction: "rtl" }), '"o"@ar--rtl'],
    [about(about(blankNode("o"))), "<<( <a:x> <a:x> <<( <a:x> <a:x> _:o )>> )>>"],
  ])("spell term %# canonically, as $1", (object, expected) => {
    expect(spell(object)).toBe(expected);
  });

  it("are the default, and have no prefixes or base", () => {
    const quads = [quad(ex("s"), ex("p"), ex("o"), ex("g"))];
    expect(serialize(quads, { prefixes: { "": EX }, baseIRI: EX })).toBe(`<${EX}s> <${EX}p> <${EX}o> <${EX}g> .\n`);
  });
});

describe("Turtle", () => {
  it.each([
    [xsd("-01", "integer"), "-01"],
    [xsd(".5", "decimal"), ".5"],
    [xsd("1.E+3", "double"), "1.E+3"],
    [xsd("false", "boolean"), "false"],
    [xsd("1", "decimal"), '"1"^^xsd:decimal'],
    [xsd("1.5", "double"), '"1.5"^^xsd:double'],
    [xsd("0", "boolean"), '"0"^^xsd:boolean'],
    [xsd("1", "int"), '"1"^^xsd:int'],
    [literal("a\nb"), '"""a\nb"""'],
    [ex("item_1"), "item:1"],
    [ex("other"), ":other"],
    [ex("a/b"), `<${EX}a/b>`],
    [namedNode(`${RDF_NS}nil`), "()"],
  ])("spells term %# as $1", (object, expected) => {
    expect(spell(object, { format: "turtle", prefixes: { "": EX, item: `${EX}item_`, xsd: XSD } })).toBe(expected);
  });
});

describe.each(FORMATS)("in %s", (format) => {
  it.each([
    ["an IRI that would close itself", namedNode("a:x> . <a:s> <a:p> <a:o"), "invalid-iri"],
    ["an IRI with a space", namedNode("a:x y"), "invalid-iri"],
    ["a datatype that would close itself", literal("o", namedNode("a:x>")), "invalid-iri"],
    ["a relative IRI", namedNode("x"), "relative-iri"],
    ["an empty IRI", namedNode(""), "relative-iri"],
    ["a label with a statement", blankNode("x . <a:s> <a:p> <a:o>"), "invalid-name"],
    ["a label that ends in a dot", blankNode("x."), "invalid-name"],
    ["an empty label", blankNode(""), "invalid-name"],
    ["a tag with a graph", literal("o", "en <a:g>"), "invalid-language"],
    ["a tag with a direction in it", literal("o", "en--rtl"), "invalid-language"],
    ["a tag that is too long", literal("o", "ninechars"), "invalid-language"],
    ["an unknown direction", forged({ direction: "constructor" }), "invalid-literal"],
    ["a direction with no tag", forged({ language: "", direction: "ltr" }), "invalid-literal"],
    ["rdf:langString with no tag", forged({ language: "" }), "invalid-literal"],
    ["a tag with another datatype", forged({ datatype: iri }), "invalid-literal"],
    ["a blank datatype", forged({ language: "", datatype: blankNode("t") }), "invalid-term"],
    ["a lone surrogate", literal("\ud83e"), "lone-surrogate"],
    ["a pair of surrogates in two terms", quad(namedNode("a:\ud83e"), namedNode("\udd9c"), iri), "lone-surrogate"],
    ["a variable", variable("x"), "invalid-term"],
    ["the default graph", factory.defaultGraph(), "invalid-term"],
    ["a value that is no string", literal(1 as never), "invalid-term"],
    ["a string", "a:x", "invalid-term"],
    ["nothing", undefined, "invalid-term"],
    ["a triple term in a graph", quad(iri, iri, iri, iri), "invalid-term"],
    ["a bad IRI within a triple term", about(about(namedNode("a:>"))), "invalid-iri"],
  ])("refuses %s", (_, object, code) => {
    expect(refusal(() => serialize([about(object)], { format }))).toBe(code);
  });

  it.each([
    ["subject", literal("s")],
    ["subject", about(iri)],
    ["predicate", blankNode("p")],
    ["graph", literal("g")],
    ["graph", null],
  ])("refuses a %s that RDF does not allow", (place, term) => {
    const statement = { ...about(iri), [place]: term } as RDF.Quad;
    expect(refusal(() => serialize([statement], { format }))).toBe("invalid-term");
  });

  it("keeps any other character within its token", () => {
    const text = String.fromCharCode(...Array(256).keys());
    const odd = namedNode(`a:${text.replace(/[ <>]/g, "")}`);
    const quads = [quad(odd, odd, literal(text, odd)), about(literal(`${text}"`, "en"))];
    expect(parse(serialize(quads, { format, prefixes: { a: "a:", odd } }), { format })).toEqual(quads);
  });
});

it.each([
  [{ "a: <a:> . @prefix b": EX }, "invalid-name"],
  [{ a: "a:> . <a:s> <a:p> <a:o" }, "invalid-iri"],
  [{ a: "relative" }, "relative-iri"],
])("refuses the prefixes %j", (prefixes, code) => {
  expect(refusal(() => serialize([], { format: "turtle", prefixes }))).toBe(code);
});

it.each([{ baseIRI: "relative" }, { root: "a:b c" }])("refuses the option %j", (options) => {
  expect(() => serialize([], options)).toThrow(TypeError);
});

it("names the first term that it refuses", () => {
  expect(() => serialize([about(namedNode("a:\n>")), about(undefined)])).toThrow(
    "Cannot write the IRI 'a:\\n>': no IRI can hold a space, '<' or '>'",
  );
});

it("writes U+FFFD for a lone surrogate when lax", () => {
  expect(spell(literal("a\ud83eb"), { lax: true })).toBe('"a\ufffdb"');
});

it("writes the quads of another factory, from any iterable", () => {
  const document = `${numberedLines(2000)}_:s <a:p> "é"@en--ltr <a:g> .\n_:s <a:p> <<( _:s <a:p> "1"^^<a:t> )>> _:g .\n`;
  expect(serialize(new Parser({ blankNodePrefix: "" }).parse(document).values())).toBe(document);
});

it("tells apart neighbours that have the same value", () => {
  const [named, blank] = [namedNode("a:x"), blankNode("a:x")];
  expect(refusal(() => serialize([quad(named, iri, iri), quad(blank, iri, iri)]))).toBe("invalid-name");
});

it("writes a literal of many megabytes", () => {
  const value = "aß語🦜".repeat(500_000);
  expect(spell(literal(value)) === `"${value}"`).toBe(true);
});
