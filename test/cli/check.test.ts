// `ridley check`: every fault of every input, as text or JSON.

import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { BAD, badMessage, failure, ONE, QUAD, success, test } from "./fixtures.js";

function parseLines(text: string): Record<string, unknown>[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test.for(["", "--json"])("with '%s' says nothing of valid inputs", async (flag, { folder }) => {
  expect(await folder.write({ "a.nt": ONE, "b.nq": QUAD }).run(`check ${flag} a.nt b.nq`)).toEqual(success());
});

test("reports every error of every input, and goes on past one that is missing", async ({ folder }) => {
  folder.write({ "a.nt": BAD + ONE + BAD, "c.ttl": BAD });
  const missing = "ridley: Cannot read b.nt: no such file or directory\n";
  expect(await folder.run("check a.nt b.nt c.ttl")).toEqual(
    failure(`${badMessage("a.nt", 1)}${badMessage("a.nt", 3)}${missing}${badMessage("c.ttl", 1)}ridley: 4 errors\n`),
  );
});

test("does not cap repeated errors", async ({ folder }) => {
  const messages = Array.from({ length: 200 }, (_, index) => badMessage("in.nt", index + 1));
  expect(await folder.write({ "in.nt": BAD.repeat(200) }).run("check in.nt")).toEqual(
    failure(`${messages.join("")}ridley: 200 errors\n`),
  );
});

test("writes a line of JSON for each finding", async ({ folder }) => {
  const { status, stdout, stderr } = await folder
    .write({ "é.nt": `${ONE}<a:é t> <a:p> <a:o> .` })
    .run("check --json é.nt no.nt");
  expect([status, stderr]).toEqual([1, ""]);
  expect(parseLines(stdout)).toEqual([
    {
      file: "é.nt",
      line: 2,
      column: 5,
      offset: 25,
      severity: "error",
      code: "invalid-iri",
      message: "expected a character that an IRI can hold, found a space",
      hint: "write a space in an IRI as %20",
    },
    { file: "no.nt", severity: "error", code: "unreadable", message: "Cannot read no.nt: no such file or directory" },
  ]);
});

test("with --lax, passes what lax reading survives", async ({ folder }) => {
  const warning = badMessage("<stdin>", 1).replace("expected", "warning: expected").replace("'bad'", "'bad'; skipped");
  expect(await folder.run("check --lax", BAD)).toEqual(success("", `${warning}ridley: 0 errors and 1 warning\n`));
});

test("goes on to the next input after a limit or a damaged archive, which --lax does not forgive", async ({
  folder,
}) => {
  folder.write({ "a.ttl": "<a:s> <a:p> ((1)) .", "b.nt.gz": gzipSync(ONE).subarray(0, -4), "c.nt": BAD });
  const { status, stdout } = await folder.run("check --json --lax --max-depth 1 a.ttl b.nt.gz c.nt");
  expect(status).toBe(1);
  expect(parseLines(stdout).map(({ file, severity, code }) => `${file} ${severity} ${code}`)).toEqual([
    "a.ttl error too-deep",
    "b.nt.gz error compression",
    "c.nt warning unexpected-token",
  ]);
});

test("keeps the report that -o asks for, though there are errors", async ({ folder }) => {
  expect(await folder.run("check -o report.txt", BAD)).toEqual(failure("ridley: 1 error\n"));
  expect(folder.read("report.txt")).toBe(badMessage("<stdin>", 1));
});

test("still fails when nobody reads the rest of the findings", async ({ folder }) => {
  folder.write({ "in.nt": BAD.repeat(20_000) });
  expect(await folder.shell("ridley check --json in.nt | head -c 8")).toEqual(failure("", '{"file":'));
});

test.for(["cf", "czf"])("reports once that an archive is cut inside a member (tar %s)", async (flags, { folder }) => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `<a:s> <a:p> "${index ** 3}" .\n`);
  await folder.write({ "a.nt": lines.join("") }).shell(`tar ${flags} whole a.nt && head -c 50000 whole > cut`);
  const { status, stdout } = await folder.run("check --json cut");
  expect([status, stdout.trim().split("\n")]).toEqual([1, [expect.stringMatching(/cut short|truncated/)]]);
});
