// Sorts every accepted case of the W3C suites and of the reported faults, as `ridley sort` does.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { parse, type ReadOptions } from "ridley";
import { Model, serializeModel } from "ridley/model";
import { describe, expect, it } from "vitest";
import { ridley } from "../support/command.js";
import { expectIsomorphic, readExpected } from "../support/datasets.js";
import { formatOf } from "../support/formats.js";
import { listedEntries } from "../support/manifests.js";
import { hasSuite, suitePath } from "../support/suites.js";

const FORMS = [{ format: "trig" }, { format: "trig", order: "OPS" }, { format: "nquads" }] as const;
const FOLDERS = { ntriples: "rdf-n-triples", nquads: "rdf-n-quads", turtle: "rdf-turtle", trig: "rdf-trig" };

function expectSurvives(document: Uint8Array, options: ReadOptions, expected: RDF.Quad[]): void {
  const model = new Model().loadSync(document, { ...options, blankPrefix: "" });
  for (const form of FORMS) {
    const sorted = serializeModel(model, form);
    expectIsomorphic(parse(sorted, { format: form.format }), expected, sorted);
    expect(serializeModel(new Model().loadSync(sorted, { blankPrefix: "" }), form)).toBe(sorted);
  }
}

describe.skipIf(!hasSuite("w3c")).each(Object.entries(FOLDERS))("sorting the W3C suite for %s", (format, folder) => {
  const entries = hasSuite("w3c") ? listedEntries("w3c", `rdf/rdf12/${folder}/manifest.ttl`) : [];

  it.each(entries.filter(({ type }) => !type.includes("Negative")))("keeps $name", ({ action, result }) => {
    const document = readFileSync(action.path);
    const options = { format, baseIRI: action.iri };
    expectSurvives(
      document,
      options,
      result ? readExpected(readFileSync(result.path, "utf8")) : parse(document, options),
    );
  });
});

describe.skipIf(!hasSuite("reports"))("sorting the reported faults", () => {
  const baseIRI = "http://example.org/base/doc";
  const resultOf = (file: string) => suitePath("reports", file.replace(/\.\w+$/, ".expected.nq"));
  const expectedOf = (file: string) => readExpected(readFileSync(resultOf(file), "utf8"));
  const files = (hasSuite("reports") ? readdirSync(suitePath("reports")) : []).filter((file) =>
    existsSync(resultOf(file)),
  );

  it.each(files)("keeps %s", (file) => {
    expectSurvives(readFileSync(suitePath("reports", file)), { format: formatOf(file), baseIRI }, expectedOf(file));
  });

  it("keeps them all through the command", async () => {
    const { stdout, stderr } = await ridley([
      "sort",
      "-B",
      baseIRI,
      ...files.map((file) => suitePath("reports", file)),
    ]);
    expect(stderr).toBe("");
    expectIsomorphic(parse(stdout, { format: "trig" }), files.flatMap(expectedOf));
  });
});
