// Runs serd's validate suite through the library, and each entry once through the command.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser, Store } from "n3";
import { factory } from "ridley";
import { Model, type ValidateOptions, validate } from "ridley/model";
import { describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { describedEntries } from "../support/manifests.js";
import { ex } from "../support/notation.js";
import { hasSuite, suitePath } from "../support/suites.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const ACTION = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#action";
const TRIGGERS = "http://drobilla.net/ns/serd#triggersCheck";

describe.skipIf(!hasSuite("serd")).concurrent("serd's validate suite", () => {
  if (!hasSuite("serd")) return;
  const entries = describedEntries("serd", "validate/manifest.ttl");
  const schemas = suitePath("serd", "validate", "schemas");
  const text = readFileSync(suitePath("serd", "validate", "manifest.ttl"), "utf8");
  const manifest = new Store(new Parser({ baseIRI: entries[0]?.action.iri }).parse(text));

  it("has every entry", () => expect(entries).toHaveLength(45));

  for (const { name, type, action } of entries) {
    const [entry = null] = manifest.getSubjects(ACTION, action.iri, null);
    const checks = manifest.getObjects(entry, TRIGGERS, null).map(({ value }) => value.replace(/.*#/, ""));

    it(name, async () => {
      const model = new Model();
      for (const schema of readdirSync(schemas))
        model.loadSync(readFileSync(join(schemas, schema)), { graph: ex(schema) });
      model.loadSync(readFileSync(action.path), { baseIRI: action.iri });
      const found = (options: ValidateOptions) =>
        validate(model, { ...options, graph: factory.defaultGraph() }).map(({ check }) => check);
      for (const check of checks) expect(found({ checks: check })).toContain(check);
      expect(found({ checks: "everything", exclude: checks })).toEqual([]);

      const { status, stderr } = await ridley(["validate", "-s", schemas, "-W", "everything", action.path]);
      expect(status).toBe(type === "TestTurtleNegativeValidate" ? 1 : 0);
      for (const check of checks) expect(stderr).toContain(`[${check}]`);
    });
  }
});
