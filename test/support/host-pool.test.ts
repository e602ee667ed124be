// A run in a shared host gives what a process of its own would, whatever the run before it did.

import { describe, expect, test } from "vitest";
import { Folder } from "../cli/fixtures.js";
import { HostPool } from "./host-pool.js";

const PROGRAM = "let runs = 0; const { log } = console; eval(process.argv[2]);";

describe.skipIf(!process.env.RIDLEY_HOST_FOLDER)("a host", () => {
  const it = test.extend({
    run: async ({ task: _ }, use) => {
      const folder = new Folder().write({ "cli.cjs": PROGRAM });
      const pool = new HostPool(folder.path("cli.cjs"));
      await use(async (script: string, { input = "", env = {} } = {}) => {
        const place = { cwd: folder.root, env: { ...process.env, ...env } };
        const limits = { timeout: 50_000, maxBuffer: 1e7 };
        const result = await pool.run({ ...place, ...limits, args: [script], input: Buffer.from(input) });
        return result && [result.status, `${result.stdout}`, `${result.stderr}`];
      });
      pool.close();
      folder.remove();
    },
  });

  it("is shared by runs, which share no state", async ({ run }) => {
    const [, pid] = await run("log(process.pid)");
    const dirty = 'runs++; globalThis.left = 1; process.on("SIGINT", log); process.stdin; process.exitCode = 3';
    expect(await run(dirty, { input: "unread", env: { LEFT: "1" } })).toEqual([3, "", ""]);
    const look = 'log(runs, globalThis.left, process.env.LEFT, process.listenerCount("SIGINT"), process.pid)';
    expect(await run(look)).toEqual([0, `0 undefined undefined 0 ${pid}`, ""]);
    expect(await run("process.stdin.pipe(process.stdout)", { input: "new" })).toEqual([0, "new", ""]);
    const late = 'setTimeout(() => { log("x".repeat(1e6)); console.error("late"); }, 20)';
    expect(await run(late)).toEqual([0, `${"x".repeat(1e6)}\n`, "late\n"]);
  });

  it("ends with a run that exits, crashes or leaves a file open", async ({ run }) => {
    expect(await run('log("a"); process.exit(4)')).toEqual([4, "a\n", ""]);
    expect(await run('Promise.reject(new Error("lost"))')).toEqual([1, "", expect.stringContaining("Error: lost")]);
    const [status, pid] = await run('require("fs").openSync("cli.cjs"); log(process.pid); process.exitCode = 5');
    expect(status).toBe(5);
    expect((await run("log(process.pid)"))[1]).not.toBe(pid);
  });

  it("declines a long input, and a variable that Node reads as it starts", async ({ run }) => {
    expect(await run("", { input: "x".repeat(2e6) })).toBeUndefined();
    expect(await run("", { env: { NODE_OPTIONS: "--no-warnings" } })).toBeUndefined();
  });
});
