import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cut, read } from "../../fuzz/reading.js";
import { mostly, runs } from "./arbitraries.js";

/** Validation takes 64 bytes at a time, and looks three back. */
const ALIGNMENTS = 68;

/** The bytes at the edges of each range that UTF-8 treats differently. */
const EDGES = [
  0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf1,
  0xf3, 0xf4, 0xf5, 0xff,
];
const edge = fc.constantFrom(...EDGES);
const continuation = fc.constantFrom(0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf);
const doubtful = fc.tuple(edge, fc.array(continuation, { maxLength: 3 })).map(([lead, rest]) => [lead, ...rest]);
const character = fc
  .constantFrom(0x61, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfeff, 0xffff, 0x10000, 0x10ffff)
  .map((code) => [...Buffer.from(String.fromCodePoint(code))]);
const sequence = fc.array(mostly(character, doubtful, 3), { minLength: 1, maxLength: 5 }).map((parts) => parts.flat());

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

describe.each([
  ["a string", '<urn:s> <urn:p> "', '" .\n', ""],
  ["an IRI", "<urn:s> <urn:p> <urn:", "> .\n", "urn:"],
])("bytes in %s, at every alignment", (_, opening, closing, stem) => {
  function forEachAlignment(check: (chunks: Uint8Array[], content: Buffer) => void): void {
    const property = fc.property(sequence, fc.constantFrom([], [1], [19], [64]), (bytes, sizes) => {
      for (let padding = 0; padding < ALIGNMENTS; padding++) {
        const content = Buffer.concat([Buffer.alloc(padding, "a"), Buffer.from(bytes)]);
        check(cut(Buffer.concat([Buffer.from(opening), content, Buffer.from(closing)]), sizes), content);
      }
    });
    fc.assert(property, runs(100));
  }

  it("are refused just where TextDecoder first replaces one", () => {
    forEachAlignment((chunks, content) => {
      const { quads, error } = read(chunks, { format: "ntriples" });
      const [valid] = decoder.decode(content).split("\ufffd");
      if (isUtf8(content)) expect(quads[0].object.value).toBe(stem + valid);
      else expect([error?.code, error?.offset]).toEqual(["invalid-encoding", Buffer.byteLength(opening + valid)]);
    });
  });

  it("are replaced as TextDecoder does, when reading is lax", () => {
    forEachAlignment((chunks, content) => {
      const { quads, warnings } = read(chunks, { format: "ntriples", lax: true });
      expect(quads[0].object.value).toBe(stem + decoder.decode(content));
      expect(warnings.length).toBe(isUtf8(content) ? 0 : 1);
    });
  });
});
