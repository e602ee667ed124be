import fc from "fast-check";
import { Env, factory, ParseError } from "ridley";
import { Forge, Sratom, UridMap } from "ridley/lv2";
import { Model } from "ridley/model";
import { describe, expect, test } from "vitest";
import { runs } from "../properties/arbitraries.js";
import { ATOM, atomError, EG, hex, recipes, SAMPLES } from "./samples.js";

const urids = new UridMap();
const forge = () => new Forge(urids);
const sratom = new Sratom(urids);
const place = { subject: `${EG}s`, predicate: `${EG}p` };
const env = new Env({
  prefixes: {
    "": EG,
    atom: ATOM,
    rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    xsd: "http://www.w3.org/2001/XMLSchema#",
  },
});
const read = (object: string, options = {}) => sratom.fromTurtle(`:s :p ${object} .`, { ...place, env, ...options });
const write = (atom, options = {}) =>
  sratom
    .toTurtle(atom, { ...place, env, ...options })
    .replace(/^@prefix.*/gm, "")
    .replace(/\s+/g, " ")
    .trim()
    .slice(":s :p ".length, -" .".length);

describe("a round trip", () => {
  test("through Turtle gives the same bytes, with a subject or without", () => {
    fc.assert(
      fc.property(recipes, fc.constantFrom({}, place, { ...place, env, baseIRI: "file:///a/" }), (recipe, options) => {
        const atom = recipe(forge()).finish();
        expect(hex(sratom.fromTurtle(sratom.toTurtle(atom, options), options).bytes)).toBe(hex(atom.bytes));
      }),
      runs(1500),
    );
  });

  test.each([
    ["Float", 4, ["0100807f", "0000c0ff", "00000080", "01000000", "ffff7f7f", "fd43ae15", "000080ff"]],
    ["Double", 8, ["010000000000f07f", "000000000000f8ff", "0000000000000080", "0100000000000000"]],
    ["Long", 8, ["0000000000000080", "0100000000002000"]],
  ])("keeps every bit of a %s, and with pretty numbers its value", (name, size, examples) => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: size, maxLength: size }), (bits) => {
        const atom = forge()
          .atom(ATOM + name, bits)
          .finish();
        expect(hex(sratom.fromTurtle(sratom.toTurtle(atom)).bytes)).toBe(hex(atom.bytes));
        const { value } = sratom.fromTurtle(sratom.toTurtle(atom, { prettyNumbers: true }));
        expect(name === "Long" ? BigInt(value) : value).toBe(atom.value);
      }),
      { ...runs(1000), examples: examples.map((bits) => [Buffer.from(bits, "hex")]) },
    );
  });

  test("keeps the value of a pretty Double that a Float could hold", () => {
    const value = Math.fround(0.1);
    expect(read(write(forge().double(value).finish(), { prettyNumbers: true })).value).toBe(value);
  });

  test.each(Object.keys(SAMPLES).filter((name) => !["uri", "named", "resource", "blank"].includes(name)))(
    "through a model, and into another map, keeps %s",
    (name) => {
      const model = new Model();
      sratom.write(SAMPLES[name](forge()).bytes, model.inserter(), place);
      const other = new UridMap([`${EG}shift`]);
      const node = model.get(factory.namedNode(place.subject), factory.namedNode(place.predicate));
      expect(hex(new Sratom(other).read(model, node).bytes)).toBe(hex(SAMPLES[name](new Forge(other)).finish().bytes));
    },
  );
});

describe("writing", () => {
  test("makes numbers pretty when asked", () => {
    const atom = forge().tuple().int(1).long(2).float(0.1).double(0.5).double(0.1).pop().finish();
    expect(write(atom)).toContain(
      '( "1"^^xsd:int "2"^^xsd:long "0.1"^^xsd:float "0.5"^^xsd:double "0.1"^^xsd:double )',
    );
    expect(write(atom, { prettyNumbers: true })).toContain("( 1 2 0.1 0.5 1.0E-1 )");
  });

  test("makes paths relative to a base, and reads them against another", () => {
    const path = (text: string, baseIRI?: string) => write(forge().path(text).finish(), { baseIRI });
    expect(path("/kit/a #1.wav", "file:///kit/state.ttl")).toBe("<a%20%231.wav>");
    expect(path("/other/a.wav", "file:///kit/")).toBe("<file:///other/a.wav>");
    expect(path("sub/a.wav", "file:///kit/")).toBe("<sub/a.wav>");
    expect(path("sub/a.wav")).toBe('"sub/a.wav"^^atom:Path');
    expect(read("<a%20%231.wav>", { baseIRI: "file:///moved/" })).toMatchObject({
      kind: "Path",
      value: "/moved/a #1.wav",
    });
    expect(
      new Sratom(urids, { env: new Env({ baseIRI: "file:///env/" }) }).fromTurtle("<s> <p> <a> .", {
        predicate: "file:///env/p",
      }).value,
    ).toBe("/env/a");
  });

  test("describes a named object after the brackets that mention it", () => {
    const atom = forge()
      .tuple()
      .object({ id: `${EG}it` })
      .key(`${EG}a`)
      .bool(true)
      .pop()
      .null()
      .pop()
      .finish();
    expect(write(atom)).toBe("[ a atom:Tuple ; rdf:value ( :it () ) ] . :it :a true");
  });

  test.each([
    ["unmapped", /URID 9999 has no URI/, forge().tuple().int(1).urid(9999).pop()],
    ["unmapped", /URID 0/, forge().atom(0, [1])],
    ["unwritable", /not an absolute IRI/, forge().urid("x> . <y")],
    ["unwritable", /no tag/, forge().literal("a", { lang: `${EG}en` })],
    [
      "unwritable",
      /otype/,
      forge()
        .object({ otype: `${ATOM}Tuple` })
        .pop(),
    ],
  ])("tells the sink nothing of an atom that is %s: %s", (code, message, { bytes }) => {
    const heard = [];
    const error = atomError(() => sratom.write(bytes, { statement: (quad) => heard.push(quad) }));
    expect([error.code, heard]).toEqual([code, []]);
    expect(error.message).toMatch(message);
  });
});

describe("reading", () => {
  test("has two object modes", () => {
    const turtle = ":s a :T ; :p :o . :o :q 1 .";
    expect(sratom.fromTurtle(turtle, { env, subject: `${EG}s` })).toMatchObject({
      kind: "URID",
      value: urids.map(`${EG}s`),
    });
    const expected = forge()
      .object({ id: `${EG}s`, otype: `${EG}T` })
      .key(`${EG}p`)
      .urid(`${EG}o`)
      .pop()
      .finish();
    const describing = new Sratom(urids, { env, objectMode: "blank-subject" });
    expect(describing.fromTurtle(turtle, { subject: `${EG}s` }).equals(expected)).toBe(true);
    const model = new Model().loadSync(`@prefix : <${EG}> . ${turtle} :g { :s :p :o }`);
    expect(describing.read(model, `${EG}s`).equals(expected)).toBe(true);
    expect(() => new Sratom(urids, { objectMode: "all" })).toThrow(TypeError);
  });

  test("gives an integer the room that it needs, and a vector's numbers its type", () => {
    expect(["2147483647", "2147483648", "9223372036854775808"].map((text) => read(text).kind)).toEqual([
      "Int",
      "Long",
      "Literal",
    ]);
    expect(read("[ a atom:Vector ; atom:childType atom:Double ; rdf:value (1 0.1) ]").values).toEqual(
      Float64Array.of(1, 0.1),
    );
    expect(read("[ a atom:Sound ; rdf:value (1 0.5) ]").values).toEqual(Float32Array.of(1, 0.5));
  });

  test("places a syntax error in the document, whatever the Env adds", () => {
    expect(() => read("\n  ]")).toThrow(ParseError);
    expect(() => read("\n  ]")).toThrow(expect.objectContaining({ line: 2, column: 3, offset: 9 }));
    expect(sratom.fromTurtle("\uFEFF:s :p 1 .", { ...place, env }).value).toBe(1);
  });

  test.each([
    ['\n "x"^^xsd:int', /^Line 2, column 2: "x", the object of <http:\/\/example.org\/p>, is not a valid atom:Int$/],
    ['"2147483648"^^xsd:int', /not a valid atom:Int/],
    ['"0x10"^^xsd:float', /not a valid atom:Float/],
    ['"9"^^<http://lv2plug.in/ns/ext/midi#MidiEvent>', /hexadecimal/],
    ['"!"^^xsd:base64Binary', /base64/],
    ['[ a atom:Tuple ; rdf:value "/////wEAAAA="^^xsd:base64Binary ]', /overruns/],
    ["[ a atom:Tuple ; rdf:value 1 ]", /is not a list/],
    ["[ a atom:Tuple ; rdf:value _:l ] . _:l rdf:first 1 ; rdf:rest _:l", /never ends/],
    ["[ a atom:Vector ; rdf:value () ]", /has no <.*childType>/],
    ["[ a atom:Vector ; atom:childType atom:Int ; rdf:value (1.5) ]", /not a valid atom:Int/],
    [
      "[ a atom:Sequence ; rdf:value ([ atom:beatTime 1 ; rdf:value 1 ] [ atom:frameTime 1 ; rdf:value 1 ]) ]",
      /no <.*beatTime>/,
    ],
    ["_:a . _:a :q [ :q _:a ]", /contains itself/],
    ["<<( :a :b :c )>>", /no form as an atom/],
    ["1, 2", /has 2 values/],
    [`${"[ :q ".repeat(5000)} 1 ${"]".repeat(5000)}`, /more than 128 deep/],
    [
      `_:n0 . ${Array.from({ length: 60 }, (_, n) => `_:n${n} :a _:n${n + 1} ; :b _:n${n + 1}`).join(" . ")}`,
      /shared nodes/,
    ],
  ])("refuses description %#", (object, message) => expect(atomError(() => read(object)).message).toMatch(message));

  test("copies a shared node, but not a long list without end", () => {
    expect(
      [...read("[ a atom:Tuple ; rdf:value (_:a _:a) ] . _:a :q 1")].map((each) => each.get(`${EG}q`).value),
    ).toEqual([1, 1]);
    const sharers = "[ a atom:Tuple ; rdf:value _:l ] ".repeat(100);
    const turtle = `[ a atom:Tuple ; rdf:value (${sharers}) ] . _:l rdf:first "${"x".repeat(2 ** 20)}" ; rdf:rest ()`;
    expect(atomError(() => read(turtle)).code).toBe("overflow");
  });

  test("asks for a subject when a document is about several things", () => {
    expect(atomError(() => sratom.fromTurtle(":a :p 1 . :b :p 2 .", { env })).message).toMatch(/2 outermost subjects/);
  });
});
