// Runs the W3C RDF 1.1 and 1.2 suites for N-Triples, N-Quads, Turtle and TriG through the library.

import { readFileSync } from "node:fs";
import { parse, serialize } from "ridley";
import { describe, expect, it } from "vitest";
import { convertToText, expectIsomorphic, expectRefused, readExpected, readInChunks } from "../support/datasets.js";
import type { Format } from "../support/formats.js";
import { type Entry, listedEntries } from "../support/manifests.js";
import { expectRoundTrips } from "../support/round-trips.js";
import { hasSuite } from "../support/suites.js";

/** 1,127 entries in all. */
const MANIFESTS = [
  { format: "ntriples", folder: "rdf-n-triples", count: 140 },
  { format: "nquads", folder: "rdf-n-quads", count: 155 },
  { format: "turtle", folder: "rdf-turtle", count: 416 },
  { format: "trig", folder: "rdf-trig", count: 416 },
] as const;

function lowerLanguageTags(lines: string): string {
  return lines.replace(/("(?:[^"\\]|\\.)*")(@[\w-]+)?/gs, (_, string, tag = "") => string + tag.toLowerCase());
}

function testEntry({ type, action, result }: Entry, format: Format): void {
  const document = readFileSync(action.path);
  const options = { format, baseIRI: action.iri };

  if (type.includes("Negative")) {
    it("is refused, with the same error whole and one byte at a time", () => {
      expectRefused(document, options);
    });
    return;
  }

  const resultText = result && readFileSync(result.path, "utf8");
  // A syntax entry gives no result, so every other reading of it is held to the reading of the whole.
  const expected = () => (resultText === undefined ? parse(document, options) : readExpected(resultText));

  it("is read whole, one byte at a time, and with no format given", () => {
    const quads = expected();
    expectIsomorphic(parse(document, options), quads, "read whole");
    expectIsomorphic(readInChunks(document, 1, options), quads, "read one byte at a time");
    expectIsomorphic(parse(document, { baseIRI: action.iri }), quads, "read with no format");
  });

  it("survives writing in every syntax and style", () => expectRoundTrips(document, options, expected()));

  if (type.endsWith("C14N")) {
    it("is written in canonical form", async () => {
      expect(serialize(parse(document, { ...options, blankPrefix: "" }), { format })).toBe(resultText);
      // A conversion keeps the case of language tags.
      expect(lowerLanguageTags(await convertToText(document, { input: options, output: { format } }))).toBe(resultText);
    });
  }
}

describe.skipIf(!hasSuite("w3c")).each(MANIFESTS)("the W3C suite $folder", ({ format, folder, count }) => {
  const entries = hasSuite("w3c") ? listedEntries("w3c", `rdf/rdf12/${folder}/manifest.ttl`) : [];

  it(`has ${count} entries`, () => {
    expect(entries.length).toBe(count);
  });

  for (const entry of entries) describe(entry.name, () => testEntry(entry, format));
});
