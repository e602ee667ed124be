// Every way of replacing a file keeps its owner, group and mode, and follows links.

import { chmodSync, chownSync, linkSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { describe, expect } from "vitest";
import { ONE, test } from "../cli/fixtures.js";
import { faulty } from "../support/faults.js";

const [OWNER, WRITER, GROUP] = [61_001, 61_002, 61_003];
const isRoot = process.getuid?.() === 0;

/** Makes the command give up root when it begins a draft: by then it has loaded its code, which may be private. */
const AS_WRITER = `const fs = require("node:fs");
  const { accessSync } = fs;
  fs.accessSync = (path, mode) => {
    if (mode === fs.constants.W_OK && process.getuid() === 0) {
      const folders = fs.readdirSync(".").filter((name) => name.includes(".saving-"));
      for (const folder of folders) fs.chownSync(folder, ${WRITER}, ${WRITER});
      process.setgroups([${GROUP}]);
      process.setgid(${WRITER});
      process.setuid(${WRITER});
    }
    accessSync(path, mode);
  };`;

function accessOf(path) {
  const { uid, gid, mode } = statSync(path);
  return [uid, gid, mode & 0o7777];
}

describe.for([
  ["a conversion", "out.nt", "convert -I ntriples -o out.nt -", ONE],
  ["the shell's document", "out.nt", "shell", 'create g\nadd g <a:s> <a:p> "one"\nsave g out.nt\n'],
  ["a store", "out.db", "shell", 'create g\nadd g <a:s> <a:p> "one"\nsave out.db\n'],
])("%s", ([, name, line, input]) => {
  async function replace(folder, env = {}) {
    expect(await folder.run(line, input, env)).toMatchObject({ status: 0 });
    expect(folder.read(name)).toContain("one");
  }

  function sharedFile(folder) {
    const path = folder.write({ [name]: "" }).path(name);
    chmodSync(folder.root, 0o777);
    chownSync(path, OWNER, GROUP);
    chmodSync(path, 0o660);
    return path;
  }

  test.skipIf(!isRoot)("keeps the owner, group and mode", async ({ folder }) => {
    const path = sharedFile(folder);
    await replace(folder);
    expect(accessOf(path)).toEqual([OWNER, GROUP, 0o660]);
  });

  test.skipIf(!isRoot)("keeps them when it may not give a file away", async ({ folder }) => {
    const path = sharedFile(folder.write({ "writer.cjs": AS_WRITER }));
    await replace(folder, { NODE_OPTIONS: "--require ./writer.cjs" });
    expect(accessOf(path)).toEqual([OWNER, GROUP, 0o660]);
  });

  test("gives the new text to every hard link", async ({ folder }) => {
    linkSync(folder.write({ [name]: "" }).path(name), folder.path("twin"));
    await replace(folder);
    expect([folder.read("twin"), folder.list()]).toEqual([folder.read(name), [name, "twin"]]);
  });

  test.for([
    ["a folder that cannot be written", { create: "EACCES", rename: "EACCES" }],
    ["a bind mount", { rename: "EBUSY" }],
    ["a disk without fchmod and fsync", { fchmod: "ENOTSUP", fsync: "EINVAL" }],
  ])("copes with %s", async ([, refuse], { folder }) => {
    const path = folder.write({ [name]: "" }).path(name);
    chmodSync(path, 0o640);
    const { ino, mode } = statSync(path);
    await replace(folder, faulty({ refuse }));
    expect(statSync(path)).toMatchObject({ ino, mode });
    expect(folder.list()).toEqual([name]);
  });

  test("follows dangling links, also out of a linked folder", async ({ folder }) => {
    folder.write({ "far/inner/other": "" });
    symlinkSync("far/inner", folder.path("near"));
    symlinkSync("near/../second", folder.path(name));
    symlinkSync("end", folder.path("far/second"));
    await replace(folder);
    expect(lstatSync(folder.path(name)).isSymbolicLink()).toBe(true);
    expect(folder.list("far")).toEqual(["end", "inner", "second"]);
  });

  test("refuses a loop of links", async ({ folder }) => {
    symlinkSync(name, folder.path(name));
    expect((await folder.run(line, input)).stderr).toContain("too many symbolic links");
    expect(folder.list()).toEqual([name]);
  });
});
