import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import N3 from "n3";
import { factory, ParseError } from "ridley";
import { Parser } from "ridley/n3";
import { describe, expect, test } from "vitest";
import { chunksOf, expectIsomorphic } from "../support/datasets.js";
import { expectSame, ids, textOf, thrownBy } from "./packages.js";

const DOCUMENT = `# first
VERSION "1.2"
PREFIX c: <http://example.org/cartoons#>
c:Tom a c:Cat ; c:name "Tóm 🐈"@en-GB, 1.50, true . # second
@prefix : <http://example.org/> .
:g { c:Jerry c:doubts <<( c:Tom a c:Dog )>> }
`;

/** What the callback form is called with, up to its last call. */
function callsOf(parser, input) {
  return new Promise((resolve) => {
    const calls = [];
    parser.parse(input, (error, quad, prefixes) => {
      calls.push([error ? error.context.line : error, quad && ids(quad), prefixes]);
      if (!quad) setImmediate(resolve, calls);
    });
    calls.push("returned");
  });
}

describe("as in N3.js", () => {
  test("without a callback, it returns the quads", () =>
    expectSame(({ Parser }) => new Parser().parse(DOCUMENT).map(ids)));

  test("the sample document, with its nesting, is the same dataset", () => {
    const text = readFileSync("examples/sample.ttl", "utf8");
    expectIsomorphic(new Parser().parse(text), new N3.Parser().parse(text));
  });

  test.each([DOCUMENT, "", "<a:s> <a:p> 1 .\n<a:s> <a:p> .\n<a:s> <a:p> 2 ."])(
    "a callback is called later: with each quad, and then the prefixes or the error (%#)",
    (text) => expectSame(({ Parser }) => callsOf(new Parser(), text)),
  );

  test.each([1, 7, 1000])("a stream is read in chunks of %i bytes", (size) =>
    expectSame(({ Parser }) => callsOf(new Parser(), Readable.from(chunksOf(DOCUMENT, size), { objectMode: false }))),
  );

  test("a bare emitter is a stream, and its error goes to the callback", () =>
    expectSame(({ Parser }) => {
      const input = new EventEmitter();
      const calls = [];
      new Parser().parse(input, (error, quad) => calls.push(error?.message ?? ids(quad)));
      input.emit("data", "<a:s> <a:p> 1 .\n<a:s");
      input.emit("error", new Error("unplugged"));
      return calls;
    }));

  test("named callbacks are called in the order of the document", () =>
    expectSame(
      ({ Parser }) =>
        new Promise((resolve) => {
          const events = [];
          new Parser().parse(DOCUMENT, {
            onQuad: (_error, quad) => (quad ? events.push(ids(quad)) : resolve(events)),
            onPrefix: (name, iri) => events.push([name, iri.id]),
            onComment: (comment) => events.push(comment),
            onVersion: (version) => events.push(version),
          });
        }),
    ));

  test("callbacks for prefixes and comments leave parsing synchronous", () =>
    expectSame(({ Parser }) => {
      const heard = [];
      const first = new Parser().parse(DOCUMENT, null, (name, iri) => heard.push(name, iri.value));
      const second = new Parser().parse(DOCUMENT, { onComment: (comment) => heard.push(comment) });
      return [first.length, second.length, heard];
    }));

  test.each([
    undefined,
    "",
    "http://example.org/a/b?q#f",
    "folder/file",
    "/folder/file",
    "file:///My Documents/{a}%20.ttl",
  ])("references resolve against the base %j, or stay relative", (baseIRI) =>
    expectSame(({ Parser }) => {
      const text = `@prefix : <terms#> . <s> :p <#o>, <?o>, "1"^^<type>, <http://example.com/> .
          @base <http://example.net/d/> . <s> :p <../o>, </o>, <//host/o> .`;
      return callsOf(new Parser({ baseIRI }), text);
    }),
  );

  test.each(["Turtle", "text/turtle", "TriG", "application/trig", "N-Triples", "application/n-quads", "other", ""])(
    "the format %j accepts the same documents",
    (format) =>
      expectSame(({ Parser }) =>
        ["<a:s> <a:p> <a:o> .", "<a:s> <a:p> <a:o> <a:g> .", "<a:s> a <a:o> .", "<a:g> { <a:s> a <a:o> }"].map(
          (text) => {
            try {
              return new Parser({ format }).parse(text).length;
            } catch {
              return "refused";
            }
          },
        ),
      ),
  );

  test.each([undefined, "", "p_", "_:p/"])("with the blankNodePrefix %j", async (blankNodePrefix) => {
    await expectSame(({ Parser }) => {
      const parser = new Parser({ blankNodePrefix });
      const text = "[] <a:p> _:b1, _:x, (1), << <a:s> <a:p> 1 >> .";
      const terms = [text, text].flatMap((each) => parser.parse(each)).flatMap((quad) => [quad.subject, quad.object]);
      const labels = new Set(terms.filter((term) => term.termType === "BlankNode").map((term) => term.value));
      const [line] = new Parser({ blankNodePrefix, format: "N-Triples" }).parse("_:b1 <a:p> <a:o> .");
      const given = [...labels].filter((label) => blankNodePrefix !== undefined && !label.startsWith("n3-"));
      return [labels.size, given.sort(), line.subject.value.replace(/^b\d+_/, "bN_")];
    });
  });

  test("a factory makes every term", () =>
    expectSame(({ Parser }) => {
      const prefixes = [];
      return [new Parser({ factory }).parse(DOCUMENT, null, (_name, iri) => prefixes.push(iri)), prefixes];
    }));

  test.each(["<a:s> <a:p> .", "\n\nx:s <a:p> 1 .", '\n<a:s> <a:p> "open', "\r\n{ ?x a ?y } => { ?y a ?x } ."])(
    "an error has its line in `context` and at the end of its message (%#)",
    (text) =>
      expectSame(({ Parser }) =>
        [{}, { blankNodePrefix: "" }].map((options) => {
          const error = thrownBy(() => new Parser(options).parse(text));
          return [error instanceof Error, error.context.line, /on line \d+\.$/.exec(error.message)[0]];
        }),
      ),
  );
});

describe("beyond N3.js", () => {
  test.each([undefined, ""])("an error is a ParseError with its place (blankNodePrefix %j)", (blankNodePrefix) => {
    const error = thrownBy(() => new Parser({ blankNodePrefix }).parse("<a:s> <a:p> ."));
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ code: "unexpected-token", line: 1, column: 13, offset: 12 });
    expect(error.message).toBe("Expected an object, found '.' on line 1.");
  });

  test.each([undefined, ""])("a byte order mark is skipped (blankNodePrefix %j)", async (blankNodePrefix) => {
    const parser = new Parser({ blankNodePrefix });
    const text = '\ufeff<a:s> <a:p> "\ufeff" .';
    for (const input of [text, ...[1, 2, 3, 4].map((size) => Readable.from(chunksOf(text, size)))]) {
      expect((await callsOf(parser, input))[1]).toEqual([null, ["a:s", "a:p", '"\ufeff"', ""], undefined]);
    }
  });

  test("references stay as they are with no base", () => {
    const objects = new Parser().parse("<s> <p> <>, </o>, <//host/o>, <d/o> .").map(({ object }) => object.value);
    expect(objects).toEqual(["", "/o", "//host/o", "d/o"]);
  });

  test("what a callback throws is not given back to it as a fault", () => {
    const input = new EventEmitter();
    const errors = [];
    new Parser().parse(input, (error) => {
      errors.push(error);
      new Parser().parse("bad");
    });
    expect(() => input.emit("data", "<a:s> <a:p> 1 .\n")).toThrow(ParseError);
    expect(errors).toEqual([null]);
  });

  test.each(["N3", "n3", "Notation3", "text/n3", "text/n3; charset=utf-8", "text/rdf+n3"])(
    "%s is read and written as far as it is Turtle",
    async (format) => {
      await expectSame(async ({ Parser, Writer }) => {
        const writer = new Writer({ format, prefixes: { a: "a:" } });
        writer.addQuads(new Parser({ format }).parse("@prefix a: <a:> . a:s a:p 1, 'x'@en ."));
        return new Parser({ format: "Turtle" }).parse(await textOf(writer)).map(ids);
      });
      expect(() => new Parser({ format }).parse("{ ?a ?b ?c } => {} .")).toThrow(/of Notation3, only .* on line 1\.$/);
    },
  );

  test("what cannot be done is refused", () => {
    expect(() => new Parser({ directives: ["message"] })).toThrow("The directives option is not supported");
    expect(() => new Parser().parse("", { onToken() {} })).toThrow("The onToken callback is not supported");
    expect(() => new Parser().parse(Readable.from([]))).toThrow("must be a string");
    expect(() => new Parser().parse(7, () => {})).toThrow("must be a string or a Node stream");
    expect(() => new Parser({ baseIRI: "my folder/" }).parse("")).toThrow("'my folder/'");
  });
});

test.each([
  '@prefix : <a:> . :s :p :o :g . :s :p "x"@en :h. :s :p :o2 .',
  "PREFIX : <a:> :s :p :o, :o2 :g .:s :p :o ; :q 1\n<a:h> .",
  "<a:s> <a:p> <a:o> <a:g> .\n@prefix : <a:> .\n:s a :o :g .\n:h { :s :p :o }",
])("with no format, a fourth term is the graph in %j", (text) => {
  expect(new Parser().parse(text).map(ids)).toEqual(new N3.Parser().parse(text).map(ids));
  expect(() => new Parser({ format: "trig" }).parse(text)).toThrow(ParseError);
});
