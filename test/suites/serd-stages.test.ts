// Runs serd's filter and canon suites through the commands.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { describedEntries } from "../support/manifests.js";
import { hasSuite, suitePath } from "../support/suites.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 30_000 });

describe.skipIf(!hasSuite("serd")).concurrent("serd's suites for stages", () => {
  if (!hasSuite("serd")) return;
  const filters = describedEntries("serd", "filter/manifest.ttl");
  const bad = readdirSync(suitePath("serd", "canon")).filter((name) => name.startsWith("bad-"));

  it("has every entry", () => expect([filters.length, bad.length]).toEqual([6, 11]));

  for (const { type, action, result } of filters) {
    const expected = result?.path as string;
    it(`filters to ${result?.iri}`, async () => {
      const pattern = expected.replace(/\w+\.nt$/, "pattern.nt");
      const flags = type === "TestFilterNegative" ? ["-v"] : [];
      const { status, stdout } = await ridley(["filter", ...flags, "-f", pattern, action.path]);
      expect([status, stdout]).toEqual([0, readFileSync(expected, "utf8")]);
    });
  }

  it.each(bad)("refuses canon/%s", async (name) => {
    const { status, stderr } = await ridley(["convert", "-C", suitePath("serd", "canon", name)]);
    expect(stderr).toMatch(/\.ttl:\d+:\d+: expected/);
    expect(status).toBe(1);
  });

  it("gives canon/test-literals their forms", async () => {
    const path = (extension: string) => suitePath("serd", "canon", `test-literals.${extension}`);
    const base = "http://drobilla.net/sw/serd/test/canon/test-literals.ttl";
    const { status, stdout } = await ridley(["convert", "-C", "--lax", "-B", base, path("ttl")]);
    expect([status, stdout]).toEqual([0, readFileSync(path("nt"), "utf8")]);
  });
});
