// Merges companions into the exported `ridley/core.wasm`, so that a host which cannot compile need not be given them.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import binaryen from "assemblyscript/binaryen";

const FEATURES = ["bulk-memory", "bulk-memory-opt", "mutable-globals", "nontrapping-float-to-int", "sign-ext", "simd"];

/** The text of a companion that imports everything from "core", and exports each function as `NAME.function`. */
function relinked(name: string, binary: Uint8Array): string {
  const module = binaryen.readBinary(binary);
  const text = module.emitText();
  module.dispose();
  if (/^ \(data |^ \(global .*\(mut /m.test(text)) {
    throw new Error(`The companion ${name} has static data or a global variable: see assembly/companion/heap.ts`);
  }
  return text.replace(/^ \(import "[^"]*"/gm, ' (import "core"').replace(/^ \(export "/gm, ` (export "${name}.`);
}

export function mergeCompanions(core: Uint8Array, companions: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const tool = createRequire(compiler).resolve("binaryen/bin/wasm-merge");
  const folder = mkdtempSync(join(tmpdir(), "ridley-merge-"));
  try {
    writeFileSync(join(folder, "core.wasm"), core);
    for (const [name, binary] of companions) writeFileSync(join(folder, `${name}.wat`), relinked(name, binary));
    const inputs = [...companions.keys()].flatMap((name) => [`${name}.wat`, name]);
    const flags = FEATURES.map((feature) => `--enable-${feature}`);
    execFileSync(process.execPath, [tool, "core.wasm", "core", ...inputs, ...flags, "-o", "out.wasm"], { cwd: folder });
    return readFileSync(join(folder, "out.wasm"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
