// The system's compressors neither hold the process nor leave litter.

import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { describe, expect } from "vitest";
import { hasProgram, test } from "../cli/fixtures.js";

const ENTRY = JSON.stringify(fileURLToPath(new URL("../../dist/node.cjs", import.meta.url)));

async function runScript(folder, script) {
  const source = `const ridley = require(${ENTRY}); (async () => { ${script} })()`;
  const limited = ["-c", 'ulimit -n 128; exec "$0" -e "$1"', process.execPath, source];
  return (await promisify(execFile)("bash", limited, { cwd: folder.root, timeout: 30_000 })).stdout;
}

describe.skipIf(!hasProgram("xz") || !hasProgram("zstd"))("a tool", () => {
  test.for(["xz", "zstd"])("lets Node exit while a parseFile is unfinished: %s", async (tool, { folder }) => {
    // Packed, it is still more than the tool's pipes hold.
    const text = randomBytes(100_000)
      .toString("base64")
      .replace(/.{1,80}/g, '<a:s> <a:p> "$&" .\n');
    await folder.write({ one: text }).shell(`${tool} -1 < one > two; for i in {1..40}; do cat two; done > in.nt`);
    const script = `globalThis.quads = ridley.parseFile("in.nt")[Symbol.asyncIterator]();
      console.log((await quads.next()).done, await ridley.countFile("in.nt"));`;
    expect(await runScript(folder, script)).toBe(`false ${40 * (text.split("\n").length - 1)}\n`);
  });

  test("that cannot start for lack of descriptors is a clear error", async ({ folder }) => {
    const script = `await ridley.serializeFile("first.nt.xz", []);
      const fs = require("node:fs"), held = [];
      try { for (;;) held.push(fs.openSync(".", "r")); } catch { fs.closeSync(held.pop()); fs.closeSync(held.pop()); }
      await ridley.serializeFile("out.nt.xz", []).catch((error) => console.log(error.message));`;
    expect(await runScript(folder, script)).toBe(
      "Cannot write out.nt.xz: xz data needs the program 'xz', which could not be started (too many open files)\n",
    );
    expect(folder.list()).toEqual(["first.nt.xz"]);
  });
});
