// The push writer: its events and flags, and how it ends.

import type * as RDF from "@rdfjs/types";
import { factory, parse, Reader, StatementFlag, serialize, type WriteOptions, Writer } from "ridley";
import { describe, expect, it } from "vitest";
import { convertToText, decodeExactly } from "../../support/datasets.js";
import { EX, ex, numberedLines, PREFIX, RDF_NS } from "../../support/notation.js";

const { blankNode, literal, namedNode, quad } = factory;
const [s, p, o] = [ex("s"), ex("p"), ex("o")];
const node = blankNode("x");

/** A terse writer of TriG that knows the empty prefix, and a function that gives its output so far. */
function open(options?: WriteOptions): [Writer, () => string] {
  const pieces: Uint8Array[] = [];
  const defaults = { format: "trig", terse: true, prefixes: { "": EX } };
  const writer = new Writer((bytes) => pieces.push(bytes), { ...defaults, ...options });
  return [writer, () => decodeExactly(Buffer.concat(pieces)).replace(PREFIX, "")];
}

it("writes directives between statements, and uses them from there on", () => {
  const [writer, output] = open();
  const statement = quad(namedNode("a:/s"), namedNode("a:/n#p"), o);
  writer.version("1.2");
  writer.statement(statement);
  writer.base("a:/");
  writer.prefix("n", "a:/n#");
  writer.statement(statement);
  writer.finish();
  expect(output()).toBe('@version "1.2" .\n<a:/s> <a:/n#p> :o .\n@base <a:/> .\n@prefix n: <a:/n#> .\n<s> n:p :o .\n');
});

it("nests statements as their flags say", () => {
  const [writer, output] = open();
  const cell = blankNode("cell");
  writer.statement(quad(s, p, node), StatementFlag.AnonObject);
  writer.statement(quad(node, p, cell), StatementFlag.ListObject);
  writer.statement(quad(cell, namedNode(`${RDF_NS}first`), blankNode()), StatementFlag.EmptyObject);
  writer.statement(quad(cell, namedNode(`${RDF_NS}rest`), namedNode(`${RDF_NS}nil`)));
  writer.end(node);
  writer.statement(quad(s, p, o));
  writer.finish();
  expect(output()).toBe(":s :p [ :p ( [] ) ] , :o .\n");
});

it("refuses statements that break the promise of a flag", () => {
  const [writer] = open();
  writer.statement(quad(s, p, node), StatementFlag.ListObject);
  writer.statement(quad(node, p, o));
  expect(() => writer.finish()).toThrow(expect.objectContaining({ code: "invalid-flags" }));
});

it("writes what a conversion does, when a reader feeds it", async () => {
  const document = `${PREFIX}:g { [ :p ( 1 [] ) ] :q :o ~ :r {| :by [ :p 2 ] |} } ${"[] :p [ :q 'é' ] .".repeat(999)}`;
  const [writer, output] = open({ terse: false, prefixes: {} });
  const reader = new Reader(writer, { blankPrefix: "" });
  reader.write(document);
  reader.finish();
  writer.finish();
  expect(PREFIX + output()).toBe(await convertToText(document, { output: { format: "trig" } }));
});

it("writes as it goes, and all that it holds when flushed", () => {
  const [writer, output] = open({ format: "ntriples" });
  for (const statement of parse(numberedLines(2000))) writer.statement(statement);
  expect(output()).toContain(numberedLines(1000));
  writer.flush();
  expect(output()).toBe(numberedLines(2000));
});

it("can be finished twice, but not written to after", () => {
  const [writer, output] = open();
  writer.statement(quad(s, p, o));
  writer.finish();
  writer.finish();
  expect(output()).toBe(":s :p :o .\n");
  expect(() => writer.statement(quad(s, p, o))).toThrow("The writer has finished");
});

describe("after a refusal", () => {
  const state = (object: RDF.Term) => (writer: Writer) => writer.statement(quad(s, p, object as RDF.Quad_Object));

  it.each([
    ["invalid-iri", state(namedNode("a:>"))],
    ["invalid-term", state(factory.defaultGraph())],
    ["lone-surrogate", state(literal("\ud83e"))],
    ["invalid-name", (writer: Writer) => writer.prefix("a b", EX)],
    ["lone-surrogate", (writer: Writer) => writer.base("a:\ud83e")],
  ])("for %s, the output is a whole document of the events before, and every call throws", (code, offend) => {
    const [writer, output] = open();
    const error = expect.objectContaining({ name: "WriteError", code });
    writer.statement(quad(s, p, o, ex("g")));
    expect(() => {
      offend(writer);
      writer.flush();
    }).toThrow(error);
    expect(output()).toBe(":g {\n:s :p :o .\n}\n");
    expect(() => writer.statement(quad(s, p, o))).toThrow(error);
    expect(() => writer.finish()).toThrow(error);
  });
});

describe("an output", () => {
  it("must be a function", () => {
    expect(() => new Writer({} as never)).toThrow("A writer's output must be a function");
  });

  it("has its exception passed on, at every later call", () => {
    const error = new Error("disk full");
    const writer = new Writer(() => {
      throw error;
    });
    writer.statement(quad(s, p, o));
    expect(() => writer.flush()).toThrow(error);
    expect(() => writer.finish()).toThrow(error);
  });

  it("may read and write other documents", () => {
    let copy = "";
    const writer = new Writer((bytes) => {
      copy += serialize(parse(bytes));
    });
    for (const statement of parse(numberedLines(2000))) writer.statement(statement);
    writer.finish();
    expect(copy).toBe(numberedLines(2000));
  });

  it("cannot call its own writer", () => {
    const writer: Writer = new Writer(() => writer.flush());
    writer.statement(quad(s, p, o));
    expect(() => writer.finish()).toThrow("An output cannot call the writer that calls it");
  });
});
