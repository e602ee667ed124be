// Runs serd's own suites through the command, and compares the output byte for byte.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { type CommandResult, ridley } from "../support/command.js";
import { decodeExactly } from "../support/datasets.js";
import { formatOf } from "../support/formats.js";
import { describedEntries, type TestFile } from "../support/manifests.js";
import { hasSuite, suitePath } from "../support/suites.js";

// Each test starts a process, while other test files are running too.
vi.setConfig({ maxConcurrency: 2, testTimeout: 30_000 });

/** Each entry runs once with each set of flags in `forward`, and from its result back to its input with `reverse`. */
const FOLDERS: { folder: string; count: number; forward: string[][]; reverse?: string[] }[] = [
  { folder: "abbreviate", count: 3, forward: [[]] },
  { folder: "pretty", count: 38, forward: [[]] },
  { folder: "qualify", count: 1, forward: [[]] },
  { folder: "good", count: 59, forward: [[], ["-b"], ["-f"]] },
  { folder: "perfect", count: 18, forward: [[]], reverse: [] },
  { folder: "full", count: 1, forward: [["-f"]] },
  { folder: "prefix", count: 1, forward: [["-c", "test"]], reverse: ["-p", "test"] },
  { folder: "root", count: 2, forward: [["-r", "http://example.org/top/root/"]] },
  { folder: "lax", count: 14, forward: [["-l"]] },
];

/** These entries use `==`, an extension private to serd that Ridley does not read. */
const PRIVATE_EXTENSION = "good/test-ext-namedblank-";

function serdi(flags: string[], input: TestFile): Promise<CommandResult> {
  return ridley(["serdi", ...flags, input.path, input.iri]);
}

/** Line ends are set aside, as in serd's own runner. */
function textOf(bytes: Uint8Array): string {
  return decodeExactly(bytes).replace(/\r\n?/g, "\n");
}

function expectPrinted({ status, stdoutBytes, stderr }: CommandResult, path: string): void {
  expect(status, stderr).toBe(0);
  expect(textOf(stdoutBytes)).toBe(textOf(readFileSync(path)));
}

function testConversion(title: string, flags: string[], input: TestFile, output: TestFile): void {
  it(title, async () => {
    expectPrinted(await serdi([...flags, "-o", formatOf(output.path)], input), output.path);
  });
}

function testAcceptance(title: string, flags: string[], input: TestFile): void {
  it(`${title} is accepted`, async () => {
    const { status, stderr } = await serdi(flags, input);
    expect(status, stderr).toBe(0);
  });
}

function testRefusal(title: string, flags: string[], input: TestFile): void {
  it(`${title} is refused`, async () => {
    const { status, stderr } = await serdi(flags, input);
    expect(status, stderr).toBe(1);
    // A crash also exits with 1, but does not say where the input is wrong.
    expect(stderr).toMatch(/\.(nt|nq|ttl|trig):\d+:\d+: \S/);
  });
}

describe.skipIf(!hasSuite("serd"))("serd's suites", { concurrent: true }, () => {
  for (const { folder, count, forward, reverse } of FOLDERS) {
    // `good` describes two entries that it does not list, and serd runs them.
    const entries = hasSuite("serd") ? describedEntries("serd", `${folder}/manifest.ttl`) : [];

    it(`${folder} has ${count} entries`, () => {
      expect(entries.length).toBe(count);
    });

    for (const { name, type, action, result } of entries) {
      for (const flags of forward) {
        const title = [name, ...flags].join(" ");
        if (name.startsWith(PRIVATE_EXTENSION)) testRefusal(title, flags, action);
        else if (result) testConversion(title, flags, action, result);
        else if (type.includes("Negative")) testRefusal(title, flags, action);
        else testAcceptance(title, flags, action);
      }
      if (reverse && result) testConversion([name, "in reverse", ...reverse].join(" "), reverse, result, action);
      if (folder === "lax") testRefusal(`${name} without -l`, [], action);
    }
  }

  // The manifest of `terse` describes only four of its files. Each file is its own result.
  const terse = hasSuite("serd")
    ? readdirSync(suitePath("serd", "terse")).filter((file) => file !== "manifest.ttl")
    : [];

  it("terse has 6 files", () => {
    expect(terse.length).toBe(6);
  });

  for (const file of terse) {
    it(`terse/${file}`, async () => {
      const path = suitePath("serd", "terse", file);
      expectPrinted(await ridley(["convert", "-O", "turtle", "-O", "terse", path]), path);
    });
  }
});
