// Byte order marks, encodings and line ends.

import { parse, Reader, type ReadOptions } from "ridley";
import { describe, expect, it } from "vitest";
import { convertToText, expectRefused, readInChunks } from "../../support/datasets.js";
import { numberedLines, showError } from "../../support/notation.js";
import { streamObjects } from "../../support/streams.js";

const TEXT = "aß語🦜\ufeff\ufffd";

const line = (value: string): string => `<a:s> <a:p> "${value}" .\n`;
const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

/** The values of the objects, which must be the same in any chunks. */
function objects(document: string | Uint8Array, options?: ReadOptions): string[] {
  const whole = parse(document, options);
  for (const size of [1, 3]) expect(readInChunks(document, size, options)).toEqual(whole);
  return whole.map(({ object }) => object.value);
}

describe.each([
  ["text", (text: string) => text],
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["UTF-16LE", utf16],
  ["UTF-16BE", (text: string) => utf16(text).swap16()],
])("a byte order mark in %s", (_, encode) => {
  it("is dropped, and wins over `encoding`", () => {
    expect(objects(encode(`\ufeff${line(TEXT)}`), { encoding: "latin1" })).toEqual([TEXT]);
    expect(objects(encode("\ufeff"))).toEqual([]);
  });

  it("takes no column", () => {
    expect(showError(expectRefused(encode("\ufeff<a:🦜> !")))).toBe("1:7 unexpected-token");
  });

  it("gives the same conversion as a clean document of many pieces", async () => {
    const document = line(TEXT).repeat(30_000);
    expect((await convertToText(encode(`\ufeff${document}`))) === document).toBe(true);
  });
});

it("finds a byte order mark after empty chunks", async () => {
  const chunks = ["", new Uint8Array(), utf16(`\ufeff${line(TEXT)}`)];
  expect(await streamObjects(chunks)).toEqual({ objects: [TEXT] });
});

describe.each(["ntriples", "turtle"])("line ends in %s", (format) => {
  it.each(["\n", "\r\n", "\r"])("may be %j, and are counted once", (end) => {
    const document = `# comment\n\n${numberedLines(2)}`.replaceAll("\n", end);
    expect(objects(document, { format })).toEqual(["0", "1"]);
    expect(objects(document.trimEnd(), { format })).toEqual(["0", "1"]);
    expect(showError(expectRefused(`${document} !`, { format }))).toBe("5:2 unexpected-token");
  });
});

describe("`encoding`", () => {
  it("is named when Latin-1 is refused", () => {
    expect(expectRefused(latin1(line("caf\xe9")))).toMatchObject({
      code: "invalid-encoding",
      column: 17,
      offset: 16,
      reason: "expected UTF-8, found the byte 0xE9",
      hint: 'if the input is Latin-1 or Windows-1252, use `encoding: "windows-1252"`',
    });
  });

  it.each(["windows-1252", "latin1", "ISO-8859-1"])("reads 0x80 to 0x9F as Windows does, for %s", (encoding) => {
    const bytes = String.fromCharCode(...Array.from({ length: 32 }, (_, index) => 0x80 + index));
    expect(objects(latin1(line(`${bytes}\xe9\xff`)), { encoding })).toEqual([
      "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸéÿ",
    ]);
  });

  it("reads others, of one byte or more", () => {
    expect(objects(latin1(line("\xc4\xc1")), { encoding: "koi8-r" })).toEqual(["да"]);
    expect(objects(latin1(line("\x95\x5c")), { encoding: "shift_jis" })).toEqual(["表"]);
    expect(objects(utf16(line(TEXT)), { encoding: "utf-16le" })).toEqual([TEXT]);
  });

  it("does not apply to text", () => {
    expect(parse(line("é"), { encoding: "latin1" })[0]?.object.value).toBe("é");
  });
});

describe("what is not Unicode", () => {
  it.each(["\x80", "\xc0\xaf", "\xe2\x82", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xff"])("is refused: %j", (bytes) => {
    expect(showError(expectRefused(latin1(line(bytes))))).toBe("1:14 invalid-encoding");
    expect(showError(expectRefused(latin1(`# ${bytes}`)))).toBe("1:3 invalid-encoding");
  });

  it.each([
    [line("\ud83e"), "expected Unicode text, found a lone surrogate"],
    [utf16(`\ufeff${line("\udd9c")}`), "expected utf-16le text, found bytes that it does not define"],
  ])("is refused as a lone surrogate, or repaired when lax", (document, reason) => {
    expect(() => parse(document)).toThrow(expect.objectContaining({ code: "invalid-encoding", column: 14, reason }));
    expect(parse(document, { lax: true })[0]?.object.value).toBe("\ufffd");
  });

  it("is refused as half a code unit at the end", () => {
    expect(showError(expectRefused(utf16("\ufeff# ab").subarray(0, -1)))).toBe("1:4 invalid-encoding");
  });
});

it("joins a surrogate pair that chunks of text divide", () => {
  const seen: string[] = [];
  const reader = new Reader({ statement: ({ object }) => seen.push(object.value) });
  for (const unit of line(TEXT).split("")) reader.write(unit);
  reader.finish();
  expect(seen).toEqual([TEXT]);
});
