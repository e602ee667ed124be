// Names of outputs, flags that have no effect, prefixed names in flags, and the well-known prefixes.

import { parse } from "ridley";
import { Model } from "ridley/model";
import { loadFile, serializeFile } from "ridley/node";
import { describe, expect } from "vitest";
import { ONE, QUAD, success, test } from "./fixtures.js";

const STORE = "SQLite format 3\0and its pages";

describe("the name of an output", () => {
  test.for([
    ["convert a.nt -o x.csv", ".csv names a table"],
    ["sort a.nt -o x.PARQUET", ".parquet names a table"],
    ["convert a.nt -o x.tar.gz", "--out-dir"],
    ["convert a.nt -o x.db", "ridley shell"],
    ["convert a.nt -o graphs", "which is a SQLite database"],
    ["count a.nt -o x.zip", "-o writes a report"],
    ["stats a.nt -o x.csv", "-o writes text, JSON or RDF"],
    ["format a.nt -o x.zip", "-o writes Turtle or TriG"],
    ["convert a.nt --rejects graphs", "--rejects would replace graphs"],
    ["convert a.nt --rejects x.csv", "--rejects writes the skipped text"],
  ])("is refused in %s", async ([line, message], { folder }) => {
    folder.write({ "a.nt": ONE, graphs: STORE });
    expect(await folder.run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect([folder.list(), folder.read("graphs")]).toEqual([["a.nt", "graphs"], STORE]);
  });

  test("gets a warning if it is unknown, and is free with -O and in the library", async ({ folder }) => {
    folder.write({ "a.nt": ONE });
    const warning = expect.stringContaining("warning: .tll names no syntax, so x.tll gets N-Quads");
    expect(await folder.run("convert a.nt -o x.tll")).toEqual(success("", warning));
    expect(await folder.run("convert a.nt -o x.csv -O nt")).toEqual(success());
    await serializeFile(folder.path("x.db"), parse(ONE));
    expect(["x.tll", "x.csv", "x.db"].map((name) => folder.read(name))).toEqual([ONE, ONE, ONE]);
  });
});

describe("a flag that has no effect", () => {
  test.for([
    [
      "convert a.nq --drop-graphs -m 3 --terse --prefix e=a:",
      ["-m (--max-time)", "--terse", "--drop-graphs", "--prefix"],
    ],
    ["convert a.nq -O trig --terse --expanded --ascii --prefix e=a:", []],
    ["convert a.nq -O rdfxml --drop-graphs -O contextual -O rdf12 --lookahead 1M", ["--lookahead", "-O contextual"]],
    ["convert a.nq -O empty --ascii", []],
    ["diff a.nq a.nq -O turtle --drop-graphs", ["-O"]],
    ["count a.nq --graph a:g --drop-graphs --jobs 2", ["--graph", "--drop-graphs"]],
    [
      "sort a.nq -c rdfc --drop-graphs --stable-labels --temp-dir . --drop-comments",
      ["--stable-labels", "--drop-comments", "--temp-dir"],
    ],
    ["sort a.nq --terse --verbatim --root a:", ["--verbatim", "--root"]],
    ["stats a.nq --json --top 3 --ascii", ["--ascii", "--top"]],
    ["stats a.nq --top 3 --ascii", []],
    ["validate --list-checks --json", ["--json"]],
    ["rdf count a.nq -m 3", ["-m (--max-time)"]],
  ])("is named in %s", async ([line, flags], { folder }) => {
    folder.write({ "a.nq": QUAD });
    const { status, stderr } = await folder.run(line);
    const named = stderr
      .split("\n")
      .filter(Boolean)
      .map((text) => /^ridley: warning: (.*) has no effect, as /.exec(text)?.[1]);
    expect([status, named.sort()]).toEqual([0, [...flags].sort()]);
  });
});

describe("a flag that takes an IRI", () => {
  test.for([
    ["--prefix ex=http://e/ --graph ex:new", "http://e/new"],
    ["--graph :a\\-b --prefixes p.ttl", "http://p/a-b"],
    ["--prefixes p.ttl --prefix e=p:sub/ --graph e:g", "http://p/sub/g"],
    ["--prefix ex=http://e/ --graph <ex:new>", "ex:new"],
    ["--prefix http=http://e/ --graph http://g/", "http://g/"],
    ["--graph ex:new", "ex:new"],
    ["--prefix x=http://e/ --graph x:g", "http://e/g"],
    ["--graph x:g", "x:g"],
  ])("reads %s", async ([flags, graph], { folder }) => {
    folder.write({ "a.nt": ONE, "p.ttl": "PREFIX : <http://p/> PREFIX p: <http://p/>" });
    expect(await folder.run(`convert a.nt ${flags}`)).toEqual(success(QUAD.replace("a:g", graph)));
  });

  test("takes a prefixed name as a base, and as the graph to validate", async ({ folder }) => {
    folder.write({ "a.ttl": "<s> <p> <o> .", "a.nq": "<a:s> <a:p> <a:o> <http://e/g> ." });
    const converted = await folder.run(
      "convert a.ttl --prefix ex=http://e/ -B ex:d/ --relative-to ex: -O ttl --expanded",
    );
    expect(converted.stdout).toMatch(/^<d\/s>\s+<d\/p> <d\/o> \.\n$/);
    expect(await folder.run("validate a.nq --prefix ex=http://e/ -g ex:g -W anyUri")).toEqual(success());
  });
});

describe("--known-prefixes", () => {
  const DATA = `<http://www.wikidata.org/entity/Q42> <http://purl.org/dc/elements/1.1/title> "x" .
<geo:1,2> <http://xmlns.com/foaf/0.1/name> "y" .\n`;
  const declared = (text) => [...text.matchAll(/^@prefix (\w+):/gm)].map(([, name]) => name);

  test("has sort declare those in use, after the user's and the document's own", async ({ folder }) => {
    folder.write({ "a.nt": DATA, "a.ttl": `PREFIX f: <http://xmlns.com/foaf/0.1/>\n${DATA}` });
    expect(declared((await folder.run("sort a.nt --known-prefixes")).stdout)).toEqual(["dc", "foaf", "wd"]);
    expect(await folder.run("sort a.ttl --write --known-prefixes --prefix wd=a:")).toEqual(success());
    expect(declared(folder.read("a.ttl"))).toEqual(["dc", "f"]);
  });

  test.for([
    ["convert", "ttl"],
    ["filter ?s?p?o", "trig"],
    ["convert", "rdf"],
    ["convert", "jsonld"],
    ["sort", "rdf"],
    ["sort", "jsonld"],
  ])("shortens names in %s to .%s, and keeps the data", async ([command, extension], { folder }) => {
    folder.write({ "a.nt": DATA });
    const words = command.split(" ").map((word) => word.replace("?s?p?o", "?s ?p ?o"));
    expect(await folder.run([...words, "a.nt", "--known-prefixes", "-o", `b.${extension}`])).toEqual(success());
    expect(folder.read(`b.${extension}`)).toContain("dc:title");
    if (command === "sort") expect(folder.read(`b.${extension}`)).not.toContain("lv2");
    expect((await loadFile(folder.path(`b.${extension}`))).equals(new Model(parse(DATA)))).toBe(true);
  });
});
