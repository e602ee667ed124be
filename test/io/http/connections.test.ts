// Proxies, and hosts with two addresses. Only the proxy on loopback ever sees the names under `.invalid`.

import dns from "node:dns";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { expect, onTestFinished, vi } from "vitest";
import { proxyFor } from "../../../src/io/open/http/proxy-choice.js";
import { ONE, success } from "../../cli/fixtures.js";
import { makeCertificate, Server, turtle } from "../../support/servers.js";
import { hasTool } from "../../support/tools.js";
import { download, test } from "./fixtures.js";

const PROXY = "http://proxy.invalid:3128/";

/** Starts a proxy that gives each connection to `answer` once it has asked for a tunnel. */
async function tunnelProxy(answer: (socket: Socket, head: string) => void): Promise<{ HTTPS_PROXY: string }> {
  const proxy = createServer((socket) =>
    socket.on("error", () => {}).once("data", (head) => answer(socket, `${head}`)),
  );
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  return { HTTPS_PROXY: `127.0.0.1:${(proxy.address() as AddressInfo).port}` };
}

test("the variables choose a proxy by scheme", () => {
  const chosen = (url: string, environment) => proxyFor(new URL(url), environment)?.href;
  expect(chosen("https://a.test", { HTTP_PROXY: PROXY })).toBeUndefined();
  expect(chosen("https://a.test", { HTTPS_PROXY: "proxy.invalid:3128" })).toBe(PROXY);
  expect(chosen("http://a.test", { http_proxy: PROXY, HTTP_PROXY: "other.invalid" })).toBe(PROXY);
  expect(chosen("http://a.test", { http_proxy: "", ALL_PROXY: PROXY })).toBe(PROXY);
  expect(() => chosen("http://a.test", { ALL_PROXY: "socks5://me:secret@proxy.invalid" })).toThrow(/^ALL_PROXY is not/);
});

test("loopback and what NO_PROXY lists are reached directly", () => {
  const NO_PROXY = "A.test, .b.test c.test:81,192.0.2.0/25,2001:db8::1,[2001:db8::2]:81";
  const isDirect = (host: string) => !proxyFor(new URL(`http://${host}`), { HTTP_PROXY: PROXY, NO_PROXY });
  const loopback = ["localhost", "x.localhost.", "127.9.0.1:8", "[::1]", "[::ffff:127.0.0.1]", "0.0.0.0"];
  const listed = ["a.test", "x.a.test", "b.test", "c.test:81", "192.0.2.9", "[2001:db8::1]", "[2001:db8::2]:81"];
  const others = ["xa.test", "c.test", "192.0.2.200", "[2001:db8::2]", "localhost.test", "127.0.0.1.test"];
  expect([...loopback, ...listed, ...others].filter(isDirect)).toEqual([...loopback, ...listed]);
  expect(proxyFor(new URL("http://a.test"), { HTTP_PROXY: PROXY, no_proxy: "*" })).toBeUndefined();
});

test("HTTP goes to the proxy with its password, and loopback does not", async ({ folder, server }) => {
  const url = "http://data.invalid//a.ttl";
  server.serve({ [url]: turtle(ONE), "/near": turtle(ONE), "http://data.invalid/put": { status: 204 } });
  const environment = { HTTP_PROXY: server.url.replace("//", "//me:secret@"), HOME: folder.root };
  expect(await folder.run(`convert ${url} ${server.url}/near`, "", environment)).toEqual(success(ONE + ONE));
  expect(await folder.run("rdf put http://data.invalid/put -", ONE, environment)).toEqual(success());
  const login = `Basic ${btoa("me:secret")}`;
  expect(server.seen.map(({ url, headers, body }) => [url, headers["proxy-authorization"], body])).toEqual([
    [url, login, ""],
    ["/near", undefined, ""],
    ["http://data.invalid/put", login, expect.stringMatching(/^<a:s>\s+<a:p> "one" .\n$/)],
  ]);
});

test.skipIf(!hasTool("openssl"))("HTTPS is tunnelled, and its certificate is still checked", async ({ folder }) => {
  const server = (await new Server().start(makeCertificate(folder.root, "data.invalid"))).serve({ "/": turtle(ONE) });
  makeCertificate(folder.root, "stranger");
  onTestFinished(() => server.close());
  const heads: string[] = [];
  const environment = await tunnelProxy((socket, head) => {
    heads.push(head);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => {})).pipe(socket);
  });
  const convert = (words: string) => folder.run(`convert -u me:secret ${words}`, "", environment);
  expect(await convert("https://data.invalid --cacert data.invalid.crt")).toEqual(success(ONE));
  expect((await convert("https://other.invalid --cacert data.invalid.crt")).stderr).toContain("is not cert's CN");
  expect((await convert("https://data.invalid --cacert stranger.crt")).stderr).toContain("self-signed");
  expect(await convert("https://other.invalid --insecure")).toEqual(success(ONE));
  expect(heads[0]).toMatch(/^CONNECT data.invalid:443 /);
  expect(heads.join()).not.toMatch(/authorization/i);
});

test("a proxy that refuses a tunnel, or keeps silent, is named and let go", async ({ folder }) => {
  const refusing = await tunnelProxy((socket) => socket.end(`HTTP/1.1 203 No\r\n\r\n${ONE}`));
  expect((await folder.run("convert https://data.invalid", "", refusing)).stderr).toContain(
    `the tunnel was refused with HTTP 203 No (through the proxy ${refusing.HTTPS_PROXY})`,
  );
  const controller = new AbortController();
  let closed: Promise<unknown> | undefined;
  const silent = await tunnelProxy((socket) => {
    closed = once(socket, "close");
    controller.abort(new Error("enough"));
  });
  vi.stubEnv("HTTPS_PROXY", silent.HTTPS_PROXY);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(download("https://data.invalid", { signal: controller.signal })).rejects.toThrow("enough");
  await closed;
});

test("the first of two addresses may take over 250 ms to connect", async ({ server }) => {
  server.serve({ "/": { body: "a" } });
  const addresses = ["127.0.0.1", "127.0.0.2"].map((address) => ({ address, family: 4 }));
  const lookup = vi.spyOn(dns, "lookup").mockImplementation((_name, _options, answer) => {
    setImmediate(() => {
      answer(null, addresses);
      // While the thread is held, the timer of the attempt runs out before the connection is seen.
      process.nextTick(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300));
    });
  });
  onTestFinished(() => lookup.mockRestore());
  expect(await download(server.url.replace("127.0.0.1", "two.test"))).toBe("a");
});
