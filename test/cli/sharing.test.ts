import { describe, expect } from "vitest";
import { hasTool } from "../support/tools.js";
import { rangesDoneByWorkers } from "../support/workers.js";
import { BAD, badMessage, failure, MANY, MANY_COUNT, misuse, success, test } from "./fixtures.js";

const LABELLED = "_:b1 <a:p> _:x .\n";
const DUMP = LABELLED + MANY.repeat(3) + LABELLED;
const COUNT = 3 * MANY_COUNT + 2;

describe("--jobs", () => {
  test.for(["in.nt", "in.ttl"])("gives all of %s, and splits only lines", async (name, { folder }) => {
    folder.write({ [name]: DUMP });
    const ranges = await rangesDoneByWorkers(folder.path("log"), async (env) => {
      expect(await folder.run(`convert -j 2 ${name}`, undefined, env)).toEqual(success(DUMP));
    });
    expect(ranges > 0).toBe(name === "in.nt");
  });

  test("keeps the order, and the output before an error", async ({ folder }) => {
    folder.write({ "in.nt": DUMP + BAD + MANY });
    expect(await folder.run("convert --jobs 3 in.nt")).toEqual(failure(badMessage("in.nt", COUNT + 1), DUMP));
  });

  test("counts and checks", async ({ folder }) => {
    folder.write({ "good.nt": DUMP, "bad.nt": BAD + DUMP + BAD });
    expect(await folder.run("count -j 2 good.nt good.nt")).toEqual(success(`${2 * COUNT}\n`));
    const messages = `${badMessage("bad.nt", 1)}${badMessage("bad.nt", COUNT + 2)}ridley: 2 errors\n`;
    expect(await folder.run("check -j 2 bad.nt")).toEqual(failure(messages));
  });

  test.for([1, 2])("quotes a bad line whole where a read of the file ends in it, with %i", async (jobs, { folder }) => {
    // Reads are of 256 KiB, which here is just past the fault.
    const comment = `${"#".repeat(256 * 1024 - "<a:s> <a:p> bad \n".length)}\n`;
    folder.write({ "in.nt": comment + BAD + MANY });
    expect(await folder.run(`count -j ${jobs} in.nt`)).toEqual(failure(badMessage("in.nt", 2)));
  });

  test("holds few faults at once, when every line is bad", async ({ folder }) => {
    folder.write({ "in.nt": "x\n".repeat(400_000) });
    const env = { NODE_OPTIONS: "--max-old-space-size=48" };
    const { status, stderr } = await folder.run("count --lax -j 2 in.nt", undefined, env);
    expect([status, stderr]).toEqual([0, expect.stringContaining("400000 bad statements skipped")]);
  });

  test.for(["in.nt in.nt", "-I labels in.nt in.ttl", "-O turtle in.nt in.ttl", "in.ttl in.nt"])(
    "converts %s as one job does",
    async (words, { folder }) => {
      folder.write({ "in.nt": DUMP, "in.ttl": `[] <a:p> 1 .\n${DUMP}` });
      const result = await folder.shell(`cmp <(ridley convert -j 1 ${words}) <(ridley convert -j 2 ${words} || echo)`);
      expect(result).toEqual(success());
    },
  );

  test.for(["in.nt", "in.ttl"])(
    "ends quietly when the reader of %s leaves, but not on a full disk",
    async (name, { folder }) => {
      folder.write({ [name]: DUMP });
      expect(await folder.shell(`ridley convert -j 2 ${name} | head -1`)).toEqual(success(LABELLED));
      const full = await folder.run(`convert -j 2 ${name} -o /dev/full`);
      expect(full).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^ridley: cannot write \/dev\/full: no space/i),
      });
    },
  );
});

describe("--shard", () => {
  test.skipIf(!hasTool("parallel"))("lets GNU parallel spread a dump", async ({ folder }) => {
    folder.write({ "in.nt": DUMP });
    const command = `'"$RIDLEY_NODE" "$RIDLEY_CLI" convert --shard {}/5 in.nt'`;
    const result = await folder.shell(
      `seq 5 | parallel --will-cite --keep-order --halt now,fail=1 ${command} | cmp - in.nt`,
    );
    expect(result).toEqual(success());
  });

  test("gives an error its line in the whole file", async ({ folder }) => {
    folder.write({ dump: DUMP + BAD });
    expect(await folder.run("count --shard 4/4 dump")).toEqual(failure(badMessage("dump", COUNT + 1)));
  });

  test("refuses what cannot be cut", async ({ folder }) => {
    folder.write({ "in.ttl": LABELLED });
    expect(await folder.run("convert --shard 1/2 in.ttl")).toEqual(
      misuse(
        "Cannot read a shard of in.ttl: only N-Triples and N-Quads can be cut at any line. " +
          "Cut it into parts once, and give each job a part: ridley split in.ttl -o 'parts/part-{}.nq.bz2' --size 1G",
      ),
    );
    expect((await folder.run("convert --shard 1/2 --out-dir out in.ttl")).status).toBe(2);
    expect((await folder.run("convert --shard 3/2 in.ttl")).status).toBe(2);
  });
});
