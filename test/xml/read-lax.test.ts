import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, serialize } from "ridley";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { checkChunking } from "../../fuzz/invariants.js";
import { expectIsomorphic } from "../support/datasets.js";
import { hasSuite, suitePath } from "../support/suites.js";
import { about, RDF_NS, turtle } from "./documents.js";

const options = { syntaxes: [rdfXml], format: "rdfxml", lax: true };
const readLax = (bytes: string, more = {}) => checkChunking(Buffer.from(bytes, "latin1"), { ...options, ...more }, [1]);
const AFTER = "<ex:z>after</ex:z>";
const ridley = (...flags: string[]) => spawnSync(process.execPath, ["dist/cli.cjs", ...flags], { encoding: "utf8" });

describe("lax reading", () => {
  it("does not resolve against an outer base in place of one that is skipped", () => {
    const text = about(`<ex:p xml:base=" http://inner/" rdf:resource="o"/>${AFTER}`);
    expectIsomorphic(readLax(text, { baseIRI: "http://outer/" }).quads, turtle('ex:s ex:z "after" .'));
  });

  it.each([
    ['<ex:p rdf:resource="a:b c&lt;"/>', "ex:s ex:p <a:b%20c%3C> ."],
    ["<ex:p>a\xff\xc3</ex:p>", 'ex:s ex:p "a\ufffd\ufffd" .'],
    ['<ex:p ex:q="\xe9"/>', 'ex:s ex:p [ ex:q "\ufffd" ] .'],
    ["<!-- \xe9 -->", ""],
    ["<ex:p>&#xD83D;&#xDE00;&#1;</ex:p>", 'ex:s ex:p "😀\ufffd" .'],
    [`<ex:p rdf:datatype="${RDF_NS}langString">a</ex:p>`, 'ex:s ex:p "a" .'],
  ])("repairs %j", (properties, expected) => {
    const { quads, warnings, error } = readLax(about(properties + AFTER));
    expectIsomorphic(quads, turtle(`${expected} ex:s ex:z "after" .`));
    expect([error, ...warnings.map(({ recovery }) => recovery)]).toEqual([undefined, "repaired"]);
  });

  it.each([
    ['<ex:p rdf:resource="relative"/>', ""],
    ['<ex:p xml:base="a:/" rdf:resource=" http://a/"/>', ""],
    ['<ex:p rdf:resource="http://a/ http://b/"/>', ""],
    ['<no:p><ex:C ex:q="a"/></no:p>', ""],
    ['<ex:p rdf:resource="a:b" ex:q="a">text</ex:p>', ""],
    ["<ex:p>some <b>bold</b> text</ex:p>", ""],
    ["<ex:p><b>bold</b></ex:p>", ""],
    ['<ex:p xml:lang="en_US">a</ex:p>', ""],
    ['<ex:p rdf:parseType="Literal"><a><no:b/></a></ex:p>', ""],
    ['<ex:p rdf:version="1.2" rdf:parseType="Triple"><ex:C ex:q="a"/></ex:p>', ""],
    ["stray", ""],
    ['<ex:p><ex:C rdf:about="a:b"/><ex:D/></ex:p>', "ex:s ex:p <a:b> . <a:b> a ex:C ."],
    ['<rdf:li bad=""/><rdf:li>a</rdf:li>', 'ex:s rdf:_2 "a" .'],
    [
      '<ex:p rdf:parseType="Collection"><bad/><rdf:Description rdf:about="a:b"/></ex:p>',
      "ex:s ex:p [ rdf:rest (<a:b>) ] .",
    ],
  ])("skips %j, and invents nothing", (properties, expected) => {
    const { quads, warnings, error } = readLax(about(properties + AFTER));
    expectIsomorphic(quads, turtle(`${expected} ex:s ex:z "after" .`));
    expect([error, ...warnings.map(({ recovery }) => recovery)]).toEqual([undefined, "skipped"]);
  });

  it("reports each fault, up to XML that is not well formed", () => {
    const { quads, warnings, error } = readLax(about(`<a/>\n${AFTER}\n<b/>\n<c><d></c>${AFTER}`));
    expect([quads.length, warnings.map(({ line }) => line), error?.line]).toEqual([1, [3, 5, 6], 6]);
  });

  it("reports bad bytes within an element that it skips", () => {
    expect(readLax(about("<a>\xff</a>")).warnings.map(({ code }) => code)).toEqual([
      "invalid-name",
      "invalid-encoding",
    ]);
  });

  it("knows each of many IDs again", () => {
    const nodes = Array.from({ length: 5000 }, (_, index) => `<ex:p rdf:ID="i${index}"/>`).join("");
    const repeated: string[] = [];
    parse(about(nodes + nodes), { ...options, baseIRI: "a:b", onWarning: ({ reason }) => repeated.push(reason) });
    expect(repeated).toEqual(Array.from({ length: 5000 }, (_, index) => `the rdf:ID 'i${index}' is used twice`));
  });
});

describe.skipIf(!hasSuite("faults"))("the known faults", () => {
  it.each([
    ["repeated-id.rdf", 1],
    ["space-in-iri.rdf", 1],
    ["tagged-and-typed.rdf", 1],
    ["wrapped.xmp", 0],
  ])("%s gives what is expected, with %i warnings", (name, count) => {
    const file = (path: string) => readFileSync(suitePath("faults", path), "latin1");
    const { quads, warnings } = readLax(file(name), { baseIRI: "http://example.org/base/doc" });
    expectIsomorphic(quads, parse(file(name.replace(/\w+$/, "expected.nq"))), serialize(quads));
    expect(warnings).toHaveLength(count);
  });
});

describe("the commands", () => {
  it("save the source of what is skipped, and keep the nodes of two inputs apart", () => {
    const folder = mkdtempSync(join(tmpdir(), "ridley-"));
    const [input, rejects] = [join(folder, "in.rdf"), join(folder, "rejects.txt")];
    const bad = "<ex:p>some <b>bold</b> text</ex:p>";
    writeFileSync(input, about(`${bad}<ex:p rdf:parseType="Resource"/>`));
    const { stdout } = ridley("convert", "-I", "labels", "--rejects", rejects, input, input);
    expect(stdout.match(/_:\w+/g)).toEqual(["_:b1", "_:b2"]);
    expect(readFileSync(rejects, "utf8").split(`\n${bad}\n`)).toHaveLength(3);
  });

  it("sort a file in place once and for all, but not from within a wrapper", () => {
    const path = join(mkdtempSync(join(tmpdir(), "ridley-")), "in.rdf");
    const document = about('<ex:p rdf:ID="r" rdf:parseType="Resource"/>');
    writeFileSync(path, document);
    expect([ridley("sort", "--write", path).status, ridley("sort", "--check", path).status]).toEqual([0, 0]);
    writeFileSync(path, `<x:xmpmeta xmlns:x="adobe:ns:meta/">${document}</x:xmpmeta>`);
    expect(ridley("sort", "--write", path).stderr).toContain("--drop-comments");
  });
});
