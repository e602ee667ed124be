// `--where`, `--unless` and `--subjects`: which statements they keep, what they say, and the memory that they take.

import { gzipSync } from "node:zlib";
import { parse } from "ridley";
import { describe, expect } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { BAD, badMessage, failure, misuse, success, test } from "./fixtures.js";

/** N-Triples, from statements such as `a p _x` in which a word is an IRI, `_x` a blank node and `1` a string. */
function lines(...statements: string[]): string {
  const term = (word) =>
    /^[a-z]/.test(word)
      ? `<e:${word}>`
      : /^_/.test(word)
        ? `_:${word.slice(1)}`
        : /^\d/.test(word)
          ? `"${word}"`
          : word;
  return statements.map((statement) => `${statement.split(" ").map(term).join(" ")} .\n`).join("");
}

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

const PEOPLE = lines("a name 1", "b name 2", "c is cat", "a is man", "b is man", "c name 3", "b dead 4", "a age 5");
const MEN = ["--where", "?s <e:is> <e:man>"];
const A = lines("a name 1", "a is man", "a age 5");

describe("conditions", () => {
  test.for([
    [MEN, lines("a name 1", "b name 2", "a is man", "b is man", "b dead 4", "a age 5")],
    [[...MEN, "--where", "?s <e:age> ?o"], A],
    [[...MEN, "--unless", "?s <e:dead> ?o"], A],
    [["--unless", "?s <e:dead> ?o", "--unless", "?s ?p <e:cat>"], A],
    [[...MEN, "--subjects", "list"], A],
    [["--unless", "?s ?p <e:cat>", "--subjects", "list"], A],
    [["--subjects", "list"], lines("a name 1", "c is cat", "a is man", "c name 3", "a age 5")],
    [[...MEN, "--limit", "2"], lines("a name 1", "b name 2")],
  ])("keeps the subjects of %j", async ([flags, expected], { folder }) => {
    folder.write({ list: "# Two.\n<e:a> <e:p> 1 .\n\n<e:c>\n" });
    expect(await folder.run(["convert", ...flags], gzipSync(PEOPLE))).toEqual(success(expected));
  });

  test("serves every command, before its own pattern", async ({ folder }) => {
    folder.write({ "a.nt": PEOPLE });
    const run = async (...words) => (await folder.run([...words, "--where", "?s <e:age> ?o", "a.nt"])).stdout;
    expect(await run("filter", "?s <e:name> ?o")).toBe(lines("a name 1"));
    expect(await run("count", "--jobs", "2")).toBe("3\n");
    expect(JSON.parse(await run("stats", "--json"))).toMatchObject({ statements: 3, distinctSubjects: 1 });
    expect(await run("sort", "-O", "ntriples")).toBe(lines("a age 5", "a is man", "a name 1"));
    expectIsomorphic(parse(await run("sort")), parse(A));
  });

  test("matches canonical forms under -C", async ({ folder }) => {
    const { stdout } = await folder.run(["count", "-C", "--where", "?s ?p +1"], "<e:a> <e:p> 01, 2 . <e:b> <e:p> 2 .");
    expect(stdout).toBe("2\n");
  });

  test("gives a prefix the meaning that the input does, in a pattern and in a list", async ({ folder }) => {
    const data = "schema:a <e:p> 1 . PREFIX schema: <e:> PREFIX x: <e:> schema:a <e:p> 2 . x:b <e:p> 3 . x:c <e:p> 4 .";
    folder.write({ list: "schema:a\nx:b\n", "a.ttl": `PREFIX schema: <http://schema.org/> ${data}` });
    expect(await folder.run("count --subjects list a.ttl")).toEqual(success("3\n"));
    expect(await folder.run("count --subjects - a.ttl", "<e:c>\nx:b")).toEqual(success("2\n"));
    expect(await folder.run(["count", "--subjects", "list", "--where", "x:* ?p ?o", "a.ttl"])).toEqual(success("2\n"));
  });
});

describe("blank nodes", () => {
  const TANGLE = [
    ...["_z p _x", "_y p _z", "_y p 1", "_other p _x", "b p _other", "_x p _y", "_in p 2"],
    ...["a is man", "a p _x", "a p <<( _in p <<( b p _deep )>> )>>", "_deep p 3", "b p 4"],
  ];

  test.for([["forwards"], ["backwards"]])("follows cycles and triple terms %s", async ([way], { folder }) => {
    const statements = way === "forwards" ? TANGLE : TANGLE.toReversed();
    const { stdout } = await folder.run(["convert", ...MEN], lines(...statements));
    const expected = lines(...TANGLE.filter((statement) => !/^b|_other/.test(statement)));
    expect(stdout.split("\n").sort()).toEqual(expected.split("\n").sort());
  });

  test.for(["turtle", "rdfxml", "jsonld"])("reads and writes nested nodes in %s", async (syntax, { folder }) => {
    const kept = "<e:a> <e:p> (1 [ <e:q> (2) ]), _:s . _:s <e:q> [] . [ <e:is> <e:man>; <e:p> (5) ] .";
    const all = `_:s <e:p> 0 . <e:b> <e:p> [ <e:q> (3) ], _:s . ${kept} <e:a> <e:is> <e:man> .`;
    const { stdout: given } = await folder.run(`sort -O ${syntax}`, all);
    const { stdout: chosen } = await folder.run(["convert", ...MEN, "-O", syntax], given);
    const { stdout } = await folder.run("convert", chosen);
    expectIsomorphic(parse(stdout), parse(`_:s <e:p> 0 . ${kept} <e:a> <e:is> <e:man> .`));
  });

  test("are chosen by a list, but never by --unless alone", async ({ folder }) => {
    const data = lines("_y p 1", "_x p _y", "a p 2");
    folder.write({ list: "_:x\n" });
    expect(await folder.run("convert --subjects list", data)).toEqual(success(lines("_x p _y", "_y p 1")));
    expect(await folder.run(["convert", "--unless", "?s <e:q> ?o"], data)).toEqual(success(lines("a p 2")));
  });

  test("keep their meaning when a prefix is bound anew before they are written", async ({ folder }) => {
    const data = "PREFIX x: <e:> _:n x:p <<( x:s x:p x:o )>> . x:a x:is x:man; x:p _:n . PREFIX x: <f:> x:b x:p 1 .";
    const { stdout } = await folder.run(["convert", ...MEN, "-O", "turtle", "--verbatim"], data);
    expectIsomorphic(parse(stdout), parse(lines("a is man", "a p _n", "_n p <<( s p o )>>")));
  });

  test("follows a long chain, and texts larger than a block", async ({ folder }) => {
    const long = `_${"n".repeat(400_000)}`;
    const chain = numbered(20_000, (index) => lines(`_n${index} p _n${index + 1}`));
    const data = chain + lines(`${long} p _n0`, `a p ${long}`, "a is man", "b p 1");
    expect(await folder.run(["count", ...MEN], data)).toEqual(success("20003\n"));
  });
});

describe("several inputs", () => {
  const FILES = {
    "1.nt": lines("_x p 1", "a p _x", "_m p 2", "b p 3"),
    "2.nt": lines("_x p 4", "a is man", "_m is man"),
  };

  test("share their subjects, but not their blank nodes", async ({ folder }) => {
    folder.write(FILES);
    expect(await folder.run(["convert", ...MEN, "1.nt", "2.nt"])).toEqual(
      success(lines("a p _f1_x", "_f1_x p 1", "a is man", "_f2_m is man")),
    );
    expect(await folder.run(["count", "--each", ...MEN, "1.nt", "2.nt"])).toEqual(success("2\t1.nt\n2\t2.nt\n"));
    expect(await folder.run(["convert", "--out-dir", "out", ...MEN, "1.nt", "2.nt"])).toEqual(success());
    expect(folder.read("out/1.nq")).toBe(lines("a p _x", "_x p 1"));
    expect(folder.read("out/2.nq")).toBe(lines("a is man", "_m is man"));
  });

  test("share blank nodes under -I labels", async ({ folder }) => {
    folder.write({ "1.nt": lines("_x p 1", "_y p 2", "a p _y"), "2.nt": lines("a is man", "a p _x", "_y p 3") });
    expect(await folder.run(["convert", "-I", "labels", ...MEN, "1.nt", "2.nt"])).toEqual(
      success(lines("a p _y", "_y p 2", "a is man", "a p _x", "_y p 3", "_x p 1")),
    );
  });
});

describe("messages", () => {
  test("come once", async ({ folder }) => {
    folder.write({ "a.nt": BAD + PEOPLE, "b.nt": A });
    const plain = await folder.run("convert --rejects plain.nt a.nt");
    const chosen = await folder.run(["convert", "--rejects", "chosen.nt", ...MEN, "a.nt"]);
    expect(chosen.stderr).toBe(plain.stderr.replaceAll("plain.nt", "chosen.nt"));
    expect(folder.read("chosen.nt")).toBe(folder.read("plain.nt"));
    expect(await folder.run(["count", "--each", ...MEN, "a.nt", "b.nt"])).toEqual(
      failure(badMessage("a.nt", 1), "3\tb.nt\n"),
    );
  });

  test.for([
    [
      [...MEN, "--where", "?s a wd:Q5"],
      "--where '?s a wd:Q5' matched nothing, reading wd: as <http://www.wikidata.org/entity/>",
    ],
    [["--subjects", "list"], "--subjects list matched nothing, reading foaf: as <http://xmlns.com/foaf/0.1/>"],
    [[...MEN, "--unless", "?s ?p ?o"], "none meets --where '?s <e:is> <e:man>' and --unless '?s ?p ?o' together"],
    [["--unless", "?s ?p ?o"], "every IRI is left out by --unless '?s ?p ?o'"],
  ])("say why %j chooses nothing", async ([flags, reason], { folder }) => {
    folder.write({ list: "foaf:me\n" });
    expect(await folder.run(["convert", ...flags], PEOPLE)).toEqual(
      success("", `ridley: no subject was chosen: ${reason}\n`),
    );
  });

  test("name a prefix that has no meaning", async ({ folder }) => {
    folder.write({ list: "<e:z>\nnone:a\n" });
    expect(await folder.run("convert --subjects list", PEOPLE)).toEqual(
      misuse("list:2: no input defines the prefix 'none:', and it is not well known: write the IRI in full"),
    );
    expect(await folder.run(["convert", "--unless", "?s none:p ?o"], PEOPLE)).toMatchObject({ status: 2, stdout: "" });
  });

  test("refuse what cannot work", async ({ folder }) => {
    folder.write({ "a.nt": PEOPLE });
    for (const words of [
      ["convert", ...MEN, "--shard", "1/2", "a.nt"],
      ["sort", ...MEN, "--write", "a.nt"],
      ["convert", "--subjects", "-"],
      ["convert", "--subjects", "a.nt", "--subjects", "a.nt", "a.nt"],
    ]) {
      expect(await folder.run(words)).toMatchObject({ status: 2, stdout: "" });
    }
  });

  test("warn that a shard may lack a blank node's statements", async ({ folder }) => {
    folder.write({ "a.nt": lines("a p _x", "b p 1", "b p 2", "_x p 3"), list: "<e:a>" });
    const { stdout, stderr } = await folder.run("convert --subjects list --shard 1/2 a.nt");
    expect(stdout).toBe(lines("a p _x"));
    expect(stderr).toContain("in other shards are left out");
  });
});

describe("memory", () => {
  const COUNT = 40_000;
  const DATA = numbered(COUNT, (index) => lines(`s${index} p 1`, `s${index} ${index % 1000 ? "common" : "rare"} 2`));

  test.for([
    [["--where", "?s ?p ?o", "--where", "?s <e:rare> ?o"], 80],
    [["--where", "?s ?p ?o", "--unless", "?s <e:common> ?o"], 80],
    [["--unless", "?s <e:common> ?o"], 80],
    [["--unless", "?s <e:rare> ?o"], 2 * COUNT - 80],
  ])("is not filled by %j", async ([flags, count], { folder }) => {
    expect(await folder.run(["count", "--max-memory", "1M", ...flags], DATA)).toEqual(success(`${count}\n`));
  });

  test("is not exceeded by too many chosen subjects", async ({ folder }) => {
    const advice = "raise --max-memory, or choose fewer subjects at a time";
    expect(await folder.run(["count", "--max-memory", "1M", "--where", "?s ?p ?o"], DATA)).toEqual(
      failure(`ridley: Out of memory: the chosen subjects do not fit in 1 MiB: ${advice}\n`),
    );
  });

  test("spills into --temp-dir", async ({ folder }) => {
    folder.write({ "a.nt": DATA });
    const flags = ["--max-memory", "1M", "--temp-dir", "absent", "--unless", "?s ?p ?o"];
    const { status, stderr } = await folder.run(["count", ...flags, "a.nt"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/temporary file in absent.*--temp-dir\n$/);
  });
});

describe.for(["\n", "\r\n", "\r"])("a long list whose lines end in %j", (ending) => {
  const COUNT = 2000;
  const UNUSUAL = [(n) => `<e:é${n}>`, (n) => ` <e:s${n}>`, (n) => `<e:\\u0073${n}>`, (n) => `e://s~${n}`];
  const term = (n) => (n % 450 === 449 ? UNUSUAL[Math.floor(n / 450)](n) : `<e+1:${"s~".repeat(n % 20)}${n}>`);
  const list = numbered(COUNT, (n) => `${term(n)}${n % 3 ? "" : " <e:other> <e:other> ."}${ending}`);
  const data = numbered(COUNT + 100, (n) => `${term(n).replace(/^e:.*/, "<$&>")} <e:p> <e:o> .\n`);

  test("chooses the first term of each line, whatever its form", async ({ folder }) => {
    folder.write({ list, "data.nt": data + lines("other p o") });
    expect(await folder.run("count --subjects list data.nt")).toEqual(success(`${COUNT}\n`));
  });

  test.for(["<relative>", "<1e:s>", "<e:a{b>", "<e:a b>"])("has %s named by its line", async (bad, { folder }) => {
    const usual = `<http://example.org/subject>${ending}`.repeat(COUNT);
    folder.write({ list: `${usual}${bad}${ending}${usual}`, "data.nt": PEOPLE });
    const outcome = await folder.run("count --subjects list data.nt");
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(`list:${COUNT + 1}: `) });
  });
});
