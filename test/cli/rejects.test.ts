// `--rejects`: what is saved, and that it can be read again once mended.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { BAD, ONE, success, TWO, test } from "./fixtures.js";

test("saves the bad lines as they are, however the work is shared", async ({ folder }) => {
  // Each range of the file then begins with what looks like another kind of document.
  const junk = "<html> junk\n".repeat(40);
  folder.write({ "in.nt": ONE + BAD + junk + TWO });
  const saved = async (flags: string) => {
    const { status, stdout } = await folder.run(`convert in.nt --rejects bad.nt ${flags}`);
    return [status, stdout, readFileSync(folder.path("bad.nt"), "utf8")] as const;
  };
  expect(await saved("-j 2 -b 7")).toEqual([0, ONE + TWO, BAD + junk]);
  const [first, second] = [await saved("--shard 1/2"), await saved("--shard 2/2")];
  expect([first[1] + second[1], first[2] + second[2]]).toEqual([ONE + TWO, BAD + junk]);
  expect((await folder.run("convert in.nt --lax --shard 2/2")).stdout).toBe(TWO);
});

test.for(["convert -b 5", "sort"])(
  "of %s has the directives and graphs that its statements need",
  async (line, { folder }) => {
    const long = "x".repeat(600);
    const text = `@base <a:/> . @prefix : <a:one#> .
:a :p "${long}" ; :q <r>BAD .
:b :p 1 .
:g { :c :p 2 . :d :p BAD 3 }
PREFIX : <a:two#>BAD
:e :p 4 .
`;
    const { stderr } = await folder.write({ "in.trig": text }).run(`${line} in.trig --rejects bad.trig`);
    expect(stderr).toContain("4 bad statements skipped, 0 faults repaired");
    const mended = readFileSync(folder.path("bad.trig"), "utf8").replaceAll("BAD", "");
    const integer = (value: number): string => `"${value}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
    expect(await folder.run("convert", mended)).toEqual(
      success(`<a:one#a> <a:one#p> "${long}" .
<a:one#a> <a:one#q> <a:/r> .
<a:one#d> <a:one#p> ${integer(3)} <a:one#g> .
<a:two#e> <a:two#p> ${integer(4)} .
`),
    );
  },
);

test("will not replace an input", async ({ folder }) => {
  const { status } = await folder.write({ "in.nt": BAD }).run("count in.nt --rejects ./in.nt");
  expect([status, readFileSync(folder.path("in.nt"), "utf8")]).toEqual([2, BAD]);
});
