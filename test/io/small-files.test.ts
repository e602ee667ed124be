// Replacing and extending files.

import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { expect } from "vitest";
import { appendLine, replaceFiles } from "../../src/io/output/small-files.js";
import { test } from "../cli/fixtures.js";

test("replaces no file if one cannot be written, and leaves no draft", ({ folder }) => {
  folder.write({ a: "old" });
  const contents = [
    [folder.path("a"), "new"],
    [folder.path("none/b"), "new"],
  ] as const;
  expect(() => replaceFiles(contents)).toThrow("none/b: no such file or directory");
  expect([folder.read("a"), folder.list()]).toEqual(["old", ["a"]]);
});

test("keeps a link and the permissions", ({ folder }) => {
  chmodSync(folder.write({ a: "old" }).path("a"), 0o640);
  symlinkSync("a", folder.path("link"));
  replaceFiles([[folder.path("link"), "new"]]);
  expect(folder.read("a")).toBe("new");
  expect(statSync(folder.path("a")).mode & 0o777).toBe(0o640);
  expect(lstatSync(folder.path("link")).isSymbolicLink()).toBe(true);
});

test("appends on a line of its own", ({ folder }) => {
  appendLine(folder.write({ a: "unended" }).path("a"), "next");
  appendLine(folder.path("new/b"), "first");
  expect([folder.read("a"), folder.read("new/b")]).toEqual(["unended\nnext\n", "first\n"]);
});
