import { PassThrough } from "node:stream";
import { text as readText } from "node:stream/consumers";
import N3 from "n3";
import { WriteError } from "ridley";
import Adapter, { DataFactory, Writer } from "ridley/n3";
import { describe, expect, test } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { EX, RDF_NS } from "../support/notation.js";
import { expectSame, textOf, thrownBy } from "./packages.js";

const { literal, namedNode } = DataFactory;
const [s, p, q, o, g] = ["s", "p", "q", "o", "g"].map((name) => namedNode(EX + name));
const [type, nil] = ["type", "nil"].map((name) => namedNode(RDF_NS + name));
const prefixes = { ex: EX };
const read = (text) => new N3.Parser().parse(text);

function addInEachForm(writer, { quad, literal, blankNode }) {
  writer.addQuad(s, p, literal('a "b"\n\\ é'));
  writer.addQuad(s, p, literal(1), g);
  writer.addQuad(quad(blankNode("x"), type, literal("x", "en")));
  writer.addQuads([quad(s, q, quad(s, p, o)), quad(s, q, nil, g)]);
}

async function written(Package, options, fill) {
  const writer = new Package.Writer(options);
  fill(writer, Package.DataFactory);
  return textOf(writer);
}

describe("as in N3.js", () => {
  test.each(["N-Triples", "N-Quads", "application/n-quads"])("%s is the same text", (format) =>
    expectSame((Package) => written(Package, { format, prefixes, baseIRI: EX, version: "1.2" }, addInEachForm)),
  );

  test.each([undefined, { prefixes }, { format: "Turtle" }, { format: "TriG", baseIRI: EX, writeBase: true }])(
    "with the options %j, the dataset is the same",
    async (options) =>
      expectIsomorphic(
        read(await written(Adapter, options, addInEachForm)),
        read(await written(N3, options, addInEachForm)),
      ),
  );

  test.each([true, false])("directives are written and used (writeBase %s)", (writeBase) =>
    expectSame(async (Package) => {
      const options = { prefixes: { a: "a:#" }, baseIRI: EX, writeBase, version: "1.2" };
      const text = await written(Package, options, (writer) => {
        writer.addPrefix("b", namedNode("b:"));
        writer.addQuad(s, namedNode("a:#p"), namedNode("b:o"));
        writer.addPrefixes({ c: "c:/", d: namedNode("d:/") });
        writer.addQuad(namedNode("c:/s"), type, namedNode("relative"));
      });
      return text.replace(/\s+/g, "");
    }),
  );

  const NESTINGS = {
    "a blank subject": (w) => w.addQuad(w.blank(p, literal("x")), q, o),
    "blanks in each form": (w, { quad }) => {
      w.addQuad(s, p, w.blank({ predicate: p, object: o }));
      w.addQuad(
        quad(s, p, w.blank([quad(s, p, o), { predicate: q, object: w.blank([{ predicate: p, object: w.blank() }]) }])),
      );
      w.addQuad(s, p, w.blank([]));
    },
    lists: (w) => {
      w.addQuad(s, p, w.list([o, w.list(), w.list([literal(1)]), w.blank([{ predicate: p, object: w.list([o]) }])]));
      w.addQuad(w.list([w.blank(p, o), o]), p, w.list([o]));
      w.addQuad(w.list([]), p, o);
    },
    "a subject used twice running": (w) => {
      for (const node of [w.blank(p, o), w.blank(), w.list([o])]) {
        w.addQuad(node, p, literal(1));
        w.addQuad(node, q, w.blank(p, o));
      }
      w.addQuad(s, p, o);
    },
    "a nest used apart": (w) => {
      const node = w.blank(p, o);
      w.addQuad(s, p, node);
      w.addQuad(node, q, o);
      w.addQuad(node, q, o, g);
      w.addPrefix("x", "x:");
      w.addQuad(node, q, o, g);
      w.addQuad(o, p, node, g);
    },
    "a list longer than a block": (w) => w.addQuad(s, p, w.list(Array.from({ length: 600 }, (_, n) => literal(n)))),
  };

  test.each(Object.entries(NESTINGS))("%s: the same dataset, with no labels", async (_name, fill) => {
    const expected = read(await written(N3, { prefixes }, fill));
    const text = await written(Adapter, { prefixes }, fill);
    expect(text).not.toContain("_:");
    expectIsomorphic(read(text), expected);
    // N3.js writes brackets in the line syntaxes too, which have none.
    const lines = await written(Adapter, { format: "N-Quads" }, fill);
    expectIsomorphic(new N3.Parser({ format: "N-Quads" }).parse(lines), expected);
  });

  test.each([undefined, { format: "N-Triples", prefixes }, { prefixes }, { baseIRI: EX }])(
    "with the options %j, quadToString gives the same lines, and adds nothing",
    (options) =>
      expectSame(async ({ Writer, DataFactory: { quad, literal, blankNode, variable } }) => {
        const writer = new Writer(options);
        const lines = [
          writer.quadToString(s, type, literal(" a () .\n{")),
          writer.quadToString(nil, p, nil, g),
          writer.quadToString(variable("x"), p, literal(1), blankNode("g")),
          writer.quadsToString([quad(s, p, o), quad(s, p, literal(true), g), quad(s, q, o, g)]),
          writer.quadsToString([]),
        ];
        writer.addPrefix("late", "late:/");
        return [lines, writer.quadToString(s, p, namedNode("late:/o")), read(await textOf(writer))];
      }),
  );

  test("each callback is called at once, and a closed writer refuses more", () =>
    expectSame(({ Writer, DataFactory: { quad } }) => {
      const writer = new Writer({ format: "N-Quads" });
      const calls = [];
      const done = (...args) => calls.push(args.map((value) => value?.message ?? value));
      writer.addQuad(quad(s, p, o), done);
      writer.addQuad(s, p, o, done);
      writer.addQuad(s, p, o, g, done);
      writer.addPrefix("ex", EX, done);
      writer.end(done);
      return [calls, thrownBy(() => writer.addQuad(s, p, o)).message];
    }));

  test.each([true, false])("an output stream gets each quad at once (end: %s)", (end) =>
    expectSame(async ({ Writer }) => {
      const output = new PassThrough();
      const text = readText(output);
      const writer = new Writer(output, { format: "N-Quads", end });
      writer.addQuad(s, p, o);
      output.write("# between\n");
      writer.addQuads([DataFactory.quad(o, p, s), DataFactory.quad(o, q, s)]);
      output.write("# again\n");
      await new Promise((resolve) => writer.addQuad(s, q, o, g, resolve));
      const [error, result] = await new Promise((resolve) => writer.end((...args) => resolve(args)));
      const wasEnded = output.writableEnded;
      output.end();
      return [error ?? null, result, wasEnded, await text];
    }),
  );

  test.each(["N-Quads", "TriG"])("a subclass adds its own syntax to %s", (format) =>
    expectSame(async ({ Writer }) => {
      class Grouping extends Writer {
        endGroup() {
          this._endStatement();
          this._write(this._lineMode ? "GROUP\n" : "@group .\n");
        }
      }
      const writer = new Grouping({ format });
      writer.addQuad(s, p, o);
      writer.endGroup();
      writer.addQuad(s, p, o);
      return (await textOf(writer)).replace(/\s+/g, "");
    }),
  );

  test("a version that could break out of its quotes is refused", () =>
    expectSame(({ Writer }) => thrownBy(() => new Writer({ version: '1" x' })) instanceof Error));
});

describe("data that would not read back", () => {
  const bad = namedNode("a:x> <a:y");

  test("goes to the callback of end, or is thrown without one", async () => {
    await expect(written(Adapter, {}, (writer) => writer.addQuad(s, p, bad))).rejects.toThrow(WriteError);
    const writer = new Writer();
    writer.addQuad(s, p, bad);
    expect(() => writer.end()).toThrow(WriteError);
  });

  test("goes to the callback of addQuad", () => {
    const errors = [];
    new Writer().addQuad(s, p, bad, (error) => errors.push(error.code));
    expect(errors).toEqual(["invalid-iri"]);
  });

  test("leaves a valid document in an output stream", async () => {
    const output = new PassThrough();
    const writer = new Writer(output);
    writer.addQuad(s, p, o, g);
    expect(() => writer.addQuad(s, p, bad, g)).toThrow(WriteError);
    const ended = textOf(writer).catch((error) => error);
    expect(read(await readText(output))).toHaveLength(1);
    expect(await ended).toBeInstanceOf(WriteError);
  });

  test("does not spoil later calls of quadToString", () => {
    const writer = new Writer({ prefixes });
    expect(() => writer.quadToString(s, p, bad)).toThrow(WriteError);
    expect(writer.quadToString(s, p, o)).toBe("ex:s ex:p ex:o .\n");
  });

  test("includes a nest where none can stand", async () => {
    const fill = (writer, { quad }) => writer.addQuad(s, p, quad(s, p, writer.blank(p, o)));
    await expect(written(Adapter, {}, fill)).rejects.toThrow("'[ … ]' as an object");
  });
});
