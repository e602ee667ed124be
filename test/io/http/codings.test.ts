// Content codings, as servers name and misname them.

import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { download, test } from "./fixtures.js";

const joined = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test.for([
  ["UTF-8", "text"],
  ["none", "text"],
  ["aws-chunked", "text"],
  ["gzip,aws-chunked", gzipSync("text")],
  ["X-Gzip", joined(gzipSync("te"), gzipSync("xt"), "\0\0")],
  ["gzip, gzip", gzipSync(gzipSync("text"))],
  ["gzip, gzip", gzipSync("text")],
  ["gzip, br", brotliCompressSync(gzipSync("text"))],
  ["gzip", deflateSync("text")],
  ["deflate", deflateSync("text")],
  ["deflate", deflateRawSync("text")],
  ["deflate", gzipSync("text")],
] as const)("reads a body in %s", async ([coding, body], { server }) => {
  server.serve({ "/": { headers: { "Content-Encoding": coding }, body } });
  expect(await download(server.url)).toBe("text");
});

test.for([
  ["gzip", "the compressed body is damaged", "text"],
  ["gzip", "other data follows it", joined(gzipSync("te"), "\0\0\0\0", gzipSync("xt"))],
  ["deflate", "other data follows it", joined(deflateSync("te"), deflateSync("xt"))],
  ["br", "other data follows it", joined(brotliCompressSync("te"), brotliCompressSync("xt"))],
  ["br", "the compressed body is damaged", brotliCompressSync("text").subarray(0, -2)],
  ["compress", "unknown content coding compress", "text"],
  ["br,br,br,br,br,br", "more than 5 content codings", "text"],
] as const)("refuses a body in %s: %s", async ([coding, reason, body], { server }) => {
  server.serve({ "/": { headers: { "Content-Encoding": coding }, body } });
  await expect(download(server.url)).rejects.toThrow(reason);
});
