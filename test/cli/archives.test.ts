// What the commands and `ridley/node` make of unusual tar and zip archives.

import { closeSync, openSync, readFileSync, symlinkSync, writeSync } from "node:fs";
import { countFile } from "ridley/node";
import { describe, expect } from "vitest";
import { hasTool } from "../support/tools.js";
import { misuse, ONE, success, TWO, test } from "./fixtures.js";

const FILES = { "a.nt": ONE, "b.nt": TWO };
const LATIN = `mv a.nt $'caf\\xe9.nt'; mv b.nt $'caf\\xe8.nt'`;

describe.skipIf(!hasTool("zip"))("an archive", () => {
  test.for([
    "tar cf in --format=v7 a.nt b.nt",
    "tar czf in --format=v7 a.nt b.nt",
    "tar cf in -V label a.nt b.nt",
    "tar cf in --format=pax -V label a.nt b.nt",
    "(tar c a.nt; tar c b.nt) > in",
    "zip -q - a.nt b.nt | cat - <(head -c 70000 /dev/zero) > in",
  ])("is read if made by %s", async (script, { folder }) => {
    expect(await folder.write(FILES).shell(script)).toEqual(success());
    expect(await folder.run("convert in")).toEqual(success(ONE + TWO));
    expect(await folder.run("convert", readFileSync(folder.path("in")))).toEqual(success(ONE + TWO));
  });

  test.for(["tar cf in.zip", "tar --format=pax -cf in.zip", "zip -q in.zip"])(
    "keeps Latin-1 names apart: %s",
    async (pack, { folder }) => {
      await folder.write(FILES).shell(`${LATIN}; LC_ALL=C ${pack} caf*; rm caf*`);
      expect(await folder.run("convert in.zip --out-dir out")).toEqual(success());
      expect([folder.read("out/café.nq"), folder.read("out/cafè.nq")]).toEqual([ONE, TWO]);
    },
  );

  test.for(["--format=gnu", "--format=pax --sparse-version=0.0", "--format=pax --sparse-version=0.1", "--format=pax"])(
    "gives a sparse file whole: %s",
    async (format, { folder }) => {
      // The holes are in comments, and there are more than a GNU header and one further block hold.
      const descriptor = openSync(folder.write(FILES).path("s.nt"), "w");
      for (let part = 0; part < 30; part++) writeSync(descriptor, `\n${ONE}#`, part * 16_384);
      closeSync(descriptor);
      await folder.shell(`tar cSf in.tar --hole-detection=raw ${format} s.nt b.nt`);
      expect(readFileSync(folder.path("in.tar")).length).toBeLessThan(200_000);
      expect(await folder.run("convert in.tar")).toEqual(success(ONE.repeat(30) + TWO));
    },
  );

  test.for([
    ["ln a.nt l.nt; tar cf in.zip a.nt l.nt", "in.zip/l.nt:1:1: warning: it is a link to a.nt, and is not read"],
    ["ln -s a.nt l.nt; tar cf in.zip a.nt l.nt", "in.zip/l.nt:1:1: warning: it is a link to a.nt, and is not read"],
    ["ln -s a.nt l.nt; zip -qy in.zip a.nt l.nt", "in.zip/l.nt:1:1: warning: it is a link, and is not read"],
    ["(tar c a.nt; echo signature) > in.zip", "in.zip:1:1: warning: other data follows the end of the archive"],
  ])("has a warning if made by %s", async ([script, warning], { folder }) => {
    await folder.write(FILES).shell(script);
    expect(await folder.run("convert in.zip")).toEqual(success(ONE, expect.stringContaining(warning)));
    expect(await folder.run("convert in.zip --strict")).toMatchObject({ status: 1 });
    const codes = [];
    await countFile(folder.path("in.zip"), { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["archive"]);
  });

  test("with a name twice has a warning, and --out-dir keeps the last", async ({ folder }) => {
    await folder.write(FILES).shell("tar cf in.tar a.nt; cp b.nt a.nt; tar rf in.tar ./a.nt");
    const warning = expect.stringContaining("in.tar/a.nt:1:1: warning: the archive has an earlier file of this name");
    expect(await folder.run("convert in.tar --out-dir out")).toEqual(success("", warning));
    expect(folder.read("out/a.nq")).toBe(TWO);
  });

  test("does not have two members written to one file by two names", async ({ folder }) => {
    await folder.write({ ...FILES, "out/other": "" }).shell("tar cf in.tar a.nt b.nt");
    // The link stands for a disk that ignores case.
    symlinkSync("a.nq", folder.path("out/b.nq"));
    expect(await folder.run("convert in.tar --out-dir out")).toEqual(
      misuse("in.tar/a.nt and in.tar/b.nt would both be written to out/b.nq"),
    );
    expect(folder.read("out/a.nq")).toBe(ONE);
  });
});
