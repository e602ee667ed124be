// Requests: redirects, credentials, time-outs and failures.

import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { test as base, expect } from "vitest";
import { request } from "../../../src/io/open/http/request.js";
import { redirect, type Server, serverFixture, typed } from "../../support/servers.js";

const test = base.extend<{ server: Server; other: Server }>({ server: serverFixture, other: serverFixture }).concurrent;
const SECRETS = [
  ["Authorization", "Bearer t"],
  ["Cookie", "a=b"],
  ["X-Api-Key", "k"],
  ["Accept-Language", "de"],
] as const;

test("follows redirects to the final URL, and sends no fragment", async ({ server }) => {
  server.serve({
    "/id": redirect(303, "doc/a"),
    "/doc/a": redirect(301, Buffer.from("café#x").toString("latin1")),
    "/doc/caf%C3%A9": typed('Text/Turtle; charset="ISO-8859-1"', "body"),
  });
  const response = await request(`${server.url}/id#me`);
  const url = `${server.url}/doc/caf%C3%A9`;
  expect(response).toMatchObject({ url, mediaType: "text/turtle", charset: "ISO-8859-1", isSeeOther: true });
  expect(await text(response.body)).toBe("body");
  expect(server.log).toEqual(["GET /id", "GET /doc/a", "GET /doc/caf%C3%A9"]);
});

test("keeps credentials within the origin, and drops them for good on leaving it", async ({ server, other }) => {
  server.serve({ "/a": redirect(302, "/b"), "/b": redirect(302, `${other.url}/c`), "/d": {} });
  other.serve({ "/c": redirect(307, `${server.url}/d`) });
  const response = await request(`${server.url}/a`, {}, { headers: SECRETS });
  response.close();
  const sent = [...server.seen, ...other.seen].map(({ url, headers }) => [
    url,
    ...SECRETS.flatMap(([name]) => headers[name.toLowerCase()] ?? []),
  ]);
  expect(sent).toEqual([
    ["/a", "Bearer t", "a=b", "k", "de"],
    ["/b", "Bearer t", "a=b", "k", "de"],
    ["/d", "de"],
    ["/c", "de"],
  ]);
  expect(response.settings.headers).toEqual([["Accept-Language", "de"]]);
});

test("sends the password of a URL to its origin only, and never shows it", async ({ server, other }) => {
  server.serve({ "/a": redirect(302, `${other.url}/b`) });
  const failure = request(`${server.url.replace("//", "//ann:p%40ss@")}/a`);
  await expect(failure).rejects.toMatchObject({ message: `GET ${other.url}/b: HTTP 404 Not Found`, status: 404 });
  expect(server.seen[0].headers.authorization).toBe(`Basic ${btoa("ann:p@ss")}`);
  expect(other.seen[0].headers.authorization).toBeUndefined();
});

test("repeats a change at a redirect, but takes a 303 for a failure", async ({ server }) => {
  server.serve({ "/old": redirect(301, "/new"), "/new": { status: 204 }, "/login": redirect(303, "/new") });
  const put = { method: "PUT", body: Buffer.alloc(700_000, "x") } as const;
  (await request(`${server.url}/old`, put)).close();
  await expect(request(`${server.url}/login`, put)).rejects.toMatchObject({ status: 303 });
  expect(server.log).toEqual(["PUT /old", "PUT /new", "PUT /login"]);
  expect(server.seen[1].body).toHaveLength(700_000);
});

test("refuses a loop of redirects, and one that leaves HTTP", async ({ server }) => {
  server.serve({ "/loop": redirect(302, "/loop"), "/file": redirect(302, "file:///no/such/file") });
  await expect(request(`${server.url}/loop`)).rejects.toThrow("too many redirects");
  await expect(request(`${server.url}/file`)).rejects.toThrow("which is not an HTTP URL");
});

test("times out on silence before and within the body, and on a whole that takes too long", async ({ server }) => {
  server.serve({
    "/mute": () => undefined,
    "/stall": (_, response) => void response.write("a"),
    "/drip": (_, response) => {
      const timer = setInterval(() => response.write("a"), 20);
      response.on("close", () => clearInterval(timer));
    },
  });
  const read = async (path: string, settings: object) => text((await request(server.url + path, {}, settings)).body);
  await expect(read("/mute", { timeout: 0.2 })).rejects.toThrow(`GET ${server.url}/mute: timed out after 0.2 s`);
  await expect(read("/stall", { timeout: 0.3 })).rejects.toThrow("timed out after 0.3 s");
  await expect(read("/drip", { maxTime: 0.3 })).rejects.toThrow("timed out after 0.3 s");
});

test("does not count the time that the consumer takes", async ({ server }) => {
  server.serve({ "/": { body: "whole" } });
  const response = await request(server.url, {}, { timeout: 2 });
  await sleep(2100);
  expect(await text(response.body)).toBe("whole");
});

test("reports a body that is cut short", async ({ server }) => {
  server.serve({
    "/": (_, response) => void response.writeHead(200, { "Content-Length": 99 }).write("a", () => response.destroy()),
  });
  await expect(request(server.url).then(({ body }) => text(body))).rejects.toThrow("the connection was closed early");
});

test("stops with the reason of its signal", async ({ server }) => {
  const controller = new AbortController();
  server.serve({ "/": () => void controller.abort(new Error("enough")) });
  await expect(request(server.url, {}, { signal: controller.signal })).rejects.toThrow(/^enough$/);
});

test("takes neither a 202 nor a part that was not asked for as the document", async ({ server }) => {
  server.serve({ "/later": { status: 202 }, "/part": { status: 206, body: "a" } });
  await expect(request(`${server.url}/later`)).rejects.toThrow("HTTP 202 Accepted (the document is not ready");
  await expect(request(`${server.url}/part`)).rejects.toThrow("HTTP 206 Partial Content (the server sent only a part");
  expect(await text((await request(`${server.url}/part`, {}, { headers: [["Range", "bytes=0-0"]] })).body)).toBe("a");
  const notices: string[] = [];
  (await request(`${server.url}/later`, { method: "DELETE" }, { onNotice: (line) => notices.push(line) })).close();
  expect(notices).toEqual([expect.stringContaining("has not made it yet")]);
});

test("shows a short explanation in plain text, made safe, and no other", async ({ server }) => {
  server.serve({
    "/plain": { ...typed("text/plain", "Bad\r\n\x1b[2Jquery\n"), status: 400 },
    "/long": { ...typed("text/plain", "x".repeat(99_999)), status: 400 },
    "/page": { ...typed("text/html", "<html>"), status: 400 },
  });
  const reasonAt = (path: string) => request(server.url + path).catch(({ reason }) => reason);
  expect(await reasonAt("/plain")).toBe("HTTP 400 Bad Request: Bad \\u001B[2Jquery");
  expect(await reasonAt("/long")).toBe(`HTTP 400 Bad Request: ${"x".repeat(300)}…`);
  expect(await reasonAt("/page")).toBe("HTTP 400 Bad Request");
});

test("takes a long header, and keeps the bytes of a Location in Latin-1", async ({ server }) => {
  server.serve({ "/": redirect(302, "/caf\xe9"), "/caf%E9": typed("text/turtle", "a", { Link: "x".repeat(90_000) }) });
  expect(await text((await request(server.url)).body)).toBe("a");
});
