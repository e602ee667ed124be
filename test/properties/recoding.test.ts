// Bytes in UTF-16 or a single-byte encoding must read as the text that they stand for, in any chunks.

import fc from "fast-check";
import { expect, it } from "vitest";
import { cut, read } from "../../fuzz/reading.js";
import { joined, runs } from "./arbitraries.js";

const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { maxLength: 3 });
const document = (values) => values.map((value) => `<a:s> <a:p> "${value}" .\n`).join("");

/** All that a reading shows, but for the wording of bad bytes, which names the encoding. */
function observe(chunks, options) {
  const { events } = read(chunks, { format: "ntriples", positions: true, ...options });
  return events.map((event) => event.replace(/(invalid-encoding \S+).*/s, "$1"));
}

it("reads UTF-16 as its units, and half of a last unit as a lone surrogate", () => {
  const units = ["a", "some twenty letters ", ..."\x7f\x80ÿĀ\u0141\u4100߿ࠀ\ud7ff\ue000\uffff🦜\u{10000}\u{10ffff}"];
  const values = fc.array(joined([...units, "\ud800", "\udbff", "\udc00", "\udfff"], 12), { maxLength: 4 });
  const end = fc.constantFrom("", "#\ud83e", "#é");
  const flags = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean());
  const property = fc.property(values, end, sizes, flags, (all, last, cuts, [isBig, isOdd, lax]) => {
    const text = `\ufeff${document(all)}${last}`;
    const whole = Buffer.from(text, "utf16le");
    const bytes = Buffer.concat([isBig ? whole.swap16() : whole, Buffer.alloc(isOdd ? 1 : 0, 0xdc)]);
    expect(observe(cut(bytes, cuts), { lax })).toEqual(observe([isOdd ? `${text}\ud800` : text], { lax }));
  });
  fc.assert(property, runs(400));
});

const ENCODINGS = [
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
  ...["koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic", "ibm866"],
];

it.each(ENCODINGS)("reads each byte of %s as `TextDecoder` does", (encoding) => {
  const values = Array.from({ length: 256 }, (_, byte) => "a".repeat(byte % 19) + String.fromCharCode(byte).repeat(2));
  const bytes = Buffer.from(document(values), "latin1");
  const text = new TextDecoder(encoding).decode(bytes, { stream: true }).replaceAll("\ufffd", "\ud800");
  expect(observe(cut(bytes, [4000, 1, 37]), { encoding, lax: true })).toEqual(observe([text], { lax: true }));
});

it("reads a string that grows to three times the size of many pieces", () => {
  const bytes = Buffer.from(document(["\x80".repeat(300_000)]), "latin1");
  expect(read([bytes], { encoding: "latin1" }).quads[0].object.value === "€".repeat(300_000)).toBe(true);
});
