// The rarer options of N3.js, each beside N3.js itself.

import { PassThrough, Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import N3 from "n3";
import Adapter from "ridley/n3";
import { describe, expect, test } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { PREFIX, RDF_NS } from "../support/notation.js";
import { expectSame, ids, textOf, thrownBy } from "./packages.js";

const read = (text) => new N3.Parser().parse(text);

describe("lists", () => {
  const LISTS = `${PREFIX}:s :p ( 1 ( 2 ( :a ) ) [ :q ( "x" ) ] () ), :o . ( 3 4 ) :p ( 5 ) . :g { :s :p ( 6 ) . :t :p 7 }`;
  const WAYS = {
    addQuads: ({ Writer }, options, quads) => {
      const writer = new Writer(options);
      writer.addQuads(quads);
      return textOf(writer);
    },
    "addQuad to a stream": ({ Writer }, options, quads) => {
      const output = new PassThrough();
      const writer = new Writer(output, options);
      for (const quad of quads) writer.addQuad(quad);
      writer.end();
      return readText(output);
    },
    StreamWriter: ({ StreamWriter }, options, quads) => readText(Readable.from(quads).pipe(new StreamWriter(options))),
    quadToString: ({ Writer }, options, quads) => {
      const writer = new Writer(options);
      const triples = quads.map(({ subject, predicate, object }) => writer.quadToString(subject, predicate, object));
      return triples
        .map((line, index) => (quads[index].graph.value ? `<${quads[index].graph.value}> { ${line} }` : line))
        .join("");
    },
  };

  async function written(Package, write, { remove = true, format = undefined } = {}) {
    const store = new Package.Store(read(LISTS));
    const lists = store.extractLists({ remove });
    return read(await write(Package, { lists, format }, store.getQuads()));
  }

  test.for(Object.entries(WAYS))("are written by %s", async ([, write]) => {
    for (const Package of [N3, Adapter]) expectIsomorphic(await written(Package, write), read(LISTS));
  });

  test("are written beside their own statements, if those are not removed", async () => {
    const [ours, theirs] = [Adapter, N3].map((Package) => written(Package, WAYS.addQuads, { remove: false }));
    expectIsomorphic(await ours, await theirs);
  });

  test("are written as statements in N-Quads", async () =>
    expectIsomorphic(await written(Adapter, WAYS.addQuads, { format: "N-Quads" }), read(LISTS)));

  test("are refused where no list can stand", () => {
    const { blankNode, namedNode, quad } = Adapter.DataFactory;
    const [head, p] = [blankNode("head"), namedNode("a:p")];
    const writer = () => new Adapter.Writer({ lists: { head: [p] } });
    expect(() => writer().addQuad(p, p, quad(p, p, head))).toThrow("in a triple term");
    expect(() => writer().addQuad(p, p, p, head)).toThrow("name a graph");
  });
});

test.for([false, true])("allowExtraArcs leaves a list with other properties whole, with remove: %s", (remove) =>
  expectSame(({ Store }) => {
    const text = `${PREFIX}PREFIX r: <${RDF_NS}> :s :p :a . :a r:first 1 ; r:rest :b ; :x 1, 2 . :b r:first 2 ; r:rest () ; :x 3 .
      :t :p :c . :c r:first 3 ; r:rest () .`;
    const store = new Store(read(text));
    const lists = store.extractLists({ allowExtraArcs: true, remove });
    return [Object.entries(lists).map(([head, items]) => [head, items.map(({ id }) => id)]), store.getQuads().map(ids)];
  }),
);

test("a second end calls back too", () =>
  expectSame(async ({ Writer }) => {
    const writer = new Writer({ format: "N-Triples" });
    writer.addQuads(read("<a:s> <a:p> <a:o> ."));
    const open = new Writer(new PassThrough(), { end: false });
    return [await textOf(writer), await textOf(writer), await textOf(open), await textOf(open)];
  }));

const NESTED = "<a:s> <a:p> <<( <a:s> <a:p> <<( <a:s> <a:p> 1 )>> )>> .";

test.for([
  [{ maxTripleTermDepth: 2 }, NESTED],
  [{ maxTripleTermDepth: Infinity }, NESTED],
  [{ version: "1.2" }, NESTED],
  [{ version: "9", parseUnsupportedVersions: true }, `VERSION "9" ${NESTED}`],
  [{ format: "text/n3", baseIRI: "http://example.org/a#b", implicitEmptyPrefix: true }, ":s :p :o ."],
])("%j reads", ([options, text]) => expectSame(({ Parser }) => new Parser(options).parse(text).map(ids)));

test.for([
  [{ maxTripleTermDepth: 1 }, NESTED, "nested deeper than 1 level"],
  [{ version: "9" }, NESTED, "unsupported version"],
  [{ parseUnsupportedVersions: false }, 'VERSION "9"\n', "unsupported version"],
])("%j refuses", ([options, text, message]) => {
  for (const { Parser } of [N3, Adapter])
    expect(thrownBy(() => new Parser(options).parse(text)).message).toContain(message);
});

test("a lexer of the caller's own is refused", () => {
  for (const Class of [Adapter.Parser, Adapter.StreamParser]) {
    expect(() => new Class({ lexer: new N3.Lexer() })).toThrow("The lexer option is not supported");
  }
});
