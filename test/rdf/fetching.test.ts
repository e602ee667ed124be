// `get`, `get-ntriples`, `head`, `headn`, `desc`, `list` and `count`.

import { expect } from "vitest";
import { CAFE, ONE, QUAD, success } from "../cli/fixtures.js";
import { redirect, turtle, typed } from "../support/servers.js";
import { expectGraph, failure, HISTORY, LOCAL, ONE_XML, test } from "./fixtures.js";

const VOCABULARY = `@prefix : <#> . # a comment
<> <a:title> "Terms" .
:Cat a <http://www.w3.org/2002/07/owl#Class> ; <a:p> [ <a:q> (1) ], :Dog .
:Dog <a:p> 2, 2 .
:colour <a:p> 3 .
<a:other> <a:p> :Cat .
`;

test("get asks for RDF, and prints what comes", async ({ rdf, server, folder }) => {
  server.serve({ "/v": turtle(VOCABULARY), "/x": typed("application/rdf+xml", ONE_XML) });
  folder.write({ [LOCAL]: `v|${server.url}/v#` });
  expect(await rdf("get v:Cat")).toEqual(success(VOCABULARY));
  expect(await rdf(`get ${server.url}/x`)).toEqual(success(ONE_XML));
  expect(server.log).toEqual(["GET /v", "GET /x"]);
  expect(server.seen[0].headers.accept).toMatch(/^text\/turtle.*application\/rdf\+xml/);
  expect(folder.read(HISTORY)).toBe(`${server.url}/v#Cat\n${server.url}/x\n`);
});

test("get prints Turtle as UTF-8", async ({ rdf, server }) => {
  server.serve({ "/": typed("text/turtle;charset=latin1", Buffer.from(CAFE, "latin1")) });
  expect(await rdf(`get ${server.url}`)).toEqual(success(CAFE));
});

test("a failure gives its status and URL, or its place", async ({ rdf, server }) => {
  server.serve({
    "/a": redirect(302, "/gone"),
    "/gone": { status: 410, body: "Sorry" },
    "/bad": turtle("<a:s> <a:p> bad ."),
  });
  expect(await rdf(`get ${server.url}/a`)).toEqual(failure(`GET ${server.url}/gone: HTTP 410 Gone`));
  expect(await rdf(`count ${server.url}/bad`)).toMatchObject({
    status: 1,
    stderr: `${server.url}/bad:1:13: expected an object, found 'bad'\n  1 | <a:s> <a:p> bad .\n    |             ^\n`,
  });
  expect(await rdf("get urn:x:y")).toEqual(failure("cannot fetch urn:x:y: only http:, https: and files can be read"));
});

test("get-ntriples resolves against the URL that a 303 leads to", async ({ rdf, server }) => {
  server.serve({ "/id": redirect(303, "/doc/a"), "/doc/a": turtle("<#s> <a:p> <b> .") });
  expect(await rdf(`get-ntriples ${server.url}/id`)).toEqual(
    success(`<${server.url}/doc/a#s> <a:p> <${server.url}/doc/b> .\n`),
  );
});

test("get-ntriples reads files, and drops graphs only if asked", async ({ rdf, folder }) => {
  folder.write({ "a:b.rdf": ONE_XML });
  expect(await rdf("get-ntriples a:b.rdf")).toEqual(success(ONE));
  expect(await rdf("get-ntriples -", {}, QUAD)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--drop-graphs"),
  });
  expect(await rdf("get-ntriples - --drop-graphs", {}, QUAD)).toEqual(success(ONE));
});

test("head shows each response, and headn asks for a page", async ({ rdf, server }) => {
  server.serve({ "/id": redirect(303, "/doc"), "/doc": turtle("") });
  const both = /^HTTP\/1.1 303 See Other\nLocation: \/doc\n.*\n\nHTTP\/1.1 200 OK\nContent-Type: text\/turtle\n/s;
  expect(await rdf(`head ${server.url}/id`)).toEqual(success(expect.stringMatching(both)));
  expect(await rdf(`headn ${server.url}/none`)).toEqual({
    ...failure(`HEAD ${server.url}/none: HTTP 404 Not Found`),
    stdout: expect.stringMatching(/^HTTP\/1.1 404/),
  });
  expect(server.seen.map(({ method, headers }) => `${method} ${headers.accept?.split(",")[0]}`)).toEqual([
    "HEAD text/turtle",
    "HEAD text/turtle",
    "HEAD text/html",
  ]);
});

test("head describes a file", async ({ rdf, folder }) => {
  folder.write({ "a.nt": ONE });
  expect((await rdf("head a.nt")).stdout).toMatch(
    /^Content-Type: application\/n-triples\nContent-Length: 20\nLast-Modified: /,
  );
});

test("desc prints a subject with its blank nodes, in any syntax", async ({ rdf, server }) => {
  server.serve({ "/v": turtle(VOCABULARY) });
  const { stdout } = await rdf(`desc ${server.url}/v#Cat`);
  expectGraph(
    stdout,
    "<#Cat> a <http://www.w3.org/2002/07/owl#Class> ; <a:p> [ <a:q> (1) ], <#Dog> .",
    `${server.url}/v`,
  );
  expect(stdout).toContain("a owl:Class");
  const xml = await rdf(`desc ${server.url}/v#Cat rdfxml`);
  expect(xml.stdout).toContain(`<owl:Class rdf:about="${server.url}/v#Cat">`);
  expect(await rdf(`desc ${server.url}/v#Eel`)).toEqual(
    success("", `ridley rdf: ${server.url}/v says nothing about ${server.url}/v#Eel\n`),
  );
});

test("desc follows a document that moved, but takes no page for the thing that it is about", async ({
  rdf,
  server,
}) => {
  server.serve({ "/old": redirect(301, "/doc"), "/id": redirect(303, "/doc"), "/none": redirect(303, "/doc") });
  server.serve({ "/doc": turtle('<> <a:p> "page" . <id> <a:p> "thing" . <#a> <a:p> "part" .') });
  expect(await rdf(`desc ${server.url}/id ntriples`)).toEqual(success(`<${server.url}/id> <a:p> "thing" .\n`));
  expect(await rdf(`desc ${server.url}/old#a ntriples`)).toEqual(success(`<${server.url}/doc#a> <a:p> "part" .\n`));
  expect((await rdf(`desc ${server.url}/none`)).stdout).toBe("");
});

test("desc reads files", async ({ rdf, folder }) => {
  folder.write({ "v.ttl": VOCABULARY, "a.nq": QUAD + CAFE.replace("a:s", "a:t") });
  expectGraph((await rdf("desc v.ttl#Dog")).stdout, `<${folder.url}v.ttl#Dog> <a:p> 2 .`);
  expectGraph((await rdf("desc <a:s> --in a.nq")).stdout, QUAD);
  expectGraph((await rdf("desc a.nq")).stdout, folder.read("a.nq"));
});

test("with --in, the file's own prefixes come first", async ({ rdf, folder }) => {
  folder.write({ "w.ttl": "<http://www.wikidata.org/entity/Q1> <a:p> 1 . PREFIX wd: <a:> wd:Q1 <a:p> 2 ." });
  folder.write({ "w.nt": '<http://www.wikidata.org/entity/Q1> <a:p> "1" .' });
  expectGraph((await rdf("desc wd:Q1 --in w.ttl")).stdout, "<a:Q1> <a:p> 2 .");
  expect(await rdf("list wd:Q --in w.ttl")).toEqual(success("a:Q1\n"));
  expectGraph((await rdf("desc wd:Q1 --in w.nt")).stdout, folder.read("w.nt"));
});

test("list prints the subjects that start with a name", async ({ rdf, server, folder }) => {
  server.serve({ "/v": turtle(VOCABULARY), "/s/": turtle("<Pear> <a:p> 1, 2 . <Plum> <a:p> [] . <Fig> <a:p> 1 .") });
  folder.write({ [LOCAL]: `v|${server.url}/v#\ns|${server.url}/s/`, "v.ttl": VOCABULARY });
  const listed = (...paths: string[]) => success(paths.map((path) => `${server.url}/${path}\n`).join(""));
  expect(await rdf("list v:")).toEqual(listed("v#Cat", "v#Dog", "v#colour"));
  expect(await rdf("list v:C")).toEqual(listed("v#Cat"));
  expect(await rdf("list v:C", { GREP_OPTIONS: "--ignore-case" })).toEqual(listed("v#Cat", "v#colour"));
  expect(await rdf("list v:X")).toEqual(listed());
  expect(await rdf("list s:p -i")).toEqual(listed("s/Pear", "s/Plum"));
  expect((await rdf("list v.ttl")).stdout.replaceAll(folder.url, "")).toBe(
    "v.ttl\nv.ttl#Cat\nv.ttl#Dog\nv.ttl#colour\na:other\n",
  );
});

test("count counts each statement once", async ({ rdf, server }) => {
  server.serve({ "/v": turtle(VOCABULARY) });
  expect(await rdf(`count ${server.url}/v#`)).toEqual(success("10\n"));
  expect(await rdf("count -", {}, ONE_XML)).toEqual(success("1\n"));
});

test("desc declares only the prefixes that RDF/XML uses", async ({ rdf }) => {
  const { stdout } = await rdf("desc - rdfxml", {}, '<a:s> <http://xmlns.com/foaf/0.1/name> "Ann" .');
  expect(stdout.match(/xmlns:\w+/g)).toEqual(["xmlns:foaf", "xmlns:rdf"]);
});
