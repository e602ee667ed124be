import fc from "fast-check";
import { AtomError, Forge, MAX_ATOM_DEPTH, padSize, readAtom, Sratom, UridMap } from "ridley/lv2";
import { describe, expect, test } from "vitest";
import { runs } from "../properties/arbitraries.js";
import { ATOM, atomError, EG, hex, recipes, SAMPLES } from "./samples.js";

const urids = new UridMap();
const forge = (buffer?) => new Forge(urids, buffer);
const type = (name: string) => urids.map(ATOM + name);
const sample = (name: string) => SAMPLES[name](forge()).finish();

describe("a URID map", () => {
  test("is stable, and reserves 0", () => {
    const map = new UridMap();
    expect([`${EG}a`, "__proto__", `${EG}a`].map((uri) => map.map(uri))).toEqual([1, 2, 1]);
    expect([0, 1, 2, 3, -1, 1.5].map((urid) => map.unmap(urid))).toEqual([
      undefined,
      `${EG}a`,
      "__proto__",
      undefined,
      undefined,
      undefined,
    ]);
    expect(new UridMap([...map]).map("__proto__")).toBe(2);
    expect(() => map.map(undefined)).toThrow(TypeError);
    expect(map.size).toBe(2);
  });

  test("may be the host's own", () => {
    const own = { map: (uri) => urids.map(uri) + 1000, unmap: (urid) => urids.unmap(urid - 1000) };
    expect(new Forge(own).int(1).finish()).toMatchObject({ kind: "Int", type: type("Int") + 1000 });
  });
});

describe("a forge", () => {
  test("lays atoms out as the headers do, with the padding of children in their parent", () => {
    const { bytes } = forge().object({ otype: 77 }).key(78, 79).int(-1).pop();
    expect([...new Uint32Array(bytes.slice().buffer)]).toEqual([
      32,
      type("Object"),
      0,
      77,
      78,
      79,
      4,
      type("Int"),
      0xffffffff,
      0,
    ]);
    expect([0, 1, 8, 9, 2 ** 32 - 1].map(padSize)).toEqual([0, 8, 8, 16, 2 ** 32]);
  });

  test("gives the same bytes in a dirty buffer that just fits, and overflows any smaller one", () => {
    fc.assert(
      fc.property(recipes, fc.nat(), (recipe, cut) => {
        const { bytes } = recipe(forge());
        expect(bytes.length % 8).toBe(0);
        expect(hex(recipe(forge(new Uint8Array(bytes.length).fill(0xaa))).bytes)).toBe(hex(bytes));
        const memory = new Uint8Array(bytes.length + 8).fill(0xaa);
        const room = cut % bytes.length;
        expect(atomError(() => recipe(forge(memory.subarray(0, room)))).code).toBe("overflow");
        expect(memory.subarray(room).every((byte) => byte === 0xaa)).toBe(true);
      }),
      runs(300),
    );
  });

  test("keeps the whole events of a sequence that overflows", () => {
    const fixed = forge(new ArrayBuffer(56)).sequence().frameTime(0).int(1);
    expect(atomError(() => fixed.frameTime(1).int(2)).message).toBe(
      "Byte 40: 24 more bytes do not fit in a buffer of 56",
    );
    expect([...fixed.pop().finish()].map(({ value }) => value.value)).toEqual([1]);
  });

  test("leaves earlier atoms of a growing buffer alone when it is reset", () => {
    const growing = forge();
    const first = growing.int(1).finish();
    expect([growing.reset().int(2).finish().value, first.value]).toEqual([2, 1]);
  });

  test.each([
    [() => forge().int(2 ** 31), /cannot hold/],
    [() => forge().int(1.5), /cannot hold/],
    [() => forge().long(2n ** 63n), /cannot hold/],
    [() => forge().long(2 ** 53), /cannot hold/],
    [() => forge().float("1"), /cannot hold the string/],
    [() => forge().urid(-1), /not a URID/],
    [() => forge().midi([256]), /not a byte/],
    [() => forge().string("\ud800"), /lone surrogate/],
    [() => forge().literal("", { datatype: 1, lang: 2 }), /both/],
    [() => forge().atom(`${ATOM}Int`, [1]), /must have 4 bytes/],
    [() => forge().vector(`${EG}Colour`, [1]), /Uint8Arrays/],
    [() => forge().object().int(1), /needs a key/],
    [() => forge().object().key(1).pop(), /waiting for a value/],
    [() => forge().tuple().key(1), /belongs directly in an atom:Object/],
    [() => forge().sequence().int(1), /needs a time/],
    [() => forge().sequence("beats").frameTime(1), /use beatTime/],
    [() => forge().property(1).int(1).int(2), /holds one atom/],
    [() => forge().tuple().finish(), /still open/],
    [() => forge().pop(), /No container/],
  ])("refuses %s", (work, message) => expect(work).toThrow(message));
});

describe("views", () => {
  test("give the value of each type", () => {
    const values = {
      int: -(2 ** 31),
      long: 2n ** 63n - 1n,
      float: -1.5,
      double: 1024.125,
      bool: true,
      path: "/sounds/a b.wav",
      typed: "x",
    };
    for (const [name, value] of Object.entries(values)) expect(sample(name).value).toBe(value);
    const kinds = ["null", "midi", "unknown", "sound", "resource", "blank"].map((name) => sample(name).kind);
    expect(kinds).toEqual(["Null", "MidiEvent", "Unknown", "Sound", "Object", "Object"]);
    expect(["object", "named", "resource", "blank"].map((name) => sample(name).isBlank)).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(sample("property").value.value).toBe(1);
    expect([...sample("tuple")].map(({ kind }) => kind)).toEqual(["String", "Tuple", "Object"]);
    expect([...sample("frames"), ...sample("beats"), ...sample("beat-time")].map(({ time }) => time)).toEqual([
      1n,
      3n,
      1.5,
      1.5,
    ]);
  });

  test("copy nothing, and read shared or unaligned memory", () => {
    const memory = new Uint8Array(new SharedArrayBuffer(64));
    forge(memory).tuple().sound([1, 2]).string("é").pop();
    const [sound, string] = readAtom(memory, urids);
    sound.values[1] = 5;
    expect(new Float32Array(memory.buffer)[7]).toBe(5);
    expect(string.value).toBe("é");
    expect(readAtom(Buffer.from([0, ...sample("doubles").bytes]), urids, 1).values).toEqual(Float64Array.of(0.5, -2));
  });

  test("query an object for the first value of each key", () => {
    const object = forge().object().key(`${EG}a`).int(1).key(`${EG}a`).int(2).key(`${EG}b`).int(3).pop().finish();
    expect(object.query(`${EG}b`, `${EG}none`, urids.map(`${EG}a`)).map((atom) => atom?.value)).toEqual([
      3,
      undefined,
      1,
    ]);
    expect(object.get(`${EG}a`).value).toBe(1);
  });

  test("are equal by type, size and body", () => {
    for (const first of Object.keys(SAMPLES)) {
      expect(Object.keys(SAMPLES).filter((second) => sample(first).equals(sample(second)))).toEqual([first]);
    }
  });

  test("append to a sequence within a capacity, and clear it", () => {
    const sequence = forge(new Uint8Array(72).fill(0xaa)).sequence("beats").pop().finish();
    const value = sample("midi");
    expect([39, 40, 63].map((capacity) => sequence.append({ time: 0.5, value }, capacity))).toEqual([
      false,
      true,
      false,
    ]);
    expect([1000, undefined].map((capacity) => sequence.append({ time: 2, value }, capacity))).toEqual([true, false]);
    expect(
      sequence.equals(forge().sequence("beats").beatTime(0.5).write(value).beatTime(2).write(value).pop().finish()),
    ).toBe(true);
    sequence.clear();
    expect([[...sequence], sequence.size, sequence.isBeats]).toEqual([[], 8, true]);
    const [inner] = forge().tuple().sequence().pop().pop().finish();
    expect(() => inner.clear()).toThrow(/inside another/);
  });
});

describe("hostile bytes", () => {
  test.each([
    ["overrun", /^Byte 0: a header of 8 bytes overruns its buffer, which has 4 left/, [0]],
    ["overrun", /^Byte 0: a body of 4294967295 bytes overruns its buffer/, [0xffffffff, type("Tuple")]],
    [
      "overrun",
      /^Byte 8: a body of 16 bytes overruns its parent, which has 8/,
      [16, type("Tuple"), 16, type("Chunk"), 0, 0, 0, 0],
    ],
    ["overrun", /^Byte 8: a body of 4294967288/, [8, type("Tuple"), 0xfffffff8, type("Chunk")]],
    ["overrun", /header.*parent/, [16, type("Sequence"), 0, 0, 1, 0, 0, 0]],
    ["overrun", /header.*parent/, [12, type("Object"), 0, 0, 1, 0, 0, 0]],
    ["overrun", /header.*parent/, [8, type("Property"), 1, 0, 0, 0]],
    ["malformed", /must have 8 bytes, not 4/, [4, type("Long"), 0, 0]],
    ["malformed", /at least 8/, [4, type("Object"), 0, 0]],
    ["malformed", /NUL/, [4, type("String"), 0x61616161, 0]],
    ["malformed", /NUL/, [8, type("Literal"), 0, 0]],
    ["malformed", /elements of 0/, [16, type("Vector"), 0, 999, 0, 0]],
    ["malformed", /Double elements 4 bytes/, [16, type("Vector"), 4, type("Double"), 0, 0]],
    ["malformed", /not floats/, [8, type("Sound"), 4, type("Int")]],
  ])("are an error, %s: %s", (code, message, words) => {
    const error = atomError(() => readAtom(Uint32Array.from(words), urids));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
  });

  test("are caught when a size changes under a view", () => {
    const tuple = sample("tuple");
    tuple.bytes[9] = 0xff;
    expect(atomError(() => [...tuple]).code).toBe("overrun");
  });

  test("nest up to the limit and no further", () => {
    const nest = (depth: number) =>
      Uint32Array.from({ length: 2 * depth }, (_, at) => (at % 2 ? type("Tuple") : 4 * (2 * depth - at - 2)));
    const deepest = readAtom(nest(MAX_ATOM_DEPTH), urids);
    const sratom = new Sratom(urids);
    expect(sratom.fromTurtle(sratom.toTurtle(deepest)).equals(deepest)).toBe(true);
    for (const depth of [MAX_ATOM_DEPTH + 1, 100_000])
      expect(atomError(() => readAtom(nest(depth), urids)).code).toBe("too-deep");
    expect(atomError(() => forge().tuple().write(deepest)).code).toBe("too-deep");
    const open = forge();
    for (let depth = 0; depth < MAX_ATOM_DEPTH; depth++) open.tuple();
    expect(atomError(() => open.tuple()).code).toBe("too-deep");
  });

  test("give Turtle or an AtomError, whichever words are changed", () => {
    const word = fc.oneof(fc.nat(64), fc.constantFrom(2 ** 31, 2 ** 32 - 8, 2 ** 32 - 1), fc.nat());
    const outcomes = new Set<string>();
    fc.assert(
      fc.property(recipes, fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 3 }), (recipe, changes) => {
        const words = new Uint32Array(recipe(forge()).bytes.slice().buffer);
        for (const [at, value] of changes) words[at % words.length] = value;
        try {
          new Sratom(urids).toTurtle(words);
          outcomes.add("written");
        } catch (error) {
          if (!(error instanceof AtomError)) throw error;
          outcomes.add(error.code);
        }
      }),
      runs(2000),
    );
    expect([...outcomes]).toEqual(expect.arrayContaining(["written", "overrun", "malformed", "unmapped"]));
  });
});
