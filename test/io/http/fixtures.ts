// What the tests of downloads share: a server, pauses that take no time, and a file that can be cut and resumed.

import { vi } from "vitest";
import { request } from "../../../src/io/open/http/request.js";
import { RequestTimer } from "../../../src/io/open/http/timer.js";
import { test as base } from "../../cli/fixtures.js";
import { type Route, type Server, serverFixture } from "../../support/servers.js";

/** `pauses` has the seconds that requests would have waited. Tests that use it must be sequential. */
export const test = base.extend<{ server: Server; pauses: number[] }>({
  server: serverFixture,
  pauses: async ({ task: _ }, use) => {
    const pauses: number[] = [];
    const spy = vi.spyOn(RequestTimer.prototype, "pause").mockImplementation(async (time) => void pauses.push(time));
    await use(pauses);
    spy.mockRestore();
  },
}).sequential;

/** The body at a URL. Its pieces go to `pieces` as they come. */
export async function download(url: string, settings = {}, pieces: Buffer[] = []): Promise<string> {
  const { body } = await request(url, {}, { onNotice() {}, ...settings });
  for await (const piece of body) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces).toString();
}

/** Serves ranges of a file, and cuts each response after `most` bytes. A header that is `undefined` is left out. */
export function cutting(content: string | Buffer, most: number, headers: object = { ETag: '"1"' }): Route {
  const bytes = Buffer.from(content);
  return ({ headers: { range } }, response) => {
    const start = Number(range?.match(/\d+/) ?? 0);
    const part = range && `bytes ${start}-${bytes.length - 1}/${bytes.length}`;
    const all = Object.entries({ "Content-Length": bytes.length - start, "Content-Range": part, ...headers });
    response.writeHead(range ? 206 : 200, Object.fromEntries(all.filter(([, value]) => value !== undefined)));
    if (start + most >= bytes.length) response.end(bytes.subarray(start));
    else response.write(bytes.subarray(start, start + most), () => response.destroy());
  };
}

/** Answers by each route in turn, and then always by the last. */
export function inTurn(...routes: Route[]): Route {
  return (seen, response) => {
    const route = routes.length > 1 ? routes.shift() : routes[0];
    return typeof route === "function" ? route(seen, response) : route;
  };
}
