// `--skolemize`.

import { expect } from "vitest";
import { success, test } from "./fixtures.js";

test("replaces blank nodes in every place, in each command that converts", async ({ folder }) => {
  const input = '_:a <a:p> <<( _:a <a:p> <<( _:b <a:p> "v"@en )>> )>> _:g .\n_:b <a:p> _:a .\n';
  const output = input.replace(/_:(\w)/g, "<urn:x:$1>");
  for (const command of [["convert"], ["filter", "?s ?p ?o"], ["sort", "-c", "SPO", "-O", "nq"]]) {
    expect(await folder.run([...command, "--skolemize", "urn:x:"], input)).toEqual(success(output));
  }
  expect((await folder.run("table --skolemize urn:x:", input)).stdout).toContain("urn:x:b,a:p,urn:x:a,iri");
});

test("comes after selection, which follows blank nodes", async ({ folder }) => {
  const input = "<a:s> a <a:C> ; <a:p> [ <a:q> 1 ] . <a:t> <a:p> [ <a:q> 2 ] .";
  expect(
    await folder.run(["convert", "--where", "?s a <a:C>", "--skolemize", "urn:x:", "-O", "ttl", "--terse"], input),
  ).toEqual(success("<a:s> a <a:C> ; <a:p> <urn:x:b1> .\n<urn:x:b1> <a:q> 1 .\n"));
});

test("makes a valid IRI of any label", async ({ folder }) => {
  const input = "_:é\ufffd <a:p> _:\u{1fffe}\u{e0001}\u{10000} .\n";
  expect(await folder.run("convert --skolemize http://e:80", input)).toEqual(
    success("<http://e:80/é%EF%BF%BD> <a:p> <http://e:80/%F0%9F%BF%BE%F3%A0%80%81\u{10000}> .\n"),
  );
  for (const iri of ["genid/", "urn:%4", "urn:a#b#", "urn:{"]) {
    expect(await folder.run(`convert --skolemize ${iri}`, "")).toMatchObject({ status: 2 });
  }
});

test("keeps the nodes of different inputs apart, with --out-dir too", async ({ folder }) => {
  folder.write({ "a.nt": "_:x <a:p> <a:o> .\n", "b.nt": "_:x <a:p> <a:o> .\n" });
  const { stdout } = await folder.run("convert a.nt b.nt --skolemize urn:x:");
  await folder.run("convert a.nt b.nt --skolemize urn:x: --out-dir out");
  expect(folder.read("out/a.nq") + folder.read("out/b.nq")).toBe(stdout);
  expect(folder.read("out/a.nq")).not.toBe(folder.read("out/b.nq"));
});

test("threads and shards agree", async ({ folder }) => {
  const input = Array.from({ length: 20_000 }, (_, index) => `_:b${index} <a:p> _:b${index % 7} .\n`).join("");
  const output = input.replace(/_:(\w+)/g, "<urn:x:$1>");
  const run = async (flags) =>
    (await folder.run(`convert a.nt --skolemize urn:x: ${flags}`, "", { RIDLEY_RANGE_SIZE: "4096" })).stdout;
  folder.write({ "a.nt": input });
  expect(await run("--jobs 2")).toBe(output);
  expect((await run("--shard 1/2")) + (await run("--shard 2/2"))).toBe(output);
});
