// The Filter sink: what it matches, and what it passes on.

import { Canon, Filter, factory, integerLiteral, type Pattern, parse, Reader, Writer } from "ridley";
import { describe, expect, it } from "vitest";
import { expectIsomorphic } from "../../support/datasets.js";
import { ex, PREFIX, showQuad } from "../../support/notation.js";

const { variable, literal, quad, defaultGraph } = factory;

const DATA = `${PREFIX}:a :p :a , :b , "x"@en . :g { :b :q :g , <<( :b :p <<( :a :p 1 )>> )>> }`;
const ALL = [
  ":a :p :a",
  ":a :p :b",
  ':a :p "x"@en',
  ":b :q :g :g",
  ':b :q <<( :b :p <<( :a :p "1"^^xsd:integer )>> )>> :g',
];

function filtered(pattern: Pattern, invert = false): string[] {
  const seen: string[] = [];
  const reader = new Reader(new Filter({ statement: (found) => seen.push(showQuad(found)) }, pattern, { invert }));
  reader.write(DATA);
  reader.finish();
  return seen;
}

describe("Filter", () => {
  const [x, y, z] = [variable("x"), variable("y"), variable("z")];
  it.each<[string, Pattern, number[]]>([
    ["nothing", {}, [0, 1, 2, 3, 4]],
    ["null and variables", { subject: null, predicate: x, graph: y }, [0, 1, 2, 3, 4]],
    ["a subject", { subject: ex("b") }, [3, 4]],
    ["a literal", { object: literal("x", "EN") }, [2]],
    ["a literal without its tag", { object: literal("x") }, []],
    ["the default graph", { graph: defaultGraph() }, [0, 1, 2]],
    ["a repeated variable", { subject: x, object: x }, [0]],
    ["a variable as object and graph", { object: x, graph: x }, [3]],
    ["a variable inside a triple term", { subject: x, object: quad(x, y, z) }, [4]],
    ["two levels of triple terms", { object: quad(x, y, quad(ex("a"), y, z)) }, [4]],
    ["a repeat that fails in a triple term", { object: quad(x, y, quad(x, y, z)) }, []],
  ])("matches %s, or the inverse", (_, pattern, indices) => {
    expect(filtered(pattern)).toEqual(ALL.filter((_, index) => indices.includes(index)));
    expect(filtered(pattern, true)).toEqual(ALL.filter((_, index) => !indices.includes(index)));
  });

  it("refuses a pattern of strings", () => {
    expect(() => filtered({ subject: "a:b" as never })).toThrow(/must be RDF\/JS terms/);
  });

  it("chains into a writer, which loses no node of a broken list or description", () => {
    let text = "";
    const writer = new Writer((bytes) => (text += Buffer.from(bytes)), { format: "turtle" });
    const reader = new Reader(new Canon(new Filter(writer, { object: integerLiteral(2) }, { invert: true })));
    reader.write(`${PREFIX}:s :p ( 01 02 [ :q 2 ; :r [] ] ) .`);
    reader.finish();
    writer.finish();
    expect(text).toContain("@prefix :");
    const whole = parse(`${PREFIX}:s :p ( 1 2 [ :q 2 ; :r [] ] ) .`);
    expectIsomorphic(
      parse(text),
      whole.filter(({ object }) => object.value !== "2"),
    );
  });
});
