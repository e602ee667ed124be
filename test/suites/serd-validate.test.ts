// Runs serd's validate suite through the command.

import { readFileSync } from "node:fs";
import { Parser, Store } from "n3";
import { describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { describedEntries } from "../support/manifests.js";
import { hasSuite, suitePath } from "../support/suites.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const ACTION = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#action";
const TRIGGERS = "http://drobilla.net/ns/serd#triggersCheck";

describe.skipIf(!hasSuite("serd")).concurrent("serd's validate suite", () => {
  if (!hasSuite("serd")) return;
  const entries = describedEntries("serd", "validate/manifest.ttl");
  const text = readFileSync(suitePath("serd", "validate", "manifest.ttl"), "utf8");
  const manifest = new Store(new Parser({ baseIRI: entries[0]?.action.iri }).parse(text));

  it("has every entry", () => expect(entries).toHaveLength(45));

  for (const { name, type, action } of entries) {
    const [entry = null] = manifest.getSubjects(ACTION, action.iri, null);
    const checks = manifest.getObjects(entry, TRIGGERS, null).map(({ value }) => value.replace(/.*#/, ""));
    const run = (flags: string[]) =>
      ridley(["validate", "-s", suitePath("serd", "validate", "schemas"), ...flags, action.path]);

    it(name, async () => {
      expect(checks.length > 0).toBe(type === "TestTurtleNegativeValidate");
      for (const check of checks) {
        const { status, stderr } = await run(["-W", check]);
        expect([status, stderr]).toEqual([1, expect.stringContaining(`[${check}]`)]);
      }
      const { status, stderr } = await run(["-W", "everything", ...checks.flatMap((check) => ["-X", check])]);
      expect([status, stderr]).toEqual([0, ""]);
    });
  }
});
