// `canonicalize`, beside rdf-canonize and on what the W3C suite leaves out.

import { constants } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import peer from "rdf-canonize";
import { BlankNode, NamedNode, parse, parseStream, Quad, serialize, Variable, WriteError } from "ridley";
import { canonicalize, Model, serializeModel, WorkLimitError } from "ridley/model";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { runs } from "../properties/arbitraries.js";
import { isomorphic } from "../support/isomorphism.js";
import { corpusPath, hasCorpus } from "../support/suites.js";

const load = (text) => new Model().loadSync(text, { blankPrefix: "" });
const textOf = async (text, options?) => (await canonicalize(load(text), options)).text;
const peerText = (text, options = {}) =>
  peer.canonize(text, {
    algorithm: "RDFC-1.0",
    inputFormat: "application/n-quads",
    maxWorkFactor: Infinity,
    ...options,
  });
const range = (length) => Array.from({ length }, (_, index) => index);
const clique = (size) =>
  range(size * size)
    .map((at) => `_:n${at % size} <a:p> _:n${Math.floor(at / size)} .\n`)
    .join("");
const node = fc.nat(4).map((number) => `_:n${number}`);

describe("gives the bytes of rdf-canonize", () => {
  test.skipIf(!hasCorpus()).for(["sosa.ttl", "brick-rules.ttl", "wikidata.ttl"])("for %s", async (name) => {
    const input = serialize(parse(readFileSync(corpusPath(name)), { baseIRI: "http://example.org/" }));
    expect(await textOf(input)).toBe(await peerText(input));
  });

  test("where escapes, brackets and suffixes decide the order, with either hash", async () => {
    const literal = fc
      .tuple(
        fc.string({ unit: fc.constantFrom(...'a !#"\\\n\t\0\x7fé😀'), maxLength: 3 }),
        fc.constantFrom("", "@en", "@en-US", "@en-us", "@EN", "^^<a:t>", "^^<a:t/>"),
      )
      .map(([text, suffix]) => JSON.stringify(text) + suffix);
    const iri = fc.constantFrom("<a:a>", "<a:a/>", "<a:a-b>", "<a:ab>");
    const line = fc
      .tuple(fc.oneof(node, iri), iri, fc.oneof(node, iri, literal), fc.oneof(fc.constant(""), iri, node))
      .map((terms) => `${terms.join(" ")} .\n`);
    const property = fc.asyncProperty(fc.array(line), fc.constantFrom("sha256", "sha384"), async (lines, hash) => {
      const { text, digest } = await canonicalize(load(lines.join("")), { hash });
      expect(text).toBe(await peerText(lines.join(""), { messageDigestAlgorithm: hash }));
      expect(digest).toBe(createHash(hash).update(text).digest("hex"));
    });
    await fc.assert(property, runs(300));
  });

  test("where all nodes look alike", async () => {
    const edges = fc.array(
      fc.tuple(node, node).map(([from, to]) => `${from} <a:p> ${to} .\n`),
      { maxLength: 12 },
    );
    const property = fc.asyncProperty(edges, async (lines) => {
      const text = lines.join("") + lines.join("").replaceAll("_:n", "_:m");
      expect(await textOf(text)).toBe(await peerText(text));
    });
    await fc.assert(property, runs(100));
  });
});

describe("language tags", () => {
  const TEXT = '<a:s> <a:p> "a"@en-US .\n<a:s> <a:p> "a"@en-us .\n<a:t> <a:p> "a"@EN-us .\n<a:u> <a:p> "a"@en-us .\n';

  test("keep their case through loading, copying, searching and deleting", async () => {
    const model = load(TEXT);
    const filler = range(600).map((at) => `<a:x> <a:p> ${at} .`);
    model.loadSync(filler.join("\n")).deleteMatches(new NamedNode("a:x"));
    for (const dataset of [model, new Model(model), model.match(null, new NamedNode("a:p"))]) {
      expect((await canonicalize(dataset)).text).toBe(TEXT);
    }
  });

  test("keep their case in the quads of another library", async () => {
    expect((await canonicalize(peer.NQuads.parse(TEXT))).text).toBe(TEXT);
  });

  test("are still in lower case for all else", () => {
    const model = load(TEXT);
    expect([...model].map(({ object }) => object.language)).toEqual(["en-us", "en-us", "en-us"]);
    expect(serializeModel(model)).not.toMatch(/[A-Z]/);
  });
});

test("sorts by code points, and escapes noncharacters, as the standard says", async () => {
  const lines = ['"\\uFFFF"', '"\uFF21"', '"\u{10000}"'].map((object) => `<a:s> <a:p> ${object} .\n`);
  expect(await textOf(lines.toReversed().join(""))).toBe(lines.join(""));
});

test("takes a stream of quads, and gives the labels", async () => {
  const { text, labels } = await canonicalize(parseStream("_:x <a:p> 1 .", { blankPrefix: "" }));
  expect([text.split(" ")[0], labels]).toEqual(["_:c14n0", new Map([["x", "c14n0"]])]);
});

test("gives datasets with triple terms one text, whatever their labels and order", async () => {
  const inner = fc.oneof(
    node,
    fc.constant('"a"@en--rtl'),
    fc.tuple(node, node).map(([s, o]) => `<<( ${s} <a:p> ${o} )>>`),
  );
  const object = fc.oneof(
    node,
    fc.tuple(node, inner).map(([s, o]) => `<<( ${s} <a:p> ${o} )>>`),
  );
  const lines = fc.array(
    fc.tuple(node, object).map(([s, o]) => `${s} <a:p> ${o} .\n`),
    { maxLength: 6 },
  );
  const property = fc.asyncProperty(lines, async (list) => {
    const text = await textOf(list.join(""));
    const disguised = list
      .toReversed()
      .join("")
      .replace(/n(\d)/g, (_, digit) => `c14n${(digit * 3 + 1) % 5}`);
    expect(await textOf(disguised)).toBe(text);
    expect(isomorphic(parse(text), parse(list.join("")))).toBe(true);
  });
  await fc.assert(property, runs(300));
});

test("refuses what N-Quads cannot hold", async () => {
  const iri = new NamedNode("a:a");
  const literal = (value, language) => ({ termType: "Literal", value, language, datatype: iri });
  for (const object of [new Variable("v"), new NamedNode("relative"), literal("a", "en .\n"), literal("\ud800", "")]) {
    await expect(canonicalize([new Quad(new BlankNode("any label"), iri, object)])).rejects.toThrow(WriteError);
  }
  await expect(canonicalize([new Quad(literal("a", ""), iri, iri)])).rejects.toThrow(WriteError);
  await expect(canonicalize([], { hash: "md5" })).rejects.toThrow(/Unknown hash 'md5'/);
});

describe("the limit on work", () => {
  test("is named in the refusal, and can be raised", async () => {
    await expect(textOf(clique(4), { maxWork: 100 })).rejects.toThrow(/more than 100 steps.*raise maxWork/);
    expect(await textOf(clique(4), { maxWork: Infinity })).toBe(await peerText(clique(4)));
  });

  test("allows a list that is deeper than the call stack", async () => {
    const text = await textOf(`<a:s> <a:p> (${range(8000).join(" ")}), (${range(8000).join(" ")}) .`);
    expect(text).toContain("_:c14n15999 ");
  });

  test("refuses a long list of equal values after one hash for each node", async () => {
    const hash = vi.spyOn(process.getBuiltinModule("crypto"), "hash");
    onTestFinished(() => hash.mockRestore());
    await expect(textOf(`<a:s> <a:p> (${"0 ".repeat(2000)}) .`)).rejects.toThrow(WorkLimitError);
    expect(hash).toHaveBeenCalledTimes(2000);
  });

  test("refuses nothing early that would have fitted", async () => {
    // Each of the 18 inner cells visits all 18, at 5 steps a visit.
    const list = `<a:s> <a:p> (${"0 ".repeat(20)}) .`;
    expect(await textOf(list, { maxWork: 1620 })).toBe(await textOf(list));
    await expect(textOf(list, { maxWork: 1619 })).rejects.toThrow(WorkLimitError);
  });
});

describe("on a host with no hash of its own", () => {
  afterEach(() => void vi.restoreAllMocks());

  test.for(["sha256", "sha384"])("%s is the same at every length", async (hash) => {
    const lengths = [...range(260), ...range(40).map((at) => 32_720 + at), 200_000];
    const texts = [clique(3), ...lengths.map((length) => `_:a <a:p> "${"x".repeat(length)}" .`)];
    const all = () => Promise.all(texts.map(async (text) => (await canonicalize(load(text), { hash })).digest));
    const expected = await all();
    const lookUp = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    expect(await all()).toEqual(expected);
    expect(lookUp).toHaveBeenCalled();
  });
});

test("a text that is too long for a string fails only where it is asked for", async () => {
  const model = load(`_:x <a:p> ${range(5000).join(", ")} .`);
  const { digest, labels } = await canonicalize(model);
  // The engine keeps a repeated string as a small tree, so two of these are too long and yet take no memory.
  const decode = vi.spyOn(TextDecoder.prototype, "decode").mockReturnValue("x".repeat(constants.MAX_STRING_LENGTH));
  onTestFinished(() => decode.mockRestore());
  const result = await canonicalize(model);
  expect([Object.keys(result), result.digest, result.labels]).toEqual([["text", "digest", "labels"], digest, labels]);
  expect(() => result.text).toThrow(/too long for a JavaScript string: take only the digest/);
  expect(() => serializeModel(model)).toThrow(/too long for a JavaScript string: use modelBytes/);
});
