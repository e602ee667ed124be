// Makes documents that are nearly RDF/XML, from the project's own and those of the W3C suites.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hasSuite, suitePath } from "../../test/support/suites.js";
import { changePart, type Mutation, mutationsWith } from "../mutation.js";
import type { Random } from "../random.js";

const LARGEST_SEED = 1024;

const ATTRIBUTES = [
  ...["about", "resource", "datatype", "type", "annotation"].flatMap((name) => [
    `rdf:${name}="urn:x"`,
    `rdf:${name}="y"`,
  ]),
  ...["Resource", "Collection", "Literal", "Triple"].map((type) => `rdf:parseType="${type}"`),
  ...'rdf:ID="i" rdf:nodeID="b2" rdf:nodeID="_1." rdf:annotationNodeID="n" rdf:version="1.2" rdf:version="1.1"'.split(
    " ",
  ),
  ...`xml:lang="de" xml:lang="" xml:lang="e_" xml:base="c/" xmlns="urn:d:" xmlns="" xmlns:e="urn:e:" about="#a"`.split(
    " ",
  ),
  ...["rdf:value='v'", 'rdf:value="&#10;\t"', 'rdf:about="a b"'],
];
const ELEMENTS = [
  ...[
    "<rdf:Description/>",
    "<rdf:Bag/>",
    "<rdf:li/>",
    "<rdf:value>v</rdf:value>",
    '<rdf:li rdf:resource="o"/>',
    "<a/>",
  ],
  ...["<rdf:value><rdf:Seq/></rdf:value>", "<!-- c -->", "<?p i?>", "<![CDATA[ ]]>", "<![CDATA[x]]>", "t", "\r\n"],
];
const PIECES = [
  ..."< > / </ /> = \" ' & ; : # % [ ] ]]> <!-- --> -- <? ?> <![CDATA[ <!DOCTYPE . - _ 1 .. xml rdf: é · × 😀".split(
    " ",
  ),
  ..."&amp; &lt; &e; &#65; &#x20; &#13; &#0; &#xD83D; &#xDE00; &#x110000; %p;".split(" "),
  ...[" ", "\t", "\n", "\r", "\r\n", "\0", "\x01", "\x7f", "\x85", "\ufeff", "\uffff", "\u0300", "\\", "|"],
  ...ELEMENTS,
];

/** Puts one of the texts at one of the places that a pattern matches, so that the XML mostly stays well formed. */
function insertAt(places: RegExp, texts: readonly string[]): Mutation {
  return (bytes, random) => {
    const at = random.pick(Array.from(bytes.matchAll(places), ({ index }) => index)) ?? 0;
    return bytes.slice(0, at) + Buffer.from(random.pick(texts)).toString("latin1") + bytes.slice(at);
  };
}

const OF_BYTES = mutationsWith(PIECES);
const OF_MARKUP: readonly Mutation[] = [
  insertAt(
    /(?<=<[\w:]+)[\s/>]/g,
    ATTRIBUTES.map((attribute) => ` ${attribute}`),
  ),
  insertAt(/(?<=>)[^>]/g, ELEMENTS),
  insertAt(/"(?=[\s/>])|<\//g, PIECES),
  changePart(" ", (word, random) => word.replace(/^[\w:]+="[^"]*"/, random.oneIn(2) ? "" : random.pick(ATTRIBUTES))),
  changePart("\n", (line, _, other) => (/^\s*<[^<]*(?:\/>|<\/[^<]*)$/.test(other) ? `${line}\n${other}` : line)),
];

/** Each has one character for each byte. The long comments of the suites are taken out. */
function loadFolder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rdf"))
    .sort()
    .map((name) => readFileSync(join(folder, name), "latin1").replace(/<!--(?:(?!-->).){40,}-->\s*/gs, ""))
    .filter(({ length }) => length <= LARGEST_SEED);
}

export interface Seeds {
  readonly own: readonly string[];
  readonly outside: readonly string[];
}

export function loadSeeds(): Seeds {
  return {
    own: loadFolder(fileURLToPath(new URL("seeds", import.meta.url))),
    outside: hasSuite("w3c") ? loadFolder(suitePath("w3c")) : [],
  };
}

export function makeInput({ own, outside }: Seeds, random: Random): Buffer {
  const pickSeed = (): string => random.pick(outside.length === 0 || random.oneIn(2) ? own : outside);
  let bytes = pickSeed();
  do bytes = random.pick(random.oneIn(4) ? OF_BYTES : OF_MARKUP)(bytes, random, random.oneIn(2) ? bytes : pickSeed());
  while (random.oneIn(3));
  return Buffer.from(bytes, "latin1");
}
