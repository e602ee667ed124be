// `put`, `delete`, `edit` and the Graph Store Protocol.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { BAD, type Folder, ONE, QUAD, success, TWO } from "../cli/fixtures.js";
import { redirect, turtle, typed } from "../support/servers.js";
import { expectGraph, failure, LOCAL, ONE_XML, test } from "./fixtures.js";

const DONE = { status: 204 };
const CARD = '# my card\n<#me> <a:p> "one" .\n';

/** The environment of an editor that adds some text. Its command has a space in its path, and an argument. */
function appending(folder: Folder, text: string): NodeJS.ProcessEnv {
  folder.write({ "my editor": 'cat "$1" >> "$2"', addition: text });
  return { EDITOR: "sh './my editor' addition" };
}

function keptText(stderr: string): string {
  return readFileSync(/your text is kept in (.*)\n$/.exec(stderr)?.[1] ?? "", "utf8");
}

test("put sends Turtle as it is, and converts any other syntax", async ({ rdf, server, folder }) => {
  server.serve({ "PUT /a": DONE });
  folder.write({ "a.ttl": CARD, "a.rdf": ONE_XML, [LOCAL]: `s|${server.url}/` });
  expect([await rdf("put s:a a.ttl"), await rdf("put s:a a.rdf")]).toEqual([success(), success()]);
  expect(server.seen.map(({ headers }) => headers["content-type"])).toEqual(["text/turtle", "text/turtle"]);
  expect(server.seen[0].body).toBe(CARD);
  expectGraph(server.seen[1].body, ONE);
});

test("put sends nothing that is bad, missing or in named graphs", async ({ rdf, server, folder }) => {
  folder.write({ "bad.ttl": ONE + BAD, "a.nq": QUAD });
  const errors = { "bad.ttl": "bad.ttl:2:13: ", "none.ttl": "Cannot read none.ttl", "a.nq": "--drop-graphs" };
  for (const [name, message] of Object.entries(errors)) {
    expect(await rdf(`put ${server.url} ${name}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
  expect(server.log).toEqual([]);
});

test("delete deletes, or says why not", async ({ rdf, server }) => {
  server.serve({ "DELETE /a": DONE, "DELETE /b": { status: 403 } });
  expect(await rdf(`delete ${server.url}/a`)).toEqual(success());
  expect(await rdf(`delete ${server.url}/b`)).toEqual(failure(`DELETE ${server.url}/b: HTTP 403 Forbidden`));
});

test("a graph is identified directly, or as a parameter of its store", async ({ rdf, server, folder }) => {
  server.serve({ "/g": turtle(ONE), "/store": turtle(TWO) });
  folder.write({ "a.ttl": CARD, [LOCAL]: "ex|http://example.org/g?a=b&c#" });
  const [graph, store] = [`${server.url}/g`, `${server.url}/store`];
  expect(await rdf(`gsp-get ${graph}`)).toEqual(success(ONE));
  expect(await rdf(`gsp-get ex:1 ${store}`)).toEqual(success(TWO));
  for (const line of [
    `put ${graph} a.ttl`,
    `put urn:g a.ttl ${store}?db=1`,
    `delete ${graph}`,
    `delete default ${store}`,
  ]) {
    expect(await rdf(`gsp-${line}`)).toEqual(success());
  }
  expect((await rdf(`gsp-delete ${graph}#part`)).status).toBe(2);
  expect(server.log).toEqual([
    "GET /g",
    "GET /store?graph=http%3A%2F%2Fexample.org%2Fg%3Fa%3Db%26c%231",
    "PUT /g",
    "PUT /store?db=1&graph=urn%3Ag",
    "DELETE /g",
    "DELETE /store?default",
  ]);
  expectGraph(server.seen[3].body, '<urn:g#me> <a:p> "one" .');
});

test("edit adds missing prefixes, and puts the text back if it still matches", async ({ rdf, server, folder }) => {
  server.serve({ "/id": redirect(303, "/card"), "GET /card": turtle(CARD, { ETag: '"v1"' }), "PUT /card": DONE });
  const addition = '<#me> foaf:name "é skos:no"^^my:t . # owl:no\n';
  folder.write({ [LOCAL]: "my|urn:my:" });
  expect(await rdf(`edit ${server.url}/id#me -u ann:pw`, appending(folder, addition))).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(server.log).toEqual(["GET /id", "GET /card", "PUT /card"]);
  expect(server.seen[2]).toMatchObject({
    body: `@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n@prefix my: <urn:my:> .\n${CARD}${addition}`,
    headers: { "if-match": '"v1"', "content-type": "text/turtle", authorization: `Basic ${btoa("ann:pw")}` },
  });
  expect(folder.list().filter((name) => name.startsWith("rdf-edit"))).toEqual([]);
});

test("edit offers RDF/XML as Turtle, and sends no credentials where it was redirected", async ({
  rdf,
  server,
  other,
  folder,
}) => {
  const date = "Thu, 01 Jan 2026 00:00:00 GMT";
  server.serve({ "/": redirect(302, other.url) });
  other.serve({ "GET /": typed("application/rdf+xml", ONE_XML, { "Last-Modified": date }), "PUT /": DONE });
  expect(await rdf(`edit ${server.url} -u ann:pw`, appending(folder, TWO))).toEqual(success());
  expectGraph(other.seen[1].body, ONE + TWO);
  expect(other.seen[1].headers["if-unmodified-since"]).toBe(date);
  expect(other.seen[1].headers.authorization).toBeUndefined();
});

test("edit sends nothing if nothing changed", async ({ rdf, server }) => {
  server.serve({ "/": turtle(CARD) });
  expect(await rdf(`edit ${server.url}`, { EDITOR: "true" })).toEqual(
    success("", "ridley rdf: nothing was changed, so nothing was sent\n"),
  );
  expect(server.log).toEqual(["GET /"]);
});

test.for([
  ["a syntax error", "<a:s> foaf:p bad .", "resource.ttl:3:14: expected an object", 1],
  ["an unknown prefix", "<a:s> nope:p 1 .", "resource.ttl:3:7: expected a declared prefix", 1],
  ["a conflict", TWO, "HTTP 412 Precondition Failed: the resource has changed", 2],
] as const)("edit keeps the text after %s", async ([, addition, message, requests], { rdf, server, folder }) => {
  server.serve({ "GET /": turtle(CARD, { ETag: '"v1"' }), "PUT /": { status: 412 } });
  const { status, stderr } = await rdf(`edit ${server.url}`, appending(folder, addition));
  expect([status, keptText(stderr), server.log.length]).toEqual([1, CARD + addition, requests]);
  expect(stderr).toContain(message);
});

test("edit keeps the text when the editor fails", async ({ rdf, server, folder }) => {
  server.serve({ "/": turtle(CARD) });
  folder.write({ editor: 'echo "# more" >> "$1"; exit 3' });
  const { status, stderr } = await rdf(`edit ${server.url}`, { EDITOR: "sh editor" });
  expect([status, keptText(stderr), server.log]).toEqual([1, `${CARD}# more\n`, ["GET /"]]);
});

test("edit does not send a text that was emptied", async ({ rdf, server }) => {
  server.serve({ "/": turtle(CARD) });
  const { status, stderr } = await rdf(`edit ${server.url}`, { EDITOR: "cp /dev/null" });
  expect([status, server.log]).toEqual([1, ["GET /"]]);
  expect(stderr).toContain("the text is empty");
});
