// Compression on several threads: reading bzip2, writing every kind, and following the frames of zstd.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { parse } from "ridley";
import { convertFile, countFile, serializeFile } from "ridley/node";
import { describe, expect } from "vitest";
import { bzip2 } from "../../fuzz/bzip2-trial.js";
import { FrameCutter } from "../../src/io/compression/zstd.js";
import { BAD, hasProgram, MANY, MANY_COUNT, misuse, ONE, success, TWO, test, until } from "../cli/fixtures.js";
import { countMarks, falselyMarked } from "../support/bzip2.js";
import { chunksOf } from "../support/datasets.js";
import { Server } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { rangesDoneByWorkers } from "../support/workers.js";

const unpack = (tool: string, path: string) => execFileSync(tool, ["-dc", path], { maxBuffer: Infinity }).toString();
const countStreams = (path: string) => readFileSync(path, "latin1").split(/BZh\d1AY&SY/).length - 1;

describe.skipIf(!hasTool("bzip2"))("bzip2 on threads", () => {
  test("gives the same text and the same error as on one, whatever is wrong", async ({ folder }) => {
    const whole = bzip2(MANY, 1);
    const middle = whole.length >> 1;
    const marked = bzip2(falselyMarked(20_000), 1);
    expect(countMarks(marked)).toBeGreaterThan(16);
    const files = {
      "whole.bz2": Buffer.concat([whole, marked, bzip2(`#${" ".repeat(5e6)}\n${ONE}`), whole]),
      "cut.bz2": whole.subarray(0, middle),
      "corrupt.bz2": Buffer.from(whole).fill(0, middle, middle + 1),
      "followed.bz2": Buffer.concat([whole, Buffer.from(ONE)]),
      "syntax.bz2": Buffer.concat([whole, bzip2(BAD), whole.subarray(0, middle)]),
    };
    for (const name of Object.keys(files)) {
      const alone = await folder.write(files).run(`convert -j 1 ${name}`);
      if (name === "whole.bz2") expect(alone).toEqual(success(MANY + falselyMarked(20_000) + ONE + MANY));
      else expect(alone.status).toBe(1);
      const blocks = await rangesDoneByWorkers(folder.path(`${name}.log`), async (env) => {
        expect(await folder.run(`convert -j 3 ${name}`, "", env)).toEqual(alone);
      });
      expect(blocks).toBeGreaterThan(0);
    }
  });

  test("starts no thread for a small file, or for one job", async ({ folder }) => {
    folder.write({ "small.bz2": bzip2(ONE), "large.bz2": bzip2(MANY + MANY, 1), log: "" });
    const blocks = await rangesDoneByWorkers(folder.path("log"), async (env) => {
      await folder.run("count small.bz2", "", env);
      await folder.run("count -j 1 large.bz2", "", env);
    });
    expect([blocks, folder.read("log")]).toEqual([0, ""]);
  });

  test("follows a pipe, and exits at an error while that is open and silent", async ({ folder }) => {
    const { child, seen, ended } = folder.start("convert -j 2");
    child.stdin.write(bzip2(MANY, 1));
    await until(() => seen.stdout.length === MANY.length);
    child.stdin.write(bzip2(TWO));
    await until(() => seen.stdout.endsWith(TWO));
    child.stdin.write(bzip2(BAD));
    expect(await ended).toBe(1);
    expect(seen.stderr).toContain(`<stdin>:${MANY_COUNT + 2}:13`);
  });

  test("reads a URL", async ({ folder }) => {
    const server = (await new Server().start()).serve({ "/in.nt.bz2": { body: bzip2(MANY + MANY, 1) } });
    const blocks = await rangesDoneByWorkers(folder.path("log"), async (env) => {
      expect(await folder.run(`convert -j 2 ${server.url}/in.nt.bz2`, "", env)).toEqual(success(MANY + MANY));
    }).finally(() => server.close());
    expect(blocks).toBeGreaterThan(0);
  });

  test("lets a program end that drops its reading half way", async ({ folder }) => {
    const path = folder.write({ "in.nt.bz2": bzip2(MANY + MANY, 1) }).path("in.nt.bz2");
    const script = `const quads = require("ridley/node").parseFile(process.argv[1])[Symbol.asyncIterator]();
      (async () => { for (let count = 0; count < ${1.6 * MANY_COUNT}; count++) await quads.next(); console.log("left"); })();`;
    const { status, stdout } = spawnSync(process.execPath, ["-e", script, path], { timeout: 50_000 });
    expect([status, String(stdout)]).toEqual([0, "left\n"]);
  });

  test("is written as one stream, unless a false mark hides where the blocks are", async ({ folder }) => {
    const marked = falselyMarked(120_000);
    folder.write({ "plain.nt": MANY.repeat(3), "marked.nt": marked + ONE });
    for (const name of ["plain.nt", "marked.nt"]) {
      await convertFile(folder.path(name), folder.path(`${name}.bz2`), { level: 1 });
      expect(unpack("bzip2", folder.path(`${name}.bz2`)) === folder.read(name)).toBe(true);
    }
    expect(["plain.nt.bz2", "marked.nt.bz2"].map((name) => countStreams(folder.path(name)))).toEqual([1, 2]);
  });
});

describe.for([
  ["gzip", "gz", 1],
  ["bzip2", "bz2", 1],
  ["zstd", "zst", 1],
  ["xz", "xz", 0],
] as const)("%s output", ([tool, extension, level]) => {
  test.skipIf(!hasProgram(tool))("is the same on any number of threads", async ({ folder }) => {
    const text = MANY.repeat(3);
    const [one, three] = [1, 3].map((jobs) => folder.path(`${jobs}.nt.${extension}`));
    await convertFile(folder.write({ "in.nt": text }).path("in.nt"), one, { jobs: 1, level });
    await convertFile(folder.path("in.nt"), three, { jobs: 3, level });
    expect(readFileSync(one).equals(readFileSync(three))).toBe(true);
    expect(unpack(tool, one) === text).toBe(true);
    expect(await countFile(one)).toBe(3 * MANY_COUNT);
  });

  test.skipIf(!hasProgram(tool))("may be empty", async ({ folder }) => {
    await serializeFile(folder.path(`out.nt.${extension}`), []);
    expect(unpack(tool, folder.path(`out.nt.${extension}`))).toBe("");
  });
});

test("gzip output is one member, as a browser needs", async ({ folder }) => {
  await convertFile(folder.write({ "in.nt": MANY }).path("in.nt"), folder.path("out.nt.gz"));
  expect(inflateRawSync(readFileSync(folder.path("out.nt.gz")).subarray(10)).toString() === MANY).toBe(true);
});

test("the level is the same setting in the command and the functions", async ({ folder }) => {
  const bytesOf = (name: string) => readFileSync(folder.path(`${name}.nt.gz`)).toString("base64");
  const text = MANY.slice(0, MANY.indexOf("<a:s3000>"));
  const input = folder.write({ "in.nt": text }).path("in.nt");
  expect(await folder.run("convert in.nt --level 1 -o a.nt.gz")).toEqual(success());
  await convertFile(input, folder.path("b.nt.gz"), { level: 1 });
  await convertFile(input, folder.path("c.nt.gz"), { output: { level: 1 } });
  await serializeFile(folder.path("d.nt.gz"), parse(text), { level: 1 });
  await convertFile(input, folder.path("e.nt.gz"));
  expect([..."bcde"].map((name) => bytesOf(name) === bytesOf("a"))).toEqual([true, true, true, false]);
});

test("a level that cannot apply is refused before anything is written", async ({ folder }) => {
  expect(await folder.run("convert --level 10 -o out.gz", ONE)).toEqual(
    misuse("--level must be a whole number from 1 to 9 for gzip"),
  );
  expect(await folder.run("convert --level 1", ONE)).toEqual(
    misuse("--level needs an output file whose name ends in .gz, .bz2, .zst or .xz"),
  );
  await expect(serializeFile(folder.path("out.nt.zst"), [], { level: 1.5 })).rejects.toThrow(RangeError);
  expect(folder.list()).toEqual([]);
});

test.skipIf(!hasProgram("zstd")).for([1, 7, Infinity])("zstd is cut at its frames, in chunks of %d bytes", (size) => {
  const frame = (input: string, ...flags: string[]) => execFileSync("zstd", ["-c", ...flags], { input });
  const frames = [
    frame(""),
    frame(ONE, "--no-check", `--stream-size=${ONE.length}`),
    Buffer.from("5a2a4d1802000000abcd", "hex"),
    frame(ONE + "a".repeat(400_000), `--stream-size=${ONE.length + 400_000}`),
  ];
  const cutter = new FrameCutter();
  const found = [""];
  for (const chunk of chunksOf(Buffer.concat(frames), size)) {
    for (const piece of cutter.cut(chunk)) {
      found[found.length - 1] += Buffer.from(piece).toString("hex");
      if (cutter.isWhole) found.push("");
    }
  }
  expect(found).toEqual([...frames.map((bytes) => bytes.toString("hex")), ""]);
  expect([...cutter.cut(Buffer.from(ONE))]).toEqual([]);
  expect(cutter.hasExcess).toBe(true);
});
