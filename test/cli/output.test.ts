// `-o`: a file is replaced whole or not at all, and anything else is written directly.

import { chmodSync, existsSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { describe, expect } from "vitest";
import { faulty } from "../support/faults.js";
import { BAD, badMessage, failure, MANY, misuse, ONE, success, TWO, test, until } from "./fixtures.js";

describe("the old file stays whole, with no litter, after", () => {
  test.for(["out.nt", "out.nt.gz"])("a syntax error, for %s", async (name, { folder }) => {
    expect(await folder.write({ [name]: TWO }).run(`convert -o ${name}`, ONE + BAD)).toEqual(
      failure(badMessage("<stdin>", 2)),
    );
    expect([folder.list(), folder.read(name)]).toEqual([[name], TWO]);
  });

  test.for(["out.nt", "out.nt.gz"])("a failed write, for %s", async (name, { folder }) => {
    expect(await folder.write({ in: MANY, [name]: TWO }).shell(`ulimit -f 8; ridley convert in -o ${name}`)).toEqual(
      failure(`ridley: Cannot write ${name}: file too large\n`),
    );
    expect([folder.list(), folder.read(name)]).toEqual([["in", name], TWO]);
  });

  test.for(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s", async (signal, { folder }) => {
    const { child, ended } = folder.write({ "out.nt": TWO }).start("convert -o out.nt");
    child.stdin.write(ONE);
    await until(() => folder.list().length === 2);
    child.kill(signal);
    expect(await ended).toBe(signal);
    expect([folder.list(), folder.read("out.nt")]).toEqual([["out.nt"], TWO]);
  });

  test("a Ctrl-C that also ends the input", async ({ folder }) => {
    const { child, ended } = folder.write({ "out.nt": TWO }).start("convert -o out.nt");
    child.stdin.write(ONE);
    await until(() => folder.list().some((name) => folder.read(name) === ONE));
    // While it is stopped, the end of the input and the signal come together.
    child.kill("SIGSTOP");
    await new Promise<void>((resolve) => child.stdin.end(resolve));
    child.kill("SIGINT");
    child.kill("SIGCONT");
    expect(await ended).toBe("SIGINT");
    expect([folder.list(), folder.read("out.nt")]).toEqual([["out.nt"], TWO]);
  });

  test("a Ctrl-C while a named pipe has no writer", async ({ folder }) => {
    await folder.shell("mkfifo pipe");
    const { child, ended } = folder.start("convert pipe -o out.nt");
    await until(() => folder.list().length === 2);
    child.kill("SIGINT");
    expect(await ended).toBe("SIGINT");
    expect(folder.list()).toEqual(["pipe"]);
  });
});

describe("an input", () => {
  test("may be the output", async ({ folder }) => {
    expect(await folder.write({ "x.nt": `# gone\n${MANY}` }).run("convert x.nt -o x.nt")).toEqual(
      success("", expect.stringContaining("comments")),
    );
    expect([folder.list(), folder.read("x.nt")]).toEqual([["x.nt"], MANY]);
  });

  test.for(["check", "count", "convert -O empty"])("is not replaced by the output of %s", async (line, { folder }) => {
    expect(await folder.write({ "x.nt": ONE }).run(`${line} x.nt -o ./x.nt`)).toEqual(
      misuse("-o would replace the input x.nt with output that holds none of its statements"),
    );
    expect([folder.list(), folder.read("x.nt")]).toEqual([["x.nt"], ONE]);
  });

  test.for(["convert in.ttl -o in.ttl", "sort . in.ttl -o in.ttl", "sort --write in.ttl", "format --write in.ttl"])(
    "that changes during %s is left alone",
    async (line, { folder }) => {
      folder.write({ "in.ttl": "<a:s>  <a:p>  2,1.", "other.ttl": "" });
      const { status, stderr } = await folder.run(line, "", faulty({ change: ["in.ttl", ONE] }));
      expect(stderr).toContain("Cannot write in.ttl: it has changed since it was read");
      expect([status, folder.read("in.ttl"), folder.list()]).toEqual([1, ONE, ["in.ttl", "other.ttl"]]);
    },
  );

  test.for(["sort", "format"])("is rewritten by %s --write under two of its names", async (name, { folder }) => {
    await folder.write({ "a.ttl": "<a:s>  <a:p>  1." }).shell("ln a.ttl b.ttl; ln -s a.ttl c.ttl");
    expect(await folder.run(`${name} --write .`)).toEqual(success());
    expect(await folder.run(`${name} --check .`)).toEqual(success());
  });

  test("is not appended to while it is read", async ({ folder }) => {
    expect(await folder.write({ "x.nt": ONE }).shell("ulimit -f 8; ridley convert *.nt >> x.nt")).toEqual(
      misuse("the input x.nt is also standard output: to rewrite a file, use ridley convert -o"),
    );
    expect(folder.read("x.nt")).toBe(ONE);
  });
});

describe("a replaced file", () => {
  test("keeps its mode, and a new one obeys the umask", async ({ folder }) => {
    chmodSync(folder.write({ "in.nt": ONE, "old.nt": TWO }).path("old.nt"), 0o604);
    expect(await folder.shell("umask 027; ridley convert in.nt -o old.nt && ridley convert in.nt -o new.nt")).toEqual(
      success(),
    );
    expect(["old.nt", "new.nt"].map((name) => statSync(folder.path(name)).mode & 0o777)).toEqual([0o604, 0o640]);
  });

  test.for(["old.nt", "new.nt"])("is the end of a symbolic link to %s, which stays", async (name, { folder }) => {
    symlinkSync(`d/${name}`, folder.write({ "d/old.nt": TWO }).path("link.nt"));
    expect(await folder.run("convert -o link.nt", ONE)).toEqual(success());
    expect([readlinkSync(folder.path("link.nt")), folder.read(`d/${name}`)]).toEqual([`d/${name}`, ONE]);
  });

  test.skipIf(process.getuid?.() === 0)("must be writable", async ({ folder }) => {
    chmodSync(folder.write({ "out.nt": TWO }).path("out.nt"), 0o444);
    expect(await folder.run("convert -o out.nt", ONE)).toEqual(
      failure("ridley: Cannot write out.nt: permission denied\n"),
    );
  });

  test.for([
    [".", ".: it is a directory"],
    ["no/out.nt", "no/out.nt: no such file or directory"],
    ["", "'': no such file or directory"],
  ] as const)("cannot be '%s', which is said before any reading", async ([name, message], { folder }) => {
    expect(await folder.run(["convert", "-o", name], BAD)).toEqual(failure(`ridley: Cannot write ${message}\n`));
  });
});

describe("written directly is", () => {
  test("standard output, as -", async ({ folder }) => {
    expect(await folder.run("convert -o -", ONE)).toEqual(success(ONE));
  });

  test("a named pipe", async ({ folder }) => {
    expect(await folder.write({ in: ONE }).shell("mkfifo pipe; cat pipe & ridley convert in -o pipe; wait")).toEqual(
      success(ONE),
    );
    expect(statSync(folder.path("pipe")).isFIFO()).toBe(true);
  });

  test("a named pipe, whose reader must not leave early", async ({ folder }) => {
    const script = "mkfifo pipe; head -c 1 pipe > /dev/null & ridley convert in.nt -o pipe";
    expect(await folder.write({ "in.nt": MANY }).shell(script)).toEqual(
      failure("ridley: Cannot write pipe: broken pipe\n"),
    );
  });

  test("an open descriptor, at its own position", async ({ folder }) => {
    await folder.write({ in: ONE }).shell("{ echo before; ridley convert in -o /dev/fd/3; echo after; } > out 3>&1");
    expect(folder.read("out")).toBe(`before\n${ONE}after\n`);
  });

  test.skipIf(!existsSync("/dev/full"))("a device, whose failure is an error", async ({ folder }) => {
    expect(await folder.run("convert -o /dev/full", ONE)).toEqual(
      failure("ridley: Cannot write /dev/full: no space left on device\n"),
    );
    expect(await folder.shell("ridley count > /dev/full")).toEqual(
      failure("ridley: Cannot write standard output: no space left on device\n"),
    );
  });
});
