// The `ridley` entry in Chromium: every test runs on the main thread, and again in a worker.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Browser, Page, Worker } from "playwright-core";
import { parse, serialize } from "ridley";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bzip2 } from "../../fuzz/bzip2-trial.js";
import { launchChromium, type Site } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, openWorker, serveLibrary } from "./hosts.js";

const SAMPLE = readFileSync("examples/sample.ttl", "utf8");
const SAMPLE_LINES = serialize(parse(SAMPLE, { blankPrefix: "" }));
const line = (index) => `<http://example.org/s${index}> <http://example.org/p> "é${index}" .\n`;
const LINES = Array.from({ length: 20_000 }, (_, index) => line(index)).join("");
const GZIP = gzipSync(LINES);
const MEMBERS = Buffer.concat([GZIP, gzipSync(""), gzipSync(line(0)), GZIP]);

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  let browser: Browser;
  let site: Site;
  let otherSite: Site;
  let onHangUp: () => void;

  beforeAll(async () => {
    const send =
      (body, headers = {}) =>
      (_, response) =>
        response.writeHead(200, { "content-length": Buffer.byteLength(body), ...headers }).end(body);
    const routes = {
      "/plain": send(LINES),
      "/gzip": send(GZIP),
      "/bzip2": send(hasTool("bzip2") ? bzip2(LINES, 1) : ""),
      "/members": send(MEMBERS),
      "/empty": send(""),
      // Uncompressed gzip, which fills the buffer of a file several times.
      "/stored": send(gzipSync(LINES.repeat(3), { level: 0 })),
      "/truncated": send(GZIP.subarray(0, GZIP.length / 2)),
      "/coded": send(GZIP, { "content-encoding": "gzip", "access-control-allow-origin": "*" }),
      "/relative": send("<> <p> <o> ."),
      "/stalled": (_, response) => response.on("close", () => onHangUp()).write(LINES),
    };
    [browser, site, otherSite] = await Promise.all([launchChromium(), serveLibrary(routes), serveLibrary(routes)]);
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    site?.close();
    otherSite?.close();
  }, 60_000);

  describe.each(["the main thread", "a worker"])("on %s", (place) => {
    let host: Page | Worker;

    beforeAll(async () => {
      const page = await openPage(browser, site.url);
      host = place === "a worker" ? await openWorker(page) : page;
      await host.evaluate(() => {
        globalThis.readAll = async (source, options) => {
          const quads = [];
          for await (const quad of ridley.parseStream(source, options)) quads.push(quad);
          return ridley.serialize(quads);
        };
      });
    }, 60_000);

    test("parses and serializes at once, as Node does", async () => {
      const text = await host.evaluate((text) => ridley.serialize(ridley.parse(text, { blankPrefix: "" })), SAMPLE);
      expect(text).toBe(SAMPLE_LINES);
    });

    describe.each([
      ["plain", LINES],
      ["gzip", LINES],
      ...(hasTool("bzip2") ? [["bzip2", LINES]] : []),
      ["members", LINES + line(0) + LINES],
      ["empty", ""],
      ["stored", LINES.repeat(3)],
    ])("from /%s", (path, expected) => {
      test.each(["Response", "File", "ReadableStream"])("reads a %s", async (kind) => {
        const text = await host.evaluate(
          async ([path, kind]) => {
            const response = await fetch(path);
            if (kind === "File") return readAll(new File([await response.blob()], "dump"));
            return readAll(kind === "Response" ? response : response.body);
          },
          [path, kind],
        );
        expect(text === expected).toBe(true);
      });
    });

    test("finds the members of an archive wherever its chunks end", async () => {
      const bytes = [...Buffer.concat([0, 1, 2].map((index) => gzipSync(line(index))))];
      const texts = await host.evaluate(async (bytes) => {
        const texts = new Set();
        for (let at = 0; at < bytes.length; at++) {
          texts.add(await readAll([bytes.slice(0, at), bytes.slice(at)].map((part) => Uint8Array.from(part))));
        }
        return [...texts];
      }, bytes);
      expect(texts).toEqual([line(0) + line(1) + line(2)]);
    });

    test("gives the statements of a truncated archive, and then an error", async () => {
      const { count, code, line } = await host.evaluate(async () => {
        let count = 0;
        try {
          for await (const _ of ridley.parseStream(await fetch("truncated"))) count++;
        } catch ({ code, line }) {
          return { count, code, line };
        }
      });
      expect(count).toBeGreaterThan(9000);
      expect({ code, line }).toEqual({ code: "compression", line: count + 1 });
    });

    test.each([
      ["relative", "relative"],
      ["relative?query={a|b^`\\}", "relative?query=%7Ba%7Cb%5E%60%5C%7D"],
    ])("takes the URL of %s as the base", async (path, iri) => {
      const text = await host.evaluate(async (path) => readAll(await fetch(path)), path);
      expect(text).toBe(`<${site.url}${iri}> <${site.url}p> <${site.url}o> .\n`);
    });

    test("reads a data: URL", async () => {
      const text = await host.evaluate(async (text) => readAll(await fetch(`data:text/turtle,${text}`)), line(0));
      expect(text).toBe(line(0));
    });

    test("refuses the response to a failed request", async () => {
      await expect(host.evaluate(async () => readAll(await fetch("missing")))).rejects.toThrow("HTTP status 404");
    });

    const progressOf = (url) =>
      host.evaluate(async (url) => {
        const reports = [];
        await readAll(await fetch(url), { onProgress: (report) => reports.push(report) });
        return reports;
      }, url);

    test("counts progress in the bytes of the source", async () => {
      const last = (await progressOf("gzip")).at(-1);
      expect(last).toEqual({ bytes: GZIP.length, totalBytes: GZIP.length, statements: 20_000 });
    });

    test("never reports more than the total, though another origin hides its content coding", async () => {
      const reports = await progressOf(`${otherSite.url}coded`);
      expect(reports.filter(({ bytes, totalBytes }) => bytes > totalBytes)).toEqual([]);
      expect(reports.at(-1).statements).toBe(20_000);
    });

    test.each(["break", "abort"])("ends the download on %s", async (how) => {
      const hungUp = new Promise((resolve) => {
        onHangUp = resolve;
      });
      const ending = await host.evaluate(async (how) => {
        const controller = new AbortController();
        try {
          for await (const _ of ridley.parseStream(await fetch("stalled"), { signal: controller.signal })) {
            if (how === "break") return "left";
            controller.abort();
          }
        } catch (error) {
          return error.name;
        }
      }, how);
      expect(ending).toBe(how === "break" ? "left" : "AbortError");
      await hungUp;
    });

    test("pipes through the transforms", async () => {
      const { turtle, objects } = await host.evaluate(async () => {
        const { body } = await fetch("gzip");
        const [first, second] = body.pipeThrough(new ridley.ConvertTransform({ output: { format: "turtle" } })).tee();
        const objects = [];
        for await (const { object } of first.pipeThrough(new ridley.ParseTransform())) objects.push(object.value);
        return { objects: [objects.length, objects.at(-1)], turtle: await new Response(second).text() };
      });
      expect(objects).toEqual([20_000, "é19999"]);
      expect(serialize(parse(turtle, { format: "turtle" })) === LINES).toBe(true);
    });

    // The source is always ready and never ends, so work that did not yield would pass the bound.
    describe.each(["parseStream", "batches", "convert", "ParseTransform", "ConvertTransform"])("%s", (way) => {
      test("gives turns to timers, messages and frames", async () => {
        const turns = await host.evaluate(
          async ([way, text]) => {
            const turns = { timers: 0, messages: 0, frames: 0 };
            const { port1, port2 } = new MessageChannel();
            const schedulers = {
              timers: (callback) => setTimeout(callback),
              frames: (callback) => requestAnimationFrame(callback),
              messages(callback) {
                port1.onmessage = callback;
                port2.postMessage(0);
              },
            };
            for (const [kind, schedule] of Object.entries(schedulers)) {
              const turn = () => ++turns[kind] < 5 && schedule(turn);
              schedule(turn);
            }
            const chunk = new TextEncoder().encode(text);
            let taken = 0;
            const isOver = () => Object.values(turns).every((count) => count === 5) || ++taken > 2000;
            const source = new ReadableStream({ pull: (to) => (isOver() ? to.close() : to.enqueue(chunk)) });
            const open = {
              batches: () => ridley.parseStream(source).batches(),
              parseStream: () => ridley.parseStream(source),
              convert: () => ridley.convert(source),
            };
            for await (const _ of open[way]?.() ?? source.pipeThrough(new ridley[way]()));
            return turns;
          },
          [way, LINES],
        );
        expect(turns).toEqual({ timers: 5, messages: 5, frames: 5 });
      });
    });

    test.each(["text", "bytes"])("gives turns within one huge chunk of %s", async (kind) => {
      const turns = await host.evaluate(
        async ([kind, lines]) => {
          const bytes = new TextEncoder().encode(lines);
          const source = kind === "text" ? lines.repeat(100) : await new Blob(Array(100).fill(bytes)).arrayBuffer();
          const seen = new Set();
          let turn = 0;
          const timer = setInterval(() => turn++);
          for await (const _ of ridley.parseStream(source).batches()) {
            if (seen.add(turn).size === 4) break;
          }
          clearInterval(timer);
          return seen.size;
        },
        [kind, LINES],
      );
      expect(turns).toBe(4);
    });
  });
});
