// Pipes at either end: output that follows input, and producers and consumers that stall or leave.

import { once } from "node:events";
import { open } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { BAD, badMessage, MANY, MANY_COUNT, ONE, success, TWO, test, until } from "./fixtures.js";

const plain = (text: string): Buffer => Buffer.from(text);

describe.for([
  ["convert", plain],
  ["convert -I ntriples", gzipSync],
  ["serdi -e -", plain],
] as const)("%s, reading standard input", ([line, encode]) => {
  test("writes each statement as it arrives, and exits at an error while the pipe is open", async ({ folder }) => {
    const { child, seen, ended } = folder.start(line);
    child.stdin.write(encode(ONE));
    await until(() => seen.stdout === ONE);
    child.stdin.write(encode(TWO));
    await until(() => seen.stdout === ONE + TWO);
    child.stdin.write(encode(BAD));
    expect(await ended).toBe(1);
    expect(seen).toEqual({ stdout: ONE + TWO, stderr: badMessage("<stdin>", 3) });
  });
});

describe("a long standard input, with --jobs,", () => {
  const COPIES = 16;

  test("is read to its end", async ({ folder }) => {
    folder.write({ "in.nt": MANY.repeat(2 * COPIES) });
    expect(await folder.shell("cat in.nt | ridley convert -j 2 | cmp - in.nt")).toEqual(success());
  });

  test("is still followed, and left at an error while it is open", async ({ folder }) => {
    const { child, seen, ended } = folder.start("convert -j 2");
    child.stdin.write(MANY.repeat(COPIES));
    await until(() => seen.stdout.length === COPIES * MANY.length);
    child.stdin.write(ONE);
    await until(() => seen.stdout.length === COPIES * MANY.length + ONE.length);
    child.stdin.write(BAD);
    expect(await ended).toBe(1);
    expect(seen.stderr).toBe(badMessage("<stdin>", COPIES * MANY_COUNT + 2));
  });
});

describe("a named pipe", () => {
  test.for([
    ["plain", plain],
    ["gzip", gzipSync],
  ] as const)("of %s text is followed, and left at an error while it is open", async ([, encode], { folder }) => {
    await folder.shell("mkfifo pipe");
    const { seen, ended } = folder.start("convert pipe");
    // Opened for reading too, it does not hold a thread until the command has started.
    const pipe = await open(folder.path("pipe"), "r+");
    await pipe.write(encode(ONE));
    await until(() => seen.stdout === ONE);
    await pipe.write(encode(BAD));
    expect(await ended).toBe(1);
    expect(seen.stderr).toBe(badMessage("pipe", 2));
    await pipe.close();
  });

  test("is read to its end, as is a process substitution", async ({ folder }) => {
    folder.write({ "in.nt": MANY });
    expect(await folder.shell("mkfifo pipe; cat in.nt > pipe & ridley convert pipe <(cat in.nt) <(:)")).toEqual(
      success(MANY + MANY),
    );
  });
});

describe("the consumer", () => {
  test.for(["convert in.nt", "convert in.gz", "convert in.nt -o /dev/stdout", "serdi in.nt"])(
    "may leave %s, which ends quietly",
    async (line, { folder }) => {
      folder.write({ "in.nt": MANY, "in.gz": gzipSync(MANY) });
      expect(await folder.shell(`ridley ${line} | head -n 1`)).toEqual(success('<a:s0> <a:p> "value 0" .\n'));
    },
  );

  test("stops an endless input by leaving", async ({ folder }) => {
    expect(await folder.shell(`ridley convert < <(yes '${ONE.trim()}' 2>&-) | head -n 1`)).toEqual(success(ONE));
  });

  test("holds the reader back while it does not read", async ({ folder }) => {
    const { child, seen, ended } = folder.write({ "in.nt": MANY + MANY + BAD }).start("convert in.nt");
    await once(child.stdout, "data");
    child.stdout.pause();
    await setTimeout(300);
    expect(seen.stderr).toBe("");
    child.stdout.resume();
    expect(await ended).toBe(1);
    expect(seen.stdout).toBe(MANY + MANY);
  });
});
