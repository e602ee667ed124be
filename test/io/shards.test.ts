// Shards at URLs, the places of their errors, files that change, and files that have no shards.

import { createHash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { checkFile, convertFile, countFile } from "ridley/node";
import { describe, expect } from "vitest";
import { bzip2 } from "../../fuzz/bzip2-trial.js";
import { test as base } from "../cli/fixtures.js";
import { type Route, type Server, serverFixture } from "../support/servers.js";
import { hasTool } from "../support/tools.js";

const test = base.extend<{ server: Server }>({ server: serverFixture });
const hasBzip2 = hasTool("bzip2");

const LINE = "<a:s> <a:p> <a:o> .\n";
const SECOND = { shard: { index: 2, count: 2 } };
const DUMP = Array.from(
  { length: 8000 },
  (_, index) => `_:b${index} <a:p> "${createHash("sha256").update(`${index}`).digest("hex")}" .\n`,
).join("");

/** Serves parts of a file, and counts their bytes. */
function ranged(content: string | Buffer, headers: () => object = () => ({ ETag: '"1"' }), sent = { bytes: 0 }): Route {
  const bytes = Buffer.from(content);
  return ({ headers: { range } }) => {
    const [start, last] = range.match(/\d+/g).map(Number);
    if (start >= bytes.length) return { status: 416 };
    const body = bytes.subarray(start, last + 1);
    sent.bytes += body.length;
    const part = `bytes ${start}-${start + body.length - 1}/${bytes.length}`;
    return { status: 206, headers: { "Content-Range": part, ...headers() }, body };
  };
}

describe("shards at a URL", () => {
  test.for(hasBzip2 ? ["a.nt", "a.nt.bz2"] : ["a.nt"])(
    "of %s are those of the file, and fetch little more",
    async (name, { folder, server }) => {
      const content = name.endsWith("bz2") ? bzip2(DUMP, 1) : Buffer.from(DUMP);
      const sent = { bytes: 0 };
      server.serve({ [`/${name}`]: ranged(content, undefined, sent) });
      folder.write({ [name]: content });
      const parts = [];
      for (const index of [1, 2, 3]) {
        const converted = async (location) => {
          await convertFile(location, folder.path("out.nt"), { shard: { index, count: 3 } });
          return readFileSync(folder.path("out.nt"), "utf8");
        };
        sent.bytes = 0;
        parts.push(await converted(`${server.url}/${name}`));
        expect(parts.at(-1) === (await converted(folder.path(name)))).toBe(true);
        // A block of this file takes 42 kB. The shard needs the rest of its last, and one more.
        expect(sent.bytes).toBeLessThan(content.length / 3 + (name.endsWith("bz2") ? 130_000 : 11_000));
      }
      expect(parts.join("") === DUMP).toBe(true);
    },
  );

  test.for([{}, { ETag: 'W/"1"' }, { "Last-Modified": new Date().toUTCString() }])(
    "need no strong validator: %o",
    async (headers, { server }) => {
      server.serve({ "/a.nt": ranged(LINE.repeat(5), () => headers) });
      expect(await countFile(`${server.url}/a.nt`, SECOND)).toBe(2);
      expect(server.seen.filter((seen) => seen.headers["if-range"])).toEqual([]);
    },
  );

  test("warn of a server with no validator, and still notice other first bytes", async ({ server }) => {
    const [before, after] = [DUMP, DUMP.replace("b0", "c0")].map((text) => ranged(text, () => ({})));
    server.serve({ "/a.nt": (...request) => (server.seen.length > 1 ? after : before)(...request) });
    const warnings = [];
    const options = { ...SECOND, onWarning: ({ reason }) => warnings.push(reason) };
    await expect(countFile(`${server.url}/a.nt`, options)).rejects.toThrow("the file has changed (shard 2/2, at byte");
    expect(warnings).toEqual([expect.stringContaining("neither ETag nor Last-Modified")]);
  });

  test.for([true, false])("follow a redirect anew once its URL expires; same file: %s", async (isSame, { server }) => {
    const first = ranged(LINE.repeat(5));
    server.serve({
      "/a.nt": () => ({ status: 302, headers: { Location: server.seen.length > 1 ? "/new.nt" : "/old.nt" } }),
      "/old.nt": (...request) => (server.seen.length > 3 ? { status: 403 } : first(...request)),
      "/new.nt": ranged(LINE.repeat(5), () => ({ ETag: isSame ? '"1"' : '"2"' })),
    });
    const result = await countFile(`${server.url}/a.nt`, SECOND).catch(({ message }) => message);
    expect(result).toEqual(isSame ? 2 : expect.stringContaining("the file has changed"));
  });

  test("name the shard and the byte at which the server fails", async ({ server }) => {
    const file = ranged(LINE.repeat(5));
    server.serve({ "/a.nt": (...request) => (server.seen.length > 1 ? { status: 403 } : file(...request)) });
    const message = expect.stringContaining("(shard 2/2, at byte 50 of the file)");
    await expect(countFile(`${server.url}/a.nt`, SECOND)).rejects.toMatchObject({ status: 403, message });
  });

  test("may be of an empty file", async ({ server }) => {
    server.serve({ "/a.nt": ranged("") });
    expect(await countFile(`${server.url}/a.nt`, SECOND)).toBe(0);
  });

  test("go on after a cut", async ({ server }) => {
    const whole = ranged(DUMP);
    server.serve({
      "/a.nt": (seen, response) => {
        const { status, headers, body } = whole(seen, response);
        if (server.seen.length !== 2) return { status, headers, body };
        response.writeHead(status, headers).write(body.subarray(0, 999), () => response.destroy());
      },
    });
    expect(await countFile(`${server.url}/a.nt`, { shard: { index: 1, count: 1 } })).toBe(8000);
  });

  test("fail if the server ignores Range", async ({ server }) => {
    server.serve({ "/a.nt": { body: LINE } });
    await expect(countFile(`${server.url}/a.nt`, SECOND)).rejects.toThrow("the server ignores Range");
  });

  test.for([1, 2])("fail if the file changes after %i requests", async (requests, { server }) => {
    server.serve({ "/a.nt": ranged(DUMP, () => ({ ETag: `"${server.seen.length > requests}"` })) });
    await expect(countFile(`${server.url}/a.nt`, SECOND)).rejects.toThrow("the file has changed");
  });
});

describe("an error in a shard", () => {
  const text = `${LINE.repeat(5)}<a:s> oops\n`;

  test("at a URL has its offset in the file, and its line within the shard", async ({ server }) => {
    server.serve({ "/a.nt": ranged(text) });
    const [error] = await checkFile(`${server.url}/a.nt`, SECOND);
    expect(error).toMatchObject({ line: 3, column: 7, offset: text.indexOf("oops") });
    expect(error.reason).toContain("(shard 2/2, at byte 106 of the file; the line is counted within the shard)");
  });

  test.skipIf(!hasBzip2)("in bzip2 has the offset of its block", async ({ folder }) => {
    const first = Buffer.concat([bzip2(LINE), bzip2(LINE)]);
    folder.write({ "a.nt.bz2": Buffer.concat([first, bzip2(text)]) });
    const { status, stderr } = await folder.run("count --shard 2/2 a.nt.bz2");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.nt\.bz2:5:7: /);
    expect(stderr).toContain(`(shard 2/2, in the bzip2 block at byte ${first.length + 4} of the file; the line is`);
  });
});

test.for(hasBzip2 ? ["a.nt", "a.nt.bz2"] : ["a.nt"])("a shard fails if %s changes", async (name, { folder }) => {
  const text = `oops\n${DUMP}`;
  const path = folder.write({ [name]: name.endsWith("bz2") ? bzip2(text, 1) : text }).path(name);
  const options = { shard: { index: 1, count: 2 }, lax: true, onWarning: () => appendFileSync(path, "\n") };
  await expect(countFile(path, options)).rejects.toThrow("the file has changed while shard 1/2 was read");
});

test("the refusal of a file gives a command that prepares it", async ({ folder }) => {
  folder.write({ "it's $a.nt.gz": gzipSync(LINE) });
  const { message } = await countFile(folder.path("it's $a.nt.gz"), SECOND).catch((error) => error);
  expect(message).toContain("gzip can be read only from its start");
  expect(message).toContain(`ridley split '${folder.path("it")}'\\''s $a.nt.gz' -o 'parts/part-{}.nq.bz2' --size 1G`);
});

test.skipIf(!hasBzip2).for([
  ["a.ttl.bz2", 2, LINE, "only N-Triples and N-Quads"],
  ["a.tar.bz2", 2, LINE, "a tar archive"],
  ["a.nt.bz2", 1, Buffer.from(`\ufeff${LINE}`, "utf16le"), "not UTF-8"],
])("%s is refused in shard %i", async ([name, index, content, reason], { folder }) => {
  const path = folder.write({ [name]: bzip2(content) }).path(name);
  await expect(countFile(path, { shard: { index, count: 2 } })).rejects.toThrow(reason);
});
