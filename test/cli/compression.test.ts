// Compressed input and output.

import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { failure, hasProgram, MANY, MANY_COUNT, ONE, success, TWO, test } from "./fixtures.js";

describe.for([
  ["gzip", "gz"],
  ["bzip2", "bz2"],
  ["zstd", "zst"],
  ["xz", "xz"],
] as const)("%s", ([tool, extension]) => {
  const compress = (text: string): Buffer => execFileSync(tool, ["-c"], { input: text });

  describe.skipIf(!hasProgram(tool))("with its tool at hand", () => {
    test("is known by its bytes, and read through every member", async ({ folder }) => {
      const members = Buffer.concat([ONE.slice(0, 9), "", ONE.slice(9), TWO].map(compress));
      expect(await folder.write({ "in.nt": members }).run("convert in.nt -", members)).toEqual(
        success((ONE + TWO).repeat(2)),
      );
    });

    test("is an error when truncated anywhere or followed by other data, even for lax reading", async ({ folder }) => {
      const whole = compress(ONE + TWO);
      const files = {
        [`empty.${extension}`]: "",
        [`magic.${extension}`]: whole.subarray(0, 1),
        middle: whole.subarray(0, 20),
        end: whole.subarray(0, -1),
        second: Buffer.concat([whole, whole.subarray(0, 12)]),
        followed: Buffer.concat([whole, Buffer.from(ONE)]),
      };
      const names = Object.keys(files);
      const { status, stdout } = await folder.write(files).run(["check", "--lax", "--json", ...names]);
      expect(status).toBe(1);
      expect(
        stdout
          .trimEnd()
          .split("\n")
          .map((line) => JSON.parse(line)),
      ).toMatchObject(
        names.map((file) => ({
          file,
          severity: "error",
          code: "compression",
          message: expect.stringMatching(`^expected whole ${tool} data, but [\\w ]+(\\(.+\\))?$`),
        })),
      );
    });

    test("is written when the extension asks, in the syntax under it", async ({ folder }) => {
      expect(await folder.shell(`ridley convert -o out.ttl.${extension} <<< '${ONE}' && ${tool} -dc out.*`)).toEqual(
        success('<a:s>\n\t<a:p> "one" .\n'),
      );
    });
  });
});

test("a large file is compressed and read again in place", async ({ folder }) => {
  expect(await folder.write({ "x.nt.GZ": gzipSync(MANY) }).run("convert x.nt.GZ -o x.nt.GZ")).toEqual(success());
  expect(await folder.shell("gzip -dc < x.nt.GZ")).toEqual(success(MANY));
});

test("a file that is compressed only in name is read as it is", async ({ folder }) => {
  expect(await folder.write({ "in.nt.gz": ONE }).run("convert in.nt.gz")).toEqual(success(ONE));
});

test("zeros may follow gzip, but nothing may follow them", async ({ folder }) => {
  const padded = Buffer.concat([gzipSync(ONE), Buffer.alloc(512)]);
  expect(await folder.run("convert", padded)).toEqual(success(ONE));
  expect(await folder.run("convert", Buffer.concat([padded, gzipSync(TWO)]))).toEqual(
    failure("<stdin>:2:1: expected whole gzip data, but other data follows it\n", ONE),
  );
});

test("all that a truncated gzip file holds is written before the error", async ({ folder }) => {
  expect(await folder.write({ "in.gz": gzipSync(MANY).subarray(0, -8) }).run("convert in.gz")).toEqual(
    failure(
      `in.gz:${MANY_COUNT + 1}:1: expected whole gzip data, but it is truncated or corrupt (unexpected end of file)\n`,
      MANY,
    ),
  );
});

test("a missing tool is named, and leaves no output", async ({ folder }) => {
  const env = { PATH: folder.root };
  const reason = "xz data needs the program 'xz', which is not installed or not on the PATH\n";
  expect(await folder.run("count", Buffer.from("fd377a585a00", "hex"), env)).toEqual(
    failure(`ridley: Cannot read <stdin>: ${reason}`),
  );
  expect(await folder.run("convert -o out.xz", ONE, env)).toEqual(failure(`ridley: Cannot write out.xz: ${reason}`));
  expect(folder.list()).toEqual([]);
});
