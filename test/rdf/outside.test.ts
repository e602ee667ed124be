// Agreement with servers and with rdf.sh: charsets, validators, redirects, prefix.cc and credentials.

import { mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { ONE, success } from "../cli/fixtures.js";
import { makeCertificate, redirect, Server, turtle, typed } from "../support/servers.js";
import { expectGraph, HISTORY, LOCAL, rdfXml, test } from "./fixtures.js";

const CAFE = '<a:s> <a:p> "café" .\n';
const CAFE_XML = rdfXml('<rdf:Description rdf:about="a:s"><a:p>café</a:p></rdf:Description>');
const EDITOR = { EDITOR: "sed -i 1i#" };
const basic = (login: string) => `Basic ${btoa(login)}`;

test("UTF-8 wins over the charset, unless the user names an encoding", async ({ rdf, folder, server }) => {
  const declared = Buffer.from(`<?xml version="1.0" encoding="latin1"?>${CAFE_XML}`, "latin1");
  const answers = {
    "/a": typed("text/turtle;charset=ISO-8859-1", CAFE),
    "/gzip": typed("application/gzip;charset=binary", gzipSync(CAFE)),
    "/xml": typed("application/rdf+xml;charset=ISO-8859-1", CAFE_XML),
    "/latin-xml": typed("application/rdf+xml;charset=ISO-8859-1", Buffer.from(CAFE_XML, "latin1")),
    "/declared": typed("application/rdf+xml;charset=binary", declared),
  };
  const { url } = server.serve(answers);
  expect(await folder.run(["convert", ...Object.keys(answers).map((path) => url + path)])).toEqual(
    success(CAFE.repeat(5)),
  );
  expect((await folder.run(`convert --encoding latin1 ${url}/a`)).stdout).toContain("cafÃ©");
  expect(await rdf(`get ${url}/a`)).toEqual(success(CAFE));
  expect(await rdf(`edit ${url}/a`, EDITOR)).toEqual(success());
  expect(server.seen.at(-1)?.body).toBe(`#\n${CAFE}`);
});

test("edit sends a date in place of a weak ETag, or says that it has none", async ({ rdf, server }) => {
  const date = "Thu, 01 Jan 2026 00:00:00 GMT";
  server.serve({ "/a": turtle(ONE, { ETag: 'W/"1"', "Last-Modified": date }), "/b": turtle(ONE, { ETag: 'W/"1"' }) });
  expect(await rdf(`edit ${server.url}/a`, EDITOR)).toEqual(success());
  expect((await rdf(`edit ${server.url}/b`, EDITOR)).stderr).toContain("saved without a check");
  const puts = server.seen.filter(({ method }) => method === "PUT");
  expect(puts.map(({ headers }) => [headers["if-match"], headers["if-unmodified-since"]])).toEqual([
    [undefined, date],
    [undefined, undefined],
  ]);
});

test("no content is an empty document, whatever describes it", async ({ folder, server }) => {
  const { url } = server.serve({
    "/a.rdf.gz": { status: 204, headers: { "Content-Encoding": "gzip", "Content-Type": "application/rdf+xml" } },
    "/b": turtle("", { "Content-Encoding": "br" }),
  });
  expect(await folder.run(`convert ${url}/a.rdf.gz ${url}/b`)).toEqual(success());
});

test("desc follows the fragment of a redirect", async ({ rdf, server }) => {
  const { url } = server.serve({
    "/id": redirect(303, "/old#me"),
    "/old": redirect(301, "/doc"),
    "/doc": turtle("<#me> <a:p> 1 . <#you> <a:p> 2 . <> <a:p> 3 ."),
  });
  for (const name of ["id", "id#you"])
    expectGraph((await rdf(`desc ${url}/${name}`)).stdout, `<${url}/doc#me> <a:p> 1 .`);
});

test.for([
  [
    "application/xml",
    '<?xml version="1.0"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/></sparql>',
    "SPARQL results",
  ],
  ["application/sparql-results+json", '{"head": {}, "boolean": true}', "SPARQL results"],
  ["application/rdf+xml", '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>', "TriX"],
])("refuses what only looks like RDF, sent as %s", async ([type, body, name], { rdf, server }) => {
  server.serve({ "/": typed(type, body) });
  expect(await rdf(`count --lax ${server.url}`)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(name),
  });
});

test("says how to add a prefix when prefix.cc refuses its name or is not trusted", async ({
  rdf,
  folder,
  prefixCc,
}) => {
  prefixCc.serve({ "/My_p.file.n3": { status: 400 } });
  const advice = `ridley rdf: unknown prefix 'My_p': add a line 'My_p|NAMESPACE' to ${folder.path(LOCAL)}`;
  expect((await rdf("ns My_p")).stderr).toBe(`${advice}\n`);
  const untrusted = await new Server().start(makeCertificate(folder.root, "cc"));
  const { stderr } = await rdf(`ns My_p --prefix-cc ${untrusted.url}`);
  untrusted.close();
  expect(stderr).toContain(`${advice} (the lookup failed: `);
  expect(stderr).toContain("certificate");
});

test("ns passes other formats and lists to prefix.cc", async ({ rdf, prefixCc }) => {
  prefixCc.serve({ "/foaf.file.json": { body: "{}\n" }, "/foaf,dc.file.sparql": { body: "both\n" } });
  expect([await rdf("ns foaf json"), await rdf("ns foaf,dc sparql")]).toEqual([success("{}\n"), success("both\n")]);
  expect((await rdf("ns foaf nope")).stderr).toContain("did not give foaf as 'nope'");
  expect((await rdf("ns nope json")).stderr).toContain("unknown prefix 'nope'");
});

test("gsp-* logs in by a flag, a token, a password or .netrc, in that order", async ({ rdf, folder, server }) => {
  const graph = `${server.serve({ "/g": turtle(ONE) }).url}/g`;
  folder.write({
    ".netrc":
      'machine b login no password no\nmacdef m\nmachine 127.0.0.1 login no\n\n# machine 127.0.0.1\nmachine 127.0.0.1\n login net password "a \\"b"\ndefault login no',
  });
  const password = { RDFSH_USER: "ann", RDFSH_PASSWORD: "pw" };
  const token = { ...password, RDFSH_TOKEN: "secret" };
  await rdf(`gsp-get ${graph} -u bob:x`, token);
  await rdf(`gsp-get ${graph}`, token);
  await rdf(`gsp-delete urn:g ${graph}`, password);
  await rdf(`gsp-get ${graph}`);
  await rdf(`get ${graph}`, token);
  expect(server.seen.map(({ headers }) => headers.authorization)).toEqual([
    basic("bob:x"),
    "Bearer secret",
    basic("ann:pw"),
    basic('net:a "b'),
    undefined,
  ]);
});

test("the store's credentials go nowhere else", async ({ rdf, folder, server, other }) => {
  server.serve({ "/g": redirect(307, `${other.url}/g`) });
  other.serve({ "/source": turtle(ONE), "/g": { status: 401 } });
  const { stderr } = await rdf(`gsp-put ${server.url}/g ${other.url}/source`, { RDFSH_TOKEN: "secret" });
  expect([...server.seen, ...other.seen].map(({ headers }) => headers.authorization)).toEqual([
    "Bearer secret",
    undefined,
    undefined,
  ]);
  const bad = await rdf(`gsp-get ${server.url}/g`, { RDFSH_TOKEN: "secret\nX: y" });
  expect(bad.status).toBe(2);
  expect(await rdf(`gsp-get ${other.url}/source`, { RDFSH_TOKEN: "secret" })).toEqual(success(ONE));
  expect(stderr + bad.stderr + folder.read(HISTORY)).not.toContain("secret");
});

test("nscollect and nsdist use prefixes.ttl, and search subfolders", async ({ rdf, folder }) => {
  for (const name of ["sub", ".git", "node_modules"]) {
    mkdirSync(folder.path(name));
    folder.write({ [`${name}/a.ttl`]: "@prefix a: <urn:a:> .\n" });
  }
  folder.write({ "prefixes.ttl": "@prefix b: <urn:b:> .\n" });
  expect(await rdf("nscollect")).toEqual(success("prefixes.ttl: 2 prefixes, 1 new\n"));
  expect(await rdf("nsdist")).toEqual(success("sub/a.ttl\n"));
});
