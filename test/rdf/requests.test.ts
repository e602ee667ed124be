// The settings of requests, from flags and from rdf.sh's `rc` file.

import { existsSync } from "node:fs";
import { expect } from "vitest";
import { ONE, success } from "../cli/fixtures.js";
import { makeCertificate, redirect, Server, turtle } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { failure, HISTORY, RC, test } from "./fixtures.js";

test("sends headers, but not on to another origin", async ({ rdf, server, other }) => {
  server.serve({ "/": redirect(302, other.url) });
  other.serve({ "/": turtle(ONE) });
  expect(await rdf(["-H", "X-Key: k", "get", server.url, "-u", "ann:pw", "-H", "Accept: a/b"])).toEqual(success(ONE));
  expect(server.seen[0].headers).toMatchObject({
    "x-key": "k",
    authorization: `Basic ${btoa("ann:pw")}`,
    accept: "a/b",
  });
  expect(other.seen[0].headers).toMatchObject({ accept: "a/b" });
  expect(Object.keys(other.seen[0].headers).filter((name) => /auth|key/.test(name))).toEqual([]);
});

test.for(["no colon", "A: b\r\nC: d", "a b: c"])("refuses the header %j", async (header, { rdf, server }) => {
  expect(await rdf(["get", server.url, "-H", header])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Name: value"),
  });
  expect(server.log).toEqual([]);
});

test("keeps a password out of the data and the history", async ({ rdf, server, folder }) => {
  server.serve({ "/a": turtle("<> <a:p> <a:o> .") });
  expect(await rdf(`desc ${server.url.replace("//", "//ann:pw@")}/a ntriples`)).toEqual(
    success(`<${server.url}/a> <a:p> <a:o> .\n`),
  );
  expect(folder.read(HISTORY)).toBe(`${server.url}/a\n`);
});

test("gives up on a silent server", async ({ rdf, server }) => {
  server.serve({ "/": () => undefined });
  expect(await rdf(`get ${server.url} --timeout 0.2`)).toEqual(failure(`GET ${server.url}/: timed out after 0.2 s`));
});

test("takes the assignments of the rc file, and runs nothing", async ({ rdf, server, folder }) => {
  server.serve({ "/": turtle(ONE) });
  folder.write({
    [RC]: `# RDFSH_ACCEPT_HEADER="no"
TOKEN='t $1' # a comment
export RDFSH_ACCEPT_HEADER="text/turtle; q=\${Q:-0.5}"
RDFSH_HIGHLIGHTING_SUPPRESS="$(touch ran)"
RDFSH_CURLOPTIONS_ADDITONS="-s -H 'X-Token: $TOKEN' \\
  -H X-Both:rc --retry 3"
`,
  });
  const warnings = `ridley rdf: ${folder.path(RC)}:4: ignored, as it is not a plain assignment
ridley rdf: RDFSH_CURLOPTIONS_ADDITONS: ignored --retry
`;
  expect(await rdf(`get ${server.url} -H x-both:flag`)).toEqual(success(ONE, warnings));
  expect(server.seen[0].headers).toMatchObject({ accept: "text/turtle; q=0.5", "x-token": "t $1", "x-both": "flag" });
  expect(existsSync(folder.path("ran"))).toBe(false);
});

test.skipIf(!hasTool("openssl"))(
  "checks the server, and shows a certificate only to it",
  async ({ rdf, folder, onTestFinished }) => {
    const tls = { ...makeCertificate(folder.root, "server"), requestCert: true, rejectUnauthorized: false };
    const { cert, key } = makeCertificate(folder.root, "ann");
    makeCertificate(folder.root, "bob", "secret");
    const [first, second] = [await new Server().start(tls), await new Server().start(tls)];
    for (const server of [first, second]) onTestFinished(() => server.close());
    first.serve({ "/": redirect(302, second.url) });
    second.serve({ "/": turtle(ONE) });

    expect(await rdf(`get ${first.url}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/self.signed certificate/),
    });
    expect(await rdf(`get ${first.url} -E ann.crt`)).toEqual(failure("ann.crt holds no private key in PEM form"));
    expect(await rdf(`get ${first.url} -k -E bob.crt:wrong --key bob.key`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot use the certificate bob.crt"),
    });
    expect(await rdf(`get ${first.url} --cacert server.crt -E bob.crt:secret --key bob.key`)).toEqual(success(ONE));
    folder.write({
      "webid.pem": Buffer.concat([key, cert]),
      [RC]: 'RDFSH_CURLOPTIONS_ADDITONS="-E $HOME/webid.pem --insecure"',
    });
    expect(await rdf(`get ${first.url}`)).toEqual(success(ONE));
    expect([...first.seen, ...second.seen].map(({ client }) => client)).toEqual(["bob", "ann", undefined, undefined]);
  },
);
