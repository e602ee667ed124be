// Makes JSON-LD that is nearly right: mostly by changing the values and keys of a seed, and now and then its bytes.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hasSuite, suitePath } from "../../test/support/suites.js";
import type { Random } from "../random.js";

const LARGEST_SEED = 1024;
const KEYWORDS =
  "id type value language direction index list set graph included reverse nest context container vocab base none json protected propagate prefix"
    .split(" ")
    .map((name) => `@${name}`);
const STRINGS = [
  ...KEYWORDS,
  "",
  "a",
  "en",
  "rtl",
  "_:b1",
  "_:a b",
  "#f",
  "../r",
  "ex:p",
  "http://example.org/",
  "a:b c",
  "é😀",
  "__proto__",
];
const VALUES = [null, true, 0, 1.5, 1e21, [], {}, ...STRINGS];
const BYTES = ["", ...'{}[],:"\\\n\0\xff\xc3', "\\u", "\\ud800", "\r\n", "-", "e"];

type Container = Record<string, unknown>;

export function loadJsonLdSeeds(): string[] {
  const folders = [
    fileURLToPath(new URL("../seeds", import.meta.url)),
    ...(hasSuite("json-ld") ? [suitePath("json-ld", "toRdf")] : []),
  ];
  return folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".jsonld"))
      .sort()
      .map((name) => JSON.stringify(JSON.parse(readFileSync(join(folder, name), "utf8"))))
      .filter((text) => text.length <= LARGEST_SEED),
  );
}

/** Each place that holds a value. */
function placesIn(root: Container): [Container, string][] {
  const places = Object.keys(root).map((key): [Container, string] => [root, key]);
  for (const [parent, key] of places) {
    const value = parent[key];
    if (typeof value === "object" && value)
      for (const inner of Object.keys(value)) places.push([value as Container, inner]);
  }
  return places;
}

/** Puts an entry last, where assignment would take `__proto__` for the prototype. */
function put(parent: Container, key: string, value: unknown): void {
  if (Array.isArray(parent)) parent.push(value);
  else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

function change(root: Container, other: Container, random: Random): void {
  const places = placesIn(root);
  const [parent, key] = random.pick(places.length > 1 ? places.slice(1) : places);
  const [donor, donorKey] = random.pick(placesIn(random.oneIn(2) ? root : other));
  const value = JSON.parse(JSON.stringify(random.oneIn(2) ? donor[donorKey] : random.pick(VALUES)));
  const old = parent[key];
  const remove = (): unknown => (Array.isArray(parent) ? parent.splice(Number(key), 1) : delete parent[key]);
  const changes = [
    () => Object.assign(parent, { [key]: value }),
    () => Object.assign(parent, { [key]: [old] }),
    () => Object.assign(parent, { [key]: { [random.pick(KEYWORDS)]: old } }),
    () => put(parent, donorKey, value),
    () => put(parent, random.pick(STRINGS), value),
    () => parent !== root && remove(),
    () => parent !== root && remove() && put(parent, key, old),
    () => parent !== root && remove() && put(parent, random.pick(STRINGS), old),
  ];
  random.pick(changes)();
}

export function mutateJsonLd(seeds: readonly string[], random: Random): Buffer {
  const pick = (): Container => ({
    document: JSON.parse(random.oneIn(10) ? (seeds[0] as string) : random.pick(seeds)),
  });
  const root = pick();
  do change(root, pick(), random);
  while (random.oneIn(2));
  let bytes = Buffer.from(JSON.stringify(root.document, null, random.below(2))).toString("latin1");
  while (random.oneIn(6)) {
    const at = random.below(bytes.length);
    bytes = bytes.slice(0, at) + random.pick(BYTES) + (random.oneIn(10) ? "" : bytes.slice(at + random.below(2)));
  }
  return Buffer.from(random.oneIn(20) ? `${bytes}\n${random.pick(seeds)}` : bytes, "latin1");
}
