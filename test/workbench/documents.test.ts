// Reading a file or a URL in any of the five syntaxes.

import { gzipSync } from "node:zlib";
import { NamedNode, serialize } from "ridley";
import { Model } from "ridley/model";
import { expect } from "vitest";
import { loadDocument, openDocument, readDocument } from "../../src/workbench/documents.js";
import { test as base, hasProgram, ONE, QUAD } from "../cli/fixtures.js";
import { redirect, type Server, serverFixture, turtle, typed } from "../support/servers.js";

const test = base.extend<{ server: Server }>({ server: serverFixture });
const xml = (value: string) =>
  `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:"><rdf:Description rdf:about="a:s"><a:p>${value}</a:p></rdf:Description></rdf:RDF>`;

async function load(location: string): Promise<string> {
  return serialize(await loadDocument(await openDocument(location), new Model()));
}

test("reads each syntax, even under a wrong label", async ({ server }) => {
  const answers = {
    "/turtle": turtle("PREFIX a: <a:> a:s a:p 'one' ."),
    "/lines": typed("application/n-triples", ONE),
    "/xml": typed("application/rdf+xml", xml("one")),
    "/plain-xml": typed("text/plain", `<?xml version="1.0"?>${xml("one")}`),
    "/turtle.owl": typed("application/rdf+xml", ONE),
    "/gzipped": typed("application/octet-stream", gzipSync(xml("one"))),
    "/untyped": { body: ONE },
  };
  server.serve({
    ...answers,
    "/quads": typed("application/n-quads", QUAD),
    "/trig": typed("application/trig", `<a:g> { ${ONE} }`),
  });
  for (const path of Object.keys(answers)) expect(await load(server.url + path), path).toBe(ONE);
  for (const path of ["/quads", "/trig"]) expect(await load(server.url + path), path).toBe(QUAD);
});

test("decodes the charset of the media type", async ({ server }) => {
  const cafe = '<a:s> <a:p> "café" .\n';
  server.serve({
    "/a": typed("text/turtle; charset=iso-8859-1", Buffer.from(cafe, "latin1")),
    "/b": typed("application/rdf+xml; charset=utf-16le", Buffer.from(xml("café"), "utf16le")),
    "/c": typed("text/turtle; charset=runes", cafe),
  });
  expect([await load(`${server.url}/a`), await load(`${server.url}/b`)]).toEqual([cafe, cafe]);
  await expect(load(`${server.url}/c`)).rejects.toThrow(`${server.url}/c has the unknown charset runes`);
});

test("takes the final URL or the file as the base", async ({ server, folder }) => {
  server.serve({ "/id": redirect(303, "/doc"), "/doc": turtle("<#a> <a:p> <> .") });
  folder.write({ "a b.ttl": "<#a> <a:p> <> ." });
  const expected = (base: string) => `<${base}#a> <a:p> <${base}> .\n`;
  expect(await load(`${server.url}/id#x`)).toBe(expected(`${server.url}/doc`));
  expect(await load(`${folder.url}a%20b.ttl#x`)).toBe(expected(`${folder.url}a%20b.ttl`));
});

test("names the document and the cause of a failure", async ({ server, folder }) => {
  server.serve({ "/page": typed("text/html", "<!DOCTYPE html><p>"), "/json": typed("application/ld+json", "{}") });
  folder.write({ "bad.ttl": `${ONE}<a:s> <a:p> bad .` });
  await expect(load(`${server.url}/page`)).rejects.toThrow("/page is text/html, not Turtle");
  await expect(load(`${server.url}/json`)).rejects.toThrow("/json is application/ld+json, not Turtle");
  await expect(load(folder.path("bad.ttl"))).rejects.toThrow("bad.ttl:2:13: expected an object, found 'bad'");
  await expect(load(folder.path("none.ttl"))).rejects.toThrow("none.ttl: no such file or directory");
});

test("gives a sink the prefixes, and a model the graph", async ({ folder }) => {
  const path = folder.write({ "a.rdf": xml("one") }).path("a.rdf");
  const events: string[] = [];
  await readDocument(await openDocument(path), {
    statement: (quad) => events.push(quad.object.value),
    prefix: (name) => events.push(name),
  });
  expect(events).toEqual(["rdf", "a", "one"]);
  expect(serialize(await loadDocument(await openDocument(path), new Model(), { graph: new NamedNode("a:g") }))).toBe(
    QUAD,
  );
});

test.skipIf(!hasProgram("xz"))("reads a file that another program must decompress", async ({ folder }) => {
  await folder.write({ "a.nt": ONE }).shell("xz a.nt");
  expect(await load(folder.path("a.nt.xz"))).toBe(ONE);
});
