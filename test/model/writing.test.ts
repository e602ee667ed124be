import fc from "fast-check";
import { factory, parse, WriteError, Writer } from "ridley";
import { Model, modelBytes, serializeModel, writeModel } from "ridley/model";
import { describe, expect, it } from "vitest";
import { mostly, runs } from "../properties/arbitraries.js";
import { expectIsomorphic } from "../support/datasets.js";
import { ex, HEADER, RDF_NS, XSD_NS } from "./terms.js";

const { quad, literal, blankNode, namedNode, defaultGraph } = factory;
const load = (text: string) => new Model().loadSync(text, { blankPrefix: "" });
const sort = (text: string, options = {}) => serializeModel(load(text), { format: "trig", ...options });
const body = (text: string, options = {}) => sort(HEADER + text, { terse: true, contextual: true, ...options }).trim();
const prefixesOf = (text: string, options = {}) => sort(HEADER + text, options).match(/(?<=@prefix )\w*:/g) ?? [];

describe("pretty output", () => {
  it("has types first, nested nodes and lists", () => {
    expect(sort(`${HEADER}:s :b (1 [ :c 2 ]) ; :a [], "x" ; a :T . :r :a :s, :s .`)).toBe(
      `@prefix : <http://example.org/> .

:r
	:a :s .

:s
	a :T ;
	:a "x" ,
		[] ;
	:b (
		1
		[
			:c 2
		]
	) .
`,
    );
  });

  it.each([
    [
      "anonymous nodes by what they say",
      ":s :p [ :q [ :r 2 ] ], [ :q [ :r 1 ] ] .",
      ":s :p [ :q [ :r 1 ] ] , [ :q [ :r 2 ] ] .",
    ],
    ["unreferenced nodes last", "_:x :p 2 . _:y :p 1 . :s :p 3 .", ":s :p 3 .\n[] :p 1 .\n[] :p 2 ."],
    ["a shared node by its label", ":s :p _:x ; :q _:x .", ":s :p _:x ; :q _:x ."],
    ["a cycle by its labels", "_:x :p _:y . _:y :p _:x, [] .", "_:x :p _:y .\n_:y :p _:x , [] ."],
    [
      "a shared tail",
      ":s :p [ rdf:first 1 ; rdf:rest _:t ], _:t . _:t rdf:first 2 ; rdf:rest () .",
      ":s :p _:t , [ rdf:first 1 ; rdf:rest _:t ] .\n_:t rdf:first 2 ; rdf:rest () .",
    ],
    [
      "the sound tail of a malformed list",
      ":s :p [ rdf:first 1, 2 ; rdf:rest (3) ] .",
      ":s :p [ rdf:first 1 , 2 ; rdf:rest ( 3 ) ] .",
    ],
    ["a node of two graphs by its label", ":s :p _:x . :g { _:x :p 1 }", ":s :p _:x .\n:g {\n_:x :p 1 .\n}"],
    ["a node of a triple term by its label", ":s :p _:x, <<( _:x :p 1 )>> .", ":s :p <<( _:x :p 1 )>> , _:x ."],
    [
      "a label that would clash under a free one",
      "_:b1 :p _:b1, [] . _:n1 :p _:n1 .",
      "_:n1 :p _:n1 .\n_:n1_ :p _:n1_ , [] .",
    ],
  ])("writes %s", (_, text, expected) => {
    expect(body(text)).toBe(expected);
  });

  it("merges graphs before it drops duplicates and nests", () => {
    expect(body(":a { :s :p _:x } :b { :s :p _:x . _:x :q 1 }", { format: "turtle", dropGraphs: true })).toBe(
      ":s :p [ :q 1 ] .",
    );
  });

  it.each([
    [":s a :T ; :p (1 2.0 3e0 true), () .", [":"]],
    [':s :p "1"^^xsd:decimal .', [":", "xsd:"]],
    [":s :p rdf:type .", [":", "rdf:"]],
    [":s :p <<( :s a rdf:nil )>> .", [":", "rdf:"]],
    [":s :p <<( :s a 1 )>> .", [":"]],
    ["<a:s> <a:p> <http://example.org/not/a/name> .", []],
    ["PREFIX long: <http://example.org/l> PREFIX b: <a:> PREFIX a: <a:> b:s b:p :long .", ["a:", "long:"]],
  ])("declares just the prefixes that %s uses", (text, expected) => {
    expect(prefixesOf(text)).toEqual(expected);
  });

  it("takes more prefixes from its options", () => {
    expect(prefixesOf("<a:s> <a:p> 1 .", { prefixes: { mine: "a:", idle: "b:" } })).toEqual(["mine:"]);
  });

  it.each([
    ["a chain", (n) => `_:n${n} <a:p> _:n${n + 1} .`],
    ["lists in lists", (n) => `_:n${n} rdf:first _:n${n + 1} ; rdf:rest () .`],
    ["a list", (n) => `_:n${n} rdf:first ${n} ; rdf:rest ${n < 24_999 ? `_:n${n + 1}` : "()"} .`],
    ["a cycle", (n) => `_:n${n} <a:p> _:n${(n + 1) % 25_000} .`],
  ])("writes %s of any length so that it reads back", (_, line) => {
    const text = `${HEADER}:s :p _:n0 .${Array.from({ length: 25_000 }, (_, n) => line(n)).join("\n")}`;
    const sorted = sort(text);
    const [before, after] = [load(text), load(sorted)];
    const reach = (model: Model): number => {
      const seen = new Set<string>();
      const open = [ex("s")];
      for (const node of open) {
        for (const { object } of model.match(node)) {
          if (object.termType === "BlankNode" && seen.size < seen.add(object.value).size) open.push(object);
        }
      }
      return seen.size;
    };
    expect([after.size, reach(after)]).toEqual([before.size, reach(before)]);
    expect(sorted.split("_:").length).toBeLessThan(100);
    expect(sort(sorted) === sorted).toBe(true);
  });
});

describe("every way of writing", () => {
  const model = load(
    `${HEADER}:s :p (1 [ :q <<( :s :p "é"@en )>> ]) . :g { :t :p ${Array.from({ length: 2000 }, (_, n) => n)} }`,
  );

  it.each(["pretty", "POS"])("gives the same document in the order %s", (order) => {
    const text = serializeModel(model, { format: "trig", order });
    const pieces: Uint8Array[] = [];
    const writer = new Writer((bytes) => pieces.push(bytes), { format: "trig" });
    writeModel(model, writer, { order });
    writer.finish();
    expect(Buffer.concat(pieces).toString()).toBe(text);
    expect(Buffer.concat([...modelBytes(model, { format: "trig", order })]).toString()).toBe(text);
    expectIsomorphic(parse(text), [...model]);
  });

  it("takes the result of a search, and writes N-Quads by default", () => {
    expect(serializeModel(load('<a:b> <a:p> "1" . <a:a> <a:p> "2" ; <a:q> 3 .').match(null, namedNode("a:p")))).toBe(
      '<a:a> <a:p> "2" .\n<a:b> <a:p> "1" .\n',
    );
  });

  it.each([
    ["invalid-iri", quad(namedNode("a:x> <a:y"), ex("p"), ex("o"))],
    ["invalid-term", quad(literal("s"), ex("p"), ex("o"))],
    ["invalid-name", quad(ex("s"), ex("p"), ex("o"), blankNode("a b"))],
    ["invalid-language", quad(ex("s"), ex("p"), literal("o", "en ."))],
    ["lone-surrogate", quad(ex("s"), ex("p"), literal("\ud800"))],
  ])("refuses what would not read back: %s", (code, bad) => {
    const write = () => serializeModel(new Model([bad]), { format: "trig", prefixes: { a: "a:" } });
    expect(write).toThrow(WriteError);
    expect(write).toThrow(expect.objectContaining({ code }));
  });
});

describe("any tangle of blank nodes", () => {
  const rdf = (name: string) => namedNode(RDF_NS + name);
  const blank = fc.constantFrom(
    ..."b1 b2 b3 B1 n1 N1 x y z é U__a b1000000000000000".split(" ").map((label) => blankNode(label)),
  );
  const node = mostly(blank, fc.constantFrom(ex("s"), rdf("nil")), 4);
  const predicate = fc.constantFrom(ex("p"), ex("p"), rdf("first"), rdf("rest"), rdf("type"));
  const simple = mostly(
    node,
    fc.constantFrom(
      literal('a"\n'),
      literal("1", namedNode(`${XSD_NS}integer`)),
      literal("x", namedNode(`${XSD_NS}integer`)),
    ),
    4,
  );
  const object = mostly(
    simple,
    fc.tuple(node, predicate, simple).map((terms) => quad(...terms)),
    12,
  );
  const graph = mostly(fc.constant(defaultGraph()), fc.oneof(fc.constant(ex("g")), blank), 8);
  const single = fc.tuple(node, predicate, object, graph).map((terms) => [quad(...terms)]);
  const list = fc
    .tuple(
      node,
      fc.uniqueArray(blank, { minLength: 1, maxLength: 3 }),
      object,
      mostly(fc.constant(rdf("nil")), node, 4),
    )
    .map(([owner, cells, item, end]) => [
      quad(owner, ex("p"), cells[0]),
      ...cells.flatMap((cell, at) => [
        quad(cell, rdf("first"), at === 0 ? item : ex("s")),
        quad(cell, rdf("rest"), cells[at + 1] ?? end),
      ]),
    ]);
  const dataset = fc.array(mostly(single, list, 5), { maxLength: 9 }).map((parts) => parts.flat());
  const style = fc.record({
    format: mostly(fc.constant("trig"), fc.constant("nquads"), 6),
    order: mostly(fc.constant("pretty"), fc.constantFrom("OPS", "GSOP"), 6),
    ascii: fc.boolean(),
    terse: fc.boolean(),
  });
  const prefixes = { "": "http://example.org/", rdf: RDF_NS, xsd: XSD_NS };

  it("comes back whole, in a form that neither its order nor sorting again changes", () => {
    fc.assert(
      fc.property(dataset, style, (quads, options) => {
        const text = serializeModel(new Model(quads), { ...options, prefixes });
        expectIsomorphic(parse(text), quads, text);
        expect(serializeModel(new Model(quads.toReversed()), { ...options, prefixes })).toBe(text);
        expect(sort(text, options)).toBe(text);
        for (const name of text.match(/(?<=@prefix )\w+:/g) ?? []) expect(text.split(name).length).toBeGreaterThan(2);
        expect(text).not.toMatch(options.format === "trig" ? /<http:[^>]*\w>/ : /@prefix/);
      }),
      runs(2000),
    );
  });
});

it("writes a small result of a large model as it would write those statements alone", () => {
  const model = load(`${HEADER}:s :p _:x, _:b1, "a"@en, <<( :a :b 1 )>> . :t :p _:x .`);
  const alone = serializeModel(model.match(ex("s")), { format: "turtle" });
  for (let index = 0; index < 500; index++) model.add(quad(ex(`n${index}`), ex("p"), ex("o")));
  expect(serializeModel(model.match(ex("s")), { format: "turtle" })).toBe(alone);
});

it("says what it needs when it is given no model", () => {
  expect(() => serializeModel([] as never)).toThrow("Expected a Model");
  expect(() => new Model("text" as never)).toThrow("use `loadSync`");
});
