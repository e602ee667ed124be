// Makes an input from a seed, by a few changes to its bytes, its words or its lines.

import { FORMATS, type Format } from "../test/support/formats.js";
import type { Random } from "./random.js";
import type { Seed, Seeds } from "./seeds.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

const TEXT_PIECES = [
  ..."[ ] ( ) { } << >> <<( )>> {| |} ~ . ; , ^^ # : _: [] () < > \" ' \"\"\" ''' \\ % - + e @ / .. ? _".split(" "),
  ..."a true false GRAPH PREFIX BASE VERSION @prefix @base @version @en @en--ltr @abcdefghi 0 1.0 1e0".split(" "),
  ...'_:b1 _:b2 _:B1 _:U__ :a <> <urn:x> <../x> <#x> "" "x" \\n \\" \\. %2F é · × 😀'.split(" "),
  ..."\\u0020 \\u007B \\u00E9 \\uD83D \\uDE00 \\U0001F600 \\U00110000".split(" "),
  ...["first", "rest", "nil", "type", "reifies", "langString"].map((name) => `<${RDF}${name}>`),
  ...[" ", "\t", "\n", "\r", "\r\n", " .\n", "\0", "\x7f", "\ufeff", "\uffff", "\u0300"],
  ...["[ :p :o ]", "( 1 )", "<< :s :p :o >>", "<<( :s :p :o )>>", "{| :p :o |}", "@prefix : <urn:y:> .", "BASE <z/>"],
];
const MALFORMED_PIECES = ["\x80", "\xc3", "\xc0\x80", "\xe2\x82", "\xed\xa0\x80", "\xf0\x9f\x98", "\xf4\x90", "\xff"];

export type Mutation = (bytes: string, random: Random, other: string) => string;

function splice(bytes: string, at: number, removed: number, inserted: string): string {
  return bytes.slice(0, at) + inserted + bytes.slice(at + removed);
}

function excerpt(bytes: string, random: Random): string {
  const start = random.below(bytes.length);
  return bytes.slice(start, start + 1 + random.below(40));
}

/** A mutation that replaces one of the parts that `separator` divides a document into. */
export function changePart(
  separator: string,
  change: (part: string, random: Random, other: string) => string,
): Mutation {
  return (bytes, random, other) => {
    const parts = bytes.split(separator);
    const index = random.below(parts.length);
    parts[index] = change(parts[index] as string, random, random.pick(other.split(separator)));
    return parts.join(separator);
  };
}

/** The changes that suit any syntax, given the pieces of text that matter in one. */
export function mutationsWith(texts: readonly string[]): Mutation[] {
  const pieces = [...texts.map((text) => Buffer.from(text).toString("latin1")), ...MALFORMED_PIECES];
  return [
    (bytes, random) => splice(bytes, random.below(bytes.length + 1), 0, random.pick(pieces)),
    (bytes, random) => splice(bytes, random.below(bytes.length), 1, random.pick(pieces)),
    (bytes, random) => splice(bytes, random.below(bytes.length), 1, String.fromCharCode(random.below(256))),
    (bytes, random) => splice(bytes, random.below(bytes.length), 1 + random.below(8), ""),
    (bytes, random, other) => splice(bytes, random.below(bytes.length), 0, excerpt(other, random)),
    (bytes, random) => splice(bytes, random.below(bytes.length), 0, random.pick(pieces).repeat(2 + random.below(40))),
    (bytes, random) => bytes.slice(0, random.below(bytes.length)),
    changePart(" ", (_, random) => random.pick(pieces)),
    changePart(" ", (word, random) => `${word} ${random.pick(pieces)}`),
    changePart(" ", (word, random) => `${word}${random.pick(["\n", "\r\n", "\t", " #\n"])}`),
    changePart(" ", (_, __, other) => other),
    changePart(" ", () => ""),
    changePart("\n", (line, _, other) => `${line}\n${other}`),
    changePart("\n", (line) => `${line}\n${line}`),
  ];
}

const MUTATIONS = mutationsWith(TEXT_PIECES);

export function pickSeed({ own, outside }: Seeds, random: Random): Seed {
  return random.pick(outside.length === 0 || random.oneIn(3) ? own : outside);
}

/** A document that is nearly right, and the syntax to read it as, which is now and then not its own. */
export function mutate(seeds: Seeds, random: Random): { document: Buffer; format: Format } {
  let { bytes, format } = pickSeed(seeds, random);
  do bytes = random.pick(MUTATIONS)(bytes, random, random.oneIn(2) ? bytes : pickSeed(seeds, random).bytes);
  while (random.oneIn(2));
  if (random.oneIn(10)) format = random.pick(Object.values(FORMATS));
  return { document: Buffer.from(bytes, "latin1"), format };
}
