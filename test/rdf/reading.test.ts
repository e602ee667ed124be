// `ridley rdf` and the shell read files, folders and URLs as the other commands do.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serialize } from "ridley";
import { expect } from "vitest";
import { hasProgram, ONE, QUAD } from "../cli/fixtures.js";
import { TestShell } from "../shell/fixtures.js";
import { redirect, turtle, typed } from "../support/servers.js";
import { test } from "./fixtures.js";

const xml = (value: string) =>
  `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:"><rdf:Description rdf:about="a:s"><a:p>${value}</a:p></rdf:Description></rdf:RDF>`;

async function load(location: string): Promise<string> {
  const shell = new TestShell();
  await shell.execute(`load '${location}' default`);
  return serialize(shell.model);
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
  expect(await load(`${server.url}/c`)).toBe(cafe);
});

test("takes the final URL or the file as the base", async ({ server, folder }) => {
  server.serve({ "/id": redirect(303, "/doc"), "/doc": turtle("<#a> <a:p> <> .") });
  folder.write({ "a b.ttl": "<#a> <a:p> <> ." });
  const expected = (base: string) => `<${base}#a> <a:p> <${base}> .\n`;
  expect(await load(`${server.url}/id#x`)).toBe(expected(`${server.url}/doc`));
  expect(await load(`${folder.url}a%20b.ttl#x`)).toBe(expected(`${folder.url}a%20b.ttl`));
});

test("names the document and the cause of a failure", async ({ server, folder }) => {
  server.serve({
    "/page": typed("text/html", "<!DOCTYPE html><p>"),
    "/json": typed("application/ld+json", '{"@id": 1}'),
  });
  folder.write({ "bad.ttl": `${ONE}<a:s> <a:p> bad .` });
  await expect(load(`${server.url}/page`)).rejects.toThrow("HTML");
  await expect(load(`${server.url}/json`)).rejects.toThrow("json:1:9: invalid @id value");
  await expect(load(folder.path("bad.ttl"))).rejects.toThrow("bad.ttl:2:13: expected an object, found 'bad'");
  await expect(load(folder.path("none.ttl"))).rejects.toThrow("none.ttl: no such file or directory");
});

test.skipIf(!hasProgram("bzip2"))("reads bzip2 as it reads a plain file", async ({ folder, rdf, server }) => {
  const tagged = '<a:s> <a:p> "x"@en-GB .\n';
  const bad = '\n<a:s> <a:p> "x"^^<http://www.w3.org/2001/XMLSchema#integer> .';
  await folder.write({ "a.ttl": tagged, "b.rdf": xml("one"), "c.ttl": bad }).shell("bzip2 a.ttl b.rdf c.ttl");
  server.serve({ "/b": { body: readFileSync(folder.path("b.rdf.bz2")) } });
  expect((await rdf("get-ntriples a.ttl.bz2 -I ttl")).stdout).toBe(tagged);
  expect((await rdf(`get-ntriples ${server.url}/b`)).stdout).toBe(ONE);
  expect((await rdf("nsdist a.ttl.bz2 --prefixes a.ttl.bz2")).stderr).toContain("is compressed");
  const shell = new TestShell();
  await shell.ask(`load ${folder.path("b.rdf.bz2")} g`, `save g ${folder.path("out.rdf.bz2")}`);
  expect(await load(folder.path("out.rdf.bz2"))).toBe(ONE);
  await shell.ask(`load ${folder.path("c.ttl.bz2")} g`, "validate g").catch(() => {});
  expect(shell.output.text + shell.errors.text).toContain("c.ttl.bz2:2:");
});

test("validate gives places in RDF/XML", async ({ folder }) => {
  const bad = xml("x").replace("<a:p>", '\n<a:p rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">');
  const shell = new TestShell();
  await shell.ask(`load ${folder.write({ "a.rdf": bad }).path("a.rdf")} g`, "validate g").catch(() => {});
  expect(shell.output.text + shell.errors.text).toContain("a.rdf:2:");
});

test("reads a folder, but not as an import", async ({ folder, rdf }) => {
  const importer = `<a:s> <http://www.w3.org/2002/07/owl#imports> <d> .`;
  await folder.shell("mkdir d");
  folder.write({ "d/a.ttl": "_:b <a:p> 1 .", "d/b.ttl": "_:b <a:p> 1 .", "i.ttl": importer });
  expect((await rdf("count d")).stdout).toBe("2\n");
  const shell = new TestShell();
  await shell.ask(`load ${folder.path("d")} g`);
  expect(shell.model.size).toBe(2);
  await expect(shell.ask(`load ${folder.path("i.ttl")} h --imports`)).rejects.toThrow("1 import failed");
  expect(shell.errors.text).toContain("it is a directory");
});

test("--lax warns as convert does", async ({ folder, rdf }) => {
  const path = folder.write({ "a.nt": `<a:s> <a:p> bad .\n${ONE}` }).path("a.nt");
  const { stderr } = await folder.run(["convert", "--lax", path]);
  expect(stderr).toContain("1 bad statement skipped");
  expect(await rdf(["get-ntriples", "--lax", path])).toEqual({ status: 0, stdout: ONE, stderr });
  expect((await rdf(["skolemize", "--lax", path])).stderr).toBe(stderr);
  const shell = new TestShell();
  await shell.ask(`load ${path} g --lax`);
  expect(shell.errors.text).toContain(stderr);
  expect((await folder.run(["shell", "--lax"], `load ${path}`)).stderr).toContain(stderr);
});

test("save x.rdfs writes RDF/XML, unless it is a store already", async ({ folder, rdf }) => {
  const shell = new TestShell();
  folder.write({ "a.nt": ONE });
  await shell.ask(`load ${folder.path("a.nt")} g`, `save ${folder.path("x.rdfs")}`, `save ${folder.path("s.db")}`);
  expect((await rdf(["get-ntriples", "x.rdfs", "-I", "application/rdf+xml; charset=utf-8"])).stdout).toBe(ONE);
  await folder.shell("mv s.db s.rdfs");
  const store = folder.path("s.rdfs");
  await shell.ask(`open ${store}`, `save ${store}`, `open ${store}`);
  expect(shell.errors.text).toContain("1 graph, 1 triple");
});

test("warns of a mislabelled file as convert does", async ({ folder, rdf }) => {
  folder.write({ "a.ttl": xml("one") });
  const { stderr } = await folder.run(["convert", "a.ttl"]);
  expect(stderr).toContain("its name says Turtle");
  expect(await rdf("get-ntriples a.ttl")).toEqual({ status: 0, stdout: ONE, stderr });
});

test.skipIf(!hasProgram("tar"))(
  "a served archive is read, but is not edited or taken for local",
  async ({ folder, rdf, server }) => {
    const importer = `<a:s> <http://www.w3.org/2002/07/owl#imports> <${folder.url}a.nt> .`;
    await folder.write({ "a.nt": ONE, "i.ttl": importer, "b.rdf": xml("two") }).shell("tar czf all.tar.gz i.ttl b.rdf");
    server.serve({ "/all": { body: readFileSync(folder.path("all.tar.gz")) } });
    expect((await rdf(`count ${server.url}/all`)).stdout).toBe("2\n");
    expect((await rdf(`edit ${server.url}/all`, { EDITOR: "false" })).stderr).toContain("cannot be edited");
    const shell = new TestShell();
    await expect(shell.ask(`load ${server.url}/all g --imports`)).rejects.toThrow("1 import failed");
    expect(shell.errors.text).toContain("only a local file may import a local file");
  },
);

test.skipIf(!hasProgram("zstd"))("reads zstd on a pipe, after a skippable frame", async ({ folder }) => {
  await folder.write({ "a.rdf": xml("one") }).shell("zstd -q a.rdf");
  const input = Buffer.concat([Buffer.from("5a2a4d1800000000", "hex"), readFileSync(folder.path("a.rdf.zst"))]);
  expect((await folder.run(["rdf", "get-ntriples", "-"], input)).stdout).toBe(ONE);
});
