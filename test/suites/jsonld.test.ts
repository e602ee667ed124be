// The W3C JSON-LD suite, and jsonld.js as the reader of what we write.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parse, parseStream, serialize } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { Model, serializeModel } from "ridley/model";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { asJsonLdJsReads, readWithJsonLdJs, withoutDirections } from "../jsonld/reference.js";
import { expectIsomorphic, expectRefused, readExpected, readInChunks } from "../support/datasets.js";
import { drain } from "../support/streams.js";
import { corpusPath, hasCorpus, hasSuite, suitePath } from "../support/suites.js";

const ROOT = "https://w3c.github.io/json-ld-api/tests/";
const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };

const textOf = (path: string) => readFileSync(suitePath("json-ld", path), "utf8");
const filesIn = (folder: string) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];

/** We read JSON-LD 1.1 into RDF 1.2. */
function applies({ option = {} }): boolean {
  const isOld = [option.specVersion, option.processingMode].includes("json-ld-1.0");
  return !isOld && !("produceGeneralizedRdf" in option) && option.rdfDirection !== "compound-literal";
}

describe.skipIf(!hasSuite("json-ld"))("toRdf", () => {
  const entries = hasSuite("json-ld") ? JSON.parse(textOf("toRdf-manifest.jsonld")).sequence.filter(applies) : [];
  const paths = filesIn(suitePath("json-ld")).filter((path) => /\.json(?:ld)?$/.test(path));
  const contexts = new Map(paths.map((path) => [ROOT + path, textOf(path)]));

  it("has its entries", () => expect(entries.length).toBeGreaterThan(430));

  it.for(entries.map((entry) => [entry["@id"], entry.name, entry]))("%s %s", async ([, , entry]) => {
    const text = textOf(entry.input);
    const { base = ROOT + entry.input, rdfDirection, expandContext: initial } = entry.option ?? {};
    const options = { ...JSON_LD, baseIRI: base, contexts, rdfDirection, expandContext: initial && ROOT + initial };
    if (entry.expectErrorCode) return expect(expectRefused(text, options).message).toContain(entry.expectErrorCode);
    const quads = parse(text, options);
    if (entry.expect) expectIsomorphic(withoutDirections(quads), readExpected(textOf(entry.expect)));
    for (const size of [1, 7]) expectIsomorphic(readInChunks(text, size, options), quads);
    const loadContext = async (url: string) => contexts.get(url);
    expectIsomorphic((await drain(parseStream(text, { ...options, contexts: undefined, loadContext }))).items, quads);
  });
});

/** Writes a file's statements as a stream and pretty, unless JSON-LD cannot hold them. Returns whether it could. */
async function checkWriting(path: string): Promise<boolean> {
  const prefixes = new Map();
  const onPrefix = (name: string, iri: string) => prefixes.set(name, iri);
  const quads = parse(readFileSync(path), { baseIRI: ROOT, syntaxes: [rdfXml, jsonLd], onPrefix });
  const options = { ...JSON_LD, prefixes };
  const isRefused = ({ subject, predicate, object }) =>
    object.termType === "Quad" ||
    [subject, predicate, object].some((term) => term.termType === "NamedNode" && /[\0- ]/.test(term.value));
  if (quads.some(isRefused)) {
    expect(() => serialize(quads, options), path).toThrow("JSON-LD");
    return false;
  }
  for (const text of [serialize(quads, options), serializeModel(new Model(quads), options)]) {
    expectIsomorphic(parse(text, { syntaxes: [jsonLd] }), quads, path);
    expectIsomorphic(await readWithJsonLdJs(text), asJsonLdJsReads(quads), `${path}, read by jsonld.js`);
  }
  return true;
}

describe("what we write is read back, by us and by jsonld.js", () => {
  it.skipIf(!hasSuite("json-ld")).for([
    ["json-ld", "fromRdf", /-in\.nq$/],
    ["json-ld", "toRdf", /-out\.nq$/],
  ])("from %s/%s", async ([suite, folder, pattern]) => {
    // Generalized RDF, whose predicates may be blank nodes, is not N-Quads.
    const isRdf = (path: string) => !/^\S+ _:/m.test(readFileSync(path, "utf8"));
    const paths = filesIn(suitePath(suite, folder))
      .filter((name) => pattern.test(name))
      .map((name) => suitePath(suite, folder, name));
    expect(paths.length).toBeGreaterThan(40);
    for (const path of paths.filter(isRdf)) await checkWriting(path);
  });

  it.skipIf(!hasSuite("w3c"))("from the results of the RDF suites", async () => {
    const names = filesIn(suitePath("w3c")).filter(
      (name) => /rdf-(?:turtle|trig|xml)\/.*\.n[tq]$/.test(name) && !/bad|error|test-38/.test(name),
    );
    let written = 0;
    for (const name of names) if (await checkWriting(suitePath("w3c", name))) written++;
    expect(written).toBeGreaterThan(300);
  });

  it.skipIf(!hasCorpus()).for(["sosa.ttl", "brick-rules.ttl", "wikidata-q513.ttl", "schemaorg.jsonld"])(
    "from %s",
    async (name) => {
      expect(await checkWriting(corpusPath(name))).toBe(true);
    },
  );
});
