// The rules of biome.json on which folder may import which.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** For each folder, imports that it may make, and imports that it may not. */
const IMPORTS = {
  "src/core/read": ["../terms/a.js", "ridley ../../model/index.js ../../patterns/a.js commander node:fs"],
  "src/model": ["ridley ../core/internal/a.js", "../core/read/a.js ridley/xml ../table/a.js ../io/a.js node:fs"],
  "src/xml": ["ridley/model ../model/internal.js", "../model/model.js ridley/jsonld ../patterns/a.js node:fs"],
  "src/patterns": ["ridley", "ridley/model ../model/internal.js ../table/a.js ../io/a.js node:fs"],
  "src/table": ["../core/internal/a.js", "../core/read/a.js ridley/model ../xml/a.js ../cli/a.js node:fs"],
  "src/io/messages": ["../../patterns/a.js node:fs", "ridley/node ../../shell/a.js ../../cli/a.js commander"],
  "src/node": ["../io/a.js", "ridley/shell ../lv2/a.js ../cli/a.js ../../assembly/layout.js"],
  "src/shell": ["ridley/node", "../cli/shared/a.js ../core/read/a.js"],
  "src/lv2": ["ridley/model", "../cli/main.js"],
  "src/cli": ["./commands/sort/definition.js", "../core/read/a.js"],
  "src/cli/shared/help": ["../flags/a.js ../../../shell/a.js", "../../commands/sort/a.js ../../../model/model.js"],
  "src/cli/commands/sort": ["./a.js ../../shared/a.js ../../../format/a.js", "../format/a.js ../../commands/rdf/a.js"],
  "src/cli/commands/rdf/subcommands": ["../a.js ../../../shared/a.js", "../../sort/a.js"],
  "examples/page/src": ["../../../src/patterns/a.js", "../../../src/cli/shared/a.js"],
};

test("lint refuses just the imports that the layers forbid", () => {
  const root = mkdtempSync(join(tmpdir(), "ridley-lint-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  cpSync(new URL("../../biome.json", import.meta.url), join(root, "biome.json"));
  const paths = (folder) => IMPORTS[folder].join(" ").split(" ");
  for (const folder of Object.keys(IMPORTS)) {
    mkdirSync(join(root, folder), { recursive: true });
    const lines = paths(folder).map((path) => `export * from "${path}";\n`);
    writeFileSync(join(root, folder, "sample.ts"), lines.join(""));
  }
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  const words = [biome, "lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, words, { cwd: root, encoding: "utf8" });
  const errors = stdout.matchAll(/^::error .*?file=.*?((?:src|examples)\/.*)\/sample\.ts,line=(\d+)/gm);
  const refused = Array.from(errors, ([, folder, line]) => `${folder}: ${paths(folder)[line - 1]}`);
  const forbidden = Object.entries(IMPORTS).flatMap(([folder, [, bad]]) =>
    bad.split(" ").map((path) => `${folder}: ${path}`),
  );
  expect(new Set(refused)).toEqual(new Set(forbidden));
});
