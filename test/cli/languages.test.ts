// `--lang`, in each command that has it.

import { parse } from "ridley";
import { expect } from "vitest";
import { ridley } from "../support/command.js";
import { expectIsomorphic } from "../support/datasets.js";
import { PREFIX } from "../support/notation.js";
import { test } from "./fixtures.js";

const input = `${PREFIX}:s :p "a"@en , "b"@en-GB , "c"@FR , "d"@de , "e" , <<( :s :p "f"@de )>> .`;

test.for([
  [["convert", "--lang", "en,fr"], "acef"],
  [["convert", "--lang", "en-*", "--lang", "DE"], "abdef"],
  [["filter", "--lang", "en", "-v", '? ? "e"'], "af"],
  [["sort", "--lang", "fr"], "cef"],
  [["sort", "--lang", "fr", "-O", "ntriples"], "cef"],
] as const)("%j keeps the texts %s", async ([words, expected]) => {
  const { stdout, stderr } = await ridley([...words], { input });
  const texts = Array.from(stdout.matchAll(/"(.)"/g), ([, text]) => text);
  expect([texts.sort().join(""), stderr]).toEqual([expected, ""]);
});

test("count and stats see only what is kept", async () => {
  expect((await ridley(["count", "--lang", "en"], { input })).stdout).toBe("3\n");
  expect(JSON.parse((await ridley(["stats", "--json", "--lang", "en"], { input })).stdout).statements).toBe(3);
});

test("leaves valid Turtle when it drops part of a list, a description or an annotation", async () => {
  const nested = `${PREFIX}[ :p "a"@de {| :q "b"@en , "c"@de |} ] :q ( "d"@de [ :p "e"@de ] "f"@en ) .`;
  const { stdout } = await ridley(["convert", "--lang", "en", "-O", "turtle"], { input: nested });
  expectIsomorphic(
    parse(stdout),
    parse(nested).filter(({ object }) => object.language !== "de"),
  );
});

test.for([
  ["convert", "--lang", "en,"],
  ["convert", "--lang", "en_GB"],
  ["sort", "--lang", "en", "--write", "a.ttl"],
])("refuses %s %s %s", async (words) => {
  expect(await ridley(words, { input })).toMatchObject({ status: 2, stderr: expect.stringContaining("--lang") });
});
