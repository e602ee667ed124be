import { readFileSync } from "node:fs";
import { describe, expect } from "vitest";
import { readWithDuckDb } from "../support/tables.js";
import { BAD, MANY, ONE, success, test, until } from "./fixtures.js";

/** Lines of one length, so that each half is a shard. The list and the node `_:x` lie across the cut. */
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const HALVES = [
  ["<a:s> <a:p> _:x .", "<a:s> <a:list> _:b1 .", `_:b1 <${RDF}first> "1" .`, `_:b1 <${RDF}rest> <${RDF}nil> .`],
  ['_:x <a:p> "2" .', "<a:t> <a:p> _:b1 .", "_:j1_a <a:p> _:é .", "<a:t> <a:p> _:b1000000000000000 ."],
];
const padded = (line: string) => `${line}${" ".repeat(130 - Buffer.byteLength(line))}\n`;
const DUMP = `# Moves the middle into the first half.\n${HALVES.flat().map(padded).join("")}`;
const sortedLines = (text: string) => text.split("\n").sort();

describe("{shard}", () => {
  test("names the parts of one table, in a folder that is made", async ({ folder }) => {
    folder.write({ "a.nt": DUMP });
    await folder.run("table a.nt -o whole.parquet");
    for (const index of [1, 2]) {
      expect(await folder.run(`table a.nt --shard ${index}/2 -o out/{shard}/{shard}.parquet`)).toEqual(success());
    }
    const parts = await readWithDuckDb(folder.path("out/1/1.parquet"), folder.path("out/2/2.parquet"));
    expect(parts).toHaveLength(8);
    expect(parts).toEqual(await readWithDuckDb(folder.path("whole.parquet")));
  });

  test("names reports, rejects and folders of outputs", async ({ folder }) => {
    folder.write({ "a.nt": DUMP, "bad.nt": ONE + ONE + BAD });
    await folder.run("stats a.nt --shard 2/2 -o stats/{shard}.json");
    expect(JSON.parse(folder.read("stats/2.json")).statements).toBe(4);
    await folder.run("count bad.nt --shard 12/12 --rejects bad/{shard}.nt -o n/{shard}.txt");
    expect([folder.list("bad"), folder.list("n")]).toEqual([["12.nt"], ["12.txt"]]);
    await folder.run("convert bad.nt --shard 1/1 --rejects bad/{shard}.nt --out-dir out/{shard}");
    expect(folder.read("bad/1.nt")).toContain(BAD);
    expect(folder.read("out/1/bad.nq")).toBe(ONE + ONE);
  });

  test("without --shard, is only a name to convert, and bad usage to table and split", async ({ folder }) => {
    folder.write({ "a.nt": ONE });
    const { status, stderr } = await folder.run("convert a.nt -o {shard}.nt");
    expect([status, folder.read("{shard}.nt")]).toEqual([0, ONE]);
    expect(stderr).toContain("{shard} has no effect");
    for (const line of ["table a.nt -o {shard}.csv", "split a.nt --statements 1 -o {shard}-{}.nt"]) {
      expect(await folder.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining("add --shard") });
    }
  });
});

test("split takes only its own shard's files for old ones", async ({ folder }) => {
  const others = { "p/11-000001.nt": ONE, "p/2-000001.nt": ONE };
  folder.write({ "a.nt": DUMP, ...others });
  const line = "split a.nt --shard 1/2 --statements 9 -o p/{shard}-{}.nt";
  expect(await folder.run(line)).toEqual(success("p/1-000001.nt\n"));
  folder.write({ "p/1-000007.nt": ONE });
  expect((await folder.run(line)).status).toBe(2);
  expect((await folder.run(`${line} --force`)).status).toBe(0);
  expect(folder.list("p")).toEqual(["1-000001.nt", "11-000001.nt", "2-000001.nt"]);
});

test.for(["turtle", "jsonld", "rdfxml", "ntriples", "ntriples --ascii"])(
  "sort -O %s keeps every label, as convert does",
  async (syntax, { folder }) => {
    folder.write({ "a.nt": DUMP });
    const labelsBy = async (command: string, index: number) => {
      const { stdout } = await folder.run(`${command} a.nt --shard ${index}/2 -O ${syntax}`);
      return [...new Set(stdout.match(/(?<=_:|nodeID=")[^\s",]+/g))].sort();
    };
    expect(await labelsBy("sort", 1)).toEqual(await labelsBy("convert", 1));
    expect(await labelsBy("sort", 1)).toHaveLength(2);
    expect(await labelsBy("sort", 2)).toEqual(await labelsBy("convert", 2));
  },
);

test("the sorted shards together hold the statements of the whole", async ({ folder }) => {
  folder.write({ "a.nt": DUMP });
  const [first, second] = await Promise.all([1, 2].map((index) => folder.run(`sort -c SPO a.nt --shard ${index}/2`)));
  expect(sortedLines(first.stdout + second.stdout)).toEqual(sortedLines((await folder.run("convert a.nt")).stdout));
});

test.for([
  ["sort -c rdfc", "keeps the labels"],
  ["sort --stable-labels", "keeps the labels"],
  ["sort --write", "for whole files"],
  ["sort --check", "for whole files"],
  ["sort -o a.nt", "would replace the input"],
  ["stats --where ?s", /--where cannot .* ridley filter --shard .* --subjects/],
  ["table --unless ?s", /--unless cannot .* ridley filter --shard .* --subjects/],
  ["table --column a=a:p", /--column cannot .* ridley filter --shard .* --subjects/],
  ["split --statements 1 -o {}.nt", "needs {shard}"],
  ["split --statements 1 -o {shard}0{}.nt", "between {shard} and {}"],
] as const)("%s is refused in a shard", async ([line, reason], { folder }) => {
  const { status, stdout, stderr } = await folder.write({ "a.nt": DUMP }).run(`${line} --shard 1/2 a.nt`);
  expect([status, stdout, folder.list(), folder.read("a.nt")]).toEqual([2, "", ["a.nt"], DUMP]);
  expect(stderr).toMatch(reason);
});

test("--subjects warns only if another shard may describe a blank node that it keeps", async ({ folder }) => {
  folder.write({ "a.nt": DUMP + padded('<a:u> <a:p> "3" .'), s: "<a:s>", u: "<a:u>" });
  expect((await folder.run("count a.nt --subjects s --shard 1/2")).stderr).toContain("in other shards");
  expect(await folder.run("count a.nt --subjects s --shard 1/1")).toEqual(success("5\n"));
  expect(await folder.run("count a.nt --subjects u --shard 2/2")).toEqual(success("1\n"));
  expect((await folder.run("convert a.nt --subjects s --shard 1/2 --strict -o b.nt")).status).toBe(1);
  expect(folder.list()).not.toContain("b.nt");
});

test("a shard that is killed and run again leaves the same files, and the drafts of others", async ({ folder }) => {
  folder.write({ "a.nt": MANY, list: "<a:s1>\n<a:s49999>\n", "out/.keep": "" });
  await folder.run("table a.nt --shard 1/2 --subjects list -o clean/{shard}.parquet");
  const drafts = () => folder.list("out").filter((name) => name.endsWith(".tmp"));
  // Each waits for its list, with its draft open.
  const [first, second] = [1, 2].map((index) =>
    folder.start(`table a.nt --shard ${index}/2 --subjects - -o out/{shard}.parquet`),
  );
  await until(() => drafts().length === 2);
  first.child.kill("SIGKILL");
  await first.ended;
  expect(folder.list("out").filter((name) => !name.startsWith("."))).toEqual([]);
  await folder.run("table a.nt --shard 1/2 --subjects list -o out/{shard}.parquet");
  second.child.stdin.end("<a:s49999>\n");
  expect(await second.ended).toBe(0);
  expect(folder.list("out")).toEqual([".keep", "1.parquet", "2.parquet"]);
  expect(readFileSync(folder.path("out/1.parquet"))).toEqual(readFileSync(folder.path("clean/1.parquet")));
});
