// The cache of JSON-LD contexts, by RFC 9111.

import { expect, onTestFinished, vi } from "vitest";
import { loadContext } from "../../src/io/open/context-loader.js";
import { redirect, typed } from "../support/servers.js";
import { inTurn, test } from "./http/fixtures.js";

const [OLD, NEW] = ['{"@context": {"p": "a:old"}}', '{"@context": {"p": "a:new"}}'];
const context = (body: string, headers = {}) => typed("application/ld+json", body, headers);
const EXPIRED = { "Cache-Control": "max-age=0" };

/** Loads with a cache of its own, and gives the document or the message of the failure. */
function loader({ root }: { root: string }, { url }: { url: string }) {
  vi.stubEnv("XDG_CACHE_HOME", root);
  onTestFinished(() => void vi.unstubAllEnvs());
  return (settings = {}) =>
    loadContext(url, () => ({ onNotice() {}, ...settings })).then(
      ({ document }) => document,
      ({ message }) => message,
    );
}

test.for([
  [{}, OLD],
  [{ "Cache-Control": 'max-age="600", no-cache="set-cookie"', Expires: "0" }, OLD],
  [{ Expires: "Fri, 01 Jan 2100 00:00:00 GMT" }, OLD],
  [EXPIRED, NEW],
  [{ "Cache-Control": "max-age=600", Age: "600" }, NEW],
  [{ "Cache-Control": "max-age=600", Age: "600, 0" }, NEW],
  [{ "Cache-Control": "max-age=600, No-Cache" }, NEW],
  [{ "Cache-Control": "no-store" }, NEW],
  [{ Expires: "0" }, NEW],
  [{ Vary: "*" }, NEW],
] as const)("keeps a context as %j says", async ([headers, second], { folder, server }) => {
  const load = loader(folder, server.serve({ "/": inTurn(context(OLD, headers), context(NEW)) }));
  expect([await load(), await load()]).toEqual([OLD, second]);
  expect(server.seen[0].headers.accept).toContain('application/ld+json;profile="http://www.w3.org/ns/json-ld#context"');
});

test("asks whether a copy is still good, at its own URL only, and a 304 renews it", async ({ folder, server }) => {
  const renewal = { status: 304, headers: { "Cache-Control": "max-age=600" } };
  server.serve({ "/": redirect(302, "/c"), "/c": inTurn(context(OLD, { ...EXPIRED, ETag: '"1"' }), renewal) });
  const load = loader(folder, server);
  expect([await load(), await load(), await load()]).toEqual([OLD, OLD, OLD]);
  expect(server.seen.map(({ headers }) => headers["if-none-match"])).toEqual([undefined, undefined, undefined, '"1"']);
});

test("an expired copy outlasts an outage, but not a 410", async ({ folder, server }) => {
  const page = typed("text/html", "<html>Back soon");
  server.serve({ "/": inTurn(context(OLD, EXPIRED), { status: 503 }, page, { status: 410 }, { status: 500 }) });
  const load = loader(folder, server);
  expect([await load(), await load(), await load()]).toEqual([OLD, OLD, OLD]);
  expect([await load(), await load()]).toEqual([
    expect.stringContaining("HTTP 410"),
    expect.stringContaining("HTTP 500"),
  ]);
});

test.for(["no-cache", "max-age=0, must-revalidate"])("%s forbids an expired copy", async (rule, { folder, server }) => {
  const load = loader(folder, server.serve({ "/": inTurn(context(OLD, { "Cache-Control": rule }), { status: 500 }) }));
  expect([await load(), await load()]).toEqual([OLD, expect.stringContaining("HTTP 500")]);
});

test("a copy got without checking certificates serves only such runs", async ({ folder, server }) => {
  const load = loader(folder, server.serve({ "/": inTurn(context(OLD), context(NEW)) }));
  expect([await load({ insecure: true }), await load(), await load({ insecure: true })]).toEqual([OLD, NEW, OLD]);
});
