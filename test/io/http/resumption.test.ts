// Downloads that are cut, and servers that are busy.

import { brotliCompressSync, deflateRawSync, gzipSync } from "node:zlib";
import { countFile } from "ridley/node";
import { expect } from "vitest";
import { request } from "../../../src/io/open/http/request.js";
import { ONE } from "../../cli/fixtures.js";
import { redirect, turtle } from "../../support/servers.js";
import { cutting, download, inTurn, test } from "./fixtures.js";

const TEXT = Array.from({ length: 300 }, (_, index) => `<a:s> <a:p> "${index ** 3}" .\n`).join("");
const OTHER = TEXT.replaceAll("a:", "b:");
const OLD = "Mon, 01 Jan 2001 00:00:00 GMT";
const TAG = { ETag: '"1"' };
const busy = (wait?: string | number, status = 503) => ({
  status,
  headers: wait === undefined ? {} : { "Retry-After": wait, Date: OLD },
});

test.for([
  ["plain", TEXT, TAG],
  ["by its date", TEXT, { "Last-Modified": OLD }],
  ["of unknown length", TEXT, { ...TAG, "Content-Length": undefined }],
  ["in gzip", gzipSync(TEXT), { ...TAG, "Content-Encoding": "gzip" }],
  ["in Brotli", brotliCompressSync(TEXT), { ...TAG, "Content-Encoding": "br" }],
  ["in deflate", deflateRawSync(TEXT), { ...TAG, "Content-Encoding": "deflate" }],
] as const)("resumes a file %s to the same bytes", async ([, bytes, headers], { server }) => {
  const most = Math.ceil(bytes.length / 3);
  server.serve({ "/": redirect(302, "/file"), "/file": cutting(bytes, most, headers) });
  expect(await download(server.url)).toBe(TEXT);
  const validator = "ETag" in headers ? '"1"' : OLD;
  expect(server.seen.slice(2).map(({ url, headers }) => [url, headers.range, headers["if-range"]])).toEqual([
    ["/file", `bytes=${most}-`, validator],
    ["/file", `bytes=${2 * most}-`, validator],
  ]);
});

test("joins ranges that start early or end early", async ({ server }) => {
  const part = (start: number, end: number) => ({
    status: 206,
    headers: { ...TAG, "Content-Range": `bytes ${start}-${end - 1}/${TEXT.length}` },
    body: TEXT.slice(start, end),
  });
  server.serve({ "/": inTurn(cutting(TEXT, 100), part(50, 200), part(200, TEXT.length)) });
  expect(await download(server.url)).toBe(TEXT);
});

test.for([
  ["no validator", {}],
  ["a weak tag", { ETag: 'W/"1"', "Last-Modified": OLD }],
  ["a date that is too recent", { "Last-Modified": OLD, Date: OLD }],
  ["no ranges", { ...TAG, "Accept-Ranges": "none" }],
] as const)("does not try to resume with %s", async ([, headers], { server }) => {
  server.serve({ "/": cutting(TEXT, 100, headers) });
  await expect(download(server.url)).rejects.toThrow("closed early; cannot resume at byte 100");
  expect(server.seen).toHaveLength(1);
});

test.for([
  ["the file has changed", { headers: { ETag: '"2"' }, body: OTHER }],
  ["the file has changed", cutting(OTHER, Infinity, { ETag: '"2"' })],
  ["the file has changed", cutting(OTHER + ONE, Infinity)],
  ["the file has moved", redirect(302, "/mirror")],
  ["the server does not send parts", { headers: TAG, body: TEXT }],
  ["the server does not say that the file is the same", cutting(OTHER, Infinity, {})],
  ["the content coding has changed", cutting(OTHER, Infinity, { ...TAG, "Content-Encoding": "gzip" })],
  ["the server sent the wrong range", cutting(TEXT, Infinity, { ...TAG, "Content-Range": undefined })],
  [
    "the server sent the wrong range",
    { status: 206, headers: { ...TAG, "Content-Range": "bytes 101-101/*" }, body: "x" },
  ],
  ["HTTP 416", { status: 416 }],
] as const)("gives no further byte when %s", async ([reason, second], { server }) => {
  server.serve({ "/": inTurn(cutting(TEXT, 100), second), "/mirror": cutting(OTHER, Infinity) });
  const pieces: Buffer[] = [];
  await expect(download(server.url, {}, pieces)).rejects.toThrow(`cannot resume at byte 100: ${reason}`);
  expect(Buffer.concat(pieces).toString()).toBe(TEXT.slice(0, 100));
});

test("gives up on a server that sends nothing more, or only crumbs", async ({ server, pauses }) => {
  server.serve({
    "/dead": inTurn(cutting(TEXT, 100), (_, response) => void response.destroy()),
    "/crumbs": cutting(TEXT, 1),
  });
  await expect(download(`${server.url}/dead`)).rejects.toThrow("at byte 100: too many attempts");
  expect(pauses).toEqual([0, 1, 2, 4]);
  await expect(download(`${server.url}/crumbs`)).rejects.toThrow("at byte 11: too many attempts");
});

test("waits as a busy server asks, three times at most", async ({ server, pauses }) => {
  server.serve({
    "/": inTurn(busy(7, 429), busy("Mon, 01 Jan 2001 00:00:09 GMT"), busy("soon"), { body: "a" }),
    "/never": busy(),
  });
  expect(await download(server.url)).toBe("a");
  await expect(download(`${server.url}/never`)).rejects.toThrow("HTTP 503 Service Unavailable (after 3 retries)");
  expect(pauses).toEqual([7, 9, 4, 1, 2, 4]);
});

test("neither repeats a change, nor waits too long", async ({ server, pauses }) => {
  server.serve({ "/": busy(5), "/long": busy(3600) });
  await expect(request(server.url, { method: "PUT" })).rejects.toMatchObject({ status: 503 });
  await expect(download(server.url, { maxTime: 5 })).rejects.toThrow("asks to wait 5 s");
  await expect(download(`${server.url}/long`)).rejects.toThrow("asks to wait 3600 s");
  expect([server.log, pauses]).toEqual([["PUT /", "GET /", "GET /long"], []]);
});

test("a signal ends a pause", async ({ server }) => {
  const controller = new AbortController();
  server.serve({ "/": busy(60) });
  const onNotice = () => setImmediate(() => controller.abort(new Error("enough")));
  await expect(download(server.url, { signal: controller.signal, onNotice })).rejects.toThrow(/^enough$/);
});

test("every user of HTTP resumes and retries, and says so", async ({ folder, server }) => {
  const bytes = gzipSync(TEXT);
  const url = `${server.url}/a.nt.gz`;
  const serve = () => server.serve({ "/a.nt.gz": inTurn(busy(0), cutting(bytes, bytes.length - 99)) });
  const notices = [
    `GET ${url}: HTTP 503 Service Unavailable; trying again in 0 s`,
    `GET ${url}: the connection was closed early; resuming at byte ${bytes.length - 99}`,
  ];
  for (const [line, input] of [
    [`convert ${url}`],
    [`rdf get-ntriples ${url}`],
    ["shell", `load ${url} g\ntriples g\n`],
  ]) {
    serve();
    const { status, stdout, stderr } = await folder.run(line, input, { HOME: folder.root });
    expect([status, stdout.match(/<a:s>/g)?.length]).toEqual([0, 300]);
    for (const notice of notices) expect(stderr).toContain(notice);
  }
  serve();
  const warnings: string[] = [];
  expect(await countFile(url, { onWarning: ({ code, message }) => warnings.push(`${code}: ${message}`) })).toBe(300);
  expect(warnings).toEqual(notices.map((notice) => `retried: ${notice}`));
});

test("a 202 leaves the output as it was", async ({ folder, server }) => {
  server.serve({ "/": { ...turtle(""), status: 202 } });
  const { status } = await folder.write({ "out.nt": ONE }).run(`convert ${server.url} -o out.nt`);
  expect([status, folder.read("out.nt")]).toEqual([1, ONE]);
});
