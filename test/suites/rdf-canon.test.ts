// The W3C RDFC-1.0 suite.

import { readFileSync } from "node:fs";
import { canonicalize, Model, WorkLimitError } from "ridley/model";
import { describe, expect, test } from "vitest";
import { hasSuite, suitePath } from "../support/suites.js";

const read = (name) => readFileSync(suitePath("rdf-canon", name), "utf8");
const entries = hasSuite("rdf-canon") ? JSON.parse(read("manifest.jsonld")).entries : [];

describe.skipIf(!hasSuite("rdf-canon"))("RDFC-1.0", () => {
  test("has all its entries", () => expect(entries).toHaveLength(86));

  test.for(entries)("$id $name", async ({ type, action, result, hashAlgorithm }) => {
    const model = new Model().loadSync(read(action), { format: "nquads", blankPrefix: "" });
    const canonical = canonicalize(model, { hash: hashAlgorithm?.toLowerCase() });
    if (type === "rdfc:RDFC10NegativeEvalTest") await expect(canonical).rejects.toThrow(WorkLimitError);
    else if (type === "rdfc:RDFC10EvalTest") expect((await canonical).text).toBe(read(result));
    else expect(Object.fromEntries((await canonical).labels)).toEqual(JSON.parse(read(result)));
  });
});
