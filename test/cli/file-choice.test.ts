// What commands leave out of folders and archives, what they say of it, and how they go on after a bad file.

import { symlinkSync } from "node:fs";
import { convertFile } from "ridley/node";
import { expect } from "vitest";
import { gitIgnoredIn } from "../../src/io/open/git-ignored.js";
import { exclusionOf } from "../../src/io/open/globs.js";
import { BAD, badMessage, failure, ONE, success, TWO, test } from "./fixtures.js";

const UNSORTED = TWO + ONE;
const notEntered = (names: string) => `ridley: did not enter ${names}: to read such a folder, name it\n`;
const notRead = (names: string) => `ridley: did not read ${names}, as this command writes there\n`;

test("sort --write leaves alone other people's files, and what git ignores or a glob matches", async ({ folder }) => {
  const spared = ["node_modules/a.nt", ".git/a.nt", "out/a.nt", "sub/b.nt", "old/a.nt"];
  folder.write(Object.fromEntries([...spared, "b.nt"].map((name) => [name, UNSORTED])));
  folder.write({ ".gitignore": "out/\n", "sub/.gitignore": "b.nt\n" });
  const ignored = "ridley: did not read out, sub/b.nt, which git ignores: to read such a path, name it\n";
  const said = notEntered(".git, node_modules") + ignored;
  expect(await folder.run("sort --write . --exclude old")).toEqual(success("", said));
  expect(["b.nt", ...spared].map((name) => folder.read(name))).toEqual([ONE + TWO, ...spared.map(() => UNSORTED)]);
  expect(await folder.run("count node_modules out")).toEqual(success("4\n"));
});

test("format leaves out the same, in silence", async ({ folder }) => {
  folder.write({ "a.ttl": ONE, "node_modules/a.ttl": BAD, "b.ttl": BAD, "c.ttl": BAD, ".gitignore": "b.ttl" });
  expect(await folder.run("format --check . --exclude c.*")).toEqual(success());
});

test("the nearest ignore file wins, and a folder that is named is not ignored", ({ folder }) => {
  folder.write({ ".git/info/exclude": "mine.nt", ".gitignore": "*.nq\nout/\n/top.nt", "a/.gitignore": "!k.nq\n!out/" });
  folder.write({ "out/x.nt": "" });
  const ignored = (root: string, paths: string[]) =>
    paths.filter((path) => gitIgnoredIn(folder.path(root))(path, false));
  expect(ignored(".", ["top.nt", "TOP.nt", "a/top.nt", "a/k.nq", "k.nq", "a/out/x.nt"])).toEqual(["top.nt", "k.nq"]);
  expect(ignored("a", ["x.nq", "k.nq", "mine.nt"])).toEqual(["x.nq", "mine.nt"]);
  expect(ignored("out", ["x.nt", "x.nq"])).toEqual(["x.nq"]);
});

test("a glob matches a name at any depth, or a path from the folder or as it is shown", () => {
  const matches = (glob: string) => exclusionOf([glob])("d", "a/.b/c.nt", false);
  const right = ["c.nt", "*.{nt,nq}", "a/*/c.nt", "./a/**", "/a/**", "d/a/**/*.nt", "**/.b/*"];
  expect([...right, "d", "c", "c.nt/", ".b/c.nt", "a/*.nt"].filter(matches)).toEqual(right);
  expect(["a", "a/", "d/a/"].map((glob) => exclusionOf([glob])("d", "a", true))).toEqual([true, true, true]);
});

test("an archive's members are chosen as a folder's files are", async ({ folder }) => {
  folder.write({ "d/a.nt": ONE, "d/old/b.nt": BAD, "d/c.nq": BAD, "d/node_modules/b.nt": BAD, "d/e.json": "{}" });
  await folder.shell("tar cf t.tar -C d .");
  for (const root of ["d", "t.tar"]) {
    const { status, stdout, stderr } = await folder.run(`count --each ${root} --exclude old --exclude *.nq`);
    expect([status, stdout]).toEqual([0, `1\t${root}/a.nt\n`]);
    expect(stderr).toContain(notEntered(`${root}/node_modules`));
    expect(stderr).toContain(`1 .json or .xml file with no sign of RDF in the first 4 KiB (${root}/e.json)`);
    expect(stderr).toContain(`as ${root}/*.json does`);
    expect((await folder.run(`count ${root} --exclude *`)).stderr).toContain("whose RDF files are all left out");
  }
});

test("validate tells a glob from a check, and rdf takes one too", async ({ folder }) => {
  folder.write({ "d/a.nt": ONE, "d/old/b.nt": BAD });
  expect(await folder.run("validate d --exclude old/ --exclude all")).toEqual(success());
  expect((await folder.run("validate d --exclude old")).status).toBe(2);
  expect(await folder.run("rdf count ./d --exclude old")).toEqual(success("1\n"));
});

test("no output is read back from a folder", async ({ folder }) => {
  folder.write({ "d/a.nt": ONE, "d/all.nq": ONE, "d/bad.nt": "", "d/.ridley-1-a.tmp": TWO });
  expect(await folder.run("convert d -o d/all.nq --rejects d/bad.nt")).toEqual(success("", notRead("d/all.nq")));
  expect(folder.read("d/all.nq")).toBe(ONE);
  expect(await convertFile(folder.path("d"), folder.path("d/all.nq"))).toBe(1);
  symlinkSync("all.nq", folder.path("d/link.nq"));
  expect(await folder.shell("ridley convert d > d/all.nq && cat d/all.nq")).toEqual(success(ONE));
});

test("rejects do not replace a file of the folder", async ({ folder }) => {
  const { status, stderr } = await folder.write({ "d/a.nt": ONE, "d/b.nt": TWO }).run("convert d --rejects d/a.nt");
  expect([status, folder.read("d/a.nt")]).toEqual([2, ONE]);
  expect(stderr).toContain("d/a.nt, which is in an input folder");
});

test("a report does not replace an RDF file of the folder", async ({ folder }) => {
  const { status } = await folder.write({ "d/a.nt": ONE, "d/b.nt": TWO }).run("count d -o d/a.nt");
  expect([status, folder.read("d/a.nt")]).toEqual([2, ONE]);
});

test("count --each goes on after a bad or unreadable file", async ({ folder }) => {
  folder.write({ "d/a.nt": BAD, "d/c.nt": ONE, list: "old" });
  symlinkSync("gone", folder.path("d/b.json"));
  const stderr = `${badMessage("d/a.nt", 1)}ridley: Cannot read d/b.json: no such file or directory\n`;
  expect(await folder.run("count --each d")).toEqual(failure(stderr, "1\td/c.nt\n"));
  expect([(await folder.run("count --each d -o list")).status, folder.read("list")]).toEqual([1, "old"]);
});
