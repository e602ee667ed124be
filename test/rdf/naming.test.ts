// `ns`, `color`, prefixed names as arguments, and usage.

import { existsSync } from "node:fs";
import { expect } from "vitest";
import { MANY, ONE, success } from "../cli/fixtures.js";
import { turtle } from "../support/servers.js";
import { CACHE, failure, HISTORY, LOCAL, test } from "./fixtures.js";

test("prefers prefix.local to the well-known prefixes, and those to the cache", async ({ rdf, folder, prefixCc }) => {
  folder.write({ [LOCAL]: "# mine\r\nfoaf|a:local\r\n", [CACHE]: "foaf|a:cached\nowl|a:cached\nmine|a:cached\n" });
  expect(await rdf("ns foaf")).toEqual(success("a:local\n"));
  expect(await rdf("ns owl")).toEqual(success("http://www.w3.org/2002/07/owl#\n"));
  expect(await rdf("ns mine: plain")).toEqual(success("a:cached"));
  expect(prefixCc.log).toEqual([]);
});

test("asks prefix.cc once, with no credentials, and caches the answer", async ({ rdf, folder, prefixCc }) => {
  prefixCc.serve({ "/rare.file.n3": turtle("@prefix rare: <http://example.org/rare/>.\n") });
  expect(await rdf("ns rare -u ann:secret -H X-Key:k")).toEqual(success("http://example.org/rare/\n"));
  expect(await rdf("ns rare n3")).toEqual(success("@prefix rare: <http://example.org/rare/>.\n"));
  expect(await rdf("ns rare sparql")).toEqual(
    success("PREFIX rare: <http://example.org/rare/>\n\nSELECT *\nWHERE {\n  ?s ?p ?o .\n}\n"),
  );
  expect(folder.read(CACHE)).toBe("rare|http://example.org/rare/\n");
  expect(prefixCc.log).toEqual(["GET /rare.file.n3"]);
  expect(Object.keys(prefixCc.seen[0].headers).filter((name) => /auth|key/.test(name))).toEqual([]);
});

test("knows the commonest prefixes with no request", async ({ rdf, prefixCc }) => {
  expect(await rdf("ns dct")).toEqual(success("http://purl.org/dc/terms/\n"));
  for (const name of ["dc", "dbr", "dbo", "wd", "wdt"]) expect((await rdf(`ns ${name}`)).stdout).toMatch(/^http:/);
  expect(prefixCc.log).toEqual([]);
});

test("caches no failure", async ({ rdf, folder, other }) => {
  other.serve({ "/page.file.n3": { body: "<html>Sign in</html>" }, "/down.file.n3": { status: 503 } });
  expect(await rdf("ns nope")).toEqual(
    failure(`unknown prefix 'nope': add a line 'nope|NAMESPACE' to ${folder.path(LOCAL)}`),
  );
  expect((await rdf(`ns page --prefix-cc ${other.url}/`)).stderr).toContain("the answer does not declare it");
  expect(await rdf(`ns down --prefix-cc ${other.url}`)).toEqual(
    failure(
      `unknown prefix 'down': add a line 'down|NAMESPACE' to ${folder.path(LOCAL)} (the lookup failed: GET ${other.url}/down.file.n3: HTTP 503 Service Unavailable)`,
    ),
  );
  expect(existsSync(folder.path(CACHE))).toBe(false);
});

test("uses the folders under HOME when XDG names none", async ({ rdf, folder }) => {
  folder.write({ ".config/rdf.sh/prefix.local": "mine|urn:mine:" });
  await rdf("color mine:a", { XDG_CONFIG_HOME: "", XDG_CACHE_HOME: "relative" });
  expect(folder.read(".cache/rdf.sh/resource.history")).toBe("urn:mine:a\n");
});

test("colours an IRI, however it is written, and remembers it once", async ({ rdf, folder, prefixCc }) => {
  folder.write({ [LOCAL]: "s|http://sebastian." });
  for (const name of ["http://sebastian.tramp.name", "s:tramp.name", "<http://sebastian.tramp.name>"]) {
    expect(await rdf(`color ${name}`)).toEqual(success("#2024e9\n"));
  }
  expect((await rdf("color urn:x:y")).stdout).toMatch(/^#[\da-f]{6}\n$/);
  expect(folder.read(HISTORY)).toBe("http://sebastian.tramp.name\nurn:x:y\n");
  expect(prefixCc.log).toEqual([]);
});

test("works when the history cannot be written", async ({ rdf, folder, server }) => {
  folder.write({ cache: "a file" });
  server.serve({ "/": turtle(ONE) });
  expect(await rdf(`count ${server.url}`)).toEqual(success("1\n", expect.stringContaining("Cannot write")));
});

test.for([
  "frob",
  "ns",
  "ns a/b",
  "ns foaf yaml",
  "get a b",
  "get - --timeout 0",
  "desc - yaml",
  "split - 0",
  "delete a.ttl",
  "diff - -",
])("takes %s for bad usage", async (line, { rdf }) => {
  expect(await rdf(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^ridley rdf: /) });
});

test("has help with examples", async ({ rdf }) => {
  expect(await rdf("help")).toEqual(success(expect.stringMatching(/gsp-delete.*Examples:/s)));
  expect(await rdf("split --help")).toEqual(success(expect.stringMatching(/--timeout.*\n {2}ridley rdf split /s)));
});

test("ends quietly when its pipe is closed", async ({ folder, env }) => {
  const outcome = await folder.write({ "a.nt": MANY }).shell("ridley rdf get-ntriples a.nt | head -1", env);
  expect(outcome).toEqual(success('<a:s0> <a:p> "value 0" .\n'));
});

test("a faulty line of prefix.local is reported, and never put in a query", async ({ rdf, folder }) => {
  folder.write({ [LOCAL]: "owl|a:> DROP ALL <a:\n\nowl|a:>{}\nowl a:\n" });
  const { stdout, stderr } = await rdf("ns owl sparql");
  expect(stdout).toContain("PREFIX owl: <http://www.w3.org/2002/07/owl#>\n");
  expect(stderr.match(/local:\d: ignored/g)).toEqual(["local:1: ignored", "local:3: ignored", "local:4: ignored"]);
});

test("a path is refused where only an IRI will do", async ({ rdf, server }) => {
  for (const line of ["color example.org/me", "skolemize - ./a:b", `gsp-delete ./a:b ${server.url}`]) {
    expect(await rdf(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("IRI") });
  }
  expect(server.log).toEqual([]);
});
