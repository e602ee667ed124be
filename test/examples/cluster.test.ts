// Runs the job of examples/cluster/. With RIDLEY_SLURM=1, it runs under Slurm too: see one-node-slurm.sh for what that needs.

import { chmodSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { type Folder, test } from "../cli/fixtures.js";
import { query, readWithDuckDb } from "../support/tables.js";
import { hasTool } from "../support/tools.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ENGINES = {
  "GNU parallel": '"./the job/parallel.sh"',
  ...(process.env.RIDLEY_SLURM && { Slurm: '"$ROOT/test/examples/one-node-slurm.sh" "./the job/slurm.sh"' }),
};
const SUBJECTS = 2000;
const SHARDS = 3;
const TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

/** Four blocks of bzip2, in which the three statements of each subject are far apart. A quarter are of the class. */
const DUMP = [
  (index: number) => `<http://e/name> "name ${index}"@en`,
  (index: number) => `${TYPE} <http://e/Class${index % 4}>`,
  (index: number) => `<http://e/knows> <http://e/${(index * 7) % SUBJECTS}>`,
]
  .flatMap((rest) => Array.from({ length: SUBJECTS }, (_, index) => `<http://e/${index}> ${rest(index)} .\n`))
  .join("");

/** Runs a script with the example in a folder whose name has a space, and `ridley` on the PATH. */
function runWithJob(folder: Folder, script: string) {
  folder.write({ "my dump.nt": DUMP, "bin/ridley": '#!/bin/sh\nexec "$RIDLEY_NODE" "$RIDLEY_CLI" "$@"\n' });
  chmodSync(folder.path("bin/ridley"), 0o755);
  const setUp = 'set -e; PATH=$PWD/bin:$PATH; cp -r "$ROOT/examples/cluster" "the job"; bzip2 -1 "my dump.nt"';
  return folder.shell(`${setUp}\n${script}`, { ROOT, PARALLEL_HOME: folder.root });
}

const canRun = hasTool("parallel") && hasTool("bzip2");

test.skipIf(!canRun).for(Object.entries(ENGINES))(
  "the job under %s gives the rows of one process",
  async ([, engine], { folder }) => {
    folder.write({ "my out/parts/9.parquet": "from a run with more shards" });
    const { status, stderr } = await runWithJob(
      folder,
      `${engine} "my dump.nt.bz2" "<http://e/Class1>" "my out" ${SHARDS}
       ridley table --where "?s a <http://e/Class1>" "my dump.nt.bz2" -o whole.parquet`,
    );
    expect(status, stderr).toBe(0);
    expect(folder.list("my out/parts")).toEqual(["1.parquet", "2.parquet", "3.parquet"]);
    const rows = await query(`FROM '${folder.path("my out/parts/*.parquet")}'`);
    expect(rows).toHaveLength((3 * SUBJECTS) / 4);
    expect(rows).toEqual(await readWithDuckDb(folder.path("whole.parquet")));
  },
);

test.skipIf(!canRun)("the job stops at a shard that fails, and makes no part", async ({ folder }) => {
  const { status } = await runWithJob(folder, `${ENGINES["GNU parallel"]} missing.nt.bz2 "<http://e/Class1>" out 1`);
  expect(status).not.toBe(0);
  expect(folder.list("out")).toEqual(["members"]);
});
