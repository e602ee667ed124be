import { createRequire } from "node:module";
import N3 from "n3";
import { factory } from "ridley";
import Adapter, * as named from "ridley/n3";
import { expect, test } from "vitest";
import { expectSame, ids, thrownBy } from "./packages.js";

const describeTerm = (term) => [
  term.constructor.name,
  term.id,
  term.toJSON(),
  JSON.stringify(term),
  term.datatypeString,
];

test("named imports, the default import and require all give the five members", () => {
  const required = createRequire(import.meta.url)("ridley/n3");
  for (const name of ["Parser", "StreamParser", "Writer", "StreamWriter", "DataFactory"]) {
    expect(named[name]).toBeDefined();
    expect(Adapter[name]).toBe(named[name]);
    expect(typeof required[name]).toBe(typeof N3[name]);
    expect(required.default[name]).toBe(required[name]);
  }
});

test("terms have N3.js's ids and JSON", () =>
  expectSame(({ DataFactory: { namedNode, blankNode, literal, variable, defaultGraph, quad, triple } }) => {
    const [s, p] = [namedNode("a:s"), namedNode("a:p")];
    return [
      s,
      blankNode("x"),
      variable("v"),
      defaultGraph(),
      literal('say "hi"\n'),
      literal("a", "en-GB"),
      literal("a", { language: "AR", direction: "rtl" }),
      literal("a", { language: "en" }),
      literal("a", namedNode("a:type")),
      literal("a", namedNode("http://www.w3.org/2001/XMLSchema#string")),
      triple(s, p, literal("o")),
      quad(s, p, quad(s, p, s), namedNode("a:g")),
    ].map(describeTerm);
  }));

test.each([1, -0, -7, 1.5, 1e21, 1e-7, NaN, Infinity, -Infinity, true, 2n ** 70n, new Date(0), new Date(NaN)])(
  "the value %s makes the same literal",
  (value) =>
    expectSame(({ DataFactory: { literal, namedNode } }) => [literal(value).id, literal(value, namedNode("a:t")).id]),
);

test("the classes construct and recognise terms", () =>
  expectSame(({ Parser, NamedNode, BlankNode, Literal, DefaultGraph, Quad, Triple }) => {
    const [quad] = new Parser().parse('[] <a:p> "o" .');
    const { subject, predicate, object, graph } = quad;
    return [
      [quad instanceof Quad, quad instanceof Triple, subject instanceof BlankNode, predicate instanceof NamedNode],
      [object instanceof Literal, graph instanceof DefaultGraph, subject instanceof NamedNode],
      ['"a"b"', '"a"@en-gb', '"a"@ar--rtl', '"1"^^a:t'].map((id) => new Literal(id).toJSON()),
      ids(new Quad(new BlankNode("x"), new NamedNode("a:p"), object)),
    ];
  }));

test("terms equal those of N3.js both ways, and fromQuad copies them", () => {
  const text = '<a:s> <a:p> "x"@en--ltr, 1, <<( <a:s> <a:p> "y" )>> .';
  const ours = new Adapter.Parser().parse(text);
  for (const [index, theirs] of new N3.Parser().parse(text).entries()) {
    expect([theirs.equals(ours[index]), ours[index].equals(theirs)]).toEqual([true, true]);
    expect(Adapter.DataFactory.fromQuad(theirs)).toStrictEqual(ours[index]);
  }
});

test("fresh blank nodes differ from each other and from those of N3.js", () => {
  const labels = [N3, Adapter].flatMap(({ DataFactory, Parser }) =>
    Array.from({ length: 100 }, () => [DataFactory.blankNode(), new Parser().parse("_:x <a:p> 1 .")[0].subject]).flat(),
  );
  expect(new Set(labels.map(({ value }) => value)).size).toBe(400);
});

test.each([
  "",
  "<>",
  "a:b",
  "_:b",
  "?v",
  '"a"b"',
  '"a"@en',
  '"a"@ar--rtl',
  '"1"^^a:t',
  '["a",  "b",["a","b","?c"],"g"]',
])("the id %s makes the same term, and comes back", (id) =>
  expectSame(({ termFromId, termToId }) =>
    [termFromId(id), termFromId(id, factory)].map((term) => [term.termType, term.value, termToId(term)]),
  ),
);

test("Term, identity and equality are as in N3.js", () =>
  expectSame(({ Term, DefaultGraph, DataFactory: { namedNode, quad, defaultGraph, fromTerm, fromQuad } }) => {
    class Custom extends Term {}
    const node = namedNode("a:n");
    const statement = quad(node, node, node);
    const bare = { subject: node, predicate: node, object: node, graph: defaultGraph() };
    return [
      [node, statement, new Custom("x"), factory.namedNode("a:n"), null].map((value) => value instanceof Term),
      [node instanceof Custom, new Custom("x").value, new Term("x").equals(new Term("x")), node.hashCode()],
      [
        statement.equals(bare),
        statement.equals({ ...bare, graph: node }),
        statement.equals({}),
        statement.equals(null),
      ],
      [fromTerm(node) === node, fromQuad(statement) === statement, new DefaultGraph() === defaultGraph()],
    ];
  }));

test("Util tests terms and makes IRIs", () =>
  expectSame(({ Util, termFromId }) => {
    const values = [null, ...["", "a:b", "_:b", "?v", '"a"', '["a","b","c"]'].map((id) => termFromId(id))];
    const names = Object.keys(Util).sort();
    const namespaces = Util.prefixes({ a: "a:" });
    return [
      names.map((name) => [name, name.startsWith("is") && values.map(Util[name])]),
      [Util.prefix(termFromId("x:"))("y"), namespaces("a")("b"), namespaces("c", "c:")("d"), namespaces("c")("")].map(
        ({ id }) => id,
      ),
      thrownBy(() => namespaces("toString")).message,
    ];
  }));
