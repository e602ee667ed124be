import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the published types compile against @rdfjs/types and its libraries with no cast", () => {
  const args = ["node_modules/typescript/bin/tsc", "--project", "test/neighbours/consumer", "--listFiles"];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout.split("\n").filter((line) => line.includes("error TS"))).toEqual([]);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  for (const folder of ["types", "types-cjs"]) {
    for (const entry of ["core", "node", "n3"]) expect(stdout).toContain(`dist/${folder}/src/${entry}/index.d.ts`);
  }
});
