// Formats every case of the W3C suites for Turtle and TriG.

import { readFileSync } from "node:fs";
import { ParseError } from "ridley";
import { formatTurtle } from "ridley/format";
import { describe, expect, it } from "vitest";
import { expectFormats } from "../support/formatting.js";
import { listedEntries } from "../support/manifests.js";
import { hasSuite } from "../support/suites.js";

describe.skipIf(!hasSuite("w3c")).each(["turtle", "trig", "n-triples"])("formatting the W3C suite for %s", (name) => {
  const entries = hasSuite("w3c") ? listedEntries("w3c", `rdf/rdf12/rdf-${name}/manifest.ttl`) : [];

  it.each(entries.filter(({ type }) => !type.includes("Negative")))("keeps $name", ({ action }) => {
    const text = readFileSync(action.path, "utf8");
    expectFormats(text);
    expectFormats(text, { indent: "tab", width: 1, tidyPrefixes: true });
  });

  // TriG allows some of what the other two refuse.
  it.each(entries.filter(({ type }) => type === "TestTrigNegativeSyntax"))("refuses $name", ({ action }) => {
    expect(() => formatTurtle(readFileSync(action.path, "utf8"))).toThrow(ParseError);
  });
});
