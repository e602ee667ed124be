// Selection gives what a plain reckoning over quads does, in any order, syntax and chunking.

import { mkdirSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { factory } from "ridley";
import { parseFile, StreamParser, serializeFile } from "ridley/node";
import { expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { chunksOf } from "../support/datasets.js";
import { EX, ex, RDF_NS, showQuad, XSD } from "../support/notation.js";
import { mostly, runs } from "./arbitraries.js";

const { blankNode, defaultGraph, literal, namedNode, quad } = factory;

// There are few terms, so that patterns match, and blank nodes form chains and cycles.
const iri = fc.constantFrom(...["a", "ab", "a/b", "b", "é"].map(ex));
const blank = fc.constantFrom(...["m", "n", "o", "p"].map((label) => blankNode(label)));
const predicate = fc.constantFrom(ex("p"), ex("q"), namedNode(`${RDF_NS}first`), namedNode(`${RDF_NS}rest`));
const text = fc.constantFrom(
  literal("x"),
  literal(`${EX}a`),
  literal("1", namedNode(`${XSD}integer`)),
  ...["en", "en-gb", "eng", "fr"].map((tag) => literal("x", tag)),
);
const graph = mostly(fc.constant(defaultGraph()), fc.constantFrom(ex("g"), ex("a")), 3);
const statement = fc.tuple(fc.oneof(iri, blank), predicate, fc.oneof(iri, blank, blank, text), graph);

const maybe = (arbitrary, odds = 2) => mostly(fc.constant(undefined), arbitrary, odds);
const namespace = fc.constantFrom({ startsWith: `${EX}a` }, { startsWith: RDF_NS });
const range = fc.constantFrom("en", "EN-gb", "en-*", "fr");
const kindOfText = fc.oneof(
  range.map((language) => ({ language })),
  fc.constantFrom({ datatype: `${XSD}integer` }, { datatype: `${XSD}string` }),
);
const pattern = fc.record({
  subject: maybe(fc.oneof(iri, namespace), 6),
  predicate: maybe(fc.oneof(predicate, namespace)),
  object: maybe(fc.oneof(iri, text, namespace, kindOfText)),
  graph: maybe(graph, 5),
});
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength });
const selection = fc.record({
  where: maybe(some(pattern, 2)),
  unless: maybe(some(pattern, 2), 3),
  subjects: maybe(fc.array(iri, { maxLength: 5 }), 3),
  match: maybe(some(pattern, 3), 4),
  languages: maybe(some(range, 2), 3),
});

const document = fc.record({
  statements: fc.array(statement, { maxLength: 30, size: "max" }),
  extension: fc.constantFrom("nt", "nq", "ttl", "trig", "rdf", "jsonld"),
  /** Brackets and lists, for the syntaxes that have them. */
  nested: fc.constantFrom("", ":a :p (1 [ :q (:b) ] 'x'@fr) .", "[ :p :b ; :q [ :p :a ] ] .", ":b :q [ :p [] ] ."),
});

function hasLanguage({ language }, wanted) {
  const [, tag, takesSubtags] = /^(.*?)(-\*)?$/.exec(wanted.toLowerCase());
  return language === tag || Boolean(takesSubtags && language?.startsWith(`${tag}-`));
}

function fits(term, wanted) {
  if (!wanted || wanted.termType) return !wanted || wanted.equals(term);
  if (wanted.startsWith) return term.termType === "NamedNode" && term.value.startsWith(wanted.startsWith);
  return wanted.language ? hasLanguage(term, wanted.language) : term.datatype?.value === wanted.datatype;
}

const matches = (found, wanted) => Object.keys(wanted).every((place) => fits(found[place], wanted[place]));

/** The statements that are kept, in the order of the input. */
function reckon(quads, { where, unless, subjects, match, languages }) {
  const has = (subject) => (wanted) => quads.some((found) => found.subject.equals(subject) && matches(found, wanted));
  const isChosen = (subject) =>
    (where ?? []).every(has(subject)) &&
    !unless?.some(has(subject)) &&
    (!subjects || subjects.some((listed) => listed.equals(subject))) &&
    (where || !unless || subject.termType === "NamedNode");
  const kept = new Set(quads.filter(({ subject }) => isChosen(subject)));
  for (const { object } of kept) {
    if (object.termType === "BlankNode") for (const found of quads) if (found.subject.equals(object)) kept.add(found);
  }
  return quads
    .filter((found) => kept.has(found) && (match?.some((wanted) => matches(found, wanted)) ?? true))
    .filter(({ object }) => !object.language || (languages?.some((wanted) => hasLanguage(object, wanted)) ?? true));
}

async function write(folder, name, { statements, extension, nested }) {
  const path = `${name}.${extension}`;
  const quads = statements.map((terms) => quad(...terms));
  await serializeFile(folder.path(path), quads, { dropGraphs: true });
  if (/ttl|trig/.test(extension)) folder.write({ [path]: `${folder.read(path)}\nPREFIX : <${EX}>\n${nested}\n` });
  return path;
}

async function collect(stream) {
  const quads = [];
  for await (const found of stream) quads.push(found);
  return quads;
}

/** `read` gives a stream of the same documents each time, with the same labels. Returns whether a part was kept. */
async function check(read, options, maxStatements) {
  const all = await collect(read({}));
  const expected = reckon(all, options);
  const actual = await collect(read(options));
  expect(actual.map(showQuad).sort()).toEqual(expected.map(showQuad).sort());
  // Only the statements of blank nodes may change their places.
  const ofIris = (quads) => quads.filter(({ subject }) => subject.termType === "NamedNode").map(showQuad);
  expect(ofIris(actual)).toEqual(ofIris(expected));
  const first = await collect(read({ ...options, maxStatements }));
  expect(first.map(showQuad)).toEqual(actual.slice(0, maxStatements).map(showQuad));
  return actual.length > 0 && actual.length < all.length;
}

test("the files of a folder are chosen from together", async ({ folder }) => {
  let [count, parts] = [0, 0];
  const property = fc.asyncProperty(some(document, 3), selection, fc.nat(12), async (documents, options, most) => {
    const name = `${count++}`;
    mkdirSync(folder.path(name));
    for (const [index, each] of documents.entries()) await write(folder, `${name}/${index}`, each);
    if (await check((own) => parseFile(folder.path(name), { ...own, blankPrefix: "" }), options, most)) parts++;
  });
  await fc.assert(property, runs(100));
  // A choice of nothing or of everything would show little.
  expect(parts).toBeGreaterThan(count / 4);
});

test("a stream is chosen from, packed or not, wherever its chunks end", async ({ folder }) => {
  const arrival = fc.record({ size: fc.constantFrom(7, 31, 200, 10_000), isPacked: fc.boolean() });
  const property = fc.asyncProperty(document, arrival, selection, fc.nat(12), async (each, how, options, most) => {
    const plain = folder.read(await write(folder, "stream", each));
    const chunks = [...chunksOf(how.isPacked ? gzipSync(plain) : plain, how.size)];
    await check((own) => new StreamParser({ ...own, blankPrefix: "" }).import(Readable.from(chunks)), options, most);
  });
  await fc.assert(property, runs(50));
});
