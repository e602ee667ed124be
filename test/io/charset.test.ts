// The charset of a response is a fallback for bytes that are not UTF-8, wherever the chunks end.

import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { iteratorChunks } from "../../src/core/internal/input.js";
import { decodedByCharset } from "../../src/io/open/charset.js";
import { bytesOf, originOf } from "../../src/io/open/origin.js";

const LONG = "a".repeat(70_000);
const latin1 = (text: string) => Buffer.from(text, "latin1");

test.for([
  ["UTF-8", "latin1", Buffer.from("a é€😀"), "a é€😀"],
  ["UTF-8 that is longer than the sample", "latin1", Buffer.from("€".repeat(30_000)), "€".repeat(30_000)],
  ["Latin-1 that starts late", "latin1", latin1(`${LONG}é${LONG}é`), `${LONG}é${LONG}é`],
  ["Latin-1 that starts like UTF-8", "latin1", latin1("É»\né"), "É»\né"],
  ["Shift_JIS", "shift_jis", latin1("a\x93\xfa\x96\x7b"), "a日本"],
  ["ISO-2022-JP", "iso-2022-jp", latin1("a\x1b$BF|K\\\x1b(B"), "a日本"],
  ["UTF-8 called UTF-16", "utf-16", Buffer.from("<é>"), "<é>"],
] as const)("reads %s", async ([, charset, bytes, text]) => {
  for (const size of bytes.length < 100 ? [1, 2, 100] : [1001, bytes.length]) {
    const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    const origin = originOf("a", { ...iteratorChunks(pieces), url: "a:base" });
    const decoded = await decodedByCharset({ ...origin, response: { charset } as never });
    expect([decoded.encoding, decoded.chunks.url]).toEqual(["utf-8", "a:base"]);
    expect((await buffer(bytesOf(decoded))).toString()).toBe(text);
  }
});
