// `turtleize`, `skolemize` and `split`.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { BAD, MANY, ONE, QUAD, success } from "../cli/fixtures.js";
import { CACHE, expectGraph, LOCAL, ONE_XML, test } from "./fixtures.js";

test("turtleize declares the prefixes that it uses, and lets the document's own win", async ({ rdf, folder }) => {
  const text = `@prefix foaf: <urn:mine:> . @prefix unused: <urn:unused:> .
<urn:l:s> foaf:p [ <urn:c:p> <http://xmlns.com/foaf/0.1/a>, <http://www.w3.org/2002/07/owl#b>, <urn:bad:x> ] .`;
  folder.write({ "a.ttl": text, [LOCAL]: "l|urn:l:\n9|urn:bad:\nrelative|#", [CACHE]: "c|urn:c:" });
  const { stdout } = await rdf("turtleize a.ttl");
  expectGraph(stdout, text);
  expect(stdout.match(/^@prefix \w+/gm)?.sort()).toEqual(["c", "foaf", "l", "owl"].map((name) => `@prefix ${name}`));
  expect(stdout).toContain("foaf:p [");
});

test("turtleize reads RDF/XML, and can keep references relative", async ({ rdf, folder }) => {
  folder.write({ "a.owl": ONE_XML, "b.ttl": "<#a> <a:p> <c> ." });
  expectGraph((await rdf("turtleize a.owl")).stdout, ONE);
  expect(await rdf("turtleize b.ttl --relative-to b.ttl")).toEqual(success("<#a>\n\t<a:p> <c> .\n"));
});

test("skolemize gives each blank node one IRI, wherever it stands", async ({ rdf, folder }) => {
  const text = '_:a <a:p> [ <a:q> _:a ], "_:a", <<( _:a <a:p> <<( _:c <a:p> _:g )>> )>> . _:g { _:a <a:p> 1 }';
  folder.write({ "a.trig": text, [LOCAL]: "id|http://example.org/id/" });
  for (const [more, namespace] of [
    ["", "urn:uuid:"],
    [" id:", "http://example.org/id/"],
    [" urn:x:", "urn:x:"],
  ]) {
    const { stdout } = await rdf(`skolemize a.trig${more}`);
    expect(stdout.replace('"_:a"', "")).not.toContain("_:");
    expectGraph(stdout.replace(new RegExp(`<${namespace}([\\da-f-]{36})>`, "g"), "_:$1"), text);
  }
  expect((await rdf("skolemize a.trig relative/")).status).toBe(2);
});

test("split makes pieces of 25,000 statements in a new folder", async ({ rdf, folder }) => {
  folder.write({ "a.nt": MANY + ONE });
  const paths = (await rdf("split a.nt")).stdout.trimEnd().split("\n");
  const pieces = paths.map((path) => readFileSync(path, "utf8"));
  expect(pieces.map((piece) => piece.split("\n").length - 1)).toEqual([25_000, 25_000, 1]);
  expect(pieces.join("") === MANY + ONE).toBe(true);
});

test("split keeps graphs and labels, and overwrites nothing", async ({ rdf, folder }) => {
  const text = `<a:g> { ${ONE} } <a:s> <a:p> [ <a:q> """two\nlines""" ], 3 .`;
  folder.write({ "a.trig": text, "b.nq": QUAD + QUAD, "out/b-000002.nq": "mine" });
  expect(await rdf("split a.trig 2 -d out")).toEqual(success("out/a-000001.nq\nout/a-000002.nq\n"));
  expectGraph(folder.read("out/a-000001.nq") + folder.read("out/a-000002.nq"), text);
  expect(await rdf("split b.nq 1 -d out")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already exists"),
  });
  expect(folder.list("out")).toEqual(["a-000001.nq", "a-000002.nq", "b-000002.nq"]);
  expect(folder.read("out/b-000002.nq")).toBe("mine");
});

test("split leaves no piece of a bad document", async ({ rdf, folder }) => {
  folder.write({ "a.nt": MANY + BAD });
  expect(await rdf("split a.nt")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^a.nt:50001:13: /),
  });
  expect(folder.list()).toEqual(["a.nt"]);
});
