// Runs the cases drawn from faults that users have reported against other RDF tools.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { parse } from "ridley";
import { describe, expect, it } from "vitest";
import { expectIsomorphic, expectRefused, readExpected, readInChunks } from "../support/datasets.js";
import { formatOf } from "../support/formats.js";
import { expectRoundTrips } from "../support/round-trips.js";
import { hasSuite, suitePath } from "../support/suites.js";

const BASE = "http://example.org/base/doc";

function testCase(file: string): void {
  const stem = suitePath("reports", basename(file, extname(file)));
  const document = readFileSync(suitePath("reports", file));
  const options = { format: formatOf(file), baseIRI: BASE };

  if (existsSync(`${stem}.error`)) {
    const line = Number(readFileSync(`${stem}.error`, "utf8"));
    it(`is refused on line ${line}, whole and one byte at a time`, () => {
      expect(expectRefused(document, options).line).toBe(line);
    });
    return;
  }

  const expected = readExpected(readFileSync(`${stem}.expected.nq`, "utf8"));

  it("is read whole and one byte at a time", () => {
    expectIsomorphic(parse(document, options), expected, "read whole");
    expectIsomorphic(readInChunks(document, 1, options), expected, "read one byte at a time");
  });

  it("survives writing in every syntax and style", () => expectRoundTrips(document, options, expected));
}

describe.skipIf(!hasSuite("reports"))("reported faults", { timeout: 30_000 }, () => {
  const files = hasSuite("reports") ? readdirSync(suitePath("reports")) : [];
  const inputs = files.filter((file) => /(?<!\.expected)\.(nt|nq|ttl|trig)$/.test(file));
  const outcomes = files.filter((file) => /\.(expected\.nq|error)$/.test(file));

  it("has an input for every outcome", () => {
    expect(inputs.length).toBeGreaterThan(0);
    expect(inputs.length).toBe(outcomes.length);
  });

  for (const file of inputs) describe(file, () => testCase(file));
});
