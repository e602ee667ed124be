import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { parse } from "ridley";
import { afterAll, expect, it, vi } from "vitest";
import { ridley, start } from "../support/command.js";
import { expectIsomorphic } from "../support/datasets.js";
import { about, NAMESPACES, PREFIXES, RDF_NS, read } from "../xml/documents.js";

const cwd = mkdtempSync(join(tmpdir(), "ridley-rdfxml-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const sample = readFileSync("examples/sample.rdf", "utf8");
const run = (line: string, input?: string | Uint8Array) => ridley(line.split(" "), { cwd, input });
const put = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);
const get = (name: string) => readFileSync(join(cwd, name));
put("a.rdf", sample);

it("knows RDF/XML by a flag, a name or the content, compressed or not", async () => {
  put("a.OWL.gz", gzipSync(sample));
  put("a.data", Buffer.from(`\ufeff${sample}`, "utf16le"));
  put("a.ttl", sample);
  put("bare", about("<ex:p/>"));
  put("turtle.owl", `${PREFIXES} ex:s ex:p 1 .`);
  const { length } = await read(sample);
  const results = await Promise.all([
    run("count a.rdf a.OWL.gz a.data - bare turtle.owl", gzipSync(sample)),
    run("count -I RDF/XML a.ttl"),
    run("count a.ttl"),
  ]);
  expect(results.map(({ stdout }) => stdout)).toEqual([`${4 * length + 2}\n`, `${length}\n`, `${length}\n`]);
  expect(results[2].stderr).toContain("a.ttl:1:1: warning: its name says Turtle, but it holds RDF/XML");
});

it("converts to and from it, keeping prefixes, the case of tags and the nodes of each input", async () => {
  const [turtle, tags] = await Promise.all([
    run("convert a.rdf -O turtle"),
    run("convert", about('<ex:p xml:lang="en-GB">a@b</ex:p>')),
    run("convert a.rdf a.rdf -o twice.rdf.gz"),
  ]);
  expect(turtle.stdout).toContain("a owl:Ontology");
  expectIsomorphic(parse(turtle.stdout), await read(sample));
  expect(tags.stdout).toContain('"a@b"@en-GB .');
  const twice = await read(gunzipSync(get("twice.rdf.gz")));
  expectIsomorphic(twice, [...(await read(sample)), ...(await read(sample))]);
});

it("filters by the document's prefixes", async () => {
  const { stdout } = await ridley(["filter", "?s a owl:Ontology", "a.rdf", "-O", "rdfxml"], { cwd });
  expect(stdout).toContain('>\n  <owl:Ontology rdf:about="http://example.org/terms"/>\n</rdf:RDF>\n');
});

it("writes as its input arrives", async () => {
  const { child, seen, ended } = start(["convert", "-O", "rdfxml"]);
  const [head, tail] = about("<ex:p>early</ex:p><ex:q>next</ex:q>|").split("|");
  child.stdin.write(head);
  await vi.waitFor(() => expect(seen.stdout).toContain("early"), { timeout: 30_000 });
  child.stdin.end(tail);
  expect(await ended).toBe(0);
});

it("gives the place of a fault in each input, after the statements before it", async () => {
  put("cut.rdf", about("<ex:p>a</ex:p>").slice(0, -11));
  put("empty.owl", "");
  put("cut.rdf.gz", gzipSync(sample).subarray(0, -4));
  const [check, convert] = await Promise.all([
    run("check --json cut.rdf a.rdf empty.owl cut.rdf.gz"),
    run("convert cut.rdf -O rdfxml"),
  ]);
  expect(JSON.parse(`[${check.stdout.trim().replaceAll("\n", ",")}]`)).toMatchObject([
    { file: "cut.rdf", line: 5, column: 1, code: "unexpected-end" },
    { file: "empty.owl", code: "unexpected-end" },
    { file: "cut.rdf.gz", code: "compression" },
  ]);
  expect([check.status, convert.status]).toEqual([1, 1]);
  expect(await read(convert.stdout)).toHaveLength(1);
});

it.each(["convert", "sort"])("%s says what RDF/XML cannot express, and leaves the old file", async (command) => {
  put("old.rdf", "old");
  const term = "<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .";
  const [name, graph, refused, asked, announced] = await Promise.all([
    run(`${command} -o old.rdf`, "<a:s> <a:p/1> <a:o> ."),
    run(`${command} -O rdfxml`, "<a:s> <a:p> <a:o> <a:g> ."),
    run(`${command} -O rdfxml`, term),
    run(`${command} -O rdfxml -O rdf12`, term),
    run(`${command} -O rdfxml`, `VERSION "1.2" ${term}`),
  ]);
  expect(name).toMatchObject({ status: 1, stderr: expect.stringContaining("the predicate 'a:p/1'") });
  expect(get("old.rdf").toString()).toBe("old");
  expect(graph).toMatchObject({ status: 1, stderr: expect.stringContaining("--drop-graphs") });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("-O rdf12") });
  for (const { stdout } of [asked, announced]) expectIsomorphic(await read(stdout), parse(term));
});

it("sorts pretty, or in an order", async () => {
  const [pretty, ordered] = await Promise.all([run("sort a.rdf -O rdfxml"), run("sort a.rdf -O rdfxml -c OPS")]);
  expect(pretty.stdout).toContain('<owl:oneOf rdf:parseType="Collection">');
  for (const { stdout } of [pretty, ordered]) expectIsomorphic(await read(stdout), await read(sample));
});

it("rewrites files in place, with their base and relative references", async () => {
  put("based.owl", sample);
  put("relative.rdf", about('<ex:q rdf:resource="/top"/><ex:p rdf:resource="../up#x"/><ex:p rdf:nodeID="n"/>'));
  expect((await run("sort --check relative.rdf")).status).toBe(1);
  expect((await run("sort --write based.owl")).stderr).toContain("based.owl:5:1: not rewritten, as its comments");
  expect((await run("sort --write -O turtle relative.rdf")).stderr).toContain("keeps the syntax");
  expect((await run("sort --write --drop-comments based.owl relative.rdf")).status).toBe(0);
  expect(await run("sort --check based.owl relative.rdf")).toMatchObject({ status: 0, stderr: "" });
  expect(get("based.owl").toString()).toContain('xml:base="http://example.org/terms"');
  expectIsomorphic(await read(get("based.owl")), await read(sample));
  expect(get("relative.rdf").toString()).toMatch(/resource="\.\.\/up#x".*resource="\/top"/s);
});

it("validates it, at its own lines, against schemas in it", async () => {
  mkdirSync(join(cwd, "schemas"));
  put("schemas/ex.owl", `<rdf:Property ${NAMESPACES} rdf:about="http://example.org/p"/>`);
  put("data.rdf", about(`<ex:p>a</ex:p>\n   <ex:typo rdf:datatype="${RDF_NS}HTML">a</ex:typo>`));
  const { stdout } = await run("validate --json --check predicateType --schema schemas data.rdf");
  expect(JSON.parse(stdout)).toMatchObject({ file: "data.rdf", line: 4, column: 4, check: "predicateType" });
});

it.each([
  ["a processing instruction", about("", '<?xml-stylesheet href="a.xsl"?>'), /:1:1: not rewritten, as its comments/],
  ["a comment in the DOCTYPE", about("", "<!DOCTYPE a [ <!-- b --> ]>"), /:1:15: not rewritten, as its comments/],
  [
    "a triple term with no version",
    about('<ex:p rdf:parseType="Triple"><rdf:Description ex:q="1"/></ex:p>'),
    /:3:1: warning: a triple term needs RDF 1.2; skipped.*:3:1: not rewritten/s,
  ],
])("does not lose %s by sorting in place", async (name, text, message) => {
  const file = `${name.replaceAll(" ", "-")}.rdf`;
  put(file, text);
  expect(await run(`sort --write ${file}`)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(get(file).toString()).toBe(text);
});
