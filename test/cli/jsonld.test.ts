// JSON-LD in the commands: names, contexts, and sorting in place.

import { utimesSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { type Server, serverFixture, typed } from "../support/servers.js";
import { test as base, ONE, QUAD, success } from "./fixtures.js";

const test = base.extend<{ server: Server }>({ server: serverFixture });

const CONTEXT = '{"@context": {"p": "a:p"}}';
const naming = (context: string) => JSON.stringify({ "@context": context, "@id": "a:s", p: "one" });

test("knows it by its name or its content, and leaves other JSON in a folder alone", async ({ folder }) => {
  const line = '{"@id": "a:s", "a:p": "one"}\n';
  folder.write({ "d/a.json": line, "d/b.jsonld": "[]", "d/package.json": '{"name": "x"}', "c.ndjson": line + line });
  expect(await folder.run("convert d c.ndjson")).toEqual(
    success(ONE.repeat(3), expect.stringContaining("(d/package.json)")),
  );
  expect((await folder.run("convert d/package.json")).stderr).toContain("it seems to be plain JSON");
});

test("takes --context in every kind of command, and names both flags without it", async ({ folder, server }) => {
  const url = `${server.url}/c?v=1`;
  folder.write({ "a.jsonld": naming(url), "c.json": CONTEXT });
  const flag = ["--context", `${url}=c.json`];
  const env = { HOME: folder.root };
  const [refused, ...results] = await Promise.all([
    folder.run("convert a.jsonld"),
    folder.run(["convert", "a.jsonld", ...flag]),
    folder.run(["rdf", "get-ntriples", "a.jsonld", ...flag], "", env),
    folder.run(["shell", ...flag], "load a.jsonld g\ntriples g\n", env),
  ]);
  expect([refused.status, refused.stderr]).toEqual([
    1,
    expect.stringMatching(/a.jsonld:1:13: .*--context.*--fetch-contexts/s),
  ]);
  for (const { stdout } of results) expect(stdout).toContain(ONE);
  expect(server.log).toEqual([]);
});

test("fetches by the alternate link, without credentials, and then uses its cache", async ({ folder, server }) => {
  const link = '</other>; rel="next"; title="a, b", </c.jsonld>; rel="alternate"; type="application/ld+json"';
  server.serve({
    "/doc": typed("application/ld+json", naming("/")),
    "/": typed("text/html", "<html>", { link }),
    "/c.jsonld": typed("application/ld+json", CONTEXT),
  });
  const convert = () =>
    folder.run(`convert --fetch-contexts -u me:secret -H X-Key:secret ${server.url}/doc`, "", {
      XDG_CACHE_HOME: folder.root,
    });
  expect([await convert(), await convert()]).toEqual([success(ONE), success(ONE)]);
  const shown = server.seen.map(({ url, headers }) => `${url} ${"authorization" in headers || "x-key" in headers}`);
  expect(shown).toEqual(["/doc true", "/ false", "/c.jsonld false", "/doc true"]);

  const [copy] = folder.list("ridley/contexts");
  utimesSync(folder.path(`ridley/contexts/${copy}`), 0, 0);
  server.serve({ "/": { status: 503 } });
  const notice = `ridley: GET ${server.url}/: HTTP 503 Service Unavailable; using an expired copy of the context\n`;
  expect(await convert()).toEqual(success(ONE, notice));
});

test("lets only a local document name a local context", async ({ folder, server }) => {
  const file = pathToFileURL(folder.path("c.json")).href;
  folder.write({ "c.json": CONTEXT, "a.jsonld": naming("c.json"), "via.jsonld": naming(`${server.url}/c`) });
  server.serve({
    "/doc": typed("application/ld+json", naming(file)),
    "/c": typed("application/ld+json", JSON.stringify({ "@context": file })),
  });
  const convert = (words: string, input = "") => folder.run(`convert ${words}`, input, { XDG_CACHE_HOME: folder.root });
  const [local, ...refused] = await Promise.all([
    convert("--fetch-contexts a.jsonld"),
    convert("a.jsonld"),
    convert(`--fetch-contexts --base ${file} ${server.url}/doc`),
    convert("--fetch-contexts via.jsonld"),
    convert("--fetch-contexts", naming(file)),
  ]);
  expect(local).toEqual(success(ONE));
  for (const { status, stderr } of refused)
    expect([status, stderr]).toEqual([1, expect.stringContaining("context failed")]);
});

test("shows the line of a fault, and saves a skipped member with its context and graph", async ({ folder }) => {
  const bad = '{"@id": "a:s", "p": oops}';
  folder.write({ "a.jsonld": `{"@context": {"p": "a:p"}, "@graph": [\n${bad},\n{"p": 1}], "@id": "a:g"}` });
  const { stderr } = await folder.run("convert a.jsonld --rejects bad.jsonld");
  expect(stderr).toContain(`  2 | ${bad},\n    | ${" ".repeat(bad.indexOf("oops"))}^`);
  expect(await folder.run("convert", folder.read("bad.jsonld").replace("oops", '"one"'))).toEqual(success(QUAD));
});

test("sorts in place for good, and loses nothing in silence", async ({ folder }) => {
  const files = {
    "key.jsonld": '{"@id": "a:s", "a:p": 1, "note": 2}',
    "terms.jsonld": '{"@context": {"p": "a:p"}, "p": 1}',
    "index.jsonld": '{"@index": "i", "a:p": 1}',
    "lines.jsonld": '{"a:p": 1}\n{"a:p": 2}',
    "number.jsonld": '{"a:p": 9007199254740993}',
  };
  const shared = { "@id": "_:a b" };
  const good = {
    "@context": { ex: "http://example.org/" },
    "@id": "#me",
    "@type": "./ex",
    "ex:p": [shared, { "@id": "../x" }],
    "ex:q": shared,
  };
  folder.write({ ...files, "good.jsonld": JSON.stringify(good) });
  const { stderr } = await folder.run("sort --write .");
  for (const [name, text] of Object.entries(files)) {
    expect(folder.read(name)).toBe(text);
    expect(stderr).toMatch(new RegExp(`${name}:\\d+:\\d+: not rewritten`));
  }
  expect(JSON.parse(folder.read("good.jsonld"))["@graph"]).toMatchObject([{ "@id": "#me", "@type": "./ex" }]);
  expect(await folder.run("sort --check good.jsonld")).toEqual(success());
});

test("takes a list of contexts, whose paths are relative to it, and which --context overrides", async ({ folder }) => {
  folder.write({ "a.jsonld": naming("a:c"), "d/list.json": '{"a:c": "c.json"}', "d/c.json": CONTEXT });
  folder.write({ "q.json": CONTEXT.replace("a:p", "a:q") });
  expect(await folder.run("convert a.jsonld --contexts d/list.json")).toEqual(success(ONE));
  expect((await folder.run("convert a.jsonld --context a:c=q.json --contexts d/list.json")).stdout).toContain("<a:q>");
  expect((await folder.run("convert a.jsonld --contexts d/c.json")).stderr).toContain("for one context, use --context");
  expect((await folder.run("convert a.jsonld --contexts d/list.json --rejects d/c.json")).status).toBe(2);
});

test.for(["convert a.json", "rdf get-ntriples a.json", "shell"])(
  "%s takes --context FILE and --direction",
  async (line, { folder }) => {
    folder.write({ "a.json": '{"@id": "a:s", "p": {"@value": "x", "@direction": "rtl"}}', "c=1.json": CONTEXT });
    const flags = "--context c=1.json --direction i18n";
    const { stdout } = await folder.run(`${line} ${flags}`, "load a.json g\ntriples g\n", { HOME: folder.root });
    expect(stdout).toMatch(/<a:s> <a:p> "x"\^\^\S+_rtl/);
  },
);

test("sort --write never rounds a number", async ({ folder }) => {
  const text = '{"@id": "a:s", "a:p": 0.30000000000000004}';
  folder.write({ "a.jsonld": text });
  const { status, stderr } = await folder.run("sort --write --drop-comments a.jsonld");
  expect([status, folder.read("a.jsonld")]).toEqual([1, text]);
  expect(stderr).toContain("a.jsonld:1:23: not rewritten");
});

test("finds the name that follows a long graph in a plain or a compressed file, but not in a pipe", async ({
  folder,
}) => {
  const text = '{"@context": {}, "@graph": [{"@id": "a:s", "a:p": "one"}], "@id": "a:g"}';
  folder.write({ "a.jsonld": text, "a.jsonld.gz": gzipSync(text) });
  expect(await folder.run("convert --lookahead 30 a.jsonld a.jsonld.gz")).toEqual(success(QUAD + QUAD));
  expect((await folder.run("convert --lookahead 30", text)).stderr).toContain("discard the statements");
});

test("refuses an empty file, and repairs one that begins with a comment", async ({ folder }) => {
  folder.write({ "empty.jsonld": "", "a.jsonld": '// A note\n{"@id": "a:s", "a:p": "one"}' });
  expect((await folder.run("check empty.jsonld")).status).toBe(1);
  expect((await folder.run("convert a.jsonld")).stderr).toContain("JSON has no comments; --lax repairs this");
  expect((await folder.run("convert a.jsonld --rejects none.jsonld")).stdout).toBe(ONE);
  expect(await folder.run("convert none.jsonld")).toEqual(success(""));
});
