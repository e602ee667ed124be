// Atoms for the tests: those that peer.c forges, by the same names, and arbitrary ones.

import fc from "fast-check";
import { AtomError, type Forge } from "ridley/lv2";

export const EG = "http://example.org/";
export const ATOM = "http://lv2plug.in/ns/ext/atom#";

export type Recipe = (forge: Forge) => Forge;

const properties: Recipe = (forge) => forge.key(`${EG}a`).int(1).key(`${EG}b`).string("two").pop();
const otype = `${EG}Thing`;

export const SAMPLES: Record<string, Recipe> = {
  null: (forge) => forge.null(),
  int: (forge) => forge.int(-(2 ** 31)),
  long: (forge) => forge.long(2n ** 63n - 1n),
  float: (forge) => forge.float(-1.5),
  double: (forge) => forge.double(1024.125),
  bool: (forge) => forge.bool(true),
  string: (forge) => forge.string('a "tortue"\né🐢'),
  "empty-string": (forge) => forge.string(""),
  tagged: (forge) => forge.literal("bonjour", { lang: "http://lexvo.org/id/iso639-3/fra" }),
  typed: (forge) => forge.literal("x", { datatype: `${EG}Type` }),
  uri: (forge) => forge.uri(`${EG}uri`),
  urid: (forge) => forge.urid(`${EG}urid`),
  path: (forge) => forge.path("/sounds/a b.wav"),
  chunk: (forge) => forge.chunk([0xbe, 0xef, 0, 0xde, 0xad]),
  midi: (forge) => forge.midi([0x90, 0x1a, 1]),
  unknown: (forge) => forge.atom(`${EG}Blob`, [1, 2, 3, 4, 5]),
  ints: (forge) => forge.vector(`${ATOM}Int`, [1, -2, 3]),
  doubles: (forge) => forge.vector(`${ATOM}Double`, Float64Array.of(0.5, -2)),
  bools: (forge) => forge.vector(`${ATOM}Bool`, [true, false]),
  sound: (forge) => forge.sound([0, 0.5, -1]),
  property: (forge) => forge.property(`${EG}a`).int(1).pop(),
  "empty-tuple": (forge) => forge.tuple().pop(),
  tuple: (forge) => properties(forge.tuple().string("one").tuple().float(2).pop().object({ otype })).pop(),
  object: (forge) => properties(forge.object({ otype })),
  named: (forge) => properties(forge.object({ id: `${EG}it`, otype })),
  resource: (forge) => properties(forge.resource({ id: `${EG}it`, otype })),
  blank: (forge) => properties(forge.blank({ id: 7, otype })),
  frames: (forge) =>
    properties(forge.sequence().frameTime(1).midi([0x90, 0x1a, 1]).frameTime(3).object({ otype })).pop(),
  "unit-frames": (forge) => forge.sequence("frames").frameTime(1).int(1).pop(),
  "beat-time": (forge) => forge.sequence(`${ATOM}beatTime`).beatTime(1.5).int(1).pop(),
  beats: (forge) => forge.sequence("beats").beatTime(1.5).int(1).pop(),
};

const using = <Value>(
  values: fc.Arbitrary<Value>,
  write: (forge: Forge, value: Value) => Forge,
): fc.Arbitrary<Recipe> => values.map((value) => (forge) => write(forge, value));

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."\0\uFEFF\uFFFD\"'\\\r\n a") }),
);
const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const iri = fc.constantFrom(`${EG}a`, `${EG}b`, `${EG}z#é`, "http://www.w3.org/1999/02/22-rdf-syntax-ns#value");
const bits = (size: number) => fc.uint8Array({ minLength: size, maxLength: size });

/** Any atom that RDF holds exactly. */
export const recipes: fc.Arbitrary<Recipe> = fc.letrec<{ atom: Recipe }>((tie) => {
  const some = <Value>(values: fc.Arbitrary<Value>) => fc.array(values, { maxLength: 4 });
  const leaves = fc.oneof(
    fc.constant<Recipe>((forge) => forge.null()),
    using(fc.integer(), (forge, value) => forge.int(value)),
    using(long, (forge, value) => forge.long(value)),
    using(fc.float(), (forge, value) => forge.float(value)),
    using(fc.double(), (forge, value) => forge.double(value)),
    using(fc.boolean(), (forge, value) => forge.bool(value)),
    using(fc.oneof(iri, fc.constant(0)), (forge, value) => forge.urid(value)),
    using(text, (forge, value) => forge.string(value)),
    using(fc.uint8Array(), (forge, value) => forge.atom(`${ATOM}String`, [...value, 0])),
    using(text, (forge, value) => forge.path(`/${value}`)),
    using(text, (forge, value) => forge.literal(value, { lang: "http://lexvo.org/id/iso639-1/en" })),
    using(text, (forge, value) => forge.literal(value, { datatype: `${EG}Type` })),
    using(fc.uint8Array(), (forge, value) => forge.chunk(value)),
    using(fc.uint8Array(), (forge, value) => forge.midi(value)),
    using(fc.uint8Array(), (forge, value) => forge.atom(`${EG}Blob`, value)),
    using(some(long), (forge, values) => forge.vector(`${ATOM}Long`, values)),
    using(some(fc.float()), (forge, values) => forge.vector(`${ATOM}Float`, values)),
    using(some(iri), (forge, values) => forge.vector(`${ATOM}URID`, values)),
    using(some(bits(3)), (forge, values) => forge.vector(`${EG}Colour`, values)),
    using(some(fc.float()), (forge, values) => forge.sound(values)),
  );
  const containers = fc.oneof(
    using(some(tie("atom")), (forge, children) => children.reduce((_, child) => child(forge), forge.tuple()).pop()),
    using(fc.tuple(iri, tie("atom")), (forge, [key, child]) => child(forge.property(key)).pop()),
    using(fc.tuple(fc.constantFrom(0, otype), some(fc.tuple(iri, tie("atom")))), (forge, [otype, entries]) =>
      entries.reduce((_, [key, child]) => child(forge.key(key)), forge.object({ otype })).pop(),
    ),
    using(fc.tuple(fc.constantFrom(0, "frames"), some(fc.tuple(long, tie("atom")))), (forge, [unit, events]) =>
      events.reduce((_, [time, child]) => child(forge.frameTime(time)), forge.sequence(unit)).pop(),
    ),
    using(
      fc.tuple(fc.constantFrom("beats", `${ATOM}beatTime`), some(fc.tuple(fc.double(), tie("atom")))),
      (forge, [unit, events]) =>
        events.reduce((_, [time, child]) => child(forge.beatTime(time)), forge.sequence(unit)).pop(),
    ),
  );
  return { atom: fc.oneof({ maxDepth: 3 }, leaves, containers) };
}).atom;

export function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}

/** The `AtomError` that some work throws. Any other outcome fails the test. */
export function atomError(work: () => unknown): AtomError {
  try {
    work();
  } catch (error) {
    if (error instanceof AtomError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown");
}
