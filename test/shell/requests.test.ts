// Headers and certificates in the shell's requests.

import { expect } from "vitest";
import { test as base, ONE } from "../cli/fixtures.js";
import { makeCertificate, Server, serverFixture, turtle } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { hideUserFiles, TestShell } from "./fixtures.js";

hideUserFiles();

const test = base.extend<{ server: Server; other: Server }>({ server: serverFixture, other: serverFixture });

test("credentials go to the origins that were typed, and to no other import", async ({ folder, server, other }) => {
  const imports = `<> <http://www.w3.org/2002/07/owl#imports> </near>, <${other.url}/far> .`;
  server.serve({ "/": turtle(imports), "/near": turtle(ONE) });
  other.serve({ "/far": turtle(ONE) });
  const outcome = await folder.run("shell -H X-Key:k -u ann:secret", `load ${server.url} g --imports\n`);
  expect(outcome.status).toBe(0);
  const sent = ({ url, headers }) => [url, headers["x-key"], headers.authorization];
  expect([...server.seen, ...other.seen].map(sent)).toEqual([
    ["/", "k", "Basic YW5uOnNlY3JldA=="],
    ["/near", "k", "Basic YW5uOnNlY3JldA=="],
    ["/far", undefined, undefined],
  ]);
});

test("a program's headers are sent, unless one would break out of its line", async ({ server }) => {
  server.serve({ "/": turtle(ONE) });
  await new TestShell({ headers: { "X-Key": "k" } }).ask(`load ${server.url}`);
  await expect(new TestShell({ headers: { "X-Key": "k\r\nX: y" } }).ask(`load ${server.url}`)).rejects.toThrow("x-key");
  expect(server.seen.map(({ headers }) => headers["x-key"])).toEqual(["k"]);
});

test.skipIf(!hasTool("openssl"))("a client certificate is shown", async ({ folder, onTestFinished }) => {
  const tls = { ...makeCertificate(folder.root, "server"), requestCert: true, rejectUnauthorized: false };
  makeCertificate(folder.root, "ann");
  const server = (await new Server().start(tls)).serve({ "/": turtle(ONE) });
  onTestFinished(() => server.close());
  const outcome = await folder.run("shell --cacert server.crt -E ann.crt --key ann.key", `load ${server.url}\n`);
  expect([outcome.status, server.seen.map(({ client }) => client)]).toEqual([0, ["ann"]]);
});
