// Runs the W3C RDF/XML suites, of RDF 1.1 and 1.2, through `ridley/xml`.

import { readFileSync } from "node:fs";
import { ParseError } from "ridley";
import { serializeRdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { expectIsomorphic, readExpected } from "../support/datasets.js";
import { listedEntries } from "../support/manifests.js";
import { hasSuite } from "../support/suites.js";
import { bytewise, failureOf, read, streamed } from "../xml/documents.js";

describe.skipIf(!hasSuite("w3c"))("the W3C RDF/XML suites", () => {
  const entries = hasSuite("w3c") ? listedEntries("w3c", "rdf/rdf12/rdf-xml/manifest.ttl") : [];

  it("have all their entries", () => {
    expect(entries.length).toBe(197);
  });

  it.each(entries)("$name", async ({ action, result }) => {
    const document = readFileSync(action.path);
    const options = { baseIRI: action.iri };
    if (!result) {
      const error = await failureOf(document, options);
      expect(error).toBeInstanceOf(ParseError);
      expect((await failureOf(bytewise(document), options)).message).toBe(error.message);
      return;
    }
    const quads = readExpected(readFileSync(result.path, "utf8"));
    expectIsomorphic(await read(document, options), quads, "read whole");
    expectIsomorphic(await read(bytewise(document), options), quads, "read one byte at a time");
    expectIsomorphic(await read(streamed(quads, { version: "1.2" })), quads, "streamed");
    expectIsomorphic(await read(serializeRdfXml(quads, { version: "1.2" })), quads, "pretty");
  });
});
